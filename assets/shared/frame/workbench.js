// What a page with a graph needs beyond start.js, and how one starts.
import * as arrays from "../core/arrays.js";
import { answer, expose } from "../core/bridge.js";
import { propsOf, setProps } from "../core/dom.js";
import { camera } from "../graph/camera.js";
import "../graph/hover.js";
import "../graph/legend.js";
import * as cytoscape from "../drawing/cytoscape.js";
import * as overlay from "../drawing/overlay.js";
import "../drawing/underlay.js";
import * as pointer from "../paint/pointer.js";
import * as tools from "../paint/tools.js";
import * as session from "../keep/session.js";
import "../keep/mirror.js";
import * as exports from "../files/exports.js";
import * as intake from "../files/intake.js";
import "./about.js";
import "./actions.js";
import "./keys.js";
import { showScene } from "./scene.js";
import * as search from "./search.js";
import { start } from "./start.js";

/** @param {import("../core/page.js").Page & import("../core/page.js").GraphPage} definition */
export function startWorkbench(definition) {
  const started = start(definition);
  /** @type {Promise<void> | undefined} */
  let attached;

  /** @param {unknown} restore What a shared link brings. */
  async function attach(restore) {
    await started;
    await cytoscape.attach();
    overlay.attach(tools);
    pointer.attach(tools);
    intake.attach();
    exports.attach(session.snapshot);
    if (restore) session.expect(restore);
  }

  /** @param {unknown} scene @param {unknown} restore */
  async function show(scene, restore) {
    await (attached ??= attach(restore));
    showScene(scene);
  }

  // A small graph comes with the page. Any other is asked for as the form would, by its name.
  started.then(() => {
    const [{ data: scene }, name] = [propsOf("scene"), { parameter: "graph" }];
    if (!scene) return setProps(name, { value: propsOf(name).value });
    show(scene, propsOf("restore").data);
  });

  expose({ arrays, camera });
  answer({ scene: show, search: () => search.follow() });
}
