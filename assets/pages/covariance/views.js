// What the graph shows on the covariance page.
import * as arrays from "../../shared/core/arrays.js";
import * as format from "../../shared/core/format.js";
import { page, watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as theme from "../../shared/core/theme.js";
import { camera } from "../../shared/graph/camera.js";
import * as colouring from "../../shared/graph/colouring.js";
import * as marks from "../../shared/graph/marks.js";
import * as partition from "./groups.js";
import * as heat from "./heat.js";
import * as pairMeasures from "./measure.js";
import { state } from "./state.js";

const label = (node) => state.scene.labels[node];
const share = (mass, node) => mass[node] / (arrays.sum(mass) || 1);

const FAINTEST = 0.004;
const HINTS = {
  swap: "Click two nodes to make them the pair.",
  cells: "Click or drag on the heat map to paint cells, or to wipe them.",
};

/** The mass of each pair that starts at the selected node, once it has come. */
function partners() {
  const found = state.map?.partners;
  return found?.of === state.selected && found.mass.some(Boolean) ? found.mass : null;
}

function pairs() {
  const { masses, blank } = colouring;
  if (page().medium().paint)
    return masses(
      "Share of your paint",
      state.mass,
      "Paint the nodes that the pair is drawn from.",
    );
  if (!state.map) return blank("Chance of being first", "mass", "");
  if (!partners()) {
    const hint = HINTS[state.kind] ?? "Click a node to see where its partner lies.";
    return masses("Chance of being first", state.map.first, hint);
  }
  const from = label(state.selected).slice(0, 30);
  const caption =
    state.kind === "walk"
      ? `Where a walker from ${from} will be. Click another node.`
      : `Where the second node lies if the first is ${from}. Click beside it to see all.`;
  const view = masses("Chance of being second", partners(), caption);
  // A walker can be anywhere, but is as good as absent from most nodes.
  const level = (node) => (view.level(node) > FAINTEST ? view.level(node) : null);
  return { ...view, level, swatches: [["Hardly any", theme.value("blank")]] };
}

function compare() {
  const [a, b] = [pairMeasures.paintingA(), state.mass];
  const [totalA, totalB] = [arrays.sum(a), arrays.sum(b) || 1];
  const excess = b.map((mass, node) => mass / totalB - a[node] / totalA);
  const caption = state.kept
    ? "Paint B. How far from A can you take it?"
    : "Keep this painting as A, and then paint B.";
  const view = colouring.signed("Share of paint", excess, 1e-15, caption);
  const level = (node) => (a[node] || b[node] ? view.level(node) : null);
  return { ...view, level, ticks: ["more A", "equal", "more B"] };
}

const groups = () =>
  partition.view("Choose a group, and paint nodes into it. Can you raise the modularity?");

function arc(context, from, to) {
  const [a, b] = [from, to].map(camera.screenOf);
  context.moveTo(a.x, a.y);
  const bend = { x: (a.x + b.x) / 2 + (b.y - a.y) / 6, y: (a.y + b.y) / 2 - (b.x - a.x) / 6 };
  context.quadraticCurveTo(bend.x, bend.y, b.x, b.y);
}

const arcs = () => (state.view === "pairs" && !partners() && state.map?.arcs) || [];

/** Draw the heaviest pairs, and ring the nodes of the heat map's cell that is pointed at. */
function beneath(context) {
  for (const [from, to, heft] of arcs()) {
    context.beginPath();
    arc(context, from, to);
    Object.assign(context, { strokeStyle: theme.value("accent"), lineWidth: 0.6 + 1.4 * heft });
    context.stroke();
  }
  const nodes = state.cell?.flatMap(heat.nodesAt) ?? [];
  marks.around(context, nodes, marks.circle, "text", 2, () => 1.5 * camera.radius + 4);
}

function current() {
  const view = { pairs, groups, compare }[state.view]();
  const swatches = arcs().length ? [["Likeliest pairs", theme.value("accent")]] : view.swatches;
  return { ...view, swatches, beneath };
}

function facts(node) {
  if (state.view === "compare") {
    const shares = [pairMeasures.paintingA(), state.mass].map((m) =>
      format.percent(share(m, node)),
    );
    return [
      ["Share of A", shares[0]],
      ["Share of B", shares[1]],
    ];
  }
  return [
    ["Group", state.grouped ? partition.nameOf(state.groups[node]) : ""],
    ["As first", state.map && state.view === "pairs" ? format.percent(state.map.first[node]) : ""],
    ["As partner", partners() ? format.percent(share(partners(), node)) : ""],
  ];
}

watch(
  ["scene", "view", "kind", "drawn", "map", "groups", "cells", "kept", "cell", "selected"],
  () => set({ look: {} }),
);

export { current, facts };
