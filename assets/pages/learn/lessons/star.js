// Lesson 5: the weighted star and the configuration graph, by formula and by the solver.
import * as format from "../../../shared/core/format.js";
import { makeChart } from "../chart.js";
import { makeFigure } from "../figure.js";
import * as learn from "../learn.js";

export const starLesson = (desk, controls) => {
  const pictures = ["The weighted star", "The configuration graph"].map(makeFigure);
  const chart = makeChart("beneath");

  function show({ star, twin, formula, threshold, curve }, { odd }) {
    const [keys] = [star, twin].map(({ graph, p }, i) => {
      const { node, keys } = learn.looks.maximum(p, 0.5);
      // The twin's diagonals cross where their labels would be.
      const crosses = ([a, b]) => i && b - a === 2;
      const link = (link) => ({ ...pictures[i].weighed(link), along: crosses(link) ? 0.3 : 0.5 });
      const title = i ? "Configuration graph" : "Weighted star";
      pictures[i].draw(graph, { node, link, title, stretch: 1.3 });
      return keys;
    });
    const [share, solved] = [formula.at(-1), star.p.at(-1)];
    chart.draw({
      title: "Paint on node 4",
      across: "Odd weight k′",
      from: 0,
      to: curve.at(-1)[0],
      top: 0.5,
      ticks: [0, 1, 2, 3, 4, 5, 6, 7],
      tick: format.percent,
      curves: [{ kind: "first", points: curve }],
      spots: [{ kind: "second", point: [odd, solved] }],
    });
    return {
      numbers: [
        ["star-formula", "Star, by formula", star.formula],
        "=",
        ["star", "Star, by solver", star.maximum],
        ["twin-formula", "Twin, by formula", twin.formula],
        "=",
        ["twin", "Twin, by solver", twin.maximum],
      ],
      remark: solved
        ? `Node 4 gets ${format.percent(share)} of the paint. It drops out at k′ = ${format.number(threshold)}.`
        : `From k′ = ${format.number(threshold)} on, node 4 is out: a leaf, but not on the boundary.`,
      keys: [...keys, learn.key("key-line first", "Formula"), learn.key("key-spot", "Solver")],
    };
  }

  const dials = [
    controls.setting("Odd weight k′", "odd", [0.25, 7, 0.25]),
    controls.setting("Other weights k", "k", [0.5, 2, 0.25]),
  ];
  const panes = [...pictures.map(({ box }) => box), chart.box];
  return { start: { k: 1, odd: 2 }, parts: { twins: { panes, controls: dials, show } } };
};
