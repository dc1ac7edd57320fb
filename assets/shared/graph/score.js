// The words of the challenge, for one player in the explorer and for a class in a room.
import * as arrays from "../core/arrays.js";
import * as format from "../core/format.js";

/**
 * Return a share of the maximum, rounded down, so that only the maximum itself scores 100.
 * @param {number} share
 */
export const points = (share) => `${(Math.floor(1000 * share + 1e-6) / 10).toFixed(1)}%`;

/** @param {boolean} exact Whether the maximum is proved. */
export const yardstick = (exact) => `of the ${exact ? "maximum" : "best found"}`;

/**
 * Say how much of a painting lies on the boundary.
 * @param {string} painter
 * @param {Float64Array} mass
 * @param {number[]} support
 */
export function verdict(painter, mass, support) {
  const found = support.filter((node) => mass[node] > 0);
  const share = arrays.sum(found.map((node) => mass[node])) / (arrays.sum(mass) || 1);
  const whose = painter === "You" ? "your" : "its";
  return `${painter} painted ${found.length} of ${format.counted(support.length, "boundary node")}, with ${format.percent(share)} of ${whose} paint. The diamonds mark them.`;
}
