// What the explorer gives the shared scripts: its views, its hover card and its own actions.
import * as arrays from "../../shared/core/arrays.js";
import * as bridge from "../../shared/core/bridge.js";
import * as controls from "../../shared/core/controls.js";
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as colouring from "../../shared/graph/colouring.js";
import { painting } from "../../shared/paint/history.js";
import * as actions from "../../shared/frame/actions.js";
import * as address from "../../shared/frame/address.js";
import { startWorkbench } from "../../shared/frame/workbench.js";
import * as challenge from "./challenge.js";
import * as editor from "./editing/editor.js";
import * as edits from "./editing/edits.js";
import * as exports from "./exports.js";
import * as layers from "./layers.js";
import * as marking from "./marking.js";
import * as measures from "./measures.js";
import * as members from "./members.js";
import { state } from "./state.js";
import "./variance/degrees.js";
import "./variance/maximum.js";
import "./variance/measure.js";
import "./presenting.js";
import "./variance/results.js";
import "./table.js";
import "./variance/trace.js";

const { waitingFor } = measures;

const EDIT_HINT =
  "Drag from a node to link it, or to add a new one. Click a node or a link to change it.";
const HINTS = {
  brush: "Drag over the graph to paint. How close to the maximum can you get?",
  eraser: "Click or drag to erase paint.",
  lasso: "Draw a loop to paint every node inside it. By keyboard, Enter sets each corner.",
  move: "Drag to pan, or drag a node to move it. Click a node to select it.",
  edit: EDIT_HINT,
};

const VIEWS = {
  painting: () => colouring.masses("Share of your paint", state.mass, HINTS[state.tool]),

  boundary() {
    const { best, distance } = state;
    if (!best) return colouring.blank("Mass at the maximum", "mass", waitingFor(best));
    return best.exact
      ? colouring.masses(
          "Mass at the maximum",
          best.mass,
          `The distribution that spreads furthest under the ${distance} distance. Its nodes are the boundary.`,
        )
      : colouring.masses(
          "Mass in the best found",
          best.mass,
          `The widest spread that was found under the ${distance} distance. A wider one may exist.`,
        );
  },

  gain() {
    const title = `${state.measure?.sampled ? "Estimated change" : "Change"} in spread, per mass moved here`;
    if (!state.measure) return colouring.blank(title, "signed", "Paint something first.");
    const { gain, variance, by } = state.measure;
    const noise = (by === "python" ? 1e-9 : 1e-5) * variance;
    const caption =
      arrays.max(gain) > noise
        ? "Where would more mass raise the variance? On orange nodes. On blue ones it would lower it."
        : "More mass on any one node would not raise the variance.";
    return colouring.signed(title, gain, noise, caption);
  },

  layers() {
    const { depth, least, most } = layers.current();
    const classical = state.cores === "k";
    return {
      title: classical ? "Classical core number" : "Core layer (resistance)",
      caption: "",
      scale: "depth",
      ticks:
        most === least
          ? [`${least}`, ""]
          : classical
            ? [`${least}`, `${most}`]
            : ["1 (rim)", `${most} (${state.layers.done ? "core" : "so far"})`],
      level: (node) =>
        !depth[node] && !classical
          ? null
          : most > least
            ? (depth[node] - least) / (most - least)
            : 0,
      size: () => 1.15,
      peeled: state.peel > least ? (node) => depth[node] > 0 && depth[node] < state.peel : null,
      named: state.peel > least ? layers.members() : [],
      marked: (node) => state.peel > least && depth[node] === state.peel,
    };
  },
};

function facts(node) {
  const best = state.best?.mass?.[node];
  const total = arrays.sum(state.mass);
  const paint = ["Your paint", total ? format.percent(state.mass[node] / total) : "none"];
  if (challenge.isOn()) return [paint];
  return [
    paint,
    [
      state.best?.exact === false ? "Mass in best found" : "Boundary mass",
      best === 0 ? "none" : format.percent(best),
    ],
    ["Layer", state.layers.of[node] || (state.layers.running ? "…" : "")],
    ["k-core", state.scene.kCore[node]],
    ...measures.facts(node),
  ];
}

watch(["scene", "tableOpen"], () => (dom.byId("do-table").ariaPressed = state.tableOpen));

bridge.answer({ peel: (value) => layers.slide(value) });

const choose = (key, value) => controls.choose(key, value);
startWorkbench({
  kept: ["tool", "tableOpen", "selected", "peel", "challenge", "present"],
  addressed: {
    view: (...given) => address.choice(...given),
    distance: (...given) => address.choice(...given),
    peel: (text) => (/^\d{1,7}$/.test(text) ? Number(text) : undefined),
    present: (text) => ({ 1: true, 0: false })[Number(text)],
  },
  address: () => (state.present ? { present: 1 } : {}),
  attach() {
    editor.attach();
    members.attach();
  },
  editionOf: (scene) => edits.editionOf(scene),
  opened: (scene) => (scene.error ? edits.failed() : edits.arrived()),
  open: (scene) => ({
    layers: layers.none(scene),
    measure: null,
    best: null,
    indices: null,
    playing: false,
  }),
  restoredLater: ["peel"],
  restore: ({ peel }) => peel && layers.peelWhenFound(peel),
  view: () => ({
    ...(VIEWS[state.view]?.() ?? measures.view()),
    ...marking.viewFlags(),
    ...(state.tool === "edit" && { beneath: editor.draw }),
  }),
  facts,
  exportOf: exports.exportOf,
  pictured: exports.pictured,
  medium: () => ({ ...painting.medium, history: edits.history }),
  /** A change to the painting should be seen, so it leaves a view that does not show it. */
  showPainting: () => marking.showsPainting() || choose("view", "painting"),
  presetDistance: () => state.distance,
  tools: { edit: editor.gesture },
  onTheGraph(key) {
    if (state.tool !== "edit") return undefined;
    if (["delete", "backspace"].includes(key)) return () => editor.remove();
    return key === "enter" && (() => dom.byId("edit-to").focus());
  },
  actions: {
    outline: () => choose("outline", !state.outline),
    play: () => layers.togglePlay(),
    "find-layers": () => layers.toggleSearch(),
    outwards: () => members.step(-1),
    inwards: () => members.step(1),
    table: () => set({ tableOpen: !state.tableOpen }),
    edit: () => set({ tool: "edit" }),
    "set-link": () => editor.set(),
    remove: () => editor.remove(),
    challenge: () => challenge.start(),
    reveal: () => challenge.reveal(),
    "end-challenge": () => challenge.end(),
    present: () => set({ present: !state.present, drawer: false }),
    drawer: () => set({ drawer: !state.drawer }),
    deselect() {
      // Escape leaves the presentation once there is nothing else to cancel.
      if (state.selected === null && !state.stroking) set({ present: false });
      actions.deselect();
    },
  },
  keys: { o: "outline", p: "play", t: "table", g: "edit", s: "present" },
  /** These would give the answer away. */
  forbids: (action) => challenge.isOn() && ["view", "play", "table", "inwards"].includes(action),
});
