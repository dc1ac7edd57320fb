// Send edits to the server one by one, and keep the trail of graphs that undo and redo walk along.
import * as dom from "../../../shared/core/dom.js";
import { watch } from "../../../shared/core/page.js";
import { set } from "../../../shared/core/state.js";
import * as server from "../../../shared/server/server.js";
import { camera } from "../../../shared/graph/camera.js";
import { painting } from "../../../shared/paint/history.js";
import * as session from "../../../shared/keep/session.js";
import * as upload from "../../../shared/files/upload.js";
import * as layers from "../layers.js";
import { state } from "../state.js";

// Each stop is {edition, address, title, restore}. An edition has its own history of paintings.
let [trail, at] = [[], -1];
let [queue, arriving, editions] = [[], null, 0];

/** Return the current graph as a stop that can be returned to. */
function here() {
  const { id, address, source, component, title, generated, x, y } = state.scene;
  const work = { source, component, x: [...x], y: [...y], mass: painting.committed() };
  const restore = { address, works: { [id]: work } };
  return { edition: state.edition, address, title: generated ? null : title, restore };
}

/** Open a stop in place of the current graph, with the view as it is. */
function travel(stop) {
  const { zoom, x, y } = camera;
  arriving = { ...stop, view: [zoom, x, y], peel: state.peel };
  // The graph that the edits began on stays in the list.
  upload.open(stop, state.edition === trail[0].edition ? null : state.scene.source);
}

async function sendNext() {
  if (arriving || !queue.length) return;
  const [scene, edit] = [state.scene, queue.shift()];
  arriving = {};
  try {
    const body = JSON.stringify({ ...session.snapshot(), edit: edit() });
    const answer = await server.answer("edits", body);
    if (scene !== state.scene) return;
    dom.setText("edit-error", "");
    trail = [...trail.slice(0, Math.max(at, 0)), here(), { ...answer, edition: ++editions }];
    travel(trail[(at = trail.length - 1)]);
  } catch (error) {
    dom.setText("edit-error", error.message);
    [queue, arriving] = [[], null];
  }
}

/** `edit` returns the fields of the edit, when its turn has come. */
function make(edit) {
  queue.push(edit);
  sendNext();
}

const canStep = (by) => !arriving && trail[at + by] !== undefined;

function step(by) {
  if (!canStep(by)) return;
  trail[at] = here();
  travel(trail[(at += by)]);
}

/** Return the edition of a scene that has come. Any other graph ends the trail. */
function editionOf(scene) {
  if (arriving?.address === scene.address) return arriving.edition;
  [trail, at, queue, arriving] = [[], -1, [], null];
  return 0;
}

function arrived() {
  const { view, peel } = arriving ?? {};
  arriving = null;
  if (view) camera.moveTo(...view);
  if (view) layers.peelWhenFound(peel);
  set({ look: {} });
  sendNext();
}

// Undo takes back strokes until there are none on this graph, and then the edit before them.
const history = {
  ...painting,
  canStep: (by) => painting.canStep(by) || canStep(by),
  step: (by) => (painting.canStep(by) ? painting.step(by) : step(by)),
};

// A new stroke ends what could have been redone.
watch(["stroking"], () => state.stroking && (trail = trail.slice(0, at + 1)));

const failed = () => ([queue, arriving] = [[], null]);

export { make, editionOf, arrived, history, failed };
