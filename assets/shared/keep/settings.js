// The settings that a workspace, a link and a reload bring back.
import * as controls from "../core/controls.js";
import { page } from "../core/page.js";
import { set } from "../core/state.js";
import { camera } from "../graph/camera.js";
import * as distances from "../graph/distances.js";
import { state } from "../graph/state.js";
import * as tools from "../paint/tools.js";

const keys = () => [...controls.keys(), ...page().kept];

const current = () => ({
  ...Object.fromEntries(keys().map((key) => [key, state[key]])),
  camera: camera.viewpoint(),
});

function apply(settings) {
  const changes = Object.fromEntries(Object.entries(settings).filter(([k]) => keys().includes(k)));
  // A workspace may come from another page.
  if (!controls.choices("view").includes(changes.view)) delete changes.view;
  if (!tools.names().includes(changes.tool)) delete changes.tool;
  if (changes.distance && !distances.fits(changes.distance, state.scene)) delete changes.distance;
  for (const key of page().restoredLater ?? []) delete changes[key];
  set(changes);
  for (const key of controls.keys()) controls.show(key);
  if (settings.camera) camera.lookFrom(settings.camera);
  page().restore?.(settings);
}

export { current, apply };
