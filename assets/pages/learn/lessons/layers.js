// Lesson 6: peel a graph, one boundary after another.
import * as format from "../../../shared/core/format.js";
import * as theme from "../../../shared/core/theme.js";
import { makeChart } from "../chart.js";
import { makeFigure } from "../figure.js";
import * as learn from "../learn.js";

export const layersLesson = (desk, controls) => {
  const [picture, chart] = [makeFigure("The graph's layers"), makeChart("beside narrow")];
  let count = 1;
  const player = controls.player("Layer", "peel", () => [1, count]);

  function show({ graph, layers, sizes, remaining, shells, address }) {
    count = sizes.length;
    const peel = Math.min(desk.state.peel, count);
    const colour = (layer) => theme.scale("depth")((layer - 1) / (count - 1));
    const gone = (i) => layers[i] < peel;
    picture.draw(graph, {
      node: (i) => ({
        ...(gone(i) ? { faded: true, size: 0.6 } : { colour: colour(layers[i]) }),
        boundary: layers[i] === peel,
        says: `layer ${layers[i]}`,
      }),
      link: ([a, b]) => ({ kind: gone(a) || gone(b) ? "faded" : "" }),
      onNode: (i) => player.go(layers[i]),
      stretch: layers.length < 50 ? 1.6 : 1,
    });
    chart.draw({
      title: "Nodes in each layer",
      across: "Layer",
      from: 0.4,
      to: count + 0.6,
      top: Math.max(...sizes),
      ticks: sizes.map((_, i) => i + 1).filter((layer) => count < 9 || layer % 2),
      bars: sizes.map((value, i) => ({
        at: i + 1,
        value,
        kind: i + 1 < peel ? "column faded" : "column",
        colour: i + 1 < peel ? "" : colour(i + 1),
      })),
    });
    return {
      numbers: [
        ["layer", "Layer", peel, `${peel} of ${count}`],
        ["remaining", "Nodes left", remaining[peel - 1], `${remaining[peel - 1]}`],
        ["shells", "Depths by classical k-cores", shells, `${shells}`],
      ],
      remark:
        peel < count
          ? `The boundary of what is left has ${format.counted(sizes[peel - 1], "node")}.`
          : "All that is left is its own boundary: this is the innermost core.",
      keys: [
        learn.ramp("Layer", "depth", ["1", `${count}`]),
        learn.key("key-bare faded", "Peeled"),
        learn.key("key-boundary", "Boundary of the rest"),
      ],
      address: `${address}&peel=${peel}`,
    };
  }

  const examples = { disc: "Disc", dumbbell: "Dumbbell", grid: "Grid", karate: "Karate club" };
  const choose = (example) => (player.pause(), desk.change({ example, peel: 1 }));
  const all = [controls.choice("Graph", "example", examples, choose), ...player.controls];
  return {
    start: { example: "disc", peel: 1 },
    parts: { peeling: { panes: [picture.box, chart.box], controls: all, show } },
  };
};
