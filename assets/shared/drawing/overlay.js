// Above Cytoscape: the colours of the current view, the marks, the names and the brush.
import * as dom from "../core/dom.js";
import { watch } from "../core/state.js";
import { camera } from "../graph/camera.js";
import * as colouring from "../graph/colouring.js";
import * as marks from "../graph/marks.js";
import { state } from "../graph/state.js";
import * as changes from "./changes.js";
import * as diamonds from "./diamonds.js";
import * as dots from "./dots.js";
import * as labels from "./labels.js";
import * as webgl from "./webgl.js";

// More tied centres than this would cover the picture. The side panel gives their number.
const MOST_CENTRES = 6;
let tools = null;
const attach = (given) => (tools = given);

const centresShown = (view = colouring.current()) =>
  (view.centred && state.centres.slice(0, MOST_CENTRES)) || [];

function draw() {
  if (!state.scene || !dom.byId("overlay")) return;
  const inACrowd = dots.inACrowd() || webgl.inUse();
  const boxes = inACrowd && changes.sinceLastFrame(tools.cursor(), centresShown());
  if (boxes) return boxes.forEach(patch);
  const context = marks.sheet("overlay");
  for (const node of new Set([state.hovered, state.selected])) {
    if (node !== null && !state.stroking)
      marks.links(context, "muted", 1.2, (a, b) => a === node || b === node);
  }
  colouring.current().beneath?.(context);
  drawNodes(context, "show");
  tools.drawCursor(context);
}

/** Draw one box again. */
function patch(corners) {
  const [context, ratio] = [dom.byId("overlay").getContext("2d"), window.devicePixelRatio];
  // The edges must lie between the screen's pixels, or they would leave a seam.
  const [from, to] = corners.map(({ x, y }) => [x, y].map((at) => Math.round(at * ratio) / ratio));
  const box = [...from, to[0] - from[0], to[1] - from[1]];
  context.save();
  context.beginPath();
  context.rect(...box);
  context.clip();
  context.clearRect(...box);
  if (dots.inACrowd())
    dots.drawColoured(context, colouring.current(), camera.nodesWithin(corners, 2 * camera.radius));
  drawMarks(context, "show", [], colouring.current());
  labels.patch(context, colouring.current(), box);
  tools.drawCursor(context);
  context.restore();
}

/** `how` is "draw" to put everything on this context, or "show" to use the other canvases. */
function drawNodes(context, how = "draw", view = colouring.current()) {
  const corners = [
    { x: 0, y: 0 },
    { x: camera.width, y: camera.height },
  ];
  const visible = camera.nodesWithin(corners, 2 * camera.radius);
  dots[how](context, view, visible, webgl.inUse());
  labels.draw(context, visible, view, drawMarks(context, how, visible, view));
}

/** Return how far each node's dot and its marks reach. */
function drawMarks(context, how, visible, view) {
  const centres = centresShown(view);
  const radius = (node) => dots.radiusOf(view, node);
  const outlined = (node) => diamonds.areShown() && state.boundary.mass[node] > 0;
  const mark = (...details) => marks.around(context, ...details);

  if (view.marked)
    mark(visible.filter(view.marked), marks.circle, "text", 1.2, (n) => radius(n) + 2);
  if (view.missing)
    mark(visible.filter(view.missing), marks.cross, "text", 1.2, (n) => Math.max(radius(n), 2));
  diamonds[how](context, radius);
  mark(centres, marks.crosshair, "text", 1.7, (node) => radius(node) + 4);
  if (state.selected !== null)
    mark([state.selected], marks.circle, "accent", 2.5, (node) => radius(node) + 8);
  if (how === "show" && state.hovered !== null && !state.stroking)
    mark([state.hovered], marks.circle, "accent", 1.2, (node) => radius(node) + 8);
  return (node) =>
    node === state.selected
      ? radius(node) + 9
      : centres.includes(node)
        ? radius(node) + 8
        : outlined(node)
          ? diamonds.reach(radius(node))
          : radius(node);
}

const redraw = dom.oncePerFrame(draw);
watch(
  [...colouring.INPUTS, "boundary", "centres", "selected", "hovered", "size", "stroking"],
  redraw,
);
camera.onMove(redraw);

export { attach, redraw, drawNodes };
