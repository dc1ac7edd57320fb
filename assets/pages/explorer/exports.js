// The files that only the explorer saves, and what it writes below the picture of the graph.
import { setText } from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import * as colouring from "../../shared/graph/colouring.js";
import { send } from "../../shared/files/exports.js";
import * as layers from "./layers.js";
import * as marking from "./marking.js";
import { state } from "./state.js";

/** @type {Record<string, string>} */
const ENDINGS = { csv: "-nodes.csv", py: "_graphvar.py" };

async function allLayers() {
  const scene = state.scene;
  // To peel such a graph to its core can take hours.
  if (scene.fillsIn) {
    setText("export-status", "The file gets only the layers that have been found so far.");
    return { layers: [...state.layers.of] };
  }
  if (!state.layers.done)
    setText("export-status", "Finding the layers first. Stop that to export without the rest.");
  await layers.search();
  if (scene !== state.scene) throw new Error("The graph was changed before it could be exported.");
  return { layers: [...state.layers.of] };
}

/** @param {string} kind */
export const exportOf = (kind) => ({
  ending: ENDINGS[kind] ?? `.${kind}`,
  make: async () => (await send(`exports/${kind}`, kind === "py" ? {} : await allLayers())).blob(),
});

export function pictured() {
  const [view, { measure, distance }] = [colouring.current(), state];
  const best = state.challenge !== "on" && state.best;
  return {
    keys: {
      centre: view.centred && measure && (measure.sampled ? "Estimated centre" : "Centre"),
      diamond: marking.outlinesBoundary() && "Boundary",
      ring: view.peeled && `Layer ${state.peel}`,
    },
    facts: [
      measure && `Spread (${distance}) ${format.withError(measure.variance, measure.error)}`,
      best &&
        `Maximum variance (${distance}) ${best.exact ? "" : "≥ "}${format.number(best.variance)}`,
      best &&
        best.failureChance > 0 &&
        `Proof by sampling, chance of failure ≤ ${format.number(best.failureChance)}`,
    ],
  };
}
