// Play, pause and scrub the flow, with its numbers and its place on the two curves.
import * as arrays from "../../shared/core/arrays.js";
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as marks from "../../shared/charts/marks.js";
import * as plots from "../../shared/charts/plots.js";
import * as figures from "../../shared/files/figures.js";
import { state } from "./state.js";

const [SECONDS, LEFT, RIGHT] = [9, 58, 10];
const last = () => state.flow.times.length - 1;
let frame = null;

function advance(before) {
  frame = requestAnimationFrame((now) => {
    const at = Math.min(
      last(),
      state.at + (last() * Math.min(now - (before ?? now), 100)) / 1000 / SECONDS,
    );
    set({ at, playing: at < last() });
    if (state.playing) advance(now);
  });
}

watch(["playing", "flow"], () => {
  cancelAnimationFrame(frame);
  dom.byId("do-play").ariaPressed = state.playing;
  dom.byId("do-play").ariaDisabled = dom.byId("scrub").disabled = !state.flow;
  if (state.playing) advance(null);
});

const goTo = (at) => set({ at: Math.round(arrays.clamp(at, 0, last())), playing: false });

/** A pause falls on a frame, where the colours and the numbers are exact. */
function toggle() {
  if (!state.flow) return;
  if (state.playing) goTo(state.at);
  else set({ at: state.at < last() ? state.at : 0, playing: true });
}

// The times after 0 are in geometric steps. Time 0 stands one step before them.
function figure(times, values, levels) {
  const x = times.with(0, times[1] ** 2 / times[2]);
  const all = [...values, ...levels.map(([, level]) => level)];
  const room = (arrays.max(all) - arrays.min(all)) / 9 || 1;
  const level = ([name, y, colour], i) =>
    marks.horizontal(y, `${name} ${format.number(y)}`, {
      colour,
      width: 1.3,
      dash: "dot",
      side: i ? "left" : "right",
    });
  return {
    margin: { left: LEFT, right: RIGHT, top: 4, bottom: 36 },
    x: { title: "time", log: true, grid: false },
    y: { range: [arrays.min(all) - room / 2, arrays.max(all) + room] },
    marks: [...levels.map(level), marks.line(x, values, { colour: "paint" })],
  };
}

function spreadFigure({ times, variances, maximum, uniform }) {
  return figure(times, variances, [
    ["maximum", maximum, "boundary"],
    ["uniform", uniform, "muted"],
  ]);
}
const evennessFigure = ({ times, evenness }) => figure(times, evenness, [["uniform", 0, "muted"]]);

const saved = (build, title) =>
  figures.plotted(() => state.flow && build(state.flow), "There is no flow to show.", title);
const FIGURES = {
  variances: saved(spreadFigure, "Spread over time"),
  evenness: saved(evennessFigure, "Evenness over time"),
};

watch(["flow"], () => {
  const { flow } = state;
  dom.markStale(".timeline", !flow);
  if (!flow) return;
  dom.byId("scrub").max = last();
  plots.show("variances-plot", () => spreadFigure(flow));
  plots.show("evenness-plot", () => evennessFigure(flow));
});

watch(["flow", "at"], () => {
  const [{ flow }, i] = [state, Math.round(state.at)];
  dom.setNumber("variance", flow?.variances[i], format.steady(flow?.variances[i], 4));
  // What is left of the rate at the end is rounding.
  const slope = Math.abs(flow?.slopes[i]) < 1e-12 ? 0 : flow?.slopes[i];
  dom.setNumber("slope", slope, `${slope > 0 ? "+" : ""}${format.number(slope, 2)}`);
  dom.setNumber("evenness", flow?.evenness[i], format.number(flow?.evenness[i], 3));
  dom.setNumber("clock", flow?.times[i], flow ? `t = ${format.number(flow.times[i], 2)}` : "");
  Object.assign(dom.byId("scrub"), { value: i, ariaValueText: dom.byId("clock").textContent });
  for (const line of document.querySelectorAll(".now")) {
    line.hidden = !flow;
    if (flow)
      line.style.left = `calc(${LEFT}px + (100% - ${LEFT + RIGHT}px) * ${state.at / last()})`;
  }
});

function attach() {
  const scrub = Object.assign(dom.element("input"), {
    type: "range",
    id: "scrub",
    ariaLabel: "Time",
  });
  scrub.addEventListener("input", () => goTo(scrub.valueAsNumber));
  dom.byId("scrub-holder").append(scrub);
  for (const timeline of document.querySelectorAll(".timeline")) {
    const follow = (event) => {
      const { left, width } = timeline.getBoundingClientRect();
      if (state.flow && event.buttons)
        goTo((last() * (event.clientX - left - LEFT)) / (width - LEFT - RIGHT));
    };
    timeline.addEventListener("pointerdown", follow);
    timeline.addEventListener("pointermove", follow);
  }
}

export { attach, toggle, FIGURES };
