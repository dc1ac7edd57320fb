// The covariance page's state, beside that of its controls and of every page with a graph.
import { byId } from "../../shared/core/dom.js";
import { declare } from "../../shared/core/state.js";
import "../../shared/graph/state.js";
import { historyOf } from "../../shared/paint/history.js";

export const state = declare({
  groups: new Float64Array(), // each node's group, with 0 for the rest
  groupNames: [],
  groupsBy: null, // what the groups were last found by
  group: 1, // the one that the brush paints
  grouped: false, // whether the groups are in use

  cells: new Float64Array(), // the joint distribution that is painted on the heat map
  swapped: [0, 0], // the two nodes of the kind "swap"
  kept: null, // painting A
  walking: false, // whether the pair is a walker's start and end
  // The visitor's files, each as {file, name, options}.
  joint: null,
  distances: null,

  map: null, // as graphvar/web/covariance/heatmap.py describes it
  cell: null, // the heat map's row and column that are pointed at
});

export const histories = { groups: historyOf("groups"), cells: historyOf("cells") };

/**
 * Return whether a graph is small enough for its heat map to be painted.
 * @param {{labels: string[]}} scene
 */
export const fitsCells = (scene = state.scene) =>
  scene.labels.length <= Number(byId("heat")?.dataset.mostPainted);
