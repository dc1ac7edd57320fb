// The clustered heat map of the pairs of columns. A cell opens its two columns side by side.
import * as arrays from "../../shared/core/arrays.js";
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as swatches from "../../shared/core/swatches.js";
import * as theme from "../../shared/core/theme.js";
import * as heatmap from "../../shared/drawing/heatmap.js";
import { chosen, part, state } from "./state.js";

/** @typedef {import("./state.js").HeatMap} HeatMap */
/** @typedef {import("../../shared/drawing/heatmap.js").Cell} Cell */

const [SAVED_SIDE, MAX_CELL] = [640, 56];
/** @type {import("../../shared/drawing/heatmap.js").Grid | null} */
let grid = null;
/** @type {Cell | null} */
let pointed = null;

const canvas = () => /** @type {HTMLCanvasElement} */ (part("heat"));
const isCorrelation = () => state.matrix === "pearson";

function shownMap() {
  const map = state.study?.maps?.[state.matrix];
  return typeof map === "object" ? map : null;
}

/**
 * Return the colours of a map, as the legend of a view gives them.
 * @param {HeatMap} map
 */
function viewOf({ cells }) {
  const most = arrays.max(cells) || 1;
  const ticks = isCorrelation() ? [-1, 0, 1] : [0, most / 2, most];
  return {
    title: isCorrelation() ? "Network Pearson" : "Distance",
    scale: isCorrelation() ? "signed" : "depth",
    ticks: ticks.map((tick) => format.number(tick, 3)),
    swatches: cells.includes(null) ? [["Not defined", theme.value("blank")]] : [],
    /** @param {number} value */
    level: (value) => arrays.clamp(isCorrelation() ? (value + 1) / 2 : value / most, 0, 1),
  };
}

/**
 * Draw a map in a box, and return where its cells lie.
 * @param {CanvasRenderingContext2D} context
 * @param {HeatMap} map
 * @param {number} width
 * @param {number} height
 */
function drawMap(context, map, width, height) {
  const [count, view, room] = [map.order.length, viewOf(map), Math.min(width, height)];
  const size = arrays.clamp(Math.floor((room - 60) / count), 9, 11);
  // The names to the left and below get what room there is on their own side.
  const [left, below] = [width, height].map((length) => {
    const longest = length < SAVED_SIDE / 2 ? 11 : 22;
    const names = map.order.map((column) => shortened(state.study?.names[column] ?? "", longest));
    const widths = names.map((name) => heatmap.widthOf(context, name, size));
    return { names, margin: 5 + arrays.max(widths) };
  });
  const side = Math.min(width - left.margin - 4, height - below.margin - 8, MAX_CELL * count);
  const [x, y] = [(width - side + left.margin) / 2, (height - side - below.margin) / 2];
  const place = { x, y, side, count };
  const colour = theme.scale(view.scale);
  heatmap.drawNames(context, place, left.names, size, below.names);
  heatmap.drawCells(context, place, (i) => {
    const value = map.cells[i];
    return value === null ? theme.value("blank") : colour(view.level(value));
  });
  return place;
}

/**
 * Names often differ only at their ends, so the middle goes.
 * @param {string} name
 * @param {number} most
 */
function shortened(name, most) {
  const [letters, half] = [[...name], most >> 1];
  return letters.length <= most
    ? name
    : [...letters.slice(0, half), "…", ...letters.slice(-half)].join("");
}

const redraw = dom.oncePerFrame(() => {
  const [map, context] = [shownMap(), heatmap.sheet(canvas())];
  grid = map && drawMap(context, map, canvas().clientWidth, canvas().clientHeight);
  part("heat-legend").replaceChildren();
  if (map) {
    const { scale, ticks, swatches: keys } = viewOf(map);
    const others = keys.map(([name, colour]) =>
      dom.element("span", "", swatches.swatch(colour), name),
    );
    part("heat-legend").append(swatches.ramp(scale, ticks), ...others);
  }
  showCursor();
});

/** @returns {Cell | null} */
function chosenCell() {
  const [first, second = first] = chosen().map((column) => shownMap()?.order.indexOf(column) ?? -1);
  return first >= 0 && second >= 0 ? [first, second] : null;
}

function reading() {
  const [{ study }, map] = [state, shownMap()];
  if (!study) return "";
  if (!map) return `${study.maps?.[state.matrix] ?? ""}`;
  const [count, cell] = [map.order.length, pointed ?? (state.paired ? chosenCell() : null)];
  if (cell) {
    const names = cell.map((row) => shortened(study.names[map.order[row]], 24));
    const value = map.cells[cell[0] * count + cell[1]];
    return `${names.join(" and ")}: ${value === null ? "not defined" : format.number(value, 3)}`;
  }
  if (count === study.names.length) return "Like columns stand together. Click a cell.";
  return `${count} of ${format.counted(study.names.length, "column")}, evenly from the clustered order.`;
}

function showCursor() {
  const cell = grid && (pointed ?? chosenCell());
  dom.hide("heat-cursor", !cell);
  dom.setText("heat-reading", reading());
  if (!grid || !cell) return;
  const [left, top, width, height] = heatmap.rectangle(grid, cell).map((length) => `${length}px`);
  Object.assign(part("heat-cursor").style, { left, top, width, height });
}

/** @param {Cell | null} cell */
function point(cell) {
  pointed = cell;
  showCursor();
}

/** @param {Cell | null} cell */
function open(cell) {
  const [{ study }, map] = [state, shownMap()];
  if (!study || !map || !cell) return;
  const [column, other] = cell.map((row) => study.names[map.order[row]]);
  set({ column, other: other === column ? null : other, playing: false });
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const next = grid && heatmap.cellAfter(event.key, pointed ?? chosenCell(), grid.count);
  if (!next && event.key !== "Enter") return;
  event.preventDefault();
  if (next) point(next);
  else open(pointed);
}

/** @type {unknown} */
let drawn;
watch(["study", "matrix"], () => {
  const map = state.study?.maps?.[state.matrix];
  if (map === drawn) return;
  [drawn, pointed, grid] = [map, null, null];
  redraw();
});
watch(["theme"], redraw);
watch(["column", "other"], showCursor);

/** Return the figure that shared/files/picture.js saves, or null. */
export function figure() {
  const map = shownMap();
  if (!map) return null;
  const count = state.study?.names.length ?? 0;
  return {
    width: SAVED_SIDE + 40,
    height: SAVED_SIDE + 20,
    views: [viewOf(map)],
    facts: [
      map.order.length < count && `${map.order.length} of ${format.counted(count, "column")}`,
    ],
    /** @param {CanvasRenderingContext2D} context */
    draw(context) {
      context.save();
      context.translate(20, 20);
      drawMap(context, map, SAVED_SIDE, SAVED_SIDE);
      context.restore();
    },
  };
}

/** @param {Cell} cell */
export const centreOf = (cell) => grid && heatmap.centreOf(canvas(), grid, cell);

export function attach() {
  canvas().addEventListener("pointermove", (event) => point(heatmap.cellAt(grid, event)));
  canvas().addEventListener("click", (event) => open(heatmap.cellAt(grid, event)));
  for (const type of ["pointerleave", "blur"]) canvas().addEventListener(type, () => point(null));
  canvas().addEventListener("keydown", onKey);
  new ResizeObserver(redraw).observe(canvas());
}
