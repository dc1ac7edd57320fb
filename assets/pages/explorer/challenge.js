// The challenge: the answer is hidden while a person paints towards the maximum, and then shown.
import * as arrays from "../../shared/core/arrays.js";
import * as controls from "../../shared/core/controls.js";
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import { showWhatApplies } from "../../shared/core/when.js";
import { painting } from "../../shared/paint/history.js";
import { state } from "./state.js";

const isOn = () => state.challenge === "on";
let record = 0;

function start() {
  controls.choose("view", "painting");
  painting.clear();
  record = 0;
  set({ challenge: "on", tableOpen: false, tool: "brush" });
}

function reveal() {
  controls.choose("outline", true);
  set({ challenge: "revealed" });
}

function verdict() {
  const { support } = state.best;
  const found = support.filter((node) => state.mass[node] > 0);
  const share = arrays.sum(found.map((node) => state.mass[node])) / (arrays.sum(state.mass) || 1);
  return `You painted ${found.length} of ${format.counted(support.length, "boundary node")}, with ${format.percent(share)} of your paint. The diamonds mark them.`;
}

watch(["scene", "distance"], () => (record = 0));
watch(["challenge", "measure", "best", "mass"], () => {
  if (state.challenge === "off") return;
  const { measure, best } = state;
  const score = best && (measure ? (best.variance ? measure.variance / best.variance : 1) : 0);
  if (isOn()) record = Math.max(record, score || 0);
  // Rounded down, so that only the maximum itself scores 100.
  const about = measure?.error ? "≈ " : "";
  const points = (share) => `${about}${(Math.floor(1000 * share + 1e-6) / 10).toFixed(1)}%`;
  dom.setNumber("score", best ? score : null, best ? points(score) : "–");
  dom.setText(
    "score-remark",
    !best
      ? ""
      : isOn()
        ? `of the ${best.exact ? "maximum" : "best found"}. Your best: ${points(record)}`
        : verdict(),
  );
});

watch(["scene", "challenge"], () => {
  document.querySelector(".explorer").dataset.challenge = state.challenge;
  showWhatApplies();
  const usable = (item) => ({ ...item, disabled: isOn() && item.value !== "painting" });
  dom.setProps("view", { data: dom.propsOf("view").data.map(usable) });
});

const end = () => set({ challenge: "off" });

export { isOn, start, reveal, end };
