// Tell the shared drawing what the explorer's results mean for it, and when to draw again.
import { hide, oncePerFrame } from "../../shared/core/dom.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as colouring from "../../shared/graph/colouring.js";
import * as hover from "../../shared/graph/hover.js";
import { state } from "./state.js";

export const showsPainting = () => state.view === "painting" || state.view === "gain";
export const outlinesBoundary = () => state.outline && state.challenge !== "on";

/** Return the flags of the current view, as shared/graph/colouring.js describes them. */
export const viewFlags = () => ({
  centred: showsPainting(),
  large: state.present,
  namesBoundary: state.view === "boundary",
  patchable: state.view === "painting",
});

watch(["best", "outline", "challenge"], () => {
  const { best } = state;
  const outlined = outlinesBoundary();
  set({ boundary: best ? { support: best.support, mass: best.mass, outlined } : null });
});
watch(["best", "indices", "challenge", "present"], () => set({ look: {} }));
watch(["cores", "peel"], () => set({ look: {}, peeling: {} }));

// These two change in every frame of a stroke or a search, so they recolour only their own view.
watch(["measure"], () =>
  set({ centres: state.measure?.centre ?? [], ...(state.view === "gain" && { look: {} }) }),
);
watch(["layers"], () => (state.view === "layers" ? set({ look: {} }) : hover.update()));

const showKeys = oncePerFrame(() => {
  hide("centre-key", !showsPainting());
  hide("ring-key", !colouring.current().peeled);
});
watch(["scene", "view", "peeling"], showKeys);
