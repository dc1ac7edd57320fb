// The tables and figures that this page saves.
import * as format from "../../shared/core/format.js";
import * as plots from "../../shared/core/plots.js";
import * as jobs from "../../shared/server/jobs.js";
import * as downloads from "../../shared/files/downloads.js";
import * as exports from "../../shared/files/exports.js";
import * as picture from "../../shared/files/picture.js";
import * as finding from "./finding.js";
import * as heat from "./heat.js";
import { MEASURES } from "./measures.js";
import * as series from "./series.js";
import { chosen, state } from "./state.js";
import * as views from "./views.js";

// The browser does not hold these in full, so a job writes them.
const FROM_THE_SERVER = ["distances", "pearson", "pearson_p_values", "values"];

const saving = jobs.make("saving", (/** @type {any} */ { csv }, /** @type {any} */ { name }) => {
  if (csv) downloads.saveAs(named(name), new Blob([csv], { type: "text/csv" }));
});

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

/**
 * @template Figure
 * @param {Figure | null} figure
 * @param {string} lack
 */
function required(figure, lack) {
  if (!figure) throw new Error(lack);
  return figure;
}

/** @type {Record<string, (kind: string) => Blob | Promise<Blob>>} */
const FIGURES = {
  heat(kind) {
    const figure = required(heat.figure(), "There is no heat map to save.");
    return picture.asFile(kind, { ...figure, facts: [source(), ...figure.facts] });
  },
  chance(kind) {
    const figure = required(finding.figure(), "There is no null distribution to save.");
    return plots.asFile(kind, figure, `${source()}: ${finding.title()}`);
  },
  curve(kind) {
    const figure = required(series.figure(), "This table has no ordered columns, so no curve.");
    return plots.asFile(kind, figure, `${source()}: ${MEASURES[series.measure()].title}`);
  },
};

/** @param {string} entry A figure's name and its format, as in "heat-png". */
export function exportOf(entry) {
  const [name, kind] = entry.split("-");
  return { ending: `-${name}.${kind}`, make: () => FIGURES[name](kind) };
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
