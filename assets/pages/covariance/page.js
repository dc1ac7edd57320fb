// What the covariance page gives the shared scripts, and what it keeps for each graph.
import * as arrays from "../../shared/core/arrays.js";
import * as bridge from "../../shared/core/bridge.js";
import * as controls from "../../shared/core/controls.js";
import * as dom from "../../shared/core/dom.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import { showWhatApplies } from "../../shared/core/when.js";
import * as distances from "../../shared/graph/distances.js";
import { painting } from "../../shared/paint/history.js";
import * as stash from "../../shared/keep/stash.js";
import * as attachments from "../../shared/files/attachment.js";
import * as downloads from "../../shared/files/downloads.js";
import * as figures from "../../shared/files/figures.js";
import * as address from "../../shared/frame/address.js";
import * as nulls from "../../shared/frame/nulls.js";
import { startWorkbench } from "../../shared/frame/workbench.js";
import * as groups from "./groups.js";
import * as heat from "./heat.js";
import { fitsCells, histories, state } from "./state.js";
import * as pairViews from "./views.js";
import * as compare from "./compare.js";
import * as measure from "./measure.js";

const choose = (key, value) => controls.choose(key, value);
// On a larger graph the walker's first answer takes seconds, so a new graph opens with links.
const QUICK_WALK_NODES = 1200;
const KEPT = ["groups", "groupNames", "groupsBy", "cells", "kept", "swapped", "joint", "distances"];

const showsWalker = () => state.view === "pairs" && state.kind === "walk";
const firstNode = ({ firstPainting }) => firstPainting.indexOf(arrays.max(firstPainting));

function open(scene) {
  const [size, kept] = [scene.labels.length, stash.get(scene.id)];
  const tooLarge =
    state.kind === "walk" ? size > QUICK_WALK_NODES : state.kind === "cells" && !fitsCells(scene);
  if (tooLarge || size === 1) dom.setProps("kind", { value: (state.kind = "link") });
  const given = address.numbers(
    "groups",
    scene,
    (group) => Number.isInteger(group) && group >= 0 && group <= size,
  );
  return {
    groups: histories.groups.open(
      scene.id,
      given ?? kept.groups ?? new Float64Array(size),
      kept.groups,
    ),
    groupNames: (!given && kept.groupNames) || [],
    groupsBy: given ? "painted" : (kept.groupsBy ?? null),
    group: 1,
    cells: histories.cells.open(
      scene.id,
      kept.cells ?? new Float64Array(fitsCells(scene) ? size ** 2 : 0),
    ),
    kept: kept.kept ?? null,
    swapped: kept.swapped ?? [0, size - 1],
    joint: kept.joint ?? null,
    distances: kept.distances ?? null,
    map: null,
    cell: null,
    selected: showsWalker() ? firstNode(scene) : null,
  };
}

function medium() {
  if (state.view === "groups") return { history: histories.groups, paint: () => state.group };
  if (
    state.view === "compare" ||
    (["same", "independent"].includes(state.kind) && state.drawn === "paint")
  )
    return painting.medium;
  return state.kind === "cells" ? { history: histories.cells } : {};
}

function pick(node) {
  const swaps = state.view === "pairs" && state.kind === "swap" && node !== null;
  if (!swaps) return set({ selected: node });
  if (node !== state.swapped[1]) set({ swapped: [state.swapped[1], node] });
}

function keep() {
  if (!state.mass.some(Boolean)) return dom.setText("kept-about", "Paint something first.");
  set({ kept: state.mass });
  painting.clear();
}

function exchange() {
  const a = state.kept ?? state.mass.map(() => 1);
  if (!state.mass.some(Boolean)) return dom.setText("kept-about", "Paint B first.");
  set({ kept: state.mass });
  painting.commit(a);
}

const HEADLINES = {
  pairs: [
    ["Covariance", "covariance"],
    ["Correlation", "correlation"],
  ],
  groups: [["Modularity", "modularity"]],
  compare: [["Distance from A to B", "apart"]],
};

function headline([name, id]) {
  const { dataset, textContent } = dom.byId(id);
  return (
    dataset.value && `${name}${state.view === "pairs" ? ` (${state.distance})` : ""} ${textContent}`
  );
}

const TABLES = {
  groups: () => groups.rows(),
  "null-draws": () => nulls.rows(),
  "heat-map": () => heat.rows(),
};

watch(KEPT, () => {
  if (!state.stroking)
    stash.put(state.scene.id, Object.fromEntries(KEPT.map((key) => [key, state[key]])));
});

watch(["scene"], () => {
  for (const kind of ["joint", "distances"]) {
    attachments.kinds[kind].forget();
    if (state[kind]) attachments.kinds[kind].read(state[kind]);
  }
  const usable = (item) => ({ ...item, disabled: item.value === "cells" && !fitsCells() });
  dom.setProps("kind", { data: dom.propsOf("kind").data.map(usable) });
});

// A selected node hides the other pairs, which only the walker is better without.
watch(["kind", "view"], () =>
  set({ selected: showsWalker() ? (state.selected ?? firstNode(state.scene)) : null }),
);

watch(["scene", "view", "kind", "drawn", "distance", "grouping"], () => {
  const { history, paint } = medium();
  state.grouped =
    state.view === "groups" || (state.view === "pairs" && state.distance === "groups");
  state.walking = showsWalker();
  showWhatApplies();
  dom.hide("paint", !paint);
  dom.byId("paint").classList.toggle("size-only", history === histories.groups);
  dom.setText("distance-about", distances.about());
});

bridge.expose({ heat: heat });
startWorkbench({
  kept: ["tool", "selected"],
  addressed: Object.fromEntries(
    ["view", "distance", "kind"].map((key) => [key, (text) => address.choice(text, key)]),
  ),
  attach() {
    for (const kind of ["joint", "distances"])
      attachments.make(kind, (file) => set({ [kind]: file }));
    heat.attach();
  },
  open,
  restore({ selected }) {
    if (state.kind === "cells" && !fitsCells()) choose("kind", "link");
    // The settings may name an attribute of another graph.
    if (state.grouping.startsWith("by ") && state.grouping !== state.groupsBy)
      choose("grouping", "louvain");
    if (selected !== undefined) set({ selected });
  },
  script: measure.script,
  figures: {
    ...nulls.figuresOf(() => state.scene.title),
    heat: figures.drawn(heat.figure, "There is no heat map yet."),
    stability: groups.saved,
    comparison: compare.saved,
  },
  pictured: () => ({ facts: HEADLINES[state.view].map(headline) }),
  view: () => pairViews.current(),
  facts: (node) => pairViews.facts(node),
  medium,
  actions: {
    pick,
    keep,
    exchange,
    save: (name) => downloads.saveTable(name, TABLES[name]()),
  },
  keys: { k: "keep" },
});
