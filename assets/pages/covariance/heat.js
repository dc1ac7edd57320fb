// The heat map with its marginals. On a small graph its cells can be painted.
import * as arrays from "../../shared/core/arrays.js";
import * as controls from "../../shared/core/controls.js";
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as swatches from "../../shared/core/swatches.js";
import * as theme from "../../shared/core/theme.js";
import * as heatmap from "../../shared/drawing/heatmap.js";
import * as groups from "./groups.js";
import { fitsCells, histories, state } from "./state.js";

const [MARGINAL, GAP, SAVED_SIDE] = [34, 4, 560];
const count = () => state.map.sizes.length;
const canPaint = () => state.view === "pairs" && state.map && fitsCells();
const pairAt = (row, column) => state.map.order[row] * count() + state.map.order[column];
// Where the square of cells lies on the canvas.
let box = null;
let stroke = null;

/** Return the mean mass of a pair in each cell. Painted cells do not wait for the server. */
function cells() {
  if (!canPaint() || state.kind !== "cells") return state.map.cells;
  const total = arrays.sum(state.cells) || 1;
  return state.map.cells.map(
    (_, i) => state.cells[pairAt(Math.floor(i / count()), i % count())] / total,
  );
}

function nodesAt(row) {
  const { order, sizes } = state.map;
  const start = arrays.sum(sizes.slice(0, row));
  return order.slice(start, start + sizes[row]);
}

function nameAt(row) {
  const [first, ...others] = nodesAt(row);
  const name = state.scene.labels[first].slice(0, 28);
  return others.length ? `${name} and ${others.length.toLocaleString("en")} more` : name;
}

function drawMarginals(context, box, values, step) {
  const [firsts, seconds] = [0, 1].map(() => new Float64Array(count()));
  values.forEach((value, i) => {
    const [row, column] = [Math.floor(i / count()), i % count()];
    firsts[row] += value * state.map.sizes[column];
    seconds[column] += value * state.map.sizes[row];
  });
  const [width, scale] = [step - (step > 5), MARGINAL / (arrays.max([...firsts, ...seconds]) || 1)];
  for (let i = 0; i < count(); i++) {
    const grouped = state.grouped && groups.colourOf(state.groups[nodesAt(i)[0]]);
    context.fillStyle = grouped || theme.value("blank");
    context.fillRect(box.x + box.side + GAP, box.y + i * step, firsts[i] * scale, width);
    context.fillRect(box.x + i * step, box.y - GAP, width, -seconds[i] * scale);
  }
}

const shortName = (row) => nameAt(row).replace(/^(.{8})..+/u, "$1…");

function draw() {
  const canvas = dom.byId("heat");
  const [{ clientWidth: width, clientHeight: height }, context] = [canvas, heatmap.sheet(canvas)];
  dom.byId("heat-legend").replaceChildren();
  dom.setText("heat-reading", "");
  if (!state.map) return (box = null);
  box = drawMap(context, width, height);
  Object.assign(context, { strokeStyle: theme.value("text"), lineWidth: 1.5 });
  if (state.cell) context.strokeRect(...heatmap.rectangle(box, state.cell));
  const {
    scale,
    ticks,
    swatches: [[name, colour]],
  } = legend();
  const faint = dom.element("span", "", swatches.swatch(colour), name);
  dom.byId("heat-legend").append(swatches.ramp(scale, ticks), faint);
  showReading(cells());
}

/** Return where the square of cells has been drawn. */
function drawMap(context, width, height) {
  const size = arrays.clamp(Math.floor((Math.min(width, height) - 70) / count()), 7, 11);
  const named = fitsCells() ? state.map.sizes.map((_, row) => shortName(row)) : [];
  const margin =
    16 + arrays.max([0, ...named.map((name) => heatmap.widthOf(context, name, size) + 4)]);
  const side = Math.min(width, height) - margin - MARGINAL - GAP;
  const box = {
    x: (width - side + margin - MARGINAL - GAP) / 2,
    y: MARGINAL + GAP,
    side,
    count: count(),
  };
  const values = cells();
  heatmap.drawNames(context, box, named, size);
  const [first, second] =
    state.view === "compare" ? ["a node of A", "a node of B"] : ["first node", "second node"];
  const centred = true;
  heatmap.write(context, first, box.x - margin + 7, box.y + side / 2, { centred, turned: true });
  heatmap.write(context, second, box.x + side / 2, box.y + side + margin - 7, { centred });
  drawMarginals(context, box, values, side / count());
  const [most, scale] = [arrays.max(values), theme.scale("mass")];
  heatmap.drawCells(context, box, (i) =>
    values[i] > FAINTEST * most ? scale(Math.sqrt(values[i] / most)) : theme.value("well"),
  );
  return box;
}

