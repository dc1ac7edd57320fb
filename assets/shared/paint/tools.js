// What a gesture does under each tool. Each returns {drag(from, to), end(dragged), cancel()}.
import * as arrays from "../core/arrays.js";
import * as dispatch from "../core/dispatch.js";
import * as dom from "../core/dom.js";
import { page, showPainting } from "../core/page.js";
import * as theme from "../core/theme.js";
import { camera } from "../graph/camera.js";
import * as marks from "../graph/marks.js";
import { state } from "../graph/state.js";
import * as overlay from "../drawing/overlay.js";
import * as corners from "./corners.js";

let cursor = null;
let loop = null;

function distanceToSegment(point, from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  const t = arrays.clamp(along, 0, 1);
  return Math.hypot(point.x - from.x - t * dx, point.y - from.y - t * dy);
}

// A stroke gives each node the most that any part of it covered, so the result depends on its
// path alone, not on its speed or on the frame rate.
function brush({ node, erases }, { history: painting, paint }) {
  const before = painting.committed();
  const [mass, covered] = [before.slice(), new Float64Array(before.length)];
  const cover = (target, amount) => {
    covered[target] = Math.max(covered[target], amount);
    mass[target] = erases ? 0 : paint(before[target], covered[target]);
  };
  if (node !== null) cover(node, 1);
  painting.preview(mass);
  return {
    drag(from, to) {
      for (const target of camera.nodesWithin([from, to], state.size)) {
        const out = distanceToSegment(camera.screenOf(target), from, to) / state.size;
        if (out < 1) cover(target, 1 - out ** 2);
      }
      painting.preview(mass);
    },
    end: () => painting.commit(mass),
    cancel: painting.revert,
  };
}

function lasso({ point, erases, through = [] }, { history: painting, paint }) {
  const path = new Path2D();
  const context = dom.byId("overlay").getContext("2d");
  path.moveTo(point.x, point.y);
  loop = [point];
  const filled = () => {
    context.resetTransform();
    const mass = painting.committed().slice();
    for (const node of camera.nodesWithin(loop, 1)) {
      const { x, y } = camera.screenOf(node);
      if (through.includes(node) || context.isPointInPath(path, x, y))
        mass[node] = erases ? 0 : paint(mass[node], 1);
    }
    return mass;
  };
  const show = dom.oncePerFrame(() => loop && painting.preview(filled()));
  return {
    drag(_, to) {
      path.lineTo(to.x, to.y);
      loop.push(to);
      show();
    },
    end() {
      const mass = filled();
      loop = null;
      painting.commit(mass);
    },
    cancel() {
      loop = null;
      painting.revert();
    },
  };
}

const pan = () => ({ drag: (from, to) => camera.panBy(to.x - from.x, to.y - from.y), end() {} });

function move({ node }) {
  return {
    drag: node === null ? pan().drag : (_, to) => dispatch.run("move-node", { node, to }),
    end: (dragged) => dragged || dispatch.run("pick", node),
  };
}

const eraser = (start, medium) => brush({ ...start, erases: true }, medium);
const TOOLS = { brush, eraser, lasso, move };
const all = () => ({ ...TOOLS, ...page().tools });

/** Where there is nothing to paint, the pointer selects and moves. */
const current = () => (page().medium().paint ? state.tool : "move");

function begin(start) {
  if (start.pans) return pan();
  if (["brush", "eraser", "lasso"].includes(current())) showPainting();
  return all()[current()](start, page().medium());
}

function addCorner(node, erases) {
  const through = corners.add(node);
  if (!through) return;
  const [point, ...rest] = through.map(camera.screenOf);
  const gesture = begin({ point, erases, through });
  for (const next of rest) gesture.drag(null, next);
  gesture.end();
}

function nudge(node, dx, dy) {
  const { x, y } = camera.screenOf(node);
  dispatch.run("move-node", { node, to: { x: x + dx, y: y + dy } });
  camera.reveal(node);
}

function pointAt(point) {
  cursor = point;
  if (state.scene && current() !== "move") overlay.redraw();
}

function drawCursor(context) {
  context.beginPath();
  const outline = loop ?? corners.loop();
  if (outline) marks.polygon(context, outline);
  else if (cursor && ["brush", "eraser"].includes(current()))
    marks.circle(context, cursor, state.size);
  else return;
  context.save();
  context.setLineDash(state.tool === "brush" ? [] : [5, 4]);
  Object.assign(context, {
    strokeStyle: theme.value("accent"),
    fillStyle: theme.value("accent"),
    lineWidth: 1.4,
  });
  context.stroke();
  context.globalAlpha = 0.07;
  context.fill();
  context.restore();
}

const names = () => Object.keys(all());
const cursorPoint = () => cursor;

export {
  names,
  current,
  distanceToSegment,
  begin,
  addCorner,
  nudge,
  pointAt,
  cursorPoint as cursor,
  drawCursor,
};
