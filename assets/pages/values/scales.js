// How the values of a column become colours. NaN is a missing value.

/**
 * @typedef {object} Scale
 * @property {boolean} signed Whether it diverges from zero.
 * @property {number[]} ticks The values at even steps along it.
 * @property {(value: number) => number | null} level From 0 to 1, or null for no colour.
 */

// If half of the values lie this low on a linear scale, a few large ones would wash them out.
const SKEWED = 0.1;

/**
 * A signed column has zero in the middle, and both signs on one scale. In any other, zero is blank.
 * @param {Float64Array} values
 * @returns {Scale}
 */
export function scaleOf(values) {
  const signed = values.some((value) => value < 0);
  const sizes = values
    .filter((value) => value < 0 || value > 0)
    .map(Math.abs)
    .sort();
  const most = sizes.at(-1) ?? 0;
  const least = signed || values.includes(0) || sizes[0] === most ? 0 : (sizes[0] ?? 0);
  const span = most - least;
  const power = sizes[sizes.length >> 1] - least < SKEWED * span ? 2 : 1;
  /** @param {number} size */
  const along = (size) => ((size - least) / span) ** (1 / power);
  /** @param {number} t */
  const at = (t) => Math.sign(t || 1) * (least + span * Math.abs(t) ** power);
  return {
    signed,
    ticks: span ? (signed ? [-1, -0.5, 0, 0.5, 1] : [0, 0.5, 1]).map(at) : [],
    level(value) {
      if (Number.isNaN(value)) return null;
      if (signed) return 0.5 + (Math.sign(value) * along(Math.abs(value))) / 2;
      return value > 0 ? along(value) : null;
    },
  };
}
