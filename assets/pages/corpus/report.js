// The report of the corpus study. Each part is shown as it arrives.
import * as arrays from "../../shared/core/arrays.js";
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import { painting } from "../../shared/paint/history.js";
import * as figures from "../../shared/files/figures.js";
import * as nullPlots from "../../shared/frame/nulls.js";
import * as densities from "./densities.js";
import { state } from "./state.js";

const { counted, number } = format;
const PARTS = {
  coverage: "#coverage, #outside",
  sizes: ".verdict, #sizes-plot, #sizes",
  extremes: "#extremes",
  groups: "#groups-plot, #groups, #group-tests",
  together: ".report .figures",
};
// The parts of the latest study that have come.
let parts = {};
let notes = [];
let extremes = null;

const whole = (value) => (value === null ? "–" : value.toLocaleString("en"));
const decimals = (value) => value?.toFixed(3).replace("-", "−") ?? "–";
const records = ({ header, rows }) =>
  rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));

/** A p-value can be too small for a number, so it goes by its logarithm. */
function pValue(log) {
  if (log === null) return "–";
  return log > -300 ? number(10 ** log, 2) : `< 1e−${Math.floor(-log)}`;
}

function fill(id, titles, rows) {
  const cell = (tag) => (content) => dom.element(tag, "", content);
  const head = dom.element("thead", "", dom.element("tr", "", ...titles.map(cell("th"))));
  const body = rows.map((row) => dom.element("tr", "", ...row.map(cell("td"))));
  const table = dom.element("table", "", head, dom.element("tbody", "", ...body));
  dom.byId(id).replaceChildren(...(rows.length ? [table] : []));
  dom.byId(id).tabIndex = rows.length ? 0 : -1;
}

function coverage(found) {
  const { sets, sets_inside: inside, sets_partly_outside: partly, sets_outside: none } = found;
  const reasons = [
    [found.mentions_not_in_graph, "not in the graph"],
    [found.mentions_in_other_components, "in other components"],
    [found.mentions_rare, "too rare"],
  ].filter(([count]) => count);
  const outside = reasons.map(([count, why]) => `${whole(count)} ${why}`).join(", ");
  const names = found.commonest.slice(0, 3).map(([name]) => `“${name}”`);
  dom.setText(
    "coverage",
    reasons.length
      ? `Of ${counted(sets, "set")}, ${whole(inside)} lie wholly inside the graph and have a variance, ${whole(partly)} lie partly outside, and ${whole(none)} wholly. ` +
          `Of ${counted(found.mentions, "mention")}, ${outside}; most often ${names.join(", ")}.`
      : `All ${counted(found.mentions, "mention")} of the ${counted(sets, "set")} lie on the graph.`,
  );
  dom.hide("outside-part", !found.outside_names);
  const rows = found.commonest.map(([name, count, why]) => [name, whole(count), why]);
  if (found.outside_names > rows.length)
    rows.push([`and ${whole(found.outside_names - rows.length)} more`, "", ""]);
  fill("outside", ["Name", "Mentions", "Why"], rows);
}

function sizes(found) {
  const { overall } = found;
  dom.setNumber("overall", overall, overall === null ? "–" : `${Math.round(100 * overall)}%`);
  dom.setText(
    "verdict",
    overall === null
      ? "There are no sets of two nodes or more to compare."
      : "of the time, a set spreads less than a virtual one of its size. Chance alone gives 50%.",
  );
  const rows = records(found.table).map((row) => [
    row.size,
    whole(row.count),
    number(row.mean_variance),
    number(row.virtual_mean),
    row.u === null ? "–" : whole(row.u),
    decimals(row.u_normalised),
    pValue(row.log10_p),
  ]);
  fill("sizes", ["Size", "Sets", "Mean variance", "Virtual mean", "U", "Normalised U", "p"], rows);
  densities.bySize(found);
}

function groups(found) {
  const [ranked, tests] = [records(found.table), records(found.tests)];
  const names = ranked.map((row) => row.group);
  dom.hide("groups-part", !names.length);
  const rows = ranked.map((row) => [
    row.group,
    whole(row.count),
    number(row.median_variance),
    `${row.wins} of ${names.length - 1}`,
    decimals(row.correlation),
  ]);
  fill("groups", ["Group", "Sets", "Median variance", "Tests won", "Correlation"], rows);
  const byPair = new Map(tests.map((test) => [JSON.stringify([test.group, test.against]), test]));
  const entry = (test) =>
    test
      ? dom.element(test.p_value < 0.05 ? "strong" : "span", "", test.u_normalised.toFixed(2))
      : "";
  const matrix = names.map((a) => [
    a,
    ...names.map((b) => entry(byPair.get(JSON.stringify([a, b])))),
  ]);
  fill("group-tests", ["Group", ...names], matrix);
  densities.byGroup(found, names);
}

