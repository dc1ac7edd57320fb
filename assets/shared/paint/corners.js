// The lasso by keyboard: a loop whose corners are nodes.
import { watch } from "../core/state.js";
import { camera } from "../graph/camera.js";
import { state } from "../graph/state.js";
import * as overlay from "../drawing/overlay.js";

/** @type {number[]} */
let corners = [];

/** Return the loop on the screen, up to the selected node, or null if none has been begun. */
export const loop = () =>
  corners.length ? [...corners, state.selected].map((node) => camera.screenOf(node)) : null;

/**
 * Add a corner. If the node is one already, the loop is closed and its corners are returned.
 * @param {number} node
 */
export function add(node) {
  const closed = corners.includes(node) ? corners : null;
  corners = closed ? [] : [...corners, node];
  overlay.redraw();
  return closed;
}

watch(["scene", "tool"], () => (corners = []));
watch(["selected"], () => state.selected === null && (corners = []));
