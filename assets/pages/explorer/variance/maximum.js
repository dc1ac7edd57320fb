// Fetch the numbers that no painting changes: the maximum under each distance, and the indices.
import * as arrays from "../../../shared/core/arrays.js";
import * as dom from "../../../shared/core/dom.js";
import { watch } from "../../../shared/core/page.js";
import { set } from "../../../shared/core/state.js";
import * as server from "../../../shared/server/server.js";
import { state } from "../state.js";

/** Hand a result to `use`: at once if it is here, and otherwise when it comes, if still wanted. */
async function obtain(name, use, isWanted = () => true) {
  const { scene, exact } = state;
  const current = () => scene === state.scene && exact === state.exact && isWanted();
  const key = exact ? `exact/${name}` : name;
  try {
    scene.results[key] ??= await server.json(`graphs/${scene.id}/${name}`);
    if (current()) use(scene.results[key]);
  } catch (error) {
    if (current()) use(null, error.message);
  }
}

function showMaximum(found, fault = "") {
  dom.setText("maximum-error", fault);
  if (!found) return set({ best: false });
  const mass = new Float64Array(state.scene.labels.length);
  found.support.forEach((node, i) => (mass[node] = found.masses[i]));
  set({ best: { ...found, mass, support: arrays.heaviestFirst(found.support, mass) } });
}

watch(["scene", "distance", "exact"], () => {
  const distance = state.distance;
  dom.setText("maximum-error", "");
  set({ best: null });
  obtain(`maximum/${distance}`, showMaximum, () => distance === state.distance);
});
watch(["scene", "exact"], () => {
  set({ indices: null });
  obtain("indices", (indices) => set({ indices: indices ?? false }));
});
