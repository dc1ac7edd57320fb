// The values page's state, beside that of its controls and of every page with a graph.
import { byId } from "../../shared/core/dom.js";
import { declare } from "../../shared/core/state.js";
import "../../shared/graph/state.js";

/** @typedef {import("../../shared/keep/tables.js").TableFile} TableFile */

/**
 * @typedef {Record<string, any>} Result A column's numbers, under the keys that the command prints.
 *   It is empty until the column has been measured.
 */

/**
 * @typedef {object} Study What has come so far of one run of graphvar/web/values/jobs.py.
 * @property {Record<string, any>} fields What was asked for.
 * @property {string[]} names The columns. All else refers to one by its place in this list.
 * @property {[column: number, position: number][]} series The ordered columns, if there are any.
 * @property {Result[]} results
 * @property {string[]} notes
 * @property {Record<string, any> | null} parts The variance within and between the columns.
 * @property {Record<string, HeatMap | string> | null} maps By kind, or why that one is left out.
 */

/**
 * @typedef {object} HeatMap
 * @property {number[]} order The column of each row.
 * @property {(number | null)[]} cells Row by row.
 */

export const state = declare({
  /** @type {TableFile | null | undefined} */
  table: undefined, // null for the generated example, and undefined while it is being read
  /** @type {Study | null} */
  study: null,

  // The columns that are drawn, by name, so that a choice outlasts a new reading of the table.
  /** @type {string | null} */
  column: null,
  /** @type {string | null} */
  other: null,
  paired: false, // whether two are drawn

  sort: "variance",
  descending: false,
  curve: "variance", // the measure that the curve shows
  playing: false,
});

/**
 * Return an element that the page is known to have.
 * @param {string} id
 */
export const part = (id) => /** @type {HTMLElement} */ (byId(id));

/** Return the columns that are drawn: none yet, one, or two. */
export function chosen() {
  if (!state.study) return [];
  const { names, series } = state.study;
  const [first, second] = [state.column, state.other].map((name) =>
    name === null ? -1 : names.indexOf(name),
  );
  if (first < 0) return [series.length === names.length ? series[0][0] : 0];
  return second < 0 || second === first ? [first] : [first, second];
}
