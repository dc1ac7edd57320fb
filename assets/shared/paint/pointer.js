// Turn mouse, pen and touch into gestures: a tool's stroke, a pan, or a pinch.
import * as arrays from "../core/arrays.js";
import * as dom from "../core/dom.js";
import { set } from "../core/state.js";
import { camera } from "../graph/camera.js";
import { state } from "../graph/state.js";

const DRAG_PIXELS = { mouse: 4, pen: 6, touch: 9 };
const SLACK_PIXELS = { mouse: 4, pen: 6, touch: 14 };
const fingers = new Map();
let tools = null;
let gesture = null;
let spaceHeld = false;
// The pane that the pointer is over. A page may show the graph in a second one.
let pane = null;

function pointOf(event) {
  const box = pane.getBoundingClientRect();
  return { x: event.clientX - box.left, y: event.clientY - box.top };
}

function down(event) {
  if (!state.scene) return;
  const point = pointOf(event);
  event.currentTarget.setPointerCapture(event.pointerId);
  event.currentTarget.classList.add("pointed-at");
  fingers.set(event.pointerId, point);
  if (fingers.size > 1) return cancel();
  const node = camera.nodeAt(point, SLACK_PIXELS[event.pointerType] ?? 4);
  const handler = tools.begin({
    point,
    node,
    pans: spaceHeld || event.button === 1,
    erases: event.shiftKey || event.button === 2,
  });
  gesture = { handler, start: point, last: point, dragging: false };
  if (event.pointerType === "touch") set({ hovered: tools.current() === "move" ? node : null });
}

function move(event) {
  if (!state.scene) return;
  const point = pointOf(event);
  if (fingers.size === 2 && fingers.has(event.pointerId)) return pinch(event.pointerId, point);
  if (fingers.has(event.pointerId)) fingers.set(event.pointerId, point);
  tools.pointAt(point);
  if (!fingers.size) return set({ hovered: camera.nodeAt(point, SLACK_PIXELS.mouse) });
  if (!gesture) return;
  const travelled = Math.hypot(point.x - gesture.start.x, point.y - gesture.start.y);
  gesture.dragging ||= travelled > (DRAG_PIXELS[event.pointerType] ?? 4);
  if (!gesture.dragging) return;
  // A busy page gets one event for many moves; the curve between them is still known.
  const passed = event.getCoalescedEvents?.().map(pointOf) ?? [];
  for (const next of passed.length ? passed : [point]) {
    gesture.handler.drag(gesture.last, next);
    gesture.last = next;
  }
}

function pinch(id, point) {
  const [before, other] = [fingers.get(id), [...fingers].find(([key]) => key !== id)[1]];
  const span = (finger) => Math.max(1, Math.hypot(finger.x - other.x, finger.y - other.y));
  fingers.set(id, point);
  camera.panBy((point.x - before.x) / 2, (point.y - before.y) / 2);
  camera.zoomBy(span(point) / span(before), {
    x: (point.x + other.x) / 2,
    y: (point.y + other.y) / 2,
  });
}

function up(event) {
  fingers.delete(event.pointerId);
  if (event.pointerType === "touch") tools.pointAt(null);
  if (event.type === "pointercancel") return cancel();
  gesture?.handler.end(gesture.dragging);
  gesture = null;
}

/** Drop the gesture in progress, and take back what it painted. */
function cancel() {
  gesture?.handler.cancel?.();
  gesture = null;
}

function wheel(event) {
  event.preventDefault();
  if (!state.scene) return;
  const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
  // A pinch on a trackpad arrives as a wheel with Ctrl, in much smaller steps.
  const steps = arrays.clamp(pixels * (event.ctrlKey ? 0.01 : 0.002), -0.4, 0.4);
  camera.zoomBy(Math.exp(-steps), pointOf(event));
}

function listenOn(canvas) {
  for (const type of ["pointerdown", "pointermove", "wheel"])
    canvas.addEventListener(type, () => (pane = canvas), { passive: true });
  canvas.addEventListener("pointerdown", down);
  canvas.addEventListener("pointermove", move);
  canvas.addEventListener("pointerup", up);
  canvas.addEventListener("pointercancel", up);
  canvas.addEventListener("wheel", wheel, { passive: false });
  canvas.addEventListener("blur", () => canvas.classList.remove("pointed-at"));
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("pointerleave", (event) => {
    tools.pointAt(null);
    if (event.pointerType !== "touch") set({ hovered: null });
  });
}

function attach(given) {
  tools = given;
  listenOn(dom.byId("overlay"));
  const surface = dom.byId("surface");
  const measure = () => camera.resize(surface.clientWidth, surface.clientHeight);
  new ResizeObserver(measure).observe(surface);
  measure();
}

function holdSpace(held) {
  spaceHeld = held;
  dom.byId("surface")?.classList.toggle("panning", held);
}

export { attach, listenOn, cancel, holdSpace };
