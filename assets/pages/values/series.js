// Ordered columns, such as years: their curve, and the player that steps through them.
import * as arrays from "../../shared/core/arrays.js";
import * as dom from "../../shared/core/dom.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as marks from "../../shared/charts/marks.js";
import * as plots from "../../shared/charts/plots.js";
import { arrival } from "./columns.js";
import { MEASURES } from "./measures.js";
import { chosen, part, state } from "./state.js";

const CURVES = ["variance", "polarisation", "morans_i"];
// The margins of the plot, in pixels, between which the line of the present step moves.
const [LEFT, RIGHT] = [46, 12];
const [PLAY_MS, QUICKEST_MS, SLOWEST_MS] = [10_000, 40, 700];
const [MAX_MARKERS, SHORT_NAME] = [30, 5];
/** @type {HTMLInputElement} */
const scrub = Object.assign(dom.element("input"), {
  type: "range",
  id: "scrub",
  min: 0,
  ariaLabel: "Step",
});
/** @type {HTMLSelectElement} */
const measures = Object.assign(dom.element("select"), {
  id: "pick-curve",
  ariaLabel: "What the curve shows",
});

const series = () => state.study?.series ?? [];
const step = () => series().findIndex(([column]) => column === chosen()[0]);

/** @param {number} at */
function along(at) {
  const [first, here, last] = [0, at, series().length - 1].map((i) => series()[i][1]);
  return (here - first) / (last - first);
}

/**
 * Return the step that is nearest to a share of the way.
 * @param {number} share
 */
function nearest(share) {
  const gaps = series().map((_, at) => Math.abs(along(at) - share));
  return gaps.indexOf(arrays.min(gaps));
}

/**
 * @param {number} at
 * @param {boolean} playing
 */
const goTo = (at, playing) =>
  set({ column: state.study?.names[series()[at][0]], other: null, playing });

/** Signed columns have no variance, so their curve falls back on the polarisation. */
export function measure() {
  const results = series().map(([column]) => state.study?.results[column] ?? {});
  const lacking = state.curve === "variance" && results.every(({ variance }) => variance === null);
  return lacking ? "polarisation" : state.curve;
}

/** @returns {import("../../shared/charts/layout.js").Figure | null} */
export function figure() {
  if (!state.study || !series().length) return null;
  const [{ names, results }, shown] = [state.study, measure()];
  const [x, own] = [series().map(([, at]) => at), series().map(([column]) => results[column])];
  const y = own.map((result) => result[shown] ?? null);
  const chance = own.map((result) => (result.statistic === shown ? result.chance : null));
  const errors = own.map((result) => (shown === "variance" && result.variance_error) || 0);
  const last = x.length - 1;
  // Short names, such as years, have room between the two ends as well.
  const nameAt = (/** @type {number} */ at) => names[series()[at][0]];
  const isShort = x.every((_, at) => nameAt(at).length <= SHORT_NAME);
  const inner = [1 / 4, 1 / 2, 3 / 4]
    .map(nearest)
    .filter((at, i) => isShort && Math.abs(along(at) - (i + 1) / 4) < 0.05);
  const named = chance.findLastIndex((value) => value !== null);
  const spans = x.map((at, i) => ({ x: [at], y: [y[i] - errors[i], y[i] + errors[i]] }));
  const [paint, accent] = [{ colour: "paint" }, { colour: "accent" }];
  const isDotted = x.length <= MAX_MARKERS || y.includes(null);
  return {
    margin: { left: LEFT, right: RIGHT, top: 12, bottom: 20 },
    x: {
      range: [x[0], x[last]],
      ticks: [0, ...inner, last].map((i) => [x[i], nameAt(i).slice(0, 22)]),
      grid: false,
    },
    y: {},
    marks: [
      marks.line(x, chance, { ...accent, width: 1.5, dash: "dot" }),
      ...(named < 0 ? [] : [marks.label("chance", accent, [x[named], chance[named]])]),
      marks.line(x, y, paint),
      marks.whiskers(
        spans.filter((_, i) => errors[i]),
        paint,
      ),
      ...(isDotted ? [marks.points(x, y, { ...paint, width: 5 })] : []),
    ],
  };
}

let plays = 0;

async function play() {
  const mine = ++plays;
  const pause = arrays.clamp(PLAY_MS / series().length, QUICKEST_MS, SLOWEST_MS);
  while (state.playing && state.study) {
    const next = step() + 1;
    if (next >= series().length) return set({ playing: false });
    const rest = new Promise((resolve) => setTimeout(resolve, pause));
    await Promise.all([rest, arrival(state.study, series()[next][0])]);
    if (mine !== plays || !state.playing) return;
    if (next < series().length) goTo(next, true);
  }
}

export function toggle() {
  if (!series().length) return;
  if (state.playing) set({ playing: false });
  else goTo(step() < 0 || step() === series().length - 1 ? 0 : step(), true);
}

watch(["playing"], () => {
  part("do-play").ariaPressed = `${state.playing}`;
  play();
});

watch(["study", "curve"], () => {
  dom.hide("curve", !series().length);
  measures.value = series().length ? measure() : state.curve;
  plots.show("curve-plot", figure);
});

watch(["study", "column"], () => {
  const at = step();
  dom.hide("now", at < 0);
  scrub.max = `${series().length - 1}`;
  scrub.value = `${Math.max(at, 0)}`;
  scrub.ariaValueText = state.study?.names[series()[Math.max(at, 0)]?.[0]] ?? null;
  if (at >= 0)
    part("now").style.left = `calc(${LEFT}px + (100% - ${LEFT + RIGHT}px) * ${along(at)})`;
});

/** @param {PointerEvent} event */
function follow({ buttons, clientX }) {
  if (!buttons || !series().length) return;
  const { left, width } = part("timeline").getBoundingClientRect();
  goTo(nearest((clientX - left - LEFT) / (width - LEFT - RIGHT)), false);
}

export function attach() {
  measures.append(...CURVES.map((name) => new Option(MEASURES[name].title, name)));
  measures.addEventListener("change", () => set({ curve: measures.value }));
  scrub.addEventListener("input", () => goTo(scrub.valueAsNumber, false));
  part("player").append(scrub, measures);
  part("timeline").addEventListener("pointerdown", follow);
  part("timeline").addEventListener("pointermove", follow);
}
