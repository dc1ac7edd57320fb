// What the diffusion page gives the shared scripts, and the flow that it fetches for each painting.
import * as arrays from "../../shared/core/arrays.js";
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as theme from "../../shared/core/theme.js";
import * as jobs from "../../shared/server/jobs.js";
import { painting } from "../../shared/paint/history.js";
import * as downloads from "../../shared/files/downloads.js";
import { isSampling } from "../../shared/frame/exactness.js";
import { startWorkbench } from "../../shared/frame/workbench.js";
import * as player from "./player.js";
import { state } from "./state.js";

// The colours reach from the start's largest mass down to this share of the uniform one.
const FAINTEST = 0.1;

const flowing = jobs.make("flow", ({ flow }, { painting }) => {
  if (!flow || painting !== asked) return;
  const text = atob(flow.frames);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  set({
    flow: { ...flow, frames: new Float32Array(bytes.buffer) },
    at: Math.min(resumed ?? 0, flow.times.length - 1),
    playing: !calm && resumed === null,
  });
});
let [asked, resumed] = [0, null];

watch(["mass"], () => (resumed = null));
watch(["mass", "exact"], () => {
  asked += 1;
  set({ flow: null, at: 0, playing: false });
  if (state.stroking || isSampling() || !state.mass.some(Boolean)) flowing.cancel();
  else flowing.run("flow", { mass: [...state.mass], painting: asked });
});

const falling = jobs.make("falling", ({ mass }) => mass && painting.commit(mass));
watch(["scene", "exact"], () => dom.setText("falling-error", ""));

/** Return each node's share now, between two frames. */
function shares() {
  const [{ flow, at, mass }, total] = [state, arrays.sum(state.mass) || 1];
  if (!flow) return (node) => mass[node] / total;
  const [before, after] = [Math.floor(at), Math.ceil(at)].map((frame) => frame * mass.length);
  return (node) =>
    flow.frames[before + node] * (1 - (at % 1)) + flow.frames[after + node] * (at % 1);
}

/** One logarithmic scale serves the whole flow, so that a colour keeps its meaning. */
function view() {
  const [share, size] = [shares(), state.mass.length];
  const least = FAINTEST / size;
  const most = Math.max(arrays.max(state.mass) / (arrays.sum(state.mass) || 1), 2 / size);
  const range = Math.log(most / least);
  return {
    title: "Share of the paint",
    caption: state.mass.some(Boolean)
      ? "Your paint flows along the links. Paint again to start anew."
      : "Paint some nodes, and the paint will start to flow.",
    scale: "mass",
    moves: true,
    patchable: true,
    ticks: [least, Math.sqrt(least * most), most].map(format.percent),
    swatches: [["Less", theme.value("blank")]],
    level(node) {
      const level = Math.log(share(node) / least) / range;
      return level >= 0 ? Math.min(level, 1) : null;
    },
    size: (level) => 0.95 + 0.5 * level,
  };
}

function rows() {
  const { times = [], variances, slopes, evenness } = state.flow ?? {};
  const header = ["time", "variance", "rate_of_change", "evenness"];
  return [header, ...times.map((time, i) => [time, variances[i], slopes[i], evenness[i]])];
}

function script() {
  if (!state.mass.some(Boolean)) throw new Error("Paint some nodes first.");
  return { mass: [...state.mass] };
}

watch(["flow", "at"], () => set({ look: {} }));
watch(["flow", "at", "playing"], () => {
  state.frame = !state.flow ? resumed : state.playing ? null : Math.round(state.at);
});
startWorkbench({
  kept: ["tool", "frame"],
  fleeting: ["frame"],
  restore: ({ frame = null }) => (resumed = frame),
  script,
  figures: player.FIGURES,
  pictured: () => ({
    facts: state.flow
      ? [dom.byId("clock").textContent, `Spread ${dom.byId("variance").textContent}`]
      : [],
  }),
  attach: () => player.attach(),
  open: () => ({ flow: null, at: 0, playing: false }),
  view,
  facts: (node) => [["Share now", format.percent(shares()(node))]],
  medium: () => painting.medium,
  actions: {
    play: () => player.toggle(),
    fall: () => falling.run("falling", {}),
    save: () => downloads.saveTable("diffusion", rows()),
  },
  keys: { p: "play" },
});
