// Which parts of the overlay a stroke has changed since the last frame. Among thousands of dots,
// drawing only those parts is what keeps the brush in step.
import * as arrays from "../core/arrays.js";
import { watch } from "../core/state.js";
import { camera } from "../graph/camera.js";
import * as colouring from "../graph/colouring.js";
import { state } from "../graph/state.js";

// How far a dot and the marks around it reach, beyond the dot's usual radius.
const REACH = 16;
let last = null;
const forget = () => (last = null);
camera.onMove(forget);
watch(["scene", "boundary", "view", "theme", "size", "stroking", "tool"], forget);

function boxAround(points, margin) {
  const [xs, ys] = [points.map((point) => point.x), points.map((point) => point.y)];
  return [
    { x: Math.floor(arrays.min(xs) - margin), y: Math.floor(arrays.min(ys) - margin) },
    { x: Math.ceil(arrays.max(xs) + margin), y: Math.ceil(arrays.max(ys) + margin) },
  ];
}

/** Return boxes, each as two corners, or null if everything must be drawn. Call once a frame. */
function sinceLastFrame(cursor, centres) {
  const before = last;
  const brushing = state.stroking && colouring.current().patchable && state.tool !== "lasso";
  if (!brushing || !cursor || state.selected !== null) return forget();
  last = { mass: state.mass.slice(), most: arrays.max(state.mass), cursor, centres };
  // Every colour depends on the largest mass.
  if (before?.most !== last.most) return null;
  const changed = arrays.where(state.mass, (mass, node) => mass !== before.mass[node]);
  const moved = `${before.centres}` === `${centres}` ? [] : [...before.centres, ...centres];
  const reach = 2.2 * camera.radius + REACH;
  return [
    boxAround([before.cursor, cursor], state.size + 2),
    ...(changed.length ? [boxAround(changed.map(camera.screenOf), reach)] : []),
    ...moved.map((node) => boxAround([camera.screenOf(node)], reach)),
  ];
}

export { sinceLastFrame };
