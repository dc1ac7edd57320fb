// The chosen columns on the graph, as shared/graph/colouring.js describes a view.
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as theme from "../../shared/core/theme.js";
import { showWhatApplies } from "../../shared/core/when.js";
import { valuesOf } from "./columns.js";
import { scaleOf } from "./scales.js";
import { chosen, state } from "./state.js";

/** @typedef {import("./state.js").Study} Study */

/** @type {Record<string, string>} */
const TAKEN = { positive: "positive part", negative: "negative part", shift: "shifted" };

/**
 * @param {Study} study
 * @param {number} column
 */
export function titleOf({ names, results, fields }, column) {
  const isPart = results[column].signed && fields.signed && !state.paired;
  return isPart ? `${names[column]} (${TAKEN[fields.signed]})` : names[column];
}

/**
 * Two columns are compared as they are, and so they are drawn.
 * @param {Study} study
 * @param {number} column
 */
const shownValues = (study, column) =>
  valuesOf(study, column, state.paired ? null : study.fields.signed);

function caption() {
  if (state.paired) return "Two columns side by side. Pan or zoom, and both follow.";
  if (state.study?.names.length === 1) return "Point at a node to read its value.";
  if (state.study?.fields.table) return "Click a column in the list, or a cell of the heat map.";
  return "Click a column, or drop your own table here.";
}

/**
 * @param {Study | null} study
 * @param {number} column
 */
function viewOf(study, column) {
  const values = study && shownValues(study, column);
  const title = study ? titleOf(study, column) : "";
  const common = { title, caption: caption(), scale: "mass", swatches: [], moves: state.playing };
  if (!values) return { ...common, level: () => null, missing: null };
  const { signed, ticks, level } = scaleOf(values);
  return {
    ...common,
    scale: signed ? "signed" : "mass",
    ticks: ticks.length ? ticks.map((tick) => format.number(tick, 3)) : undefined,
    swatches: !signed && values.includes(0) ? [["0", theme.value("blank")]] : [],
    centred: !state.paired && !state.playing,
    missing: values.includes(NaN) ? (/** @type {number} */ node) => isNaN(values[node]) : null,
    level: (/** @type {number} */ node) => level(values[node]),
    size: (/** @type {number} */ at) => (signed ? 0.95 + Math.abs(at - 0.5) : 0.95 + 0.5 * at),
  };
}

export const first = () => viewOf(state.study, chosen()[0]);
export const all = () => chosen().map((column) => viewOf(state.study, column));

/**
 * Return the rows of the hover card.
 * @param {number} node
 * @returns {[string, string][]}
 */
export function facts(node) {
  const { study } = state;
  if (!study) return [];
  return chosen().map((column) => {
    const value = shownValues(study, column)?.[node];
    const text = Number.isNaN(value) ? "missing" : format.number(value);
    return [titleOf(study, column).slice(0, 60), text];
  });
}

// The study changes with each batch of results, and seldom in a way that shows on the graph.
let shown = "";
watch(["scene", "study", "column", "other", "playing"], () => {
  const [{ study, scene, playing }, columns] = [state, chosen()];
  const { centre, signed } = study?.results[columns[0]] ?? {};
  const key = JSON.stringify([scene.id, study?.fields, columns, centre, signed, playing]);
  if (key === shown) return;
  shown = key;
  state.paired = columns.length > 1;
  showWhatApplies();
  document.querySelector("main")?.classList.toggle("paired", state.paired);
  const centres = (centre ?? [])
    .slice(0, 6)
    .map((/** @type {string} */ name) => scene.labels.indexOf(name));
  set({ centres: centre?.length > 6 ? [] : centres, look: {} });
});

watch(
  ["look"],
  dom.oncePerFrame(() => {
    dom.hide("missing-key", !all().some((view) => view.missing));
    dom.hide("centre-key", state.paired || state.playing || !state.centres.length);
  }),
);
