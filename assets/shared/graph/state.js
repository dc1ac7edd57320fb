// The state of a page that shows a graph.
import { declare } from "../core/state.js";

/**
 * @typedef {object} Boundary
 * @property {number[]} support Its nodes, heaviest first.
 * @property {Float64Array} mass For each node.
 * @property {boolean} outlined Whether its nodes get diamonds.
 * @property {number} [lineWidth] Of the diamonds, if not the usual one.
 */

export const state = declare({
  edition: 0, // which stop on a trail of edits the graph is
  /** @type {Float64Array} */
  mass: new Float64Array(), // the painting: one unnormalised mass per node
  stroking: false,
  exact: false, // whether a person has asked for a factorisation, on a graph where that is slow
  tool: "brush",
  /** @type {number | null} */
  selected: null,
  /** @type {number | null} */
  hovered: null,

  // These follow their controls, on the pages that have them.
  view: "",
  distance: "",
  size: 0,
  strength: 0,

  // A page sets these, to have the graph drawn as its own keys say.
  /** @type {Boundary | null} */
  boundary: null,
  /** @type {number[]} */
  centres: [], // they get a crosshair in a view that is `centred`
  look: {}, // set it anew when the nodes' colours have changed
  peeling: {}, // likewise, when other nodes are peeled off
});
