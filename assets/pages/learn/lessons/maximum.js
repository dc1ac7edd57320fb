// Lesson 3: C1-C3 on the student's painting, and the solver's steps.
import * as format from "../../../shared/core/format.js";
import { makeChart } from "../chart.js";
import { makeFigure } from "../figure.js";
import * as learn from "../learn.js";

export const maximumLesson = (desk, controls) => {
  const [picture, chart] = [makeFigure("The painted graph"), makeChart("beside")];
  const sweep = makeFigure("The solver's masses");
  const brush = controls.brush("mass");
  const CONDITIONS = ["C1 A distribution", "C2 Paint is level", "C3 None is farther"];
  let [answer, steps] = [null, [null]];

  function advice({ holds, gain, p }) {
    if (holds.every(Boolean)) return "All three hold: this is the maximum, and its boundary.";
    const node = gain.indexOf(Math.max(...gain));
    const which = p[node] ? "has too little paint" : "is bare";
    return `Node ${node} is farthest from the paint, and ${which}. More there is a step uphill.`;
  }

  function showConditions(figure) {
    const { p, holds, distances, gain } = figure;
    const solved = holds.every(Boolean);
    const { node, keys } = solved ? learn.looks.maximum(p) : learn.looks.painting(p);
    const side = (i) => (gain[i] > 0 ? "above" : gain[i] < 0 ? "below" : "on");
    answer = figure.answer;
    picture.draw(figure.graph, {
      node: (i) => ({ ...node(i), says: `${side(i)} the level` }),
      onNode: brush.dab,
      stretch: 1.4,
    });
    chart.draw({
      title: "Mean resistance to the paint, r",
      across: "Node",
      from: -0.6,
      to: p.length - 0.4,
      top: Math.max(2, 1.05 * Math.max(...distances)),
      ticks: [...p.keys()],
      bars: distances.map((value, at) => ({ at, value, kind: "column", colour: node(at).colour })),
      levels: [{ kind: "trace level", value: figure.level }],
    });
    const verdict = (held) => (held ? ["✓ holds", "held"] : ["✗ fails", "failed"]);
    return {
      numbers: [
        ["variance", "Your variance", figure.variance],
        ["maximum", "The maximum", figure.maximum],
        ...holds.map((held, i) => [`c${i + 1}`, CONDITIONS[i], Number(held), ...verdict(held)]),
      ],
      remark: advice(figure),
      keys: [...keys, learn.key("key-line level", "The level: twice the variance")],
    };
  }

  function showSolver(figure) {
    steps = figure.steps;
    const at = Math.min(desk.state.step, steps.length - 1);
    const { mass, removed, remaining, spent, variance } = steps[at];
    const { node, keys } = learn.looks.signed(mass, at ? "Mass" : "Curvature");
    sweep.draw(figure.graph, {
      node: (i) =>
        removed[i]
          ? { faded: true, size: 0.6 }
          : { ...node(i), boundary: !spent, ringed: mass[i] <= 0 },
      link: ([a, b]) => ({ kind: removed[a] || removed[b] ? "faded" : "" }),
      notes: mass.length < 20,
      stretch: mass.length < 50 ? 1.5 : 1,
    });
    const have = `${format.counted(spent, "node")} ${spent === 1 ? "has" : "have"}`;
    return {
      numbers: [
        ["variance", spent ? "Variance of the signed mass" : "The maximum variance", variance],
        ["remaining", "Nodes left", remaining, `${remaining}`],
        ["spent", "Not positive", spent, `${spent}`],
      ],
      remark: spent
        ? `${at ? `After step ${at}` : "In the curvature"}, ${have} no positive mass, and will go next.`
        : "All that is left is positive, so C1 holds too. This is the boundary.",
      keys: [
        ...keys,
        learn.key("key-ringed", "Goes next"),
        learn.key("key-bare faded", "Removed"),
        learn.boundaryKey(),
      ],
      address: spent ? figure.address : figure.solved,
    };
  }

  const player = controls.player("Steps taken", "step", () => [0, steps.length - 1]);
  const examples = { puzzle: "Small", karate: "Karate club", disc: "Disc", dumbbell: "Dumbbell" };
  const choose = (example) => (player.pause(), desk.change({ example, step: 0 }));
  const reveal = controls.button("Show the maximum", () => desk.change({ mass: answer }));
  return {
    start: { tool: "add", mass: [1, 0, 0, 0, 0, 0, 0, 0, 1], example: "karate", step: 0 },
    parts: {
      conditions: {
        panes: [picture.box, chart.box],
        controls: [brush.control, reveal, controls.reset()],
        show: showConditions,
      },
      solver: {
        panes: [sweep.box],
        controls: [controls.choice("Graph", "example", examples, choose), ...player.controls],
        show: showSolver,
      },
    },
  };
};
