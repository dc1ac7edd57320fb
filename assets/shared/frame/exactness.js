// On a graph that is slow to factorise, the server does that only once a person has asked for it.
import { byId, hide, setText } from "../core/dom.js";
import { set, watch } from "../core/state.js";
import { state } from "../graph/state.js";

export const toggle = () => set({ exact: !state.exact });

/** Whether resistances are now estimated, or else left alone. */
export const isSampling = () => Boolean(state.scene.fillsIn) && !state.exact;

watch(["scene", "exact"], () => {
  if (!byId("exactness")) return;
  hide("exactness", !state.scene.fillsIn);
  hide("exactness-off", state.exact);
  hide("exactness-on", !state.exact);
  setText("do-exact", state.exact ? "Go back" : "Compute exactly");
});
