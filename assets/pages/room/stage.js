// The round's graph, drawn and touched through the explorer's own scripts, without Cytoscape.
import * as arrays from "../../shared/core/arrays.js";
import * as dispatch from "../../shared/core/dispatch.js";
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { setPage, watch } from "../../shared/core/page.js";
import { seal, set } from "../../shared/core/state.js";
import * as theme from "../../shared/core/theme.js";
import * as rooms from "../../shared/server/rooms.js";
import { camera } from "../../shared/graph/camera.js";
import "../../shared/graph/legend.js";
import * as links from "../../shared/graph/links.js";
import "../../shared/drawing/links.js";
import * as overlay from "../../shared/drawing/overlay.js";
import "../../shared/drawing/underlay.js";
import * as pointer from "../../shared/paint/pointer.js";
import * as tools from "../../shared/paint/tools.js";
import "../../shared/frame/keys.js";
import { state } from "./state.js";

/** @param {Pick<import("../../shared/core/page.js").GraphPage, "view" | "medium">} parts */
export function attach({ view, medium }) {
  setPage({ open: () => ({}), view: () => ({ ...view(), beneath: writeWeights }), medium });
  seal();
  state.page = "room";
  overlay.attach(tools);
  pointer.attach(tools);
}

/**
 * Return a round's scene, which the server sends without anything that gives the answer.
 * @param {string} code
 * @param {number} round
 */
export async function sceneOf(code, round) {
  if (state.scene?.id === round) return state.scene;
  const scene = await rooms.ask(`/${code}/rounds/${round}/scene`, "");
  const degree = scene.labels.map(() => 0);
  for (const node of [...scene.links.from, ...scene.links.to]) degree[node] += 1;
  return { ...scene, id: round, degree, renderer: "worker" };
}

/**
 * @param {any} scene
 * @param {import("./state.js").Room} room
 * @param {Float64Array} mass
 */
export function show(scene, room, mass) {
  const fresh = scene === state.scene ? {} : { scene, selected: null, hovered: null };
  set({ ...fresh, room, mass, look: {}, boundary: boundaryOf(room, mass.length) });
  dom.hide("answer-key", !room.answer);
  dom.setText("answer-name", room.exact ? "Boundary" : "Best found");
}

/** @param {string} opening The words before the verb. */
export function task(opening) {
  const weights = links.showWeights() ? " Thick links are short." : "";
  return `${opening} spread paint widely, by ${state.room?.distance} distance.${weights}`;
}

/** @param {string} sentence Why there is nothing to show. */
export function turnAway(sentence) {
  dom.setText("refusal", sentence);
  dom.hide("door", false);
  dom.hide("inside", true);
}

/**
 * @param {import("./state.js").Room} room
 * @param {number} nodes
 */
function boundaryOf({ answer }, nodes) {
  if (!answer) return null;
  const mass = new Float64Array(nodes);
  answer.support.forEach((node, i) => (mass[node] = answer.masses[i]));
  // On a projector, the diamonds must be seen from the back of a hall.
  const lineWidth = Math.max(2, Math.min(innerWidth, innerHeight) / 170);
  return { support: arrays.heaviestFirst(answer.support, mass), mass, outlined: true, lineWidth };
}

/**
 * On a graph with a few links, the answer may turn on their exact weights.
 * @param {CanvasRenderingContext2D} context
 */
function writeWeights(context) {
  const { from, to, weight } = state.scene.links;
  if (!links.spellsOutWeights()) return;
  context.save();
  Object.assign(context, {
    font: `${Math.max(12, camera.height / 36)}px ${theme.value("mantine-font-family")}`,
    textAlign: "center",
    textBaseline: "middle",
    fillStyle: theme.value("muted"),
    strokeStyle: theme.value("canvas"),
    lineWidth: 6,
  });
  for (let i = 0; i < weight.length; i++) {
    const [a, b] = [camera.screenOf(from[i]), camera.screenOf(to[i])];
    for (const write of [context.strokeText, context.fillText])
      write.call(context, format.number(weight[i]), (a.x + b.x) / 2, (a.y + b.y) / 2);
  }
  context.restore();
}

dispatch.provideDefaults({
  "zoom-in": () => camera.zoomBy(1.4),
  "zoom-out": () => camera.zoomBy(1 / 1.4),
  fit: () => camera.fit(),
  deselect: () => set({ selected: null, hovered: null }),
});

watch(["scene"], () => camera.fit());
watch(["selected"], () => state.selected !== null && camera.reveal(state.selected));
watch(["selected", "mass"], () => {
  const { selected, mass, scene } = state;
  if (selected === null) return dom.setText("selection", "");
  const share = format.percent(mass[selected] / (arrays.sum(mass) || 1));
  dom.setText("selection", `${scene.labels[selected]}: ${share} of the paint`);
});
