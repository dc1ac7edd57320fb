// The sortable list of the columns.
import * as arrays from "../../shared/core/arrays.js";
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import { virtualRows } from "../../shared/core/rows.js";
import { set } from "../../shared/core/state.js";
import { MEASURES, ranked } from "./measures.js";
import { chosen, part, state } from "./state.js";

/** @typedef {import("./state.js").Study} Study */
/** @typedef {import("./state.js").Result} Result */

const [KEPT_LETTERS, LEVEL] = [4, 0.05];
const [head, rows] = [dom.element("div", "head"), virtualRows(24, 1)];
/** @type {number[]} */
let order = [];

/**
 * @param {string} role
 * @param {string} className
 * @param {(Node | string)[]} children
 * @returns {HTMLElement}
 */
const made = (role, className, ...children) =>
  Object.assign(dom.element("div", className, ...children), { role });

/**
 * Names often differ only at their ends, so a long one loses its middle.
 * @param {string} name
 */
function header(name) {
  const letters = [...name];
  const parts = [letters.slice(0, -KEPT_LETTERS), letters.slice(-KEPT_LETTERS)];
  const spans = parts.map((part) => dom.element("span", "", part.join("")));
  return Object.assign(made("rowheader", "", ...spans), { title: name, ariaLabel: name });
}

/**
 * @param {Result} result
 * @param {number} end The variance at the end of the bar.
 */
function spread({ variance, variance_error: error, signed, statistic, chance }, end) {
  if (typeof variance !== "number")
    return [dom.element("span", "lacking", signed ? "signed" : "–")];
  const bar = dom.element("span", statistic === "variance" ? "bar tested" : "bar");
  bar.style.setProperty("--variance", `${(100 * variance) / end}%`);
  bar.style.setProperty("--chance", `${(100 * chance) / end}%`);
  return [bar, dom.element("span", "", format.withError(variance, error, 3))];
}

/**
 * @param {Study} study
 * @param {number} column
 * @param {number} end
 */
function cellsOf({ names, results }, column, end) {
  const result = results[column];
  const q = result.q_value ?? (result.p_value ? "…" : null);
  return [
    header(names[column]),
    made("gridcell", "spread", ...spread(result, end)),
    made("gridcell", q !== null && q <= LEVEL ? "found" : "", q === "…" ? q : format.number(q, 2)),
    made("gridcell", "", format.number(result.polarisation, 3)),
    made("gridcell", "", format.number(result.morans_i, 2)),
  ];
}

function draw() {
  const [{ study }, list, columns] = [state, part("ranking"), chosen()];
  list.removeAttribute("aria-activedescendant");
  if (!study) return rows.draw([], () => {});
  const sizes = study.results.map(({ variance, statistic, chance }) =>
    Math.max(variance ?? 0, statistic === "variance" ? chance : 0),
  );
  const end = arrays.max(sizes) || 1;
  rows.draw(order, (row, column, index) => {
    Object.assign(row, {
      role: "row",
      id: `column-${column}`,
      ariaRowIndex: index + 2,
      ariaSelected: columns.includes(column),
      onclick: (/** @type {MouseEvent} */ event) => choose(column, event.shiftKey),
    });
    row.replaceChildren(...cellsOf(study, column, end));
    if (column === columns.at(-1)) list.setAttribute("aria-activedescendant", row.id);
  });
}
const redraw = dom.oncePerFrame(draw);

/**
 * @param {number} column
 * @param {boolean} asSecond
 */
function choose(column, asSecond) {
  const names = state.study?.names ?? [];
  const [first, second] = asSecond ? [chosen()[0], column] : [column, null];
  set({ column: names[first], other: second === null ? null : names[second], playing: false });
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const column = rows.step(order, chosen().at(event.shiftKey ? -1 : 0) ?? 0, event);
  if (column !== undefined) choose(column, event.shiftKey);
}

/** @param {string} measure */
function sortBy(measure) {
  set({ sort: measure, descending: state.sort === measure && !state.descending });
  part("ranking").scrollTop = 0;
}

function title() {
  if (!state.study) return "Columns";
  const { names, fields } = state.study;
  const isDefault = state.sort === "variance" && !state.descending && names.length > 1;
  const count = format.counted(names.length, fields.table ? "column" : "example column");
  return isDefault ? `${count}, concentrated first` : count;
}

watch(["study", "sort", "descending"], () => {
  order = ranked(state.study?.results ?? [], state.sort, state.descending);
  part("ranking").ariaRowCount = `${order.length + 1}`;
  dom.setText("ranking-title", title());
  const isEstimated = state.study?.results.some((result) => result.variance_error);
  part("ranking").classList.toggle("estimated", Boolean(isEstimated));
  Object.keys(MEASURES).forEach((measure, i) => {
    const way = state.descending ? "descending" : "ascending";
    head.children[i].ariaSort = measure === state.sort ? way : null;
  });
  redraw();
});
watch(["column", "other"], () => {
  rows.reveal(order, chosen().at(-1));
  redraw();
});

export function attach() {
  const list = part("ranking");
  const headers = Object.entries(MEASURES).map(([measure, { title, about }]) => {
    const button = dom.button("explained", () => sortBy(measure), title);
    button.dataset.tip = about;
    return made("columnheader", "", button);
  });
  headers[1].firstChild?.after(dom.element("span", "chance-key", "chance"));
  Object.assign(head, { role: "row", ariaRowIndex: "1" }).append(...headers);
  rows.body.role = "rowgroup";
  list.ariaMultiSelectable = "true";
  list.append(head);
  rows.attach(list, redraw);
  list.addEventListener("keydown", onKey);
}
