// From a figure to SVG: the margins that its words need, its axes, its marks and its legend.
import * as arrays from "../core/arrays.js";
import { shape } from "../core/dom.js";
import * as theme from "../core/theme.js";
import { rangeOf, scaleOf, ticksOf } from "./axes.js";
import { FONT_SIZE, KEY_WIDTH, LINE_HEIGHT, stroked, text } from "./marks.js";

/** @typedef {import("./axes.js").Axis} Axis */
/** @typedef {import("./axes.js").Tick} Tick */
/** @typedef {import("./marks.js").Box} Box */
/** @typedef {import("./marks.js").Mark} Mark */
/** @typedef {import("./marks.js").Frame} Frame */
/** @typedef {import("./marks.js").Tip} Tip */
/**
 * @typedef {object} Chart
 * @property {Axis} x
 * @property {Axis} y
 * @property {Mark[]} marks
 * @property {{y: Axis, marks: Mark[]}} [twin] More marks, on an axis at the right.
 * @property {Partial<Box>} [margin] In pixels, in place of what the words need.
 */
/**
 * One chart, or `panels` in rows. The marks that have a name are in its `legend`. It has the height
 * of its place on the page, unless it asks for one.
 * @typedef {(Chart | {panels: Chart[], columns: number}) & {legend?: boolean, height?: number}} Figure
 */
/** @typedef {{parts: SVGElement[], tips: Tip[]}} Drawing Its tips are in pixels. */

const [EDGE, GAP, TICK_WIDTH, TICK_HEIGHT] = [6, 5, 40, 24];
const PADDING = 0.05;
const GRID = { colour: "line", width: 1 };
const family = () => theme.value("mantine-font-family");
const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);

/** @param {string} words */
function widthOf(words) {
  ruler.font = `${FONT_SIZE}px ${family()}`;
  return arrays.max(words.split("\n").map((line) => ruler.measureText(line).width));
}

/** @param {Tick[]} ticks */
const widest = (ticks) => Math.max(0, ...ticks.map(([, words]) => widthOf(words)));

/**
 * @param {{y: Axis, marks: Mark[]}} side
 * @param {number} top
 * @param {number} bottom
 */
function upright({ y: axis, marks }, top, bottom) {
  const range = rangeOf(
    axis,
    marks.flatMap(({ y }) => y),
    PADDING,
  );
  const ticks = ticksOf(axis, range, arrays.clamp((bottom - top) / TICK_HEIGHT, 2, 6));
  const width = GAP + widest(ticks) + (axis.title ? LINE_HEIGHT + 2 : 0);
  return { axis, marks, ticks, width, y: scaleOf(axis, range, bottom, top) };
}

/**
 * Write the ticks of the x axis inside the chart's box, and leave out any that would overlap.
 * @param {Tick[]} ticks
 * @param {Frame} frame
 * @param {Box} box
 */
function tickRow(ticks, frame, box) {
  let taken = -Infinity;
  return ticks.flatMap(([value, words]) => {
    const half = widthOf(words) / 2;
    const x = arrays.clamp(frame.x(value), box.left + half, box.right - half);
    if (x - half < taken) return [];
    taken = x + half + GAP;
    const lines = words.split("\n");
    return lines.map((line, i) => text(line, [x, frame.bottom + 10 + i * LINE_HEIGHT], "middle"));
  });
}

/**
 * @param {Chart} chart
 * @param {Box} box
 * @returns {Drawing}
 */
