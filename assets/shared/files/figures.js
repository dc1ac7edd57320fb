// The entries of a page's `figures`. Each takes a function that returns the figure as it is now, and
// the sentence for when there is none.
import * as plots from "../core/plots.js";
import { state } from "../core/state.js";
import * as picture from "./picture.js";

/** @typedef {import("../core/page.js").Figure} Figure */

/**
 * @param {() => any} build
 * @param {string} lack
 */
function required(build, lack) {
  const figure = build();
  if (!figure) throw new Error(lack);
  return figure;
}

/**
 * @param {() => any} build Returns what picture.js draws.
 * @param {string} lack
 * @returns {Figure}
 */
export const drawn = (build, lack) => (format) => picture.asFile(format, required(build, lack));

/**
 * @param {() => any} build Returns a Plotly figure.
 * @param {string} lack
 * @param {string | (() => string)} title A fixed one is followed by the name of the graph.
 * @param {string[]} keys Names for the first traces, where the page has its key outside the plot.
 * @returns {Figure}
 */
export const plotted =
  (build, lack, title, keys = []) =>
  (format) => {
    const figure = required(build, lack);
    /** @type {(trace: object, i: number) => object} */
    const named = (trace, i) => ({ ...trace, name: keys[i], showlegend: i < keys.length });
    const legend = { orientation: "h", x: 1, xanchor: "right", y: 1, yanchor: "bottom" };
    const layout = { ...figure.layout, showlegend: true, legend };
    const keyed = keys.length ? { ...figure, data: figure.data.map(named), layout } : figure;
    const whole = () => [title, state.scene?.title].filter(Boolean).join(": ");
    return plots.asFile(format, keyed, typeof title === "string" ? whole() : title());
  };
