// The histograms of the two null models, each with the observed value.
import * as arrays from "../core/arrays.js";
import * as dom from "../core/dom.js";
import * as format from "../core/format.js";
import * as plots from "../core/plots.js";
import { state } from "../core/state.js";
import * as figures from "../files/figures.js";

const MODELS = ["rewire", "shuffle"];
const QUICK_LINKS = 20_000;
// With fewer draws, p cannot reach 0.05.
const ENOUGH = 19;
let shown = {};

function figure({ draws, observed }, title, scale = 1) {
  const [least, most] = [arrays.min(draws), arrays.max(draws)];
  const [left, right] = [Math.min(least, observed), Math.max(most, observed)];
  const span = Math.max(right - left, 1e-3 * scale);
  // Draws far from the observed value would make bars too thin to see.
  const size = Math.max((most - least) / Math.ceil(Math.sqrt(draws.length) + 2), span / 90);
  const paint = plots.colour("paint");
  const at = { x: observed, yref: "paper" };
  return {
    data: [
      {
        type: "histogram",
        x: draws,
        xbins: { start: least - size / 2, end: most + size, size },
        marker: { color: plots.colour("accent") },
        hovertemplate: "%{y} draws<extra></extra>",
      },
    ],
    layout: {
      xaxis: plots.axis(`${title} in ${format.counted(draws.length, "draw")}`, {
        range: [left - span / 10, right + span / 10],
        showgrid: false,
        showline: true,
        nticks: 5,
      }),
      yaxis: plots.axis("draws", { nticks: 3, ...(draws.length < 8 && { dtick: 1 }) }),
      margin: { l: 6, r: 10, t: 16, b: 6 },
      shapes: [
        {
          type: "line",
          x0: observed,
          x1: observed,
          yref: "paper",
          y0: 0,
          y1: 1,
          line: { color: paint },
        },
      ],
      annotations: [
        {
          ...at,
          y: 1,
          text: `observed ${format.number(observed, 3)}`,
          showarrow: false,
          xanchor: observed > (left + right) / 2 ? "right" : "left",
          yanchor: "bottom",
          font: { color: plots.colour("text") },
        },
      ],
    },
  };
}

/** Show tests by model. Null leaves the last ones faded, while new ones are on their way. */
function show(tests, wanted = ENOUGH) {
  dom.markStale(".nulls", !tests);
  if (!tests) return (shown = {});
  shown = tests;
  for (const model of MODELS) {
    const test = tests[model] ?? { draws: [], notes: [] };
    const { draws, z_score: z, p_value: above, p_value_below: below } = test;
    const nearer = Math.min(above, below);
    // If no draw has reached the observed value, the number of draws is all that limits p.
    const sign = Math.round(nearer * (draws.length + 1)) === 1 ? "≤" : "=";
    const p = `p ${below < above ? "(below) " : ""}${sign} ${format.number(nearer, 2)}`;
    const scores = [z !== null && `z = ${format.number(z, 3)}`, p].filter(Boolean).join(", ");
    const enough = draws.length >= Math.min(ENOUGH, wanted);
    dom.setNumber(`${model}-scores`, z, enough ? scores : "");
    dom.byId(`${model}-scores`).dataset.draws = draws.length;
    dom.setText(`${model}-notes`, test.notes.join(" "));
    dom.hide(`${model}-plot`, !draws.length && test.notes.length > 0);
    plots.show(`${model}-plot`, () => (draws.length ? figure(test, "correlation") : null));
  }
}

const rows = () => [
  ["model", "draw", "correlation", "observed"],
  ...Object.entries(shown).flatMap(([model, { draws, observed }]) =>
    draws.map((value, i) => [model, i + 1, value, observed]),
  ),
];

/** Return how many draws each model has made. */
const counts = () =>
  Object.fromEntries(Object.entries(shown).map(([model, { draws }]) => [model, draws.length]));

function saved(model, source) {
  const heading = () => document.querySelector(`[data-model=${model}] h3`).textContent;
  const scores = () => dom.byId(`${model}-scores`).textContent;
  return figures.plotted(
    () => shown[model]?.draws.length && figure(shown[model], "correlation"),
    "This null model has no draws to show.",
    () => [heading(), scores(), source()].filter(Boolean).join(". "),
  );
}

/** Return the two histograms for a page's `figures`. `source()` says what was tested. */
const figuresOf = (source) =>
  Object.fromEntries(MODELS.map((model) => [model, saved(model, source)]));

/** Whether draws that nobody has asked for may pause: only where each takes long. */
function suffice(seconds, { nulls }, { draws }) {
  if (!nulls || state.scene.linkCount <= QUICK_LINKS) return false;
  return seconds > 12 && Object.values(nulls).every((test) => test.draws.length < draws);
}

export { figure, show, rows, counts, suffice, figuresOf };
