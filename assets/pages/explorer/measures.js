// The views that colour each node by a number of the graph alone, such as its curvature.
// graphvar/measures/views.py declares them, and none needs a script of its own.
import { propsOf } from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import * as colouring from "../../shared/graph/colouring.js";
import { state } from "./state.js";

/** @returns {{name: string, title: string, caption: string, legend: string}[]} */
const declared = () => propsOf("node-measures").data;

/**
 * @param {string} name
 * @returns {number[] | undefined}
 */
const valuesOf = (name) => (state.indices ? state.indices[name] : undefined);

/**
 * Return the standard errors of a measure that is estimated.
 * @param {string} name
 * @returns {number[] | undefined}
 */
const errorsOf = (name) => (state.indices ? state.indices.errors[name] : undefined);

/** @param {null | false} result */
export const waitingFor = (result) =>
  result === null ? "Working it out…" : "This could not be found.";

/** Return the current view, if it is one of these. */
export function view() {
  const measure = declared().find(({ name }) => name === state.view);
  if (!measure) return undefined;
  const legend = measure.legend + (errorsOf(measure.name) ? ", estimated" : "");
  return state.indices
    ? colouring.signed(legend, valuesOf(measure.name), 0, measure.caption)
    : colouring.blank(measure.legend, "signed", waitingFor(state.indices));
}

/**
 * Return the rows of the hover card.
 * @param {number} node
 */
export const facts = (node) =>
  declared().map(({ name, title }) => [
    title,
    format.withError(valuesOf(name)?.[node], errorsOf(name)?.[node], 3),
  ]);

/**
 * Add the measures' cells to the rows of the node table, and return the rows.
 * @param {Record<string, any>[]} rows
 */
export function withCells(rows) {
  for (const { name } of declared()) {
    valuesOf(name)?.forEach((value, node) => (rows[node][name] = value));
    errorsOf(name)?.forEach((error, node) => (rows[node].errors[name] = error));
  }
  return rows;
}
