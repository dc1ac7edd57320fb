// The challenge: the answer is hidden while a person paints towards the maximum, and then shown.
import * as controls from "../../shared/core/controls.js";
import * as dom from "../../shared/core/dom.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import { showWhatApplies } from "../../shared/core/when.js";
import * as words from "../../shared/graph/score.js";
import { painting } from "../../shared/paint/history.js";
import "./classroom.js";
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

watch(["scene", "distance"], () => (record = 0));
watch(["challenge", "measure", "best", "mass"], () => {
  if (state.challenge === "off") return;
  const { measure, best } = state;
  const score = best && (measure ? (best.variance ? measure.variance / best.variance : 1) : 0);
  if (isOn()) record = Math.max(record, score || 0);
  const about = measure?.error ? "≈ " : "";
  const points = (share) => about + words.points(share);
  dom.setNumber("score", best ? score : null, best ? points(score) : "–");
  dom.setText(
    "score-remark",
    !best
      ? ""
      : isOn()
        ? `${words.yardstick(best.exact)}. Your best: ${points(record)}`
        : words.verdict("You", state.mass, best.support),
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
