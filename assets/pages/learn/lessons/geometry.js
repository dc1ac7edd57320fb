// Lesson 8: four nodes as a simplex, Fiedler's identity, the Schur complement and magnitude.
import * as dom from "../../../shared/core/dom.js";
import * as format from "../../../shared/core/format.js";
import { makeFigure } from "../figure.js";
import { makeGlobe } from "../globe.js";
import * as learn from "../learn.js";

export const geometryLesson = (desk, controls) => {
  const { element } = dom;
  const PAIRS = ["0–1", "0–2", "0–3", "1–2", "1–3", "2–3"];
  const [picture, smaller] = ["Four weighted nodes", "The graph after removal"].map(makeFigure);
  const [globe, brush] = [makeGlobe(), controls.brush("mass")];
  const [product, alike] = [0, 1].map(() => element("div", "pane matrices"));

  function matrix(title, rows, bordered) {
    const cell = (value) => element("td", "", format.number(Number(value.toFixed(2))));
    const body = element("tbody", "", ...rows.map((row) => element("tr", "", ...row.map(cell))));
    return element("table", bordered ? "bordered" : "", element("caption", "", title), body);
  }

  function drawCurvature(target, { graph, curvature }, look = {}) {
    const { node, keys } = learn.looks.signed(curvature, "Curvature", [-0.5, 0.5]);
    const marked = (i) => ({ ...node(i), ringed: i === look.ringed });
    target.draw(graph, { node: marked, link: target.weighed, ...look });
    return keys;
  }

  function showSimplex(figure) {
    const least = Math.min(...figure.curvature);
    globe.draw(figure);
    return {
      numbers: [
        ["radius", "Squared radius R²", figure.squaredRadius],
        "=",
        ["variance", "Variance of curvature", figure.variance],
        least < 0 ? ">" : "=",
        ["maximum", "Maximum variance", figure.maximum],
      ],
      remark:
        least < 0
          ? `Node ${figure.curvature.indexOf(least)} has negative curvature, so the centre lies outside, beyond the face opposite it.`
          : `No curvature is negative: the centre lies ${least ? "inside" : "on"} the simplex, and the curvature is the maximum.`,
      keys: [
        ...drawCurvature(picture, figure),
        learn.key("key-cross", "Centre"),
        learn.key("key-spot", "Mean of the maximum"),
        learn.boundaryKey(),
      ],
    };
  }

  function showFiedler(figure) {
    const [distances, links, result] = figure.matrices;
    product.replaceChildren(
      matrix("Resistances Ω, with a border", distances, true),
      element("span", "sign", "×"),
      matrix("Laplacian Q, with a border", links, true),
      element("div", "matrices", element("span", "sign", "="), matrix("Their product", result)),
    );
    return {
      numbers: [
        ["variance", "Squared radius R²", figure.variance],
        ["departure", "Largest departure from −2I", figure.error, format.number(figure.error, 1)],
      ],
      remark: "The entries are shown to two decimals. Any departure is the computer's rounding.",
      keys: [...drawCurvature(picture, figure), learn.key("key-border", "Border")],
    };
  }

  function showSchur(figure, { removed }) {
    const onNode = (node) => desk.change({ removed: node });
    const keys = drawCurvature(picture, figure, { title: "Before", onNode, ringed: removed });
    drawCurvature(smaller, figure.after, {
      title: `Without node ${removed}`,
      frame: figure.graph.points,
    });
    const pairs = figure.resistances.map(
      ([a, b, was, is]) => `${a}–${b}: ${format.number(was, 3)} → ${format.number(is, 3)}`,
    );
    return {
      numbers: [
        ["variance", "R² before", figure.variance],
        "−",
        ["formula", "Fall, by the formula", figure.formula],
        "=",
        ["after", "R² of the new graph", figure.after.variance],
      ],
      remark: `The resistances stay. ${pairs.join("; ")}.`,
      keys: [...keys, learn.key("key-ringed", "To be removed")],
    };
  }

  function showMagnitude(figure) {
    const { node, keys } = learn.looks.painting(figure.p);
    const reached = Math.min(...figure.curvature) >= 0;
    picture.draw(figure.graph, { node, link: picture.weighed, onNode: brush.dab });
    alike.replaceChildren(matrix("Similarity of nodes 0 to 3", figure.similarities));
    return {
      numbers: [
        ["diversity", "Your diversity", figure.diversity],
        "≤",
        ["greatest", "At the maximum variance", figure.greatest],
        reached ? "=" : "<",
        ["magnitude", "Magnitude", figure.magnitude],
      ],
      remark: reached
        ? "No curvature is negative, so the best paint reaches the magnitude."
        : "Some curvature is negative, so no paint reaches the magnitude.",
      keys,
    };
  }

  const dials = PAIRS.map((pair, i) =>
    controls.slider(
      `Link ${pair}`,
      [0, 4, 0.25],
      () => desk.state.weights[i],
      (weight) => desk.change({ weights: desk.state.weights.with(i, weight) }),
    ),
  );
  const rack = element("div", "rack", ...dials);
  rack.sync = () => dials.forEach((dial) => dial.sync());
  const even = controls.button("Equal weights", () => desk.change({ weights: PAIRS.map(() => 1) }));
  const shared = [rack, even, controls.reset()];
  return {
    start: { weights: [1, 2, 2, 0.25, 0, 0], removed: 0, mass: [2, 1, 1, 0], tool: "add" },
    parts: {
      simplex: { panes: [picture.box, globe.box], controls: shared, show: showSimplex },
      fiedler: { panes: [picture.box, product], controls: shared, show: showFiedler },
      schur: { panes: [picture.box, smaller.box], controls: shared, show: showSchur },
      magnitude: {
        panes: [picture.box, alike],
        controls: [...shared, brush.control],
        show: showMagnitude,
      },
    },
  };
};
