// Lesson 4: trees, paths and symmetric graphs.
import * as format from "../../../shared/core/format.js";
import { makeFigure } from "../figure.js";
import * as learn from "../learn.js";

export const familiesLesson = (desk, controls) => {
  const [tree, path, symmetric] = ["A tree", "A path", "A symmetric graph"].map(makeFigure);
  const WEIGHTS = [1, 2, 4, 0.5];
  const count = (name, label, value) => [name, label, value, `${value}`];
  const turned = (weights, i, back) =>
    weights.with(i, WEIGHTS.at((WEIGHTS.indexOf(weights[i]) + (back ? -1 : 1)) % WEIGHTS.length));

  const prune = () =>
    desk.state.parents.length > 1 && desk.change({ parents: desk.state.parents.slice(0, -1) });

  function showTree({ graph, p, maximum, leaves, leavesUsed, othersUsed }) {
    const { node, keys } = learn.looks.maximum(p);
    const grow = (i) => desk.change({ parents: [...desk.state.parents, i] });
    tree.draw(graph, { node, onNode: (i, erases) => (erases ? prune() : grow(i)), stretch: 4 });
    const left = leaves - leavesUsed;
    return {
      numbers: [
        ["maximum", "Maximum variance", maximum],
        ["leaves", "Leaves in the boundary", leavesUsed, `${leavesUsed} of ${leaves}`],
        count("others", "Other nodes in it", othersUsed),
      ],
      remark: left
        ? `${left === 1 ? "One leaf is" : `${left} leaves are`} too central to get any paint.`
        : "Every leaf is in the boundary.",
      keys,
    };
  }

  function showPath({ graph, p, maximum, formula, support }) {
    const { node, keys } = learn.looks.maximum(p);
    const onLink = (i, back) =>
      i < desk.state.weights.length &&
      desk.change({ weights: turned(desk.state.weights, i, back) });
    path.draw(graph, { node, link: path.weighed, onLink });
    return {
      numbers: [["maximum", "The solver's maximum", maximum], "=", ["formula", "Formula", formula]],
      remark: `The boundary is ${support} of the ${format.counted(p.length, "node")}.`,
      keys,
    };
  }

  function showSymmetric({ graph, p, maximum, uniform, even, unweighted }) {
    const { node, keys } = learn.looks.maximum(p, Math.max(...p, 2 / p.length));
    const drawn = graph.links.map(([, , weight]) => weight);
    const onLink = (i, back) => desk.change({ bonds: turned(desk.state.bonds ?? drawn, i, back) });
    symmetric.draw(graph, { node, link: symmetric.weighed, onLink, stretch: 1.3 });
    return {
      numbers: [
        ["maximum", "The solver's maximum", maximum],
        even ? "=" : ">",
        ["uniform", "Variance of even paint", uniform],
      ],
      remark: !even
        ? "The nodes are no longer alike. Paint leaves those that are held more tightly."
        : unweighted
          ? "All nodes are alike, so all get the same share."
          : "The weights differ, but all nodes still have the same curvature.",
      keys,
    };
  }

  const length = controls.slider(
    "Links",
    [1, 6],
    () => desk.state.weights.length,
    (length) =>
      desk.change({ weights: Array.from({ length }, (_, i) => desk.state.weights[i] ?? 1) }),
  );
  const shapes = { cycle: "Ring", complete: "Complete", cube: "Cube", petersen: "Petersen" };
  const choose = (shape) => desk.change({ shape, bonds: null });
  return {
    start: {
      parents: [0, 0, 0, 0, 1, 3, 4, 5, 6],
      weights: [1, 1, 2, 1],
      shape: "cube",
      bonds: null,
    },
    parts: {
      tree: {
        panes: [tree.box],
        controls: [controls.button("Remove the newest leaf", prune), controls.reset()],
        show: showTree,
      },
      path: { panes: [path.box], controls: [length, controls.reset()], show: showPath },
      symmetric: {
        panes: [symmetric.box],
        controls: [
          controls.choice("Graph", "shape", shapes, choose),
          controls.button("Equal weights", () => choose(desk.state.shape)),
        ],
        show: showSymmetric,
      },
    },
  };
};
