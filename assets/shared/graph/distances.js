// The choice of distance: what each one means, and which ones this graph has. Python declares them.
import * as controls from "../core/controls.js";
import { byId, propsOf, setProps } from "../core/dom.js";
import { watch } from "../core/state.js";
import { state } from "./state.js";

/** @returns {Record<string, {title: string, about: string, needsPositions?: boolean}>} */
const declared = () => propsOf("distance-declarations").data;
const isOffered = () => controls.keys().includes("distance");

export const about = () => declared()[state.distance]?.about ?? "";

/**
 * @param {string} name
 * @param {{hasPositions: boolean}} scene
 */
export const fits = (name, scene) =>
  name in declared() && (scene.hasPositions || !declared()[name].needsPositions);

/**
 * Go back to the first distance if a graph that is about to be shown lacks the chosen one.
 * No watcher is told, since the new graph sets them all off.
 * @param {{hasPositions: boolean}} scene
 */
export function prepareFor(scene) {
  if (!isOffered() || fits(state.distance, scene)) return;
  [state.distance] = controls.choices("distance");
  controls.show("distance");
}

watch(["scene"], () => {
  if (!isOffered()) return;
  const data = Object.entries(declared()).map(([value, { title }]) => ({
    value,
    label: title,
    disabled: !fits(value, state.scene),
  }));
  setProps("distance", { data });
  byId("distance")?.setAttribute(
    "title",
    data
      .filter(({ disabled }) => disabled)
      .map(({ label }) => `${label} needs node positions, and this graph has none.`)
      .join(" "),
  );
});