function legend() {
  const most = arrays.max(cells());
  return {
    title: "Chance of each pair",
    scale: "mass",
    ticks: most ? [0, 0.25, 1].map((t) => format.percent(t * most)) : ["none", "most"],
    swatches: [["Hardly any", theme.value("line")]],
  };
}

/** Return the figure that shared/files/picture.js saves, or null. */
function figure() {
  if (!state.map) return null;
  const blocks = count() < state.map.order.length && "Each cell is the mean of a block of nodes";
  function draw(context) {
    context.save();
    context.translate(20, 20);
    drawMap(context, SAVED_SIDE, SAVED_SIDE);
    context.restore();
  }
  const facts = ["The bars are the marginals", blocks];
  return { width: SAVED_SIDE + 40, height: SAVED_SIDE + 20, views: [legend()], facts, draw };
}

// A walker can be anywhere. Below this share of the most, it is as good as absent.
const FAINTEST = 1e-4;

function showReading(values) {
  const blocks = count() < state.map.order.length;
  if (!state.cell) {
    const about = blocks
      ? "Each cell is the mean of a block of nearby nodes."
      : canPaint()
        ? "Click or drag to paint cells."
        : "";
    return dom.setText("heat-reading", `The bars are the marginals. ${about}`);
  }
  const [row, column] = state.cell;
  const chance = format.percent(values[row * count() + column]);
  dom.setText(
    "heat-reading",
    `${nameAt(row)} → ${nameAt(column)}: ${chance}${blocks ? " a pair" : ""}`,
  );
}

const cellAt = (event) => heatmap.cellAt(box, event);

/** Start from what is shown. A stroke fills cells, or wipes them if it starts on a full one. */
function begin(cell) {
  const [shown, history] = [cells(), histories.cells];
  const [most, start] = [arrays.max(shown) || 1, new Float64Array(shown.length)];
  shown.forEach((value, i) => (start[pairAt(Math.floor(i / count()), i % count())] = value / most));
  history.commit(state.kind === "cells" ? state.cells : start);
  controls.choose("kind", "cells");
  stroke = {
    cells: state.cells.slice(),
    value: start[pairAt(...cell)] > 0.5 ? 0 : 1,
    last: cell,
  };
  extend(cell);
}

function extend(cell) {
  const steps = Math.max(1, ...cell.map((at, axis) => Math.abs(at - stroke.last[axis])));
  for (let step = 1; step <= steps; step++) {
    const [row, column] = cell.map((at, axis) =>
      Math.round(stroke.last[axis] + ((at - stroke.last[axis]) * step) / steps),
    );
    stroke.cells[pairAt(row, column)] = stroke.value;
    if (state.mirror) stroke.cells[pairAt(column, row)] = stroke.value;
  }
  stroke.last = cell;
  histories.cells.preview(stroke.cells);
}

function end() {
  if (stroke) histories.cells.commit(stroke.cells);
  stroke = null;
}

function onKey(event) {
  const next = state.map && heatmap.cellAfter(event.key, state.cell, count());
  if (!state.map || !(next || event.key === "Enter")) return;
  event.preventDefault();
  if (next) set({ cell: next });
  else if (state.cell && canPaint()) (begin(state.cell), end());
}

function attach() {
  const canvas = dom.byId("heat");
  const point = (cell) => `${cell}` === `${state.cell}` || set({ cell });
  canvas.addEventListener("pointerdown", (event) => {
    point(cellAt(event));
    if (!state.cell || !canPaint() || event.button) return;
    canvas.setPointerCapture(event.pointerId);
    begin(state.cell);
  });
  canvas.addEventListener("pointermove", (event) => {
    point(cellAt(event));
    if (stroke && state.cell) extend(state.cell);
  });
  for (const type of ["pointerup", "pointercancel"]) canvas.addEventListener(type, end);
  for (const type of ["pointerleave", "blur"]) canvas.addEventListener(type, () => point(null));
  canvas.addEventListener("keydown", onKey);
  new ResizeObserver(redraw).observe(canvas);
}

const redraw = dom.oncePerFrame(draw);
watch(["map", "cells", "cell", "theme", "view"], redraw);
watch(["map", "view"], () => dom.byId("heat").classList.toggle("paintable", Boolean(canPaint())));

function rows() {
  if (!state.map) return [["first", "second", "mass"]];
  const { sizes } = state.map;
  const names = sizes.map((size, row) =>
    size > 1 ? nameAt(row) : state.scene.labels[nodesAt(row)[0]],
  );
  const all = cells().map((value, i) => {
    const [row, column] = [Math.floor(i / count()), i % count()];
    return [names[row], names[column], value * sizes[row] * sizes[column]];
  });
  return [["first", "second", "mass"], ...all.filter(([, , mass]) => mass > 0)];
}

const centreOf = (row, column) => heatmap.centreOf(dom.byId("heat"), box, [row, column]);

export { attach, nodesAt, centreOf, rows, figure };
