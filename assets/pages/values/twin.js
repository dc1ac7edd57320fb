// The second of two columns, in a pane beside the graph that follows its camera.
import { oncePerFrame } from "../../shared/core/dom.js";
import { watch } from "../../shared/core/state.js";
import { camera } from "../../shared/graph/camera.js";
import * as legend from "../../shared/graph/legend.js";
import * as linkStyle from "../../shared/graph/links.js";
import * as marks from "../../shared/graph/marks.js";
import * as links from "../../shared/drawing/links.js";
import * as overlay from "../../shared/drawing/overlay.js";
import * as underlay from "../../shared/drawing/underlay.js";
import * as pointer from "../../shared/paint/pointer.js";
import { drawLinks } from "../../shared/files/picture.js";
import { part, state } from "./state.js";
import * as views from "./views.js";

const SETTLE_MS = 140;
// Up to this many nodes, the dots are drawn anew in each frame of a gesture.
const FEW_NODES = 2500;
/** @type {Record<string, typeof camera | null>} The camera that each canvas shows. */
const shown = { "twin-links": null, "twin-dots": null };
/** @type {number | undefined} */
let timer;

/** @param {string} id */
function sheet(id) {
  shown[id] = { ...camera };
  part(id).style.transform = "";
  return marks.sheet(id);
}

const redrawLinks = oncePerFrame(() => {
  if (!state.paired) return;
  const context = sheet("twin-links");
  underlay.drawDomain(context);
  if (linkStyle.drawnBy() === "worker") links.copyTo(context);
  else drawLinks(context);
});

const redrawDots = oncePerFrame(() => {
  const [, view] = state.paired ? views.all() : [];
  if (!view) return;
  overlay.drawNodes(sheet("twin-dots"), "draw", view);
  part("twin-legend").replaceChildren(...legend.partsOf(view));
});

function redraw() {
  redrawLinks();
  redrawDots();
}

// During a gesture the last picture is slid and stretched.
camera.onMove(() => {
  if (!state.paired) return;
  for (const [id, before] of Object.entries(shown))
    if (before) part(id).style.transform = camera.transformFrom(before);
  if (state.scene.labels.length <= FEW_NODES) redrawDots();
  clearTimeout(timer);
  timer = setTimeout(redraw, SETTLE_MS);
});
links.onPicture(redrawLinks);
watch(["scene", "theme"], redraw);
watch(["look", "selected"], redrawDots);

export function attach() {
  pointer.listenOn(part("twin"));
  // A node may have been moved, in either pane.
  for (const type of ["pointerup", "keyup"])
    document.querySelector(".canvas")?.addEventListener(type, redraw);
}
