// Show the numbers of the side panel. Full precision goes in `data-value`.
import * as dom from "../../../shared/core/dom.js";
import * as format from "../../../shared/core/format.js";
import { watch } from "../../../shared/core/page.js";
import * as distances from "../../../shared/graph/distances.js";
import { state } from "../state.js";
import { chanceVariance } from "./chance.js";

const RESISTANCE_ALONE = " Layers and curvature are for resistance only.";

const nameOfBest = () => (state.best?.exact ? "maximum" : "best found");

function showGauge(variance) {
  const maximum = state.best?.variance ?? null;
  // With no maximum known, the scale doubles whenever the painting outgrows it.
  let end = maximum === null ? 2 * (state.uniform ?? 0) : Math.max(maximum, variance);
  while (maximum === null && end > 0 && variance > end) end *= 2;
  const along = (value) => (end ? Math.min(100, (100 * value) / end) : 0);
  dom.byId("gauge-fill").style.width = `${along(variance ?? 0)}%`;
  for (const [name, value] of [
    ["uniform", state.uniform],
    ["chance", variance === null ? null : chanceVariance(state.mass, state.uniform)],
    ["maximum", maximum],
  ]) {
    const mark = dom.byId(`gauge-${name}`);
    mark.hidden = value === null;
    mark.style.setProperty("--along", `${name === "maximum" && !end ? 100 : along(value)}%`);
    mark.style.setProperty("--at", `${along(value)}cqw`);
    mark.dataset.value = value ?? "";
    mark.firstChild.textContent = {
      uniform: `uniform ${format.withError(value, state.uniformError)}`,
      // It shares its line with the maximum. Its relative error is that of the uniform variance.
      chance: `chance ${state.uniformError ? "≈ " : ""}${format.number(value)}`,
      maximum: `${nameOfBest()} ${format.number(value)}`,
    }[name];
  }
}

function remark(variance) {
  if (variance === null)
    return !state.mass.some(Boolean)
      ? "Nothing is painted yet."
      : state.refused
        ? ""
        : "measuring…";
  const about = (...errors) => (errors.some(Boolean) ? "≈ " : "");
  if (!state.best) {
    const times = format.number(variance / state.uniform, 2);
    return state.uniform
      ? `${about(state.measure.error, state.uniformError)}${times} × uniform`
      : "";
  }
  const share = state.best.variance ? variance / state.best.variance : 1;
  if (state.measure.error) return `≈ ${format.percent(Math.min(share, 1))} of ${nameOfBest()}`;
  if (share > 1 + 1e-9 && !state.best.exact) return "more than the best found!";
  // Rounded down, so that only the maximum itself reads as all of it.
  return share > 1 - 1e-9
    ? `the ${nameOfBest()}!`
    : `${Math.floor(1000 * share + 1e-9) / 10}% of ${nameOfBest()}`;
}

watch(["measure", "uniform", "mass", "best", "refused"], () => {
  const { variance = null, error, sampled, centre = [], by = "" } = state.measure ?? {};
  const text = error ? format.withError(variance, error) : format.steady(variance, 4);
  dom.setNumber("variance", variance, text, error);
  dom.byId("variance").dataset.by = by;
  dom.setText("variance-remark", remark(variance));
  const names = centre
    .slice(0, 2)
    .map((node) => state.scene.labels[node] + (sampled ? " (estimated)" : ""));
  dom.setText(
    "centre",
    centre.length > 2 ? `${format.counted(centre.length, "node")} tie` : names.join(" and ") || "–",
  );
  showGauge(variance);
});

watch(["scene", "distance"], () => {
  const about = distances.about();
  dom.setText("distance-about", about + (state.distance === "resistance" ? "" : RESISTANCE_ALONE));
  document.querySelector(".explorer").dataset.distance = state.distance;
});

// A graph that cannot be factorised gives the same sentence twice.
watch(["best", "refused"], () => {
  const [first, second] = ["measure-error", "maximum-error"].map(dom.byId);
  second.hidden = first.textContent === second.textContent;
});

const missing = (result) => (result === null ? "working…" : "–");

function bySampling({ variance, gap, exact, failureChance }) {
  const proof = `proof rests on sampling, with a chance of failure of at most ${format.number(failureChance)}.`;
  return exact
    ? `The value is exact. Its ${proof}`
    : `It is not proved to be the maximum, which is at most ${format.number(variance + gap, 6)}. That bound's ${proof}`;
}

watch(["scene", "best"], () => {
  const { variance, gap, exact, doubt = "", support, failureChance } = state.best || {};
  const text = exact ? format.number(variance, 10) : `≥ ${format.number(variance, 6)}`;
  dom.setNumber("max-variance", variance, state.best ? text : missing(state.best));
  dom.setText("maximum-kind", state.best && !exact ? "lower bound" : state.distance);
  dom.setText(
    "maximum-doubt",
    failureChance ? bySampling(state.best) : doubt.replace(/: the maximum.*/, "."),
  );
  // The gap is itself computed in floating point, so it cannot vouch for less than that.
  dom.setNumber("gap", gap, format.number(Math.max(gap, Number.EPSILON * variance), exact ? 1 : 4));
  dom.setText("support-size", support ? format.counted(support.length, "node") : "–");
});

watch(["scene", "indices"], () => {
  for (const name of ["kirchhoff", "kemeny"]) {
    const [value, error] = [state.indices?.[name], state.indices?.errors?.[name]];
    const text = state.indices ? format.withError(value, error, 6) : missing(state.indices);
    dom.setNumber(name, value, text, error);
  }
});
