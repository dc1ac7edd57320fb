// The shapes that the overlay is made of, in screen pixels.
import * as dom from "../core/dom.js";
import * as theme from "../core/theme.js";
import { camera } from "./camera.js";
import { state } from "./state.js";

const [CROWD, CELL] = [2000, 8];

/** Return a cleared context that covers the surface, sharp on any screen. */
function sheet(id) {
  const canvas = dom.byId(id);
  const ratio = window.devicePixelRatio;
  const [width, height] = [camera.width, camera.height].map((side) => Math.round(side * ratio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d");
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, camera.width, camera.height);
  return context;
}

function circle(context, { x, y }, radius) {
  context.moveTo(x + radius, y);
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

function polygon(context, points) {
  points.forEach(({ x, y }, i) => (i ? context.lineTo(x, y) : context.moveTo(x, y)));
  context.closePath();
}

const COMPASS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

function diamond(context, { x, y }, radius) {
  polygon(
    context,
    COMPASS.map(([dx, dy]) => ({ x: x + dx * radius, y: y + dy * radius })),
  );
}

function crosshair(context, at, radius) {
  circle(context, at, radius);
  for (const [dx, dy] of COMPASS) {
    context.moveTo(at.x + dx * radius, at.y + dy * radius);
    context.lineTo(at.x + dx * (radius + 5), at.y + dy * (radius + 5));
  }
}

function cross(context, { x, y }, radius) {
  for (const slope of [1, -1]) {
    context.moveTo(x - radius, y - slope * radius);
    context.lineTo(x + radius, y + slope * radius);
  }
}

/** Stroke what `trace` draws, on a halo that sets it off from whatever lies beneath. */
function outlined(context, colour, width, trace) {
  context.beginPath();
  trace();
  for (const [style, lineWidth] of [
    ["canvas", width + 2],
    [colour, width],
  ]) {
    Object.assign(context, { strokeStyle: theme.value(style), lineWidth, lineJoin: "round" });
    context.stroke();
  }
}

/** Put a mark around each node that is in sight. In a crowd, one mark serves a few pixels. */
function around(context, nodes, shape, colour, width, reach) {
  let seen = nodes.filter((node) => camera.sees(camera.screenOf(node), 30));
  if (seen.length > CROWD) {
    const cell = ({ x, y }) => Math.round(x / CELL) + 1e5 * Math.round(y / CELL);
    seen = [...new Map(seen.map((node) => [cell(camera.screenOf(node)), node])).values()];
  }
  // A canvas is very slow on one path with thousands of crossings.
  for (let start = 0; start < seen.length; start += 50) {
    outlined(context, colour, width, () =>
      seen.slice(start, start + 50).forEach((n) => shape(context, camera.screenOf(n), reach(n))),
    );
  }
}

/** Draw the links for which `test` holds, given their two ends. */
function links(context, colour, width, test) {
  const { from, to } = state.scene.links;
  Object.assign(context, { strokeStyle: theme.value(colour), lineWidth: width });
  for (let i = 0; i < from.length; i++) {
    if (!test(from[i], to[i])) continue;
    const [a, b] = [camera.screenOf(from[i]), camera.screenOf(to[i])];
    context.beginPath();
    context.moveTo(a.x, a.y);
    context.lineTo(b.x, b.y);
    context.stroke();
  }
}

export { sheet, circle, polygon, diamond, crosshair, cross, outlined, around, links };
