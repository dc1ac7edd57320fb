// Lesson 1: the variance on a line, on a ring and on a network.
import * as format from "../../../shared/core/format.js";
import { makeFigure } from "../figure.js";
import * as learn from "../learn.js";

export const spreadLesson = (desk, controls) => {
  const { shape, looks } = learn;
  const picture = makeFigure("The painted graph");
  const club = makeFigure("The karate club");
  const [stops, members] = [controls.brush("mass"), controls.brush("members")];
  const HEIGHT = 3;

  /** Draw a bar over each point, and the mean with one standard deviation on either side. */
  const histogram = (figure) => (place) => {
    const { p, mean, deviation } = figure;
    const [most, unit] = [Math.max(...p), place([1, 0])[0] - place([0, 0])[0]];
    const [floor, ceiling] = [place([0, 0])[1] - 26, place([0, HEIGHT])[1]];
    const bars = p.map((mass, i) => {
      const [x, height] = [place([i, 0])[0] - 0.3 * unit, ((floor - ceiling) * mass) / most];
      const style = `fill: ${looks.painting(p).node(i).colour}`;
      return shape("rect", { x, y: floor - height, width: 0.6 * unit, height, rx: 4, style });
    });
    const [from, at, to] = [-1, 0, 1].map((side) => place([mean + side * deviation, 0])[0]);
    const y = place([0, 0])[1] + 54;
    const columns = p.map((_, i) => {
      const [x, height] = [place([i - 0.5, 0])[0], floor - ceiling];
      const column = shape("rect", { class: "lane", x, y: ceiling, width: unit, height, rx: 6 });
      return Object.assign(column, { onclick: (event) => stops.dab(i, event.shiftKey) });
    });
    return [
      ...bars,
      ...columns,
      shape("path", { class: "span", d: `M${from},${y - 5}v10m0,-5H${to}m0,-5v10` }),
      shape("circle", { class: "spot first", cx: at, cy: y, r: 5.5 }),
      shape("text", { class: "axis", x: at, y: y + 18 }, `mean ${format.number(mean, 3)}`),
    ];
  };

  function showLine(figure) {
    const { node, keys } = looks.painting(figure.p);
    const frame = [
      [0, HEIGHT],
      [0, -0.7],
    ];
    const beneath = histogram(figure);
    picture.draw(figure.graph, { node, onNode: stops.dab, frame, beneath, stretch: 2.5 });
    return {
      numbers: [
        ["ordinary", "Variance about the mean", figure.ordinary],
        "=",
        ["variance", "Variance from pairs", figure.variance],
      ],
      remark: "Paint far from the rest raises both. Paint near the mean lowers both.",
      keys: [...keys, learn.key("key-line first", "Mean ± standard deviation")],
    };
  }

  function showGraph(target, figure, onNode, stretch) {
    const { node, keys } = looks.painting(figure.p);
    const central = (i) => figure.centre.includes(i);
    const marked = (i) => ({ ...node(i), ringed: central(i), says: central(i) && "centre" });
    target.draw(figure.graph, { node: marked, onNode, stretch });
    return [...keys, learn.key("key-ringed", "Centre")];
  }

  const showRing = (figure) => ({
    numbers: [
      ["variance", "Variance on the ring", figure.variance],
      ["line", "The same paint on the line", figure.line],
    ],
    remark:
      figure.variance < figure.line - 1e-9
        ? "The new link is a short cut for some pairs, so the paint is less spread out."
        : "No pair of painted nodes gains from the new link, so the variance is the line's.",
    keys: showGraph(picture, figure, stops.dab),
  });

  const showClub = (figure) => ({
    numbers: [
      ["variance", "Variance of your paint", figure.variance],
      ["uniform", "Even paint on everyone", figure.uniform],
    ],
    remark: `Your paint is ${figure.variance > figure.uniform ? "more" : "no more"} spread out than even paint.`,
    keys: showGraph(club, figure, members.dab, 1.5),
  });

  const onStops = { panes: [picture.box], controls: [stops.control, controls.reset()] };
  return {
    start: {
      tool: "add",
      mass: [0, 1, 3, 4, 2, 1, 0, 0, 0, 1, 0],
      members: Array.from({ length: 34 }, (_, i) => ({ 0: 2, 1: 1, 3: 1, 7: 1, 13: 1 })[i] ?? 0),
    },
    parts: {
      line: { ...onStops, show: showLine },
      ring: { ...onStops, show: showRing },
      network: { panes: [club.box], controls: [members.control, controls.reset()], show: showClub },
    },
  };
};
