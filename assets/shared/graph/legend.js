// The colour scale and the one-line caption of the current view.
import * as dom from "../core/dom.js";
import { watch } from "../core/state.js";
import * as swatches from "../core/swatches.js";
import * as colouring from "./colouring.js";
import { state } from "./state.js";

const { element } = dom;
const { ramp, swatch } = swatches;
let shown = "";

function partsOf(view) {
  const { title, scale, ticks } = view;
  return [
    element("span", "legend-title", title),
    ...(ticks ? [ramp(scale, ticks)] : []),
    ...colouring
      .swatchesOf(view)
      .map(([name, colour]) => element("span", "", swatch(colour), name)),
  ];
}

const update = dom.oncePerFrame(() => {
  if (!dom.byId("legend") || !state.scene) return;
  const { title, caption, ticks, swatches } = colouring.current();
  dom.setText("caption", caption);
  const key = [title, ticks, swatches, state.theme, state.view].join();
  if (key === shown && dom.byId("legend").firstChild) return;
  shown = key;
  dom.byId("legend").replaceChildren(...partsOf(colouring.current()));
});

watch(colouring.INPUTS, update);

export { partsOf };