function together({ covariance, correlation }) {
  dom.setNumber("covariance", covariance, number(covariance));
  dom.setNumber("correlation", correlation, number(correlation));
}

function massOf({ members }) {
  const mass = new Float64Array(state.mass.length);
  const most = arrays.max(members.map(([, count]) => count));
  for (const [node, count] of members) mass[node] = count / most;
  return mass;
}

function open({ name, members, variance }) {
  painting.commit(massOf({ members }));
  const caption = `“${name.slice(0, 40)}” has variance ${number(variance)}.`;
  set({ opened: { name, mass: state.mass, caption }, look: {} });
}

function showExtremes() {
  const rows = (extremes?.[state.view] ?? []).map((set) => {
    const members = set.members.slice(0, 12).map(([node]) => state.scene.labels[node]);
    const parts = [
      dom.element("strong", "", set.name),
      dom.element("small", "", members.join(", ")),
    ];
    const button = dom.button("set", () => open(set), ...parts);
    return [
      Object.assign(button, { value: set.name, title: members.join(", ") }),
      number(set.variance, 3),
      number(set.z_score, 2),
    ];
  });
  fill("extremes", ["Set", "Variance", "z"], rows);
  markOpened();
}

function markOpened() {
  const name = state.opened?.mass === state.mass ? state.opened.name : null;
  for (const button of document.querySelectorAll(".set"))
    button.ariaPressed = button.value === name;
}
watch(["view"], showExtremes);
watch(["opened", "mass"], markOpened);

const SHOWN = {
  coverage,
  sizes,
  groups,
  together,
  extremes(found) {
    extremes = found;
    showExtremes();
    // A link or a reload brings back only the painting of the set that was opened.
    const isPainted = (one) => massOf(one).every((mass, node) => mass === state.mass[node]);
    const painted = [...found[state.view], ...found.most, ...found.least].find(isPainted);
    if (painted) open(painted);
  },
};

function show({ nulls, notes: more = [], error, ...found }, { draws }) {
  if (nulls) nullPlots.show(nulls, draws);
  // A study opens with its coverage.
  if (found.coverage) [parts, notes] = [{}, []];
  notes = [...new Set([...notes, ...more])];
  dom.byId("study-notes").replaceChildren(...notes.map((note) => dom.element("li", "", note)));
  for (const [name, part] of Object.entries(found)) {
    SHOWN[name]((parts[name] = part));
    dom.markStale(PARTS[name], false);
  }
}

/** What is on the page belongs to earlier settings, until it is replaced. */
function fade() {
  parts = {};
  dom.markStale(Object.values(PARTS).join(), true);
  nullPlots.show(null);
}

function clear() {
  extremes = null;
  showExtremes();
}

/** Return a table that the page holds in full, or nothing for one that the server must make. */
function rows(name) {
  if (name === "null-draws") return nullPlots.rows();
  const tables = {
    sizes: parts.sizes?.table,
    groups: parts.groups?.table,
    "group-tests": parts.groups?.tests,
  };
  if (name in tables) return tables[name] ? [tables[name].header, ...tables[name].rows] : [];
}

/** Made-up sets say so wherever they go. */
const source = () => `${state.sets?.name ?? "Generated corpus"}, on ${state.scene.title}`;
const titled = (title) => () => `${title}. ${source()}`;
const groupNames = () => records(parts.groups.table).map((row) => row.group);

const FIGURES = {
  sizes: figures.plotted(
    () => parts.sizes?.plotted.length && densities.sizeFigure(parts.sizes, 560),
    "The sizes have not been compared yet.",
    titled("Variance by set size"),
  ),
  groups: figures.plotted(
    () => parts.groups?.table.rows.length && densities.groupFigure(parts.groups, groupNames()),
    "There are no groups to show.",
    titled("Groups"),
  ),
  ...nullPlots.figuresOf(source),
};

export { show, fade, clear, rows, FIGURES };
