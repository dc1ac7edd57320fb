// A figure as it is on the screen, with its legend and numbers below, as PNG or SVG. A figure is
// {width, height, draw(context), views, keys, facts}: core/page.js describes the last three. It
// may have a `title` in place of the graph's.
import * as format from "../core/format.js";
import { page } from "../core/page.js";
import * as theme from "../core/theme.js";
import { camera } from "../graph/camera.js";
import * as colouring from "../graph/colouring.js";
import * as linkStyle from "../graph/links.js";
import * as marks from "../graph/marks.js";
import { state } from "../graph/state.js";
import * as overlay from "../drawing/overlay.js";
import * as underlay from "../drawing/underlay.js";
import { SvgContext } from "./svg.js";

const PNG_SCALE = 3;
const [MARGIN, ROW, RAMP, GAP] = [20, 22, 200, 22];

function write(context, text, x, y, { weight = 400, size = 12, colour = "muted" } = {}) {
  context.font = `${weight} ${size}px ${theme.value("mantine-font-family")}`;
  Object.assign(context, { fillStyle: theme.value(colour), textBaseline: "top" });
  const { width } = context.measureText(text);
  if (y !== null) context.fillText(text, typeof x === "function" ? x(width) : x, y);
  return width;
}

/** Draw the links as Cytoscape does, one path for each width. */
function drawLinks(context) {
  const { from, to, weight } = state.scene.links;
  const [{ peeled }, { widthOf, spelledOut }] = [colouring.current(), linkStyle.style()];
  const faded = (i) => Boolean(peeled?.(from[i]) || peeled?.(to[i]));
  const groups = new Map();
  for (const i of from.keys()) {
    const key = `${widthOf(i).toFixed(1)} ${faded(i) ? 0.25 : 1}`;
    (groups.get(key) ?? groups.set(key, []).get(key)).push(i);
  }
  context.strokeStyle = theme.value(linkStyle.colour());
  const ends = (i) => [camera.screenOf(from[i]), camera.screenOf(to[i])];
  for (const [key, links] of groups) {
    [context.lineWidth, context.globalAlpha] = key.split(" ").map(Number);
    links.forEach((i, count) => {
      // A canvas is very slow on one path with thousands of crossings.
      if (count % 50 === 0) context.beginPath();
      const [a, b] = ends(i);
      context.moveTo(a.x, a.y);
      context.lineTo(b.x, b.y);
      if (count % 50 === 49 || count === links.length - 1) context.stroke();
    });
  }
  context.globalAlpha = 1;
  for (const i of spelledOut ? from.keys() : []) {
    const [[a, b], text] = [ends(i), format.number(weight[i])];
    const [x, y, width] = [(a.x + b.x) / 2, (a.y + b.y) / 2, write(context, text, 0, null)];
    context.fillStyle = theme.value("canvas");
    context.fillRect(x - width / 2 - 3, y - 9, width + 6, 18);
    write(context, text, x - width / 2, y - 6);
  }
}

// Each part of the legend is {width, draw(x, y)}, and the parts flow like words.
function words(context, text, style) {
  const width = write(context, text, 0, null, style);
  return { width, draw: (x, y) => write(context, text, x, y, style) };
}

function key(context, text, drawMark) {
  const label = words(context, text);
  const draw = (x, y) => (drawMark({ x: x + 8, y: y + 6 }), label.draw(x + 21, y));
  return { width: label.width + 21, draw };
}

function ramp(context, { scale, ticks, colourAt = theme.scale(scale) }) {
  const draw = (x, y) => {
    for (let step = 0; step < RAMP; step += 2) {
      context.fillStyle = colourAt(step / (RAMP - 2));
      context.fillRect(Math.round(x) + 16 + step, y + 2, 2, 8);
    }
    ticks.forEach((tick, i) => {
      const along = x + 16 + (RAMP * i) / (ticks.length - 1);
      if (tick) write(context, tick, (width) => along - width / 2, y + 14, { size: 10.5 });
    });
  };
  return { width: RAMP + 32, height: ROW + 14, draw };
}

