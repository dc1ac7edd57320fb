// The entries of a page's `figures`. Each takes a function that returns the figure as it is now, and
// the sentence for when there is none.
import { shape } from "../core/dom.js";
import { state } from "../core/state.js";
import * as layout from "../charts/layout.js";
import * as marks from "../charts/marks.js";
import * as picture from "./picture.js";
import * as vectors from "./vectors.js";

/** @typedef {import("../core/page.js").Figure} Figure */

const [WIDTH, LEAST_HEIGHT, MARGIN, TITLE_SIZE, TITLE_LINE] = [640, 290, 24, 13, 18];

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
 * Draw a chart with its title and its legend, at a size that suits a page.
 * @param {layout.Figure} figure
 * @param {string} title
 */
function sheetOf(figure, title) {
  const lines = layout.wrapped(title, ((WIDTH - 2 * MARGIN) * marks.FONT_SIZE) / TITLE_SIZE);
  const top = MARGIN + TITLE_LINE * lines.length;
  const bottom = top + Math.max(LEAST_HEIGHT, (figure.height ?? 0) + MARGIN);
  const box = { left: MARGIN, right: WIDTH - MARGIN, top, bottom };
  const root = layout.sheet(WIDTH, bottom + MARGIN);
  root.append(
    shape("rect", { width: WIDTH, height: bottom + MARGIN, fill: marks.paint("canvas") }),
    ...lines.map((line, i) =>
      marks.text(line, [MARGIN, MARGIN + TITLE_LINE * i], "start", "text", {
        "font-size": TITLE_SIZE,
      }),
    ),
    ...layout.draw({ ...figure, legend: true }, box).parts,
  );
  return root;
}

/**
 * @param {() => any} build Returns what charts/layout.js draws.
 * @param {string} lack
 * @param {string | (() => string)} title A fixed one is followed by the name of the graph.
 * @returns {Figure}
 */
export const plotted = (build, lack, title) => (format) => {
  const figure = required(build, lack);
  const whole = () => [title, state.scene?.title].filter(Boolean).join(": ");
  return vectors.asFile(format, sheetOf(figure, typeof title === "string" ? whole() : title()));
};
