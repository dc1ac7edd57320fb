// Beneath Cytoscape: the domain of a geometric graph, and the links that peeling has left.
import * as dom from "../core/dom.js";
import { watch } from "../core/state.js";
import * as theme from "../core/theme.js";
import { camera } from "../graph/camera.js";
import * as colouring from "../graph/colouring.js";
import * as links from "../graph/links.js";
import * as marks from "../graph/marks.js";
import { state } from "../graph/state.js";

function drawDomain(context) {
  const onScreen = ([x, y]) => camera.project(x, y);
  context.beginPath();
  state.scene.outline.forEach((curve) => marks.polygon(context, curve.map(onScreen)));
  Object.assign(context, {
    fillStyle: theme.value("domain"),
    strokeStyle: theme.value("domain-rim"),
    lineWidth: 1.2,
  });
  context.fill("evenodd");
  context.stroke();
}

const redraw = dom.oncePerFrame(() => {
  if (!dom.byId("underlay")) return;
  const context = marks.sheet("underlay");
  drawDomain(context);
  // Fading Cytoscape's picture and drawing what remains is much quicker than restyling it.
  const { peeled } = colouring.current();
  dom.byId("underlay").hidden = !peeled && !state.scene.outline.length;
  dom.byId("surface").classList.toggle("peeling", Boolean(peeled));
  if (peeled && links.drawnBy() === "cytoscape")
    marks.links(context, links.colour(), links.width(), (a, b) => !peeled(a) && !peeled(b));
});

watch(["scene", "view", "peeling", "theme"], redraw);
camera.onMove(redraw);

export { drawDomain };
