// The picture as it is on the screen, with its legend and numbers below, as PNG or SVG.
import * as format from "../../../shared/core/format.js";
import * as theme from "../../../shared/core/theme.js";
import { camera } from "../../../shared/graph/camera.js";
import * as colouring from "../../../shared/graph/colouring.js";
import * as linkStyle from "../../../shared/graph/links.js";
import * as marks from "../../../shared/graph/marks.js";
import * as overlay from "../../../shared/drawing/overlay.js";
import * as underlay from "../../../shared/drawing/underlay.js";
import { SvgContext } from "./svg.js";
import * as marking from "../marking.js";
import { state } from "../state.js";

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

function ramp(context, { scale, ticks }) {
  const draw = (x, y) => {
    for (let step = 0; step < RAMP; step += 2) {
      context.fillStyle = theme.scale(scale)(step / (RAMP - 2));
      context.fillRect(Math.round(x) + 16 + step, y + 2, 2, 8);
    }
    ticks.forEach((tick, i) => {
      const along = x + 16 + (RAMP * i) / (ticks.length - 1);
      if (tick) write(context, tick, (width) => along - width / 2, y + 14, { size: 10.5 });
    });
  };
  return { width: RAMP + 32, height: ROW + 14, draw };
}

function legendLines(context) {
  const view = colouring.current();
  const strong = { weight: 600, colour: "text" };
  const mark = (colour, width, trace) => (at) =>
    marks.outlined(context, colour, width, () => trace(at));
  const blank = (at) => {
    context.beginPath();
    marks.circle(context, at, 4);
    context.fillStyle = theme.value("blank");
    context.fill();
  };
  const [{ title, links, linkCount }, { best }] = [state.scene, state];
  const keys = [
    view.scale === "mass" && ["None", blank],
    view.centred &&
      state.measure && ["Centre", mark("text", 1.5, (at) => marks.crosshair(context, at, 4))],
    marking.outlinesBoundary() && [
      "Boundary",
      mark("boundary", 2, (at) => marks.diamond(context, at, 6)),
    ],
    view.peeled && [`Layer ${state.peel}`, mark("text", 1.2, (at) => marks.circle(context, at, 5))],
  ];
  const facts = [
    state.measure && `Spread (${state.distance}) ${format.number(state.measure.variance)}`,
    best &&
      `Maximum variance (${state.distance}) ${best.exact ? "" : "≥ "}${format.number(best.variance)}`,
    linkStyle.showWeights() && "Thicker links weigh more",
    links.from.length < linkCount &&
      `${links.from.length.toLocaleString("en")} of ${format.counted(linkCount, "link")} drawn`,
  ];
  return [
    [
      words(context, view.title, strong),
      ramp(context, view),
      ...keys.filter(Boolean).map(([text, drawMark]) => key(context, text, drawMark)),
    ],
    [
      words(context, title.length > 40 ? `${title.slice(0, 39)}…` : title, strong),
      ...facts.filter(Boolean).map((fact) => words(context, fact)),
    ],
  ];
}

/** Return the picture's height, having drawn the legend if `really`. */
function flowLegend(context, really) {
  let y = camera.height + 12;
  for (const parts of legendLines(context)) {
    let [x, height] = [MARGIN, ROW];
    for (const part of parts) {
      if (x > MARGIN && x + part.width > camera.width - MARGIN)
        [x, y, height] = [MARGIN, y + height, ROW];
      if (really) part.draw(x, y);
      [x, height] = [x + part.width + GAP, Math.max(height, part.height ?? 0)];
    }
    y += height;
  }
  return y + 6;
}

/** Draw it all on the context that `make` returns for a width and a height. */
function draw(make) {
  const height = flowLegend(new SvgContext(0, 0), false);
  const context = make(camera.width, height);
  const cover = (top) => {
    context.fillStyle = theme.value("canvas");
    context.fillRect(0, top, camera.width, height - top);
  };
  cover(0);
  underlay.drawDomain(context);
  drawLinks(context);
  overlay.drawNodes(context);
  cover(camera.height);
  flowLegend(context, true);
  return context;
}

function png() {
  const { canvas } = draw((width, height) => {
    const size = { width: PNG_SCALE * width, height: PNG_SCALE * height };
    const context = Object.assign(document.createElement("canvas"), size).getContext("2d");
    context.scale(PNG_SCALE, PNG_SCALE);
    return context;
  });
  return new Promise((resolve) => canvas.toBlob(resolve));
}

function svg() {
  const { root } = draw((width, height) => new SvgContext(width, height));
  return new Blob([new XMLSerializer().serializeToString(root)], { type: "image/svg+xml" });
}

export { png, svg };
