// How the sets' variances are distributed: by size beside virtual sets, and by group.
import * as arrays from "../../shared/core/arrays.js";
import * as dom from "../../shared/core/dom.js";
import * as plots from "../../shared/core/plots.js";

const [PANEL_WIDTH, PANEL_HEIGHT, RIDGE_HEIGHT] = [175, 92, 26];

const filled = (x, y, name, more) =>
  plots.line(x, y, name, { fill: "tozeroy", fillcolor: `${plots.colour(name)}26`, ...more });

function sizeFigure({ plotted, grid, curves }, width = dom.byId("sizes-plot").clientWidth) {
  const fitting = arrays.clamp(Math.floor(width / PANEL_WIDTH), 2, 4);
  const rows = Math.ceil(plotted.length / fitting);
  const columns = Math.ceil(plotted.length / rows);
  const layout = {
    grid: { rows, columns, pattern: "independent", xgap: 0.1, ygap: 0.3 },
    annotations: [],
  };
  const data = plotted.flatMap((size, i) => {
    const [x, y] = ["x", "y"].map((axis) => `${axis}${i ? i + 1 : ""}`);
    const last = i + columns >= plotted.length;
    layout[x.replace("x", "xaxis")] = plots.axis(last ? "variance" : "", {
      showgrid: false,
      showline: true,
      nticks: 5,
      rangemode: "tozero",
      tickangle: 0,
    });
    layout[y.replace("y", "yaxis")] = plots.axis("", { visible: false, rangemode: "tozero" });
    layout.annotations.push({
      text: `size ${size}`,
      xref: `${x} domain`,
      yref: `${y} domain`,
      x: 1,
      y: 1,
      showarrow: false,
      font: { color: plots.colour("text") },
    });
    const on = { xaxis: x, yaxis: y };
    const dashed = { color: plots.colour("accent"), width: 1.6, dash: "dot" };
    return [
      filled(grid, curves[2 * i + 1], "accent", { ...on, line: dashed }),
      filled(grid, curves[2 * i], "paint", on),
    ];
  });
  return { data, layout, height: rows * PANEL_HEIGHT + 36 };
}

/** One ridge for each group, the first on top. */
function groupFigure({ grid, curves }, names) {
  const scale = 1.6 / (arrays.max(curves.map(arrays.max)) || 1);
  const data = curves.map((curve, i) =>
    filled([grid[0], ...grid, grid.at(-1)], [-i, ...curve.map((y) => y * scale - i), -i], "paint", {
      fill: "toself",
      line: { color: plots.colour("paint"), width: 1.2 },
    }),
  );
  const ticks = {
    tickvals: names.map((_, i) => -i),
    ticktext: names.map((name) => `${plots.inert(name.slice(0, 22))} `),
  };
  return {
    data,
    layout: {
      xaxis: plots.axis("variance"),
      yaxis: plots.axis("", { ...ticks, showgrid: false }),
    },
    height: (names.length > 12 ? 16 : RIDGE_HEIGHT) * names.length + 66,
  };
}

const bySize = (found) =>
  plots.show("sizes-plot", () => (found.plotted.length ? sizeFigure(found) : null));
const byGroup = (found, names) =>
  plots.show("groups-plot", () => (names.length ? groupFigure(found, names) : null));

export { bySize, byGroup, sizeFigure, groupFigure };
