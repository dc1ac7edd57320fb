// The paper's plot: the nodes by falling degree, each with its mass at the maximum.
import * as format from "../../../shared/core/format.js";
import { watch } from "../../../shared/core/page.js";
import { set } from "../../../shared/core/state.js";
import * as marks from "../../../shared/charts/marks.js";
import * as plots from "../../../shared/charts/plots.js";
import { state } from "../state.js";

// The plot is a few hundred pixels wide, so evenly spaced nodes stand for the rest.
const MAX_POINTS = 1000;

/** @param {number[]} ranks */
const thinned = (ranks, step = (ranks.length - 1) / (MAX_POINTS - 1)) =>
  step <= 1 ? ranks : Array.from({ length: MAX_POINTS }, (_, i) => ranks[Math.round(i * step)]);

/**
 * @param {number[]} degree
 * @param {Float64Array} mass
 * @returns {import("../../../shared/charts/layout.js").Figure}
 */
function figure(degree, mass) {
  const ranks = [...degree.keys()];
  const order = ranks.toSorted((a, b) => degree[b] - degree[a]);
  /**
   * @param {number[]} shown Ranks.
   * @param {(node: number) => string} fact
   * @returns {marks.Pointing}
   */
  const pointing = (shown, fact) => ({
    tip: (i) => `${state.scene.labels[order[shown[i]]].slice(0, 60)}\n${fact(order[shown[i]])}`,
    pick: (i) => set({ selected: order[shown[i]], hovered: order[shown[i]] }),
  });
  const [all, inSupport] = [ranks, ranks.filter((rank) => mass[order[rank]] > 0)].map((some) =>
    thinned(some),
  );
  // Each node's step is centred on its rank.
  const degrees = marks.line(
    [...all.map((rank) => rank - 0.5), ranks.length - 0.5],
    [...all, ranks.length - 1].map((rank) => degree[order[rank]]),
    { colour: "accent", stepped: true },
  );
  const named = marks.points(all, degrees.y, {
    colour: "accent",
    ...pointing(all, (node) => `degree ${format.number(degree[node])}`),
  });
  const masses = marks.points(
    inSupport,
    inSupport.map((rank) => mass[order[rank]]),
    {
      colour: "boundary",
      diamond: true,
      width: 8.5,
      ...pointing(inSupport, (node) => `mass ${format.percent(mass[node])}`),
    },
  );
  return {
    x: { title: "nodes, from high degree to low", ticks: [] },
    y: { zero: true, colour: "accent" },
    marks: [{ ...degrees, tips: named.tips }],
    twin: { y: { zero: true, colour: "boundary", write: format.percent }, marks: [masses] },
  };
}

watch(["best"], () =>
  plots.show("degree-plot", () =>
    state.best ? figure(state.scene.degree, state.best.mass) : null,
  ),
);
