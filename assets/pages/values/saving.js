// The tables and figures that this page saves.
import * as format from "../../shared/core/format.js";
import * as jobs from "../../shared/server/jobs.js";
import * as downloads from "../../shared/files/downloads.js";
import * as exports from "../../shared/files/exports.js";
import * as figures from "../../shared/files/figures.js";
import * as finding from "./finding.js";
import * as heat from "./heat.js";
import { MEASURES } from "./measures.js";
import * as series from "./series.js";
import { chosen, state } from "./state.js";
import * as views from "./views.js";

// The browser does not hold these in full, so a job writes them.
const FROM_THE_SERVER = ["distances", "pearson", "pearson_p_values", "values"];

const saving = jobs.make(
  "saving",
  (/** @type {any} */ { csv }, /** @type {any} */ { name }) => {
    if (csv) downloads.saveAs(named(name), new Blob([csv], { type: "text/csv" }));
  },
  { showsSuperseded: true },
);

/** Made-up values say so wherever they go. */
const source = () => state.study?.fields.table?.name ?? "Generated example";
/** @param {string} table */
const named = (table) => (state.study?.fields.table ? table : `example-${table}`);

function resultRows() {
  const { names = [], results = [] } = state.study ?? {};
  const keys = [...new Set(results.flatMap(Object.keys))];
  /** @type {Record<string, string>} */
  const between = { centre: "; ", notes: " " };
  const rows = results.map((result, column) => [
    names[column],
    ...keys.map((key) => (key in between ? result[key]?.join(between[key]) : result[key]) ?? null),
  ]);
  return [["column", ...keys], ...(keys.length ? rows : [])];
}

/** @param {string} kind */
export function save(kind) {
  if (kind === "columns") downloads.saveTable(named(kind), resultRows());
  else if (kind === "draws") downloads.saveTable(named("null-draws"), finding.rows());
  else if (!FROM_THE_SERVER.includes(kind)) exports.download(kind);
  else if (state.study) saving.run("values-table", { ...state.study.fields, name: kind });
}

function heatMap() {
  const figure = heat.figure();
  return figure && { ...figure, facts: [source(), ...figure.facts] };
}

export const FIGURES = {
  heat: figures.drawn(heatMap, "There is no heat map to save."),
  chance: figures.plotted(
    finding.figure,
    "There is no null distribution to save.",
    () => `${source()}: ${finding.title()}`,
  ),
  curve: figures.plotted(
    series.figure,
    "This table has no ordered columns, so no curve.",
    () => `${source()}: ${MEASURES[series.measure()].title}`,
  ),
};

export function script() {
  if (!state.study) throw new Error("There are no numbers yet.");
  return { ...state.study.fields, columns: chosen() };
}

export function pictured() {
  const shown = views.all();
  const { variance, variance_error: error } = state.study?.results[chosen()[0]] ?? {};
  const spread = `Spread (${state.study?.fields.distance}) ${format.withError(variance, error)}`;
  return {
    views: shown.length ? shown : undefined,
    keys: {
      centre: !state.paired && state.centres.length && "Centre",
      cross: shown.some((view) => view.missing) && "Missing",
    },
    facts: [source(), !state.paired && typeof variance === "number" && spread],
  };
}
