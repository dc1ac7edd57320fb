// The overlap of the true support with the star formula's, as the radius grows.
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import * as plots from "../../shared/core/plots.js";
import * as rimWords from "./brackets.js";
import { state } from "./state.js";

const { percent } = rimWords;
const { number, counted } = format;

function figure() {
  const rows = state.conjecture;
  if (!rows) return null;
  const column = (name) => rows.map((row) => row[name]);
  const [radii, colour] = [column("radius"), plots.colour("boundary")];
  const band = plots.line(
    [...radii, ...radii.toReversed()],
    [...column("overlap_p90"), ...column("overlap_p10").toReversed()],
    "boundary",
    { fill: "toself", fillcolor: `${colour}30`, line: { width: 0 } },
  );
  const mass = plots.line(radii, column("shared_mass"), "accent", {
    line: { color: plots.colour("accent"), width: 2, dash: "dot" },
  });
  const overlap = plots.line(radii, column("overlap"), "boundary", {
    mode: "lines+markers",
    hoverinfo: "text",
    hovertext: rows.map(
      (row) =>
        `${percent(row.overlap)} at radius ${number(row.radius)}<br>${number(row.mean_degree, 3)} neighbours<br>` +
        `${number(row.support_size, 3)} true, ${number(row.predicted_size, 3)} predicted`,
    ),
  });
  const shown = rows.filter((_, i) => i % 3 === 0);
  const ticks = {
    tickvals: shown.map((row) => row.radius),
    ticktext: shown.map((row) => `${number(row.radius, 2)}<br>(${number(row.mean_degree, 2)})`),
  };
  return {
    data: [band, mass, overlap],
    layout: {
      xaxis: plots.axis("radius (neighbours of a node)", { type: "log", ...ticks }),
      yaxis: plots.axis("", { tickformat: ".0%", range: [0, 1.03] }),
    },
  };
}

function facts(rows) {
  const broken = rows.reduce((total, row) => total + row.disconnected, 0);
  const samples = `${counted(rows[0].runs, "sample")} of ${counted(rows[0].nodes, "node")}, linked at each of ${rows.length} radii.`;
  return `${samples} Disconnected, and cut down to the largest component: ${counted(broken, "graph")}. To see both supports, type a radius and choose “One graph”.`;
}

watch(["conjecture"], () => {
  const rows = state.conjecture;
  const [first, last] = [rows?.[0], rows?.at(-1)];
  dom.setNumber("overlap", last?.overlap, rows ? percent(last.overlap, 1) : "–");
  dom.setText(
    "overlap-verdict",
    rows
      ? `overlap at a radius of ${number(last.radius)}, against ${percent(first.overlap, 1)} at ${number(first.radius)}.`
      : "",
  );
  dom.setText("conjecture-facts", rows ? facts(rows) : "");
  plots.show("conjecture-plot", figure);
});

export { figure };
