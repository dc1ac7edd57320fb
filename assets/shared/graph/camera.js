// Which part of the graph is on the screen, and how large its dots are there.
import * as arrays from "../core/arrays.js";
import { state } from "./state.js";

const listeners = [];
const camera = { zoom: 1, x: 0, y: 0, width: 1, height: 1, radius: 4 };
let fittedZoom = 1;
let fittedRadius = 4;
let untouched = true;

function moved(byVisitor) {
  untouched = !byVisitor;
  // Dots grow more slowly than the drawing, so that zooming in parts a crowd.
  camera.radius = arrays.clamp(fittedRadius * Math.sqrt(camera.zoom / fittedZoom), 0.9, 15);
  listeners.forEach((listener) => listener(byVisitor));
}

function fit() {
  const { x, y, outline, spacing } = state.scene;
  const rim = outline.flat();
  const [xs, ys] = [x.concat(rim.map((p) => p[0])), y.concat(rim.map((p) => p[1]))];
  const [left, right, top, bottom] = [
    arrays.min(xs),
    arrays.max(xs),
    arrays.min(ys),
    arrays.max(ys),
  ];
  const margin = Math.min(x.length <= 150 ? 48 : 24, camera.width / 10, camera.height / 8);
  const zoom = Math.min(
    (camera.width - 2 * margin) / Math.max(right - left, 1),
    (camera.height - 2 * margin) / Math.max(bottom - top, 1),
  );
  camera.zoom = fittedZoom = arrays.clamp(zoom, 0.01, 4);
  camera.x = (camera.width - camera.zoom * (left + right)) / 2;
  camera.y = (camera.height - camera.zoom * (top + bottom)) / 2;
  const room = spacing * camera.zoom;
  fittedRadius = arrays.clamp(
    Math.min(0.38 * room, 2 + 0.17 * room),
    x.length > 20_000 ? 0.9 : 1.5,
    12,
  );
  moved(false);
}

function resize(width, height) {
  if (!width || !height || (width === camera.width && height === camera.height)) return;
  camera.x += (width - camera.width) / 2;
  camera.y += (height - camera.height) / 2;
  Object.assign(camera, { width, height });
  if (!state.scene) return;
  if (untouched) fit();
  else moved(true);
}

function moveTo(zoom, x, y) {
  Object.assign(camera, { zoom, x, y });
  moved(true);
}

function zoomBy(factor, around = { x: camera.width / 2, y: camera.height / 2 }) {
  const zoom = arrays.clamp(camera.zoom * factor, fittedZoom / 4, fittedZoom * 100);
  const ratio = zoom / camera.zoom;
  moveTo(zoom, around.x - ratio * (around.x - camera.x), around.y - ratio * (around.y - camera.y));
}

/** Return the view in terms that suit any window, or null if it is the fitted one. */
function viewpoint() {
  const middle = [camera.width / 2 - camera.x, camera.height / 2 - camera.y];
  return untouched ? null : [camera.zoom / fittedZoom, ...middle.map((at) => at / camera.zoom)];
}

function lookFrom([factor, x, y]) {
  const zoom = fittedZoom * arrays.clamp(factor, 1 / 4, 100);
  moveTo(zoom, camera.width / 2 - zoom * x, camera.height / 2 - zoom * y);
}

/** Return the CSS transform that turns a picture from an earlier camera into the present one. */
function transformFrom({ zoom, x, y }) {
  const ratio = camera.zoom / zoom;
  return `translate(${camera.x - ratio * x}px, ${camera.y - ratio * y}px) scale(${ratio})`;
}

const panBy = (dx, dy) => moveTo(camera.zoom, camera.x + dx, camera.y + dy);

const project = (x, y) => ({ x: x * camera.zoom + camera.x, y: y * camera.zoom + camera.y });
const screenOf = (node) => project(state.scene.x[node], state.scene.y[node]);

const sees = ({ x, y }, margin = 0) =>
  x >= -margin && y >= -margin && x <= camera.width + margin && y <= camera.height + margin;

/** Pan to a node if it is out of sight. */
function reveal(node) {
  const at = screenOf(node);
  if (!sees(at, -8)) panBy(camera.width / 2 - at.x, camera.height / 2 - at.y);
}

/** Return the nodes in the box around some points of the screen, widened by a margin. */
function nodesWithin(points, margin) {
  const [[left, right], [top, bottom]] = ["x", "y"].map((axis) => {
    const along = points.map((point) => point[axis] - camera[axis]);
    return [arrays.min(along) - margin, arrays.max(along) + margin].map((at) => at / camera.zoom);
  });
  const [{ x, y }, found] = [state.scene, []];
  for (let node = 0; node < x.length; node++) {
    if (x[node] >= left && x[node] <= right && y[node] >= top && y[node] <= bottom)
      found.push(node);
  }
  return found;
}

/** Return the nearest node whose dot is within `slack` pixels of a point, or null. */
function nodeAt(point, slack) {
  let [nearest, least] = [null, camera.radius * 1.4 + slack];
  for (const node of nodesWithin([point], least)) {
    const at = screenOf(node);
    const distance = Math.hypot(at.x - point.x, at.y - point.y);
    if (distance < least) [nearest, least] = [node, distance];
  }
  return nearest;
}

const onMove = (listener) => listeners.push(listener);
const withMethods = Object.assign(camera, {
  fit,
  resize,
  moveTo,
  zoomBy,
  panBy,
  viewpoint,
  lookFrom,
  transformFrom,
  nodesWithin,
  project,
  screenOf,
  sees,
  reveal,
  nodeAt,
  onMove,
});

export { withMethods as camera };
