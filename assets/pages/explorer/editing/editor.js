// The Edit tool: its gestures on the graph, and its fields, which are the route by keyboard.
import * as dom from "../../../shared/core/dom.js";
import * as format from "../../../shared/core/format.js";
import { watch } from "../../../shared/core/page.js";
import { set as setState } from "../../../shared/core/state.js";
import { camera } from "../../../shared/graph/camera.js";
import * as marks from "../../../shared/graph/marks.js";
import * as overlay from "../../../shared/drawing/overlay.js";
import * as tools from "../../../shared/paint/tools.js";
import * as edits from "./edits.js";
import { state } from "../state.js";

const [NODE_SLACK, LINK_SLACK] = [6, 5];
const field = (name) => dom.byId(`edit-${name}`);
const label = (node) => state.scene.labels[node];
const nodeIn = (name) => state.scene.labels.indexOf(field(name).value);
// The link that is being drawn: a node, and a point of the screen.
let pulled = null;

function linkAt(point) {
  const [{ from, to }, { screenOf }] = [state.scene.links, camera];
  let [nearest, least] = [null, LINK_SLACK];
  for (let i = 0; i < from.length; i++) {
    const distance = tools.distanceToSegment(point, screenOf(from[i]), screenOf(to[i]));
    if (distance < least) [nearest, least] = [i, distance];
  }
  return nearest;
}

function fill(from = "", to = "", weight = field("weight").value) {
  [field("from").value, field("to").value, field("weight").value] = [from, to, weight];
  describe();
}

/** Link two nodes by name. If the second is new, it goes at `spot`, in the drawing's units. */
function link(from, to, weight, spot) {
  edits.make(() => {
    const laid = state.scene.toLayout(spot);
    return { kind: "link", from, to, weight, drawn: spot, laid };
  });
}

/** A link that is drawn weighs as much as most others. */
function usualWeight() {
  const weights = Float64Array.from(state.scene.links.weight).sort();
  return weights[weights.length >> 1] ?? 1;
}

function spotAt(point) {
  const { x, y, zoom } = camera;
  return [(point.x - x) / zoom, (point.y - y) / zoom];
}

function click(point, node) {
  const { from, to, weight } = state.scene.links;
  const i = node === null ? linkAt(point) : null;
  if (node !== null) fill(label(node));
  else if (i !== null) fill(label(from[i]), label(to[i]), weight[i]);
  else link(label(camera.nodeAt(point, 1e5)), null, usualWeight(), spotAt(point));
  setState({ selected: node });
}

function gesture({ point, node }) {
  const stop = () => ((pulled = null), overlay.redraw());
  return {
    drag(from, to) {
      if (node === null) return camera.panBy(to.x - from.x, to.y - from.y);
      pulled = { node, to };
      overlay.redraw();
    },
    end(dragged) {
      if (!dragged) click(point, node);
      const target = pulled && camera.nodeAt(pulled.to, NODE_SLACK);
      if (pulled && target === null) link(label(node), null, usualWeight(), spotAt(pulled.to));
      else if (pulled && target !== node) {
        const known = weightBetween(node, target);
        fill(label(node), label(target), known ?? usualWeight());
        if (!known) link(label(node), label(target), usualWeight(), spotAt(pulled.to));
      }
      stop();
    },
    cancel: stop,
  };
}

function weightBetween(a, b) {
  const { from, to, weight } = state.scene.links;
  return weight[from.findIndex((start, i) => start === Math.min(a, b) && to[i] === Math.max(a, b))];
}

function set() {
  const [from, to, text] = ["from", "to", "weight"].map((name) => field(name).value);
  const weight = format.parse(text);
  if (!from || !to)
    return dom.setText("edit-error", "Name two nodes. A new second name adds a node.");
  if (!(weight > 0 && weight < Infinity))
    return dom.setText(
      "edit-error",
      `A weight is a number above zero, such as 2 or 0.5, not “${text}”.`,
    );
  // A node that is added by name goes beside its neighbour, at an angle that seldom repeats.
  const { x, y, spacing } = state.scene;
  const [near, turn] = [Math.max(nodeIn("from"), 0), 2.4 * x.length];
  link(from, to, weight, [x[near] + spacing * Math.cos(turn), y[near] + spacing * Math.sin(turn)]);
}

function remove() {
  const [from, to] = [field("from").value, field("to").value];
  if (!from) return dom.setText("edit-error", "Click a node or a link first, or name it.");
  edits.make(() => (to ? { kind: "unlink", from, to } : { kind: "remove", from }));
  fill();
}

function describe() {
  dom.setText("do-remove", field("to").value ? "Remove link" : "Remove node");
  overlay.redraw();
}

/** Mark the link that is being drawn, or the one in the fields. */
function draw(context) {
  const [a, b] = [nodeIn("from"), nodeIn("to")];
  const ends = pulled
    ? [camera.screenOf(pulled.node), pulled.to]
    : a >= 0 && b >= 0 && weightBetween(a, b) && [a, b].map(camera.screenOf);
  if (ends) marks.outlined(context, "accent", 3, () => marks.polygon(context, ends));
}

function attach() {
  const input = (name, title) => {
    const made = Object.assign(dom.element("input"), {
      id: `edit-${name}`,
      placeholder: title,
      ariaLabel: title,
      autocomplete: "off",
    });
    made.addEventListener("keydown", (event) => event.key === "Enter" && set());
    made.addEventListener("input", describe);
    return made;
  };
  dom
    .byId("edit-fields")
    .append(input("from", "Node"), input("to", "Other node"), input("weight", "Weight"));
  field("weight").value = 1;
}

watch(["scene", "tool"], () => dom.hide("editor", state.tool !== "edit"));
watch(["selected"], () => state.selected !== null && fill(label(state.selected)));

export { attach, gesture, draw, set, remove };
