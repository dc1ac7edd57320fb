// Mirror the drawing, as when a file counts y downwards. The graph's own positions stay.
import * as arrays from "../core/arrays.js";
import { camera } from "../graph/camera.js";
import { state } from "../graph/state.js";
import { placeNodes } from "./cytoscape.js";

/** @param {"x" | "y"} axis The coordinate that changes its direction. */
export function flip(axis) {
  const { scene } = state;
  /** @type {number[]} */
  const along = scene[axis];
  const ends = arrays.min(along) + arrays.max(along);
  /** @type {(point: number[]) => number[]} */
  const mirrored = ([x, y]) => (axis === "x" ? [ends - x, y] : [x, ends - y]);
  const { toLayout } = scene;

  // In place, since the tab's record of this graph holds the same array.
  along.forEach((at, node) => (along[node] = ends - at));
  scene.outline = scene.outline.map((/** @type {number[][]} */ curve) => curve.map(mirrored));
  scene.toLayout = (/** @type {number[]} */ point) => toLayout(mirrored(point));
  scene.moved = true;
  placeNodes();

  const viewpoint = camera.viewpoint();
  if (!viewpoint) return camera.fit();
  const [x, y] = mirrored(viewpoint.slice(1));
  camera.lookFrom([viewpoint[0], x, y]);
}
