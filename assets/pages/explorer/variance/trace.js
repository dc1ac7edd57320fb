// A small plot of the variance over the latest changes. It starts anew with each graph and distance.
import * as arrays from "../../../shared/core/arrays.js";
import * as dom from "../../../shared/core/dom.js";
import { watch } from "../../../shared/core/page.js";
import { state } from "../state.js";

const { shape } = dom;
const MOST_POINTS = 300;
let values = [];

function draw() {
  const maximum = state.best?.variance ?? null;
  const top = arrays.max([...values, state.uniform ?? 0, maximum ?? 0]) || 1;
  const y = (value) => 96 - (92 * value) / top;
  const points = (values.length === 1 ? [values[0], values[0]] : values).map(
    (value, i, all) => `${(100 * i) / (all.length - 1)},${y(value)}`,
  );
  const plot = shape("svg", {
    viewBox: "0 0 100 100",
    preserveAspectRatio: "none",
    role: "img",
    "aria-label": "History of the spread",
  });
  for (const [name, value] of [
    ["uniform", state.uniform],
    ["maximum", maximum],
  ]) {
    if (value !== null) plot.append(shape("path", { class: name, d: `M0,${y(value)}H100` }));
  }
  if (points.length) {
    plot.append(
      shape("path", { class: "area", d: `M0,100L${points.join("L")}V100` }),
      shape("path", { class: "trace", d: `M${points.join("L")}` }),
    );
  }
  dom.byId("history").replaceChildren(plot);
}

watch(["scene", "distance"], () => (values = []));
watch(["measure"], () => {
  const variance = state.measure?.variance;
  // Python's answer repeats the browser's, to within rounding.
  if (variance !== undefined && !(Math.abs(variance - values.at(-1)) <= 1e-6 * variance)) {
    values = [...values, variance].slice(-MOST_POINTS);
  }
});
watch(["scene", "distance", "measure", "uniform", "best"], draw);
