// The diamonds around the nodes of the boundary.
import * as dom from "../core/dom.js";
import { watch } from "../core/state.js";
import { camera } from "../graph/camera.js";
import * as marks from "../graph/marks.js";
import { state } from "../graph/state.js";

const [FEW, MANY] = [100, 300];
let drawn = false;
const forget = () => (drawn = false);
camera.onMove(forget);
watch(["scene", "boundary", "theme"], forget);

const areShown = () => state.boundary?.outlined;
const nodes = () => (areShown() && state.boundary.support) || [];

/** Return the radius of the diamond around a dot. A few among very many must catch the eye. */
const reach = (radius) =>
  Math.max(1.42 * radius + (camera.radius > 2.5 ? 3.5 : 2.5), nodes().length < FEW ? 7 : 0);

function draw(context, radiusOf) {
  const { around, diamond } = marks;
  const width = state.boundary?.lineWidth ?? (camera.radius > 2.5 ? 2 : 1.6);
  around(context, nodes(), diamond, "boundary", width, (node) => reach(radiusOf(node)));
}

/** Draw on the page. Many diamonds go beneath the paint, in one size, and are drawn once. */
function show(context, radiusOf) {
  const many = nodes().length > MANY;
  dom.byId("diamonds").hidden = !many;
  if (!many) return draw(context, radiusOf);
  if (!drawn) draw(marks.sheet("diamonds"), () => camera.radius);
  drawn = true;
}

export { areShown, reach, draw, show, forget };
