// Where chance would put a painting. It follows the brush, so the browser works it out.
import * as arrays from "../../../shared/core/arrays.js";

/**
 * Return the mean variance of a painting's masses over all their permutations, under any distance.
 * That is ½ (1 − Σp²) times the mean squared distance between two different nodes, and the uniform
 * distribution's variance is ½ (1 − 1/n) times the same.
 * @param {ArrayLike<number>} mass
 * @param {number | null} uniform The uniform distribution's variance, if it is known.
 */
export function chanceVariance(mass, uniform) {
  const [total, size] = [arrays.sum(mass), mass.length];
  if (uniform === null || !total || size < 2) return null;
  return (uniform * Math.max(0, 1 - arrays.dot(mass, mass) / total / total)) / (1 - 1 / size);
}
