// How the sets' variances are distributed: by size beside virtual sets, and by group.
import * as arrays from "../../shared/core/arrays.js";
import * as dom from "../../shared/core/dom.js";
import * as marks from "../../shared/charts/marks.js";
import * as plots from "../../shared/charts/plots.js";

const [PANEL_WIDTH, PANEL_HEIGHT, RIDGE_HEIGHT] = [175, 110, 26];

function sizeFigure({ plotted, grid, curves }, width = dom.byId("sizes-plot").clientWidth) {
  const fitting = arrays.clamp(Math.floor(width / PANEL_WIDTH), 2, 4);
  const rows = Math.ceil(plotted.length / fitting);
  const columns = Math.ceil(plotted.length / rows);
  const virtual = { name: "Virtual sets", colour: "accent", width: 1.6, dash: "dot", base: 0 };
  const panels = plotted.map((size, i) => ({
    x: { title: i + columns >= plotted.length ? "variance" : "", zero: true, grid: false },
    y: { zero: true, ticks: [] },
    marks: [
      marks.line(grid, curves[2 * i + 1], virtual),
      marks.line(grid, curves[2 * i], { name: "Real sets", colour: "paint", base: 0 }),
      marks.label(`size ${size}`, { colour: "text" }),
    ],
  }));
  return { panels, columns, height: rows * PANEL_HEIGHT };
}

/** One ridge for each group, the first on top. */
function groupFigure({ grid, curves }, names) {
  const scale = 1.6 / (arrays.max(curves.map(arrays.max)) || 1);
  const ridge = (curve, i) =>
    marks.line(
      grid,
      curve.map((y) => y * scale - i),
      { colour: "paint", width: 1.2, base: -i },
    );
  return {
    x: { title: "variance" },
    y: { ticks: names.map((name, i) => [-i, name.slice(0, 22)]), grid: false },
    marks: curves.map(ridge),
    height: (names.length > 12 ? 16 : RIDGE_HEIGHT) * names.length + 66,
  };
}

const bySize = (found) =>
  plots.show("sizes-plot", () => (found.plotted.length ? sizeFigure(found) : null));
const byGroup = (found, names) =>
  plots.show("groups-plot", () => (names.length ? groupFigure(found, names) : null));

export { bySize, byGroup, sizeFigure, groupFigure };
