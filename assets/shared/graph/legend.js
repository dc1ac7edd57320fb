// The colour scale and the one-line caption of the current view.
import * as dom from "../core/dom.js";
import { watch } from "../core/state.js";
import * as swatches from "../core/swatches.js";
import * as theme from "../core/theme.js";
import * as colouring from "./colouring.js";
import { state } from "./state.js";

const { element } = dom;
const { ramp, swatch } = swatches;
let shown = "";

const update = dom.oncePerFrame(() => {
  if (!dom.byId("legend") || !state.scene) return;
  const { title, caption, scale, ticks, swatches } = colouring.current();
  dom.setText("caption", caption);
  const key = [title, ticks, swatches, state.theme, state.view].join();
  if (key === shown && dom.byId("legend").firstChild) return;
  shown = key;
  const keys = swatches ?? (scale === "mass" ? [["None", theme.value("blank")]] : []);
  dom
    .byId("legend")
    .replaceChildren(
      element("span", "legend-title", title),
      ...(ticks ? [ramp(scale, ticks)] : []),
      ...keys.map(([name, colour]) => element("span", "", swatch(colour), name)),
    );
});

watch(colouring.INPUTS, update);
