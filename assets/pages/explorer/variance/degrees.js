// The paper's plot: the nodes by falling degree, each with its mass at the maximum. It is plain SVG,
// since Plotly would weigh more than all the rest of the page.
import * as arrays from "../../../shared/core/arrays.js";
import { byId, element, oncePerFrame, shape } from "../../../shared/core/dom.js";
import * as format from "../../../shared/core/format.js";
import { watch } from "../../../shared/core/page.js";
import { set } from "../../../shared/core/state.js";
import { state } from "../state.js";

/** @typedef {{node: number, x: number, y: number, text: string}} Point In percent of the plot. */

// The plot is a few hundred pixels wide, so evenly spaced nodes stand for the rest.
const MAX_POINTS = 1000;
const [REACH_PIXELS, DIAMOND_PIXELS] = [20, 6];

/** @param {number[]} ranks */
const thinned = (ranks, step = (ranks.length - 1) / (MAX_POINTS - 1)) =>
  step <= 1 ? ranks : Array.from({ length: MAX_POINTS }, (_, i) => ranks[Math.round(i * step)]);

/**
 * Return the points of some ranks, and an axis from zero with up to four round ticks.
 * @param {number[]} ranks
 * @param {number[]} order The node of each rank.
 * @param {ArrayLike<number>} values For each node.
 * @param {string} name
 * @param {(value: number) => string} write
 */
function series(ranks, order, values, name, write) {
  const most = arrays.max(values) || 1;
  const power = 10 ** Math.floor(Math.log10(most / 4));
  const step = power * ([1, 2, 5].find((digit) => 4 * digit * power > most) ?? 10);
  const height = (/** @type {number} */ value) => 100 - (100 * value) / most;
  const ticks = [0, step, 2 * step, 3 * step].filter((tick) => tick <= most * (1 + 1e-9));
  return {
    ticks: ticks.map((tick) => ({ y: height(tick), text: write(tick) })),
    points: thinned(ranks).map((rank) => ({
      node: order[rank],
      x: (100 * (rank + 0.5)) / order.length,
      y: height(values[order[rank]]),
      text: `${name} ${write(values[order[rank]])}`,
    })),
  };
}

/** @param {{y: number, text: string}[]} ticks */
function axis(ticks) {
  const labels = ticks.map(({ y, text }) => {
    const label = element("span", "", text);
    label.style.top = `${y}%`;
    return label;
  });
  return element("div", "graduation", ...labels);
}

/**
 * Name the point that is nearest to the pointer, and select its node on a click.
 * @param {SVGElement} plot
 * @param {Point[]} points
 * @param {HTMLElement} tip
 */
function followPointer(plot, points, tip) {
  /** @param {MouseEvent} event */
  function nearest({ clientX, clientY }) {
    const { left, top, width, height } = plot.getBoundingClientRect();
    const away = points.map(({ x, y }) =>
      Math.hypot(left + (x * width) / 100 - clientX, top + (y * height) / 100 - clientY),
    );
    return points[away.indexOf(Math.min(arrays.min(away), REACH_PIXELS))];
  }
  plot.onpointermove = (event) => {
    const point = nearest(event);
    tip.hidden = !point;
    if (!point) return;
    tip.textContent = `${state.scene.labels[point.node].slice(0, 60)}\n${point.text}`;
    Object.assign(tip.style, { left: `${point.x}%`, top: `${point.y}%` });
    tip.style.translate = `${-point.x}% calc(-100% - 8px)`;
  };
  plot.onpointerleave = () => (tip.hidden = true);
  plot.onclick = (event) => {
    const point = nearest(event);
    if (point) set({ selected: point.node, hovered: point.node });
  };
}

/** @param {number[]} degree @param {Float64Array} mass */
function partsOf(degree, mass) {
  const ranks = [...degree.keys()];
  const order = ranks.toSorted((a, b) => degree[b] - degree[a]);
  const inSupport = ranks.filter((rank) => mass[order[rank]] > 0);
  const degrees = series(ranks, order, degree, "degree", format.number);
  const masses = series(inSupport, order, mass, "mass", format.percent);

  const steps = degrees.points.map(({ x, y }, i, all) =>
    i ? `H${(all[i - 1].x + x) / 2}V${y}` : `M0,${y}`,
  );
  const lines = shape("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" });
  lines.append(
    shape("path", { class: "grid", d: degrees.ticks.map(({ y }) => `M0,${y}H100`).join("") }),
    shape("path", { class: "degree", d: `${steps.join("")}H100` }),
  );
  const about = "Each node's degree, and its mass at the maximum. The node table has the numbers.";
  const plot = shape("svg", { role: "img", "aria-label": about });
  const size = { width: DIAMOND_PIXELS, height: DIAMOND_PIXELS, class: "point" };
  plot.append(
    lines,
    ...masses.points.map(({ x, y }) => shape("rect", { x: `${x}%`, y: `${y}%`, ...size })),
  );
  const tip = Object.assign(element("div", "hovertext"), { hidden: true });
  followPointer(plot, [...masses.points, ...degrees.points], tip);
  return [
    axis(degrees.ticks),
    element("div", "area", plot, tip),
    axis(masses.ticks),
    element("p", "", "nodes, from high degree to low"),
  ];
}

const draw = oncePerFrame(() => {
  const parts = state.best ? partsOf(state.scene.degree, state.best.mass) : [];
  byId("degree-plot")?.replaceChildren(...parts);
});
watch(["best"], draw);
