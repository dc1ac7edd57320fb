// Two paintings: the spread of each, and the distance between them.
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import * as theme from "../../shared/core/theme.js";
import * as marks from "../../shared/charts/marks.js";
import * as plots from "../../shared/charts/plots.js";
import * as jobs from "../../shared/server/jobs.js";
import * as figures from "../../shared/files/figures.js";
import * as pairs from "./measure.js";
import { state } from "./state.js";

/** Pooled in equal parts, they spread by half of each variance and a quarter of distance². */
function figure({ a, b = null, pooled, errors }) {
  const estimated = Boolean(errors.a || errors.b);
  const [colourA, colourB] = [0.12, 0.88].map(theme.scale("signed"));
  const rows = ["A", "B", "Half of each"];
  const filled = [0, 0, 0];
  function stacked(name, colour, lengths) {
    const boxes = lengths.map((length, row) => ({
      x: [filled[row], (filled[row] += length ?? 0)],
      y: [row - 0.4, row + 0.4],
      text: `${estimated ? "≈ " : ""}${format.number(length)}`,
    }));
    return marks.bars(
      boxes.filter((_, row) => lengths[row]),
      { name, colour },
    );
  }
  return {
    legend: true,
    x: { title: `${estimated ? "estimated " : ""}variance, under resistance`, zero: true },
    y: { range: [2.5, -0.5], ticks: [...rows.entries()], grid: false },
    marks: [
      stacked("within A", colourA, [a, 0, b === null ? 0 : a / 2]),
      stacked("within B", colourB, [0, b, b / 2]),
      stacked("between: distance² / 4", "boundary", [0, 0, b === null ? 0 : pooled - (a + b) / 2]),
    ],
  };
}

let shown = null;

function show(found) {
  shown = found;
  dom.setNumber("apart", found?.apart, format.steady(found?.apart, 4));
  for (const side of ["a", "b"]) {
    const [value, error] = [found?.[side], found?.errors[side]];
    dom.setNumber(`variance-${side}`, value, format.withError(value, error), error);
  }
  plots.show("comparison-plot", () => found && figure(found));
}

const comparing = jobs.make("comparison", ({ comparison }) => show(comparison), {
  showsSuperseded: true,
});

const update = dom.oncePerFrame(() => {
  if (state.view !== "compare") return comparing.cancel();
  dom.setText(
    "kept-about",
    state.kept
      ? "A is kept. What you paint now is B."
      : "A is the uniform distribution until you keep a painting.",
  );
  const b = state.mass.some(Boolean) ? [...state.mass] : null;
  comparing.run("comparison", { a: [...pairs.paintingA()], b });
});
watch(["scene", "view", "mass", "kept", "exact"], update);

export const saved = figures.plotted(
  () => state.view === "compare" && shown && figure(shown),
  "This figure belongs to the view “A and B”. Open that first.",
  "Spread within and between",
);