function drawChart(chart, box) {
  const { x: across, twin, margin = {} } = chart;
  const marks = [...chart.marks, ...(twin?.marks ?? [])];
  const lines = Math.max(0, ...(across.ticks ?? [[0, ""]]).map(([, t]) => t.split("\n").length));
  const below = GAP + LINE_HEIGHT * (lines + (across.title === undefined ? 0 : 1));
  const top = box.top + (margin.top ?? Math.max(EDGE, ...marks.map((m) => m.headroom ?? 0)) + 2);
  const bottom = box.bottom - (margin.bottom ?? below + 2);
  const sides = [chart, ...(twin ? [twin] : [])].map((side) => upright(side, top, bottom));
  const left = box.left + (margin.left ?? 2 + sides[0].width);
  const right = box.right - (margin.right ?? EDGE + (sides[1]?.width ?? 2));

  const values = marks.flatMap(({ x }) => x);
  const range = rangeOf(across, values, 0);
  const fitting = (/** @type {number} */ width) =>
    ticksOf(across, range, arrays.clamp((right - left) / width, 2, 7));
  const ticks = fitting(Math.max(TICK_WIDTH, widest(fitting(TICK_WIDTH)) + 3 * GAP));
  const x = scaleOf(across, range, left, right);
  const frames = sides.map(({ y }) => ({ left, right, top, bottom, x, y }));

  const grid = [
    ...(across.grid === false ? [] : ticks).map(([at]) => `M${x(at)} ${top}V${bottom}`),
    ...(chart.y.grid === false ? [] : sides[0].ticks).map(
      ([at]) => `M${left} ${sides[0].y(at)}H${right}`,
    ),
    `M${left} ${bottom}H${right}`,
  ];
  const parts = [
    stroked(grid.join(""), GRID, { "shape-rendering": "crispEdges" }),
    ...tickRow(ticks, frames[0], box),
    ...sides.flatMap(({ axis, ticks, y }, i) =>
      ticks.map(([at, words]) =>
        text(words, [i ? right + GAP : left - GAP, y(at)], i ? "start" : "end", axis.colour),
      ),
    ),
    ...sides.flatMap(({ marks }, i) => marks.flatMap((mark) => mark.draw(frames[i]))),
  ];
  if (across.title) {
    const half = widthOf(across.title) / 2;
    const middle = Math.min((left + right) / 2, box.right - half);
    parts.push(text(across.title, [middle, bottom + below - 7], "middle"));
  }
  if (chart.y.title) {
    const transform = `translate(${box.left + 8} ${(top + bottom) / 2}) rotate(-90)`;
    parts.push(text(chart.y.title, [0, 0], "middle", chart.y.colour, { transform }));
  }
  const tips = sides.flatMap(({ marks, y }) =>
    marks
      .flatMap(({ tips = [] }) => tips)
      .map((tip) => ({ ...tip, x: tip.x.map(x), y: tip.y.map(y) })),
  );
  return { parts, tips };
}

/**
 * Let the entries flow like words, and return the top of what comes below them.
 * @param {Mark[]} marks
 * @param {Box} box
 */
function drawLegend(marks, box) {
  let [x, y] = [Infinity, box.top - LINE_HEIGHT / 2];
  const parts = marks.flatMap(({ name, key }) => {
    if (!name || !key) return [];
    const width = KEY_WIDTH + GAP + widthOf(name);
    if (x + width > box.right) [x, y] = [box.left + EDGE, y + LINE_HEIGHT + 2];
    const entry = [key(x, y), text(name, [x + KEY_WIDTH + GAP, y], "start")];
    x += width + 3 * GAP;
    return entry;
  });
  return { parts, top: y + LINE_HEIGHT / 2 };
}

/**
 * @param {Figure} figure
 * @param {Box} box
 * @returns {Drawing}
 */
export function draw(figure, box) {
  const { panels, columns } = "panels" in figure ? figure : { panels: [figure], columns: 1 };
  const legend = drawLegend(figure.legend ? panels[0].marks : [], box);
  const rows = Math.ceil(panels.length / columns);
  const [width, height] = [(box.right - box.left) / columns, (box.bottom - legend.top) / rows];
  const drawn = panels.map((chart, i) => {
    const [left, top] = [
      box.left + width * (i % columns),
      legend.top + height * Math.floor(i / columns),
    ];
    return drawChart(chart, { left, top, right: left + width, bottom: top + height });
  });
  return {
    parts: [...legend.parts, ...drawn.flatMap(({ parts }) => parts)],
    tips: drawn.flatMap(({ tips }) => tips),
  };
}

/** @param {number} width @param {number} height @returns {SVGSVGElement} */
export const sheet = (width, height) =>
  shape("svg", {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": family(),
    "font-size": FONT_SIZE,
  });

/**
 * Break words into lines that fit a width.
 * @param {string} words
 * @param {number} width
 */
export function wrapped(words, width) {
  const lines = [""];
  for (const word of words.split(" ")) {
    const longer = `${lines[lines.length - 1]} ${word}`.trim();
    if (widthOf(longer) > width && longer !== word) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  return lines;
}
