// The measures that the list sorts by and the curve shows, and the order that they give.

/** @typedef {Record<string, any>} Result */

/** @type {Record<string, {title: string, about: string}>} */
export const MEASURES = {
  name: { title: "Column", about: "The columns in the order of the table." },
  variance: {
    title: "Spread",
    about: "The variance, from concentrated to spread out. The tick is where chance would put it.",
  },
  q_value: {
    title: "q",
    about: "The p-value against chance, adjusted for the number of columns. Up to 0.05 it is bold.",
  },
  polarisation: { title: "Polarisation", about: "How far apart high and low values lie." },
  morans_i: { title: "Moran's I", about: "How alike the values of neighbours are." },
};

/**
 * Return the columns in order. Those that lack the measure come last, whichever way it runs.
 * @param {Result[]} results
 * @param {string} measure
 * @param {boolean} descending
 */
export function ranked(results, measure, descending) {
  /** @param {number} column */
  const valueOf = (column) => (measure === "name" ? column : (results[column][measure] ?? null));
  const columns = [...results.keys()];
  const sign = descending ? -1 : 1;
  const known = columns.filter((column) => valueOf(column) !== null);
  known.sort((a, b) => sign * (valueOf(a) - valueOf(b)));
  return [...known, ...columns.filter((column) => valueOf(column) === null)];
}
