// The explorer's state, beside that of its controls and of every page with a graph.
import { declare } from "../../shared/core/state.js";
import "../../shared/graph/state.js";

/**
 * @typedef {object} Measure The painting's numbers.
 * @property {number} variance
 * @property {number} [error] The variance's standard error, if it is an estimate.
 * @property {boolean} [sampled] Whether the gain and the centre are estimates.
 * @property {ArrayLike<number>} gain It is empty during a stroke, unless it is being shown.
 * @property {number[]} centre
 * @property {"python" | "browser" | "late"} by
 */

/**
 * @typedef {object} Maximum
 * @property {number} variance
 * @property {number} gap
 * @property {boolean} exact
 * @property {number} failureChance Above zero if the gap rests on sampling.
 * @property {string} doubt Why it may be only a lower bound.
 * @property {number[]} support Heaviest first.
 * @property {Float64Array} mass
 */

export const state = declare({
  /** @type {Measure | null} */
  measure: null, // null while the painting is empty
  refused: false, // whether the server could not measure it
  /** @type {number | null} */
  uniform: null, // the uniform distribution's variance under the current distance
  uniformError: 0,

  // These two are null while they are on their way, and false if they cannot be had.
  /** @type {Maximum | null | false} */
  best: null, // under the current distance
  /** @type {Record<string, any> | null | false} */
  indices: null, // `kirchhoff`, `kemeny`, and each node measure's values by its name; `errors`

  // `of` is 0 for a node that is not yet peeled. `mass` is its mass when it was.
  layers: {
    of: new Int32Array(),
    mass: new Float64Array(),
    count: 0,
    found: 0,
    done: false,
    running: false,
  },
  peel: 1,
  playing: false,

  tableOpen: false,
  /** @type {"off" | "on" | "revealed"} */
  challenge: "off",
  present: false,
  drawer: false, // whether the controls are out during a presentation
});
