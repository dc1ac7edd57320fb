// Lesson 2: more routes lower the resistance, and leave the shortest path alone.
import * as format from "../../../shared/core/format.js";
import { makeChart } from "../chart.js";
import { makeFigure } from "../figure.js";
import * as learn from "../learn.js";

export const resistanceLesson = (desk, controls) => {
  const [picture, chart] = [makeFigure("Routes from node 0 to node 1"), makeChart("beside")];

  function show(figure, { routes }) {
    const { graph, current, paths, resistances, variances } = figure;
    const { node, keys } = learn.looks.amounts(figure.voltage, "Voltage");
    const [path, resistance] = [paths[routes - 1], resistances[routes - 1]];
    picture.draw(graph, {
      title: "One unit of current flows from 0 to 1",
      node: (i) => (i < 2 ? { ...node(i), size: 1.35 } : { ...node(i), note: "", size: 0.8 }),
      link: ([from], i) => ({
        width: 1 + 9 * current[i],
        note: from === 0 ? format.percent(current[i]) : "",
      }),
      frame: [
        [0, 1.8],
        [0, -1.8],
      ],
      stretch: 1.6,
    });
    const byRoutes = (values) => values.map((value, i) => [i + 1, value]);
    chart.draw({
      title: "Between 0 and 1",
      across: "Routes",
      from: 0.6,
      to: paths.length + 0.4,
      top: 1.1 * paths[0],
      ticks: paths.map((_, i) => i + 1),
      curves: [
        { kind: "second", points: byRoutes(paths) },
        { kind: "first", points: byRoutes(resistances) },
      ],
      spots: [
        { kind: "second", point: [routes, path] },
        { kind: "first", point: [routes, resistance] },
      ],
    });
    const [byPaths, byResistance] = [variances.geodesic, variances.resistance].map((value) =>
      format.number(value),
    );
    return {
      numbers: [
        ["path", "Shortest path", path, format.number(path)],
        ["resistance", "Effective resistance", resistance],
      ],
      remark: `With half of the paint on each end, the variance is ${byPaths} by shortest paths and ${byResistance} by resistance.`,
      keys: [
        ...keys,
        learn.key("key-line", "Width: current"),
        learn.key("key-line second", "Shortest path"),
        learn.key("key-line first", "Resistance"),
      ],
    };
  }

  const dials = [
    controls.setting("Routes", "routes", [1, 6]),
    controls.setting("Links in each detour", "detour", [2, 6]),
  ];
  return {
    start: { routes: 3, detour: 4 },
    parts: { routes: { panes: [picture.box, chart.box], controls: dials, show } },
  };
};
