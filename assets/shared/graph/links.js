// How links look, whatever draws them.
import * as arrays from "../core/arrays.js";
import { camera } from "./camera.js";
import { state } from "./state.js";

const MOST_WRITTEN_WEIGHTS = 16;
const HEAVIEST_WIDTH = 3.5;
// With more links than this, a redraw in Cytoscape takes longer than a frame.
const QUICK_LINKS = 600;

/** Return what draws the links: "cytoscape", "worker" or "webgl". */
function drawnBy() {
  const { renderer, links } = state.scene;
  return renderer === "cytoscape" && links.from.length > QUICK_LINKS ? "worker" : renderer;
}

/** Return whether some links are drawn thicker than others. WebGL has one width of line. */
function showWeights() {
  const { renderer, links } = state.scene;
  return renderer !== "webgl" && links.weight.some((weight) => weight !== links.weight[0]);
}

const spellsOutWeights = () =>
  state.scene.links.weight.length <= MOST_WRITTEN_WEIGHTS && showWeights();

/** Return how heavy each link looks, from 0 to 1, its width, and whether weights are written. */
function style() {
  const [logs, vary] = [state.scene.links.weight.map(Math.log), showWeights()];
  const [lightest, heaviest] = [arrays.min(logs), arrays.max(logs)];
  const heft = (i) => (vary ? (logs[i] - lightest) / (heaviest - lightest || 1) : 0);
  return {
    heft,
    widthOf: (i) => width() * (1 + (HEAVIEST_WIDTH - 1) * heft(i)),
    spelledOut: spellsOutWeights(),
  };
}

/** Return the width of the lightest link, in pixels. */
const width = () => arrays.clamp(camera.radius / 6, 0.6, 1.5);

/** Links that cover one another are paler, or they would merge into a dark patch. */
function colour() {
  const [links, nodes] = [state.scene.links.from.length, state.scene.x.length];
  return links > 1000 && links > Math.min(3 * nodes, 30_000) ? "link-in-a-crowd" : "link";
}

export { HEAVIEST_WIDTH, drawnBy, showWeights, spellsOutWeights, style, width, colour };
