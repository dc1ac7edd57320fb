// An axis: its range, its round ticks, and its scale from values to pixels.
import * as arrays from "../core/arrays.js";
import * as format from "../core/format.js";

/** @typedef {[value: number, text: string]} Tick A text may have several lines. */
/**
 * @typedef {object} Axis
 * @property {string} [title]
 * @property {number[]} [range] Its two ends, from the left or from the bottom. By default it holds
 *   all the marks.
 * @property {boolean} [zero] The range holds 0 too.
 * @property {boolean} [log]
 * @property {boolean} [whole] The ticks are whole numbers.
 * @property {Tick[]} [ticks] In place of round ones.
 * @property {(value: number) => string} [write] The text of a round tick.
 * @property {boolean} [grid] Whether each tick has a line across the plot. By default it has.
 * @property {string} [colour]
 */

// A range narrower than this share of its values is only rounding, and is drawn as one value.
const FLAT = 1e-12;

/**
 * @param {Axis} axis
 * @param {number[]} values
 * @param {number} padding The share of the range to add at each end, unless that end is `zero`.
 * @returns {number[]}
 */
export function rangeOf({ range, zero, log }, values, padding) {
  if (range) return range;
  const known = values.map(log ? Math.log10 : (value) => value).filter(Number.isFinite);
  if (zero || !known.length) known.push(0);
  const [low, high] = [arrays.min(known), arrays.max(known)];
  const room =
    high - low > FLAT * Math.abs(high) ? padding * (high - low) : Math.abs(high) / 2 || 1;
  const ends = [zero && low === 0 ? 0 : low - room, high + room];
  return log ? ends.map((end) => 10 ** end) : ends;
}

/**
 * Return the multiples of a step that lie between two numbers.
 * @param {number} step
 * @param {number} low
 * @param {number} high
 */
function multiples(step, low, high) {
  const [first, last] = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step || 0);
}

/**
 * Return the ticks for an axis with room for about `gaps` steps.
 * @param {Axis} axis
 * @param {number[]} range
 * @param {number} gaps
 * @returns {Tick[]}
 */
export function ticksOf({ ticks, log, whole, write }, range, gaps) {
  if (ticks) return ticks;
  const [low, high] = [arrays.min(range), arrays.max(range)];
  const [from, to] = [low, high].map(Math.log10);
  const powers = log ? multiples(Math.ceil((to - from) / gaps), from, to) : [];
  if (powers.length > 1)
    return powers.map((power) => [10 ** power, (write ?? format.number)(10 ** power)]);
  // With at least two ticks, the scale can be read.
  const least = Math.max((high - low) / gaps, whole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(least));
  const steps = [0.2, 0.5, 1, 2, 5, 10].map((digit) => digit * power);
  const fitting = steps.slice(0, steps.findIndex((step) => step >= least * (1 - 1e-9)) + 1);
  const step = fitting.findLast((step) => multiples(step, low, high).length > 1) ?? least;
  const digits = Math.floor(Math.log10(arrays.max(range.map(Math.abs)) / step)) + 2;
  const text = write ?? ((value) => format.number(value, Math.max(digits, 3)));
  return multiples(step, low, high).map((value) => [value, text(value)]);
}

/**
 * @param {Axis} axis
 * @param {number[]} range
 * @param {number} from The pixel of the range's first end.
 * @param {number} to
 * @returns {(value: number) => number}
 */
export function scaleOf({ log }, range, from, to) {
  const warp = log ? Math.log10 : Number;
  const [first, last] = range.map(warp);
  return (value) => from + ((to - from) * (warp(value) - first)) / (last - first);
}
