// Lesson 7: Kirchhoff, Kemeny and modularity, each computed in two ways.
import * as format from "../../../shared/core/format.js";
import * as theme from "../../../shared/core/theme.js";
import { makeFigure } from "../figure.js";
import * as learn from "../learn.js";

export const indicesLesson = (desk, controls) => {
  const picture = makeFigure("Two towns and their roads");
  const GROUPS = ["A", "B", "C"];
  const colourOf = (group) => theme.scale("groups")(group / (theme.STEPS - 1));

  function draw({ graph, roads }, { weights }, look) {
    const toggle = (i) =>
      desk.change({ weights: desk.state.weights.with(i, 1 - desk.state.weights[i]) });
    const link = (_, i) =>
      weights[i] ? { note: "−", says: "open" } : { note: "+", says: "closed", kind: "unbuilt" };
    picture.draw(graph, { links: roads, link, onLink: toggle, stretch: 2, ...look });
  }

  const equation = ({ classical, factor, moment, product }, ...labels) => [
    ["classical", labels[0], classical],
    "=",
    ["factor", labels[1], factor, format.number(factor)],
    "×",
    ["moment", labels[2], moment],
    "=",
    ["product", "Product", product],
  ];

  function showKirchhoff(figure, fields) {
    const { node, keys } = learn.looks.amounts(figure.totals, "Resistance to all others");
    draw(figure, fields, { node });
    return {
      numbers: equation(figure, "Sum over pairs", "n²", "Variance, even paint"),
      remark: "The numbers at the nodes add up to twice the index, since each pair has two ends.",
      keys,
    };
  }

  function showKemeny(figure, fields) {
    const { node, keys } = learn.looks.amounts(figure.times, "Mean steps to get there");
    draw(figure, fields, {
      node: (i) => (i === fields.start ? { ...node(i), ringed: true, note: "start" } : node(i)),
      onNode: (start) => desk.change({ start }),
    });
    const [longest, mean] = [Math.max(...figure.times), figure.classical];
    return {
      numbers: equation(figure, "Mean steps", "2m", "Variance of π"),
      remark: `From node ${fields.start}, the hardest target takes ${format.number(longest, 3)} steps, and a random one ${format.number(mean)}.`,
      keys: [...keys, learn.key("key-ringed", "Start")],
    };
  }

  function showModularity(figure, fields) {
    const move = (i) => desk.state.groups.with(i, (desk.state.groups[i] + 1) % GROUPS.length);
    draw(figure, fields, {
      node: (i) => ({ colour: colourOf(fields.groups[i]), note: GROUPS[fields.groups[i]] }),
      onNode: (i) => desk.change({ groups: move(i) }),
    });
    const [inside, expected] = [figure.inside, figure.expected].map(format.percent);
    return {
      numbers: equation(figure, "Modularity", "Factor", "Covariance of a link"),
      remark: `${inside} of the links lie inside a group, and chance would put ${expected} there.`,
      keys: GROUPS.map((name, group) => learn.swatch(colourOf(group), `Group ${name}`)),
    };
  }

  const shared = { panes: [picture.box], controls: [controls.reset()] };
  return {
    start: {
      weights: [...Array(15).fill(1), 0, 0],
      start: 0,
      groups: [0, 0, 0, 0, 0, 1, 1, 1, 1, 1],
    },
    parts: {
      kirchhoff: { ...shared, show: showKirchhoff },
      kemeny: { ...shared, show: showKemeny },
      modularity: { ...shared, show: showModularity },
    },
  };
};