function legendLines(context, { views, keys = {}, facts = [], title = state.scene.title }) {
  const strong = { weight: 600, colour: "text" };
  const mark = (colour, width, shape, radius) => (at) =>
    marks.outlined(context, colour, width, () => shape(context, at, radius));
  const dot = (colour) => (at) => {
    context.beginPath();
    marks.circle(context, at, 4);
    context.fillStyle = colour;
    context.fill();
  };
  const MARKS = {
    centre: mark("text", 1.5, marks.crosshair, 4),
    diamond: mark("boundary", 2, marks.diamond, 6),
    ring: mark("text", 1.2, marks.circle, 5),
    halo: mark("paint", 1.6, marks.circle, 6),
    cross: mark("text", 1.2, marks.cross, 4),
  };
  const lines = views.map((view) => [
    words(context, shortened(view.title), strong),
    ...(view.ticks ? [ramp(context, view)] : []),
    ...colouring.swatchesOf(view).map(([name, colour]) => key(context, name, dot(colour))),
  ]);
  for (const [name, text] of Object.entries(keys))
    if (text) lines.at(-1).push(key(context, text, MARKS[name]));
  return [
    ...lines,
    [
      words(context, shortened(title), strong),
      ...facts.filter(Boolean).map((fact) => words(context, fact)),
    ],
  ];
}

const shortened = (title) => (title.length > 48 ? `${title.slice(0, 47)}…` : title);

/** Return the picture's height, having drawn the legend if `really`. */
function flowLegend(context, figure, really) {
  let y = figure.height + 12;
  for (const parts of legendLines(context, figure)) {
    let [x, height] = [MARGIN, ROW];
    for (const part of parts) {
      if (x > MARGIN && x + part.width > figure.width - MARGIN)
        [x, y, height] = [MARGIN, y + height, ROW];
      if (really) part.draw(x, y);
      [x, height] = [x + part.width + GAP, Math.max(height, part.height ?? 0)];
    }
    y += height;
  }
  return y + 6;
}

/** Return the figure of the graph: one pane for each of the page's views. */
function ofGraph() {
  const { views = [colouring.current()], keys, facts = [] } = page().pictured?.() ?? {};
  const [{ width, height }, { links, linkCount }] = [camera, state.scene];
  function pane(context, view) {
    underlay.drawDomain(context);
    drawLinks(context);
    overlay.drawNodes(context, "draw", view);
  }
  function draw(context) {
    if (views.length === 1) return pane(context, views[0]);
    views.forEach((view, i) => {
      context.save();
      context.translate(i * width, 0);
      context.beginPath();
      context.rect(0, 0, width, height);
      context.clip();
      pane(context, view);
      context.restore();
    });
  }
  const ofLinks = [
    linkStyle.showWeights() && "Thicker links weigh more",
    links.from.length < linkCount &&
      `${links.from.length.toLocaleString("en")} of ${format.counted(linkCount, "link")} drawn`,
  ];
  return { width: views.length * width, height, draw, views, keys, facts: [...facts, ...ofLinks] };
}

/** Draw it all on the context that `make` returns for a width and a height. */
function draw(figure, make) {
  const height = flowLegend(new SvgContext(0, 0), figure, false);
  const context = make(figure.width, height);
  const cover = (top) => {
    context.fillStyle = theme.value("canvas");
    context.fillRect(0, top, figure.width, height - top);
  };
  cover(0);
  figure.draw(context);
  cover(figure.height);
  flowLegend(context, figure, true);
  return context;
}

function png(figure) {
  const { canvas } = draw(figure, (width, height) => {
    const size = { width: PNG_SCALE * width, height: PNG_SCALE * height };
    const context = Object.assign(document.createElement("canvas"), size).getContext("2d");
    context.scale(PNG_SCALE, PNG_SCALE);
    return context;
  });
  return new Promise((resolve) => canvas.toBlob(resolve));
}

function svg(figure) {
  const { root } = draw(figure, (width, height) => new SvgContext(width, height));
  return new Blob([new XMLSerializer().serializeToString(root)], { type: "image/svg+xml" });
}

const asFile = (kind, figure) => (kind === "png" ? png(figure) : svg(figure));

export { ofGraph, asFile, drawLinks };
