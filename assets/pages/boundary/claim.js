// What the runs on the current domain say about the paper's claim.
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import * as marks from "../../shared/charts/marks.js";
import * as plots from "../../shared/charts/plots.js";
import * as rimWords from "./brackets.js";
import { state } from "./state.js";

const { percent, interval } = rimWords;
const fine = (share) => percent(share, 1);

function figure() {
  if (!state.found) return null;
  const { edges, support, nodes } = state.found.shares;
  const steps = (shares, style) =>
    marks.line(edges, [...shares, shares.at(-1)], { ...style, stepped: true, base: 0 });
  return {
    x: { title: "distance to the boundary", grid: false },
    y: { title: "share of nodes", write: format.percent, zero: true },
    marks: [
      steps(nodes, { name: "All nodes", colour: "accent", dash: "dot" }),
      steps(support, { name: "Support nodes", colour: "boundary" }),
    ],
  };
}

function holes(found) {
  if (!found.nodes_by_holes) return "";
  const { nodes_by_holes: nodes, support_by_holes: support } = found;
  const range = support ? interval(found, "support_by_holes", fine) : "";
  const verdict =
    found.runs < 10
      ? ""
      : found.support_by_holes_high < found.nodes_by_holes_low
        ? "The support prefers the outer rim. "
        : found.support_by_holes_low > found.nodes_by_holes_high
          ? "The support prefers the holes. "
          : "";
  return `${verdict}A hole is the nearest rim for ${fine(nodes)} of all nodes, and for ${support ? fine(support) : "none"} of the support${range}.`;
}

watch(["found"], () => {
  const { found } = state;
  const show = (id, name, write) =>
    dom.setNumber(id, found?.[name], found ? write(found[name]) : "–");
  const say = (id, write) => dom.setText(id, found ? write(found) : "");
  const ratio = (value) => value.toFixed(3);
  show("nearer", "nearer", percent);
  show("support-distance", "support_distance", (value) => format.steady(value, 3));
  show("node-distance", "node_distance", (value) => format.steady(value, 3));
  show("distance-ratio", "ratio", (value) => ratio(value) + interval(found, "ratio", ratio));
  dom.setText(
    "nearer-verdict",
    `of the time${found ? interval(found, "nearer", fine) : ""}, a support node is nearer to it than a random node. Chance gives 50%.`,
  );
  say("holes", holes);
  say("connectedness", ({ notes }) => notes.join(" "));
  say(
    "graph-facts",
    ({ runs, radius, mean_degree: degree, support_size: size }) =>
      `${format.counted(runs, "run")} at a radius of ${format.number(radius)}. On average a node has ${format.number(degree, 3)} neighbours, and the support ${format.number(size, 3)} nodes.`,
  );
  plots.show("distances-plot", figure);
});

export { figure };
