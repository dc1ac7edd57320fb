// The histograms of the two null models, each with the observed value.
import * as arrays from "../core/arrays.js";
import * as dom from "../core/dom.js";
import * as format from "../core/format.js";
import { state } from "../core/state.js";
import * as marks from "../charts/marks.js";
import * as plots from "../charts/plots.js";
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
  const counts = new Map();
  for (const bin of draws.map((draw) => Math.round((draw - least) / size)))
    counts.set(bin, (counts.get(bin) ?? 0) + 1);
  const boxes = [...counts].map(([bin, count]) => ({
    x: [bin - 0.5, bin + 0.5].map((edge) => least + edge * size),
    y: [0, count],
    text: format.counted(count, "draw"),
  }));
  const room = Math.max(span / 10, size / 2);
  return {
    x: {
      title: `${title} in ${format.counted(draws.length, "draw")}`,
      range: [left - room, right + room],
      grid: false,
    },
    y: { title: "draws", zero: true, whole: true },
    marks: [
      marks.bars(boxes, { colour: "accent" }),
      marks.vertical(observed, `observed ${format.number(observed, 3)}`, { colour: "paint" }),
    ],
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
