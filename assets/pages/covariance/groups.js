// The partition: found by Louvain or in an attribute, and painted by hand. Group 0 is "the rest".
import * as arrays from "../../shared/core/arrays.js";
import * as controls from "../../shared/core/controls.js";
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as swatches from "../../shared/core/swatches.js";
import * as theme from "../../shared/core/theme.js";
import * as marks from "../../shared/charts/marks.js";
import * as plots from "../../shared/charts/plots.js";
import * as jobs from "../../shared/server/jobs.js";
import * as server from "../../shared/server/server.js";
import * as figures from "../../shared/files/figures.js";
import { histories, state } from "./state.js";

const history = () => histories.groups;
const MOST_CURVES = 4;
// The stability curves of the latest partitions of this graph, by title.
let curves = new Map();
let adopting = false;

const wanted = () =>
  state.grouping === "louvain" ? `louvain ${state.resolution}` : state.grouping;
const ready = () => state.grouping === "painted" || state.groupsBy === wanted();
const nameOf = (group) => (group ? (state.groupNames[group - 1] ?? `Group ${group}`) : "The rest");
/** Only so many colours can be told apart, so the smallest groups share the last one. */
const shade = (group) => Math.min(group - 1, theme.GROUP_COLOURS);
const colourOf = (group) =>
  group ? theme.scale("groups")(shade(group) / (theme.STEPS - 1)) : theme.value("blank");

const finding = jobs.make("grouping", ({ groups, names }, { by }) => {
  if (by !== wanted()) return;
  Object.assign(state, { groupsBy: by, groupNames: names ?? state.groupNames, group: 1 });
  adopting = true;
  history().commit(groups ?? history().committed());
  adopting = false;
});

watch(["scene"], async () => {
  const scene = state.scene;
  const list = (attributes) => [
    { value: "louvain", label: "Louvain communities" },
    ...attributes.map((name) => ({ value: `by ${name}`, label: `Attribute: ${name}` })),
    { value: "painted", label: "Painted by hand" },
  ];
  const [kind] = (state.groupsBy ?? "louvain").split(" ");
  const grouping = kind === "louvain" ? kind : state.groupsBy;
  curves = new Map();
  dom.setProps("grouping", { data: list(kind === "by" ? [grouping.slice(3)] : []) });
  controls.choose("grouping", grouping);
  const attributes = await server.json(`graphs/${scene.id}/groupings`).catch(() => []);
  if (scene === state.scene) dom.setProps("grouping", { data: list(attributes) });
});

const find = dom.oncePerFrame(() => {
  dom.setText("resolution-title", `Resolution ${state.resolution}`);
  if (!state.grouped || ready()) return;
  const by = wanted();
  const how = by.startsWith("by ") ? { attribute: by.slice(3) } : { resolution: state.resolution };
  finding.run("grouping", { by, ...how });
});
watch(["scene", "view", "distance", "grouping", "resolution"], find);

// Groups that a person has touched are theirs, and nothing overwrites them unasked.
let before = null;
watch(["groups"], () => {
  const touched = before?.scene === state.scene && before.groups !== state.groups && !adopting;
  before = { scene: state.scene, groups: state.groups };
  if (!touched || state.grouping === "painted") return;
  state.groupsBy = "painted";
  controls.choose("grouping", "painted");
});

function sizes() {
  const counts = new Map();
  for (const group of state.groups) counts.set(group, (counts.get(group) ?? 0) + 1);
  return counts;
}

function showPalette() {
  const counts = sizes();
  let unused = 1;
  while (counts.has(unused)) unused += 1;
  const listed = [...new Set([...counts.keys(), state.group])]
    .filter(Boolean)
    .sort((a, b) => a - b);
  const choose = (group) => () => {
    set({ group, tool: state.tool === "lasso" ? "lasso" : "brush" });
    controls.choose("view", "groups");
  };
  const chip = (group) =>
    Object.assign(
      dom.button(
        "button",
        choose(group),
        swatches.swatch(colourOf(group)),
        dom.element("span", "", nameOf(group)),
      ),
      {
        ariaPressed: group === state.group,
        title: format.counted(counts.get(group) ?? 0, "node"),
      },
    );
  const holder = dom.byId("palette");
  const focused = holder.contains(document.activeElement);
  holder.replaceChildren(
    ...listed.slice(0, 100).map(chip),
    dom.button("button", choose(unused), "+ New group"),
  );
  if (focused) holder.querySelector("[aria-pressed=true]")?.focus();
  dom.setText("group-count", format.counted(counts.size, "group"));
}
watch(["groups", "group", "theme"], dom.oncePerFrame(showPalette));

function stabilityFigure() {
  const latest = [...curves.keys()].at(-1);
  const curve = ([name, { times, values }], i) =>
    marks.line(times, values, {
      name,
      colour: "paint",
      tip: (at) => `τ = ${format.number(times[at], 3)}: ${format.number(values[at], 3)}`,
      ...(name !== latest && { colour: "muted", width: 1.3, dash: ["dot", "dash", "dashdot"][i] }),
    });
  return {
    legend: true,
    x: { title: "time τ", log: true },
    y: { title: "2 × covariance", zero: true },
    marks: [...curves].map(curve),
  };
}

const scoring = jobs.make(
  "partition",
  ({ modularity, stability, error }, { title }) => {
    if (!stability) dom.setNumber("modularity", modularity, format.steady(modularity, 4));
    if (!stability && !error) return;
    curves.delete(title);
    if (stability) curves = new Map([...curves, [title, stability]].slice(-MOST_CURVES));
    plots.show("stability-plot", stabilityFigure);
  },
  { showsSuperseded: true },
);

const saved = figures.plotted(
  () => state.view === "groups" && curves.size && stabilityFigure(),
  "This figure belongs to the view “Groups”. Open that first.",
  "Markov stability",
);

const score = dom.oncePerFrame(() => {
  if (state.view !== "groups" || !ready()) return scoring.cancel();
  const title = wanted().replace("louvain", "Louvain,").replace(/^by /, "");
  scoring.run("partition", { groups: [...state.groups], title });
});
watch(["scene"], () => dom.setNumber("modularity", null, "–"));
watch(["scene", "view", "groups"], score);

function view(caption) {
  const smaller = arrays.max(state.groups) > theme.GROUP_COLOURS;
  return {
    title: `${format.counted(sizes().size, "group")}, by colour`,
    caption,
    scale: "groups",
    swatches: [
      ...(smaller ? [[`Groups after the first ${theme.GROUP_COLOURS}`, colourOf(Infinity)]] : []),
      ...(state.groups.includes(0) ? [["The rest, as one group", colourOf(0)]] : []),
    ],
    level: (node) => (state.groups[node] ? shade(state.groups[node]) / (theme.STEPS - 1) : null),
    size: () => 1.2,
  };
}

const rows = () => [
  ["node", "group"],
  ...state.scene.labels.map((label, node) => [label, nameOf(state.groups[node])]),
];

export { ready, nameOf, colourOf, view, rows, saved };
