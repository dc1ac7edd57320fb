// Show a graph that the server has sent, with the work that this tab has kept for it.
import * as dom from "../core/dom.js";
import { page } from "../core/page.js";
import { set } from "../core/state.js";
import * as distances from "../graph/distances.js";
import { similarity } from "../graph/similarity.js";
import { state } from "../graph/state.js";
import { painting } from "../paint/history.js";
import * as pointer from "../paint/pointer.js";
import * as session from "../keep/session.js";
import * as keptSettings from "../keep/settings.js";
import * as upload from "../files/upload.js";
import * as address from "./address.js";

function showScene(scene) {
  dom.setText("source-error", scene.error ?? "");
  if (scene.error) return page().opened?.(scene);
  if (state.scene) {
    dom.setText("address-error", "");
    upload.showFault("upload", "");
  }
  pointer.cancel();
  distances.prepareFor(scene);
  const work = session.open(scene);
  state.edition = page().editionOf?.(scene) ?? 0;
  // Edits keep the drawing, while the server fits each new graph to its own frame.
  const drawing = work.x ? work : scene;
  const toDrawing = similarity(scene, drawing);
  // Nodes can be moved, and Dash's own copy must not change under it.
  set({
    scene: {
      ...scene,
      results: { ...scene.results },
      x: [...drawing.x],
      y: [...drawing.y],
      outline: scene.outline.map((curve) => curve.map(toDrawing)),
      toLayout: similarity(drawing, scene),
      moved: work.moved,
    },
    mass: painting.open(
      scene.id,
      address.numbers("paint", scene) ?? work.mass,
      state.edition ? null : work.earlier,
    ),
    exact: false,
    selected: null,
    hovered: null,
    ...page().open(scene),
  });
  const settings = { ...work.settings, ...address.settings() };
  if (Object.keys(settings).length) keptSettings.apply(settings);
  page().opened?.(scene);
}

export { showScene };
