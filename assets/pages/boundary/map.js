// The canvas of the boundary page: the domain, the heat map or one graph, and the pen's line.
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import * as theme from "../../shared/core/theme.js";
import { state } from "./state.js";

const [MARGIN, SAVED_SIDE] = [16, 640];
const canvas = () => dom.byId("rim-canvas");

/** Return the maps between the domain's plane, where y rises, and the canvas's pixels. */
function view({ clientWidth: width, clientHeight: height } = canvas()) {
  const [left, bottom, right, top] = state.shape?.frame ?? [0, 0, 1, 1];
  const scale = Math.min(
    (width - 2 * MARGIN) / (right - left),
    (height - 2 * MARGIN) / (top - bottom),
  );
  const [x0, y0] = [(left + right) / 2, (bottom + top) / 2];
  return {
    scale,
    toPixels: ([x, y]) => [width / 2 + (x - x0) * scale, height / 2 - (y - y0) * scale],
    toPlane: ([x, y]) => [x0 + (x - width / 2) / scale, y0 - (y - height / 2) / scale],
  };
}

/** Return the channels for a level from 0 to 1. Towards 0 it fades into the bare domain. */
const heatColour = (t) => [...theme.scale("mass")(t).match(/\d+/g), Math.min(1, 4 * t) * 255];

let picture = {};
function heatPicture(heat) {
  if (picture.heat === heat && picture.theme === state.theme) return picture.sheet;
  const colours = Array.from({ length: 256 }, (_, level) => heatColour(level / 255).map(Number));
  const [cells, image] = [atob(heat.cells), new ImageData(heat.size, heat.size)];
  for (let i = 0; i < cells.length; i++) image.data.set(colours[cells.charCodeAt(i)], 4 * i);
  const sheet = Object.assign(dom.element("canvas"), { width: heat.size, height: heat.size });
  sheet.getContext("2d").putImageData(image, 0, 0);
  picture = { heat, theme: state.theme, sheet };
  return sheet;
}

// A path is a function that traces it on a context, which may be that of an SVG file.
const through =
  (lines, close = false) =>
  (context) => {
    for (const line of lines) {
      line.forEach((point, i) => (i ? context.lineTo(...point) : context.moveTo(...point)));
      if (close) context.closePath();
    }
  };

const circles = (points, r) => (context) => {
  for (const [x, y] of points) (context.moveTo(x + r, y), context.arc(x, y, r, 0, 2 * Math.PI));
};

// prettier-ignore
const diamonds = (points, r) =>
  through(points.map(([x, y]) => [[x - r, y], [x, y - r], [x + r, y], [x, y + r]]), true);

function trace(context, path) {
  context.beginPath();
  path(context);
  return context;
}

function stroke(context, path, colour, lineWidth) {
  Object.assign(context, { strokeStyle: theme.value(colour), lineWidth, lineJoin: "round" });
  trace(context, path).stroke();
}

function fill(context, path, colour, rule = "evenodd") {
  context.fillStyle = theme.value(colour);
  trace(context, path).fill(rule);
}

function drawHeat(context, { toPixels, scale }, outline, { heat, latest }) {
  context.save();
  trace(context, outline).clip("evenodd");
  context.translate(...toPixels(heat.corner));
  context.scale(scale * heat.side, -scale * heat.side);
  context.imageSmoothingQuality = "high";
  context.drawImage(heatPicture(heat), 0, 0, 1, 1);
  context.restore();
  if (isGrowing()) stroke(context, diamonds(latest.map(toPixels), 5), "boundary", 1.8);
}

function drawSample(context, { toPixels }, { points, links, support, predicted }) {
  const places = points.map(toPixels);
  const at = (nodes) => nodes.map((node) => places[node]);
  // One long path that crosses itself is far slower to draw than many short ones.
  for (let from = 0; from < links?.length; from += 20)
    stroke(context, through(links.slice(from, from + 20).map(at)), "link-in-a-crowd", 0.7);
  fill(context, circles(places, places.length > 1500 ? 1.4 : 2.4), "blank", "nonzero");
  stroke(context, circles(at(predicted), 9.5), "paint", 1.6);
  stroke(context, diamonds(at(support), 6), "boundary", 2.2);
}

function drawPen(context, { toPixels }, { corners, tip, clicked }) {
  const colour = state.shapeTool === "cut" ? "fault" : "accent";
  const line = [...corners, ...(tip ? [tip] : [])].map(toPixels);
  context.globalAlpha = 0.15;
  fill(context, through([line], true), colour);
  context.globalAlpha = 1;
  stroke(context, through([line]), colour, 2);
  if (clicked) fill(context, circles(corners.map(toPixels), 3.5), colour);
  if (clicked && corners.length > 2) stroke(context, circles([line[0]], 9), colour, 1.5);
  if (tip) stroke(context, circles([line.at(-1)], 5), colour, 2);
}

const isGrowing = () => Boolean(state.found && state.found.runs < state.runs);

function drawDomain(context, seen) {
  const outline = through(
    state.shape.rings.map((ring) => ring.map(seen.toPixels)),
    true,
  );
  fill(context, outline, "domain");
  stroke(context, outline, "domain-rim", 2.5);
  if (state.view === "density" && state.found) drawHeat(context, seen, outline, state.found);
  if (state.view === "sample" && state.sample) drawSample(context, seen, state.sample);
}

const draw = dom.oncePerFrame(() => {
  const [context, seen] = [canvas().getContext("2d"), view()];
  canvas().width = canvas().clientWidth * devicePixelRatio;
  canvas().height = canvas().clientHeight * devicePixelRatio;
  context.scale(devicePixelRatio, devicePixelRatio);
  if (state.shape) drawDomain(context, seen);
  if (state.pen) drawPen(context, seen, state.pen);
});
watch(["shape", "found", "sample", "view", "pen", "shapeTool", "theme"], draw);

function ticks() {
  const top = state.found?.heat.top;
  return [0, 0.5, 1].map((t) => (top ? `${format.number(top * t * t, 2)}×` : "–"));
}

function cssColour(t) {
  const [r, g, b, a] = heatColour(t);
  return `rgba(${r},${g},${b},${a / 255})`;
}

watch(["found", "theme"], () => {
  const ramp = Array.from({ length: 17 }, (_, i) => cssColour(i / 16));
  dom.byId("heat-ramp").style.background = `linear-gradient(to right, ${ramp}), var(--domain)`;
  dom.byId("heat-ticks").replaceChildren(...ticks().map((text) => dom.element("span", "", text)));
  dom.hide("latest-key", !isGrowing());
});

const attach = () => new ResizeObserver(draw).observe(canvas());

/** Return the figure that shared/files/picture.js saves, or null. */
function figure(title) {
  const { shape, found, sample } = state;
  if (!shape || !found || !sample) return null;
  const seen = view({ clientWidth: SAVED_SIDE, clientHeight: SAVED_SIDE });
  const heat = {
    title: "Support nodes, against an even spread",
    ticks: ticks(),
    colourAt: cssColour,
  };
  const [isHeat, radius] = [state.view === "density", `radius ${format.number(found.radius)}`];
  return {
    width: SAVED_SIDE,
    height: SAVED_SIDE,
    draw: (context) => drawDomain(context, seen),
    title,
    views: [isHeat ? heat : { title: "One graph", swatches: [["Node", theme.value("blank")]] }],
    keys: isHeat
      ? { diamond: isGrowing() && "Latest run" }
      : { diamond: "Support", halo: "Predicted from degrees" },
    facts: [isHeat && format.counted(found.runs, "run"), radius],
  };
}

export { view, attach, figure };
