// The overlap of the true support with the star formula's, as the radius grows.
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import * as marks from "../../shared/charts/marks.js";
import * as plots from "../../shared/charts/plots.js";
import * as rimWords from "./brackets.js";
import { state } from "./state.js";

const { percent } = rimWords;
const { number, counted } = format;

function figure() {
  const rows = state.conjecture;
  if (!rows) return null;
  const column = (name) => rows.map((row) => row[name]);
  const [radii, colour] = [column("radius"), "boundary"];
  const tips = rows.map(
    (row) =>
      `${percent(row.overlap)} at radius ${number(row.radius)}\n${number(row.mean_degree, 3)} neighbours\n` +
      `${number(row.support_size, 3)} true, ${number(row.predicted_size, 3)} predicted`,
  );
  const ticks = rows
    .filter((_, i) => i % 3 === 0)
    .map((row) => [row.radius, `${number(row.radius, 2)}\n(${number(row.mean_degree, 2)})`]);
  return {
    x: { title: "radius (neighbours of a node)", log: true, ticks },
    y: { write: format.percent, range: [0, 1.03] },
    marks: [
      marks.band(radii, column("overlap_p10"), column("overlap_p90"), {
        name: "80% of runs",
        colour,
      }),
      marks.line(radii, column("shared_mass"), {
        name: "Shared mass",
        colour: "accent",
        dash: "dot",
      }),
      marks.line(radii, column("overlap"), { name: "Mean overlap", colour }),
      marks.points(radii, column("overlap"), { colour, tip: (i) => tips[i] }),
    ],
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
