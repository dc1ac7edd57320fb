// Keyboard shortcuts, and a way to walk the graph and paint it without a pointer.
import * as controls from "../core/controls.js";
import * as dispatch from "../core/dispatch.js";
import * as dom from "../core/dom.js";
import { page, showPainting } from "../core/page.js";
import { set } from "../core/state.js";
import { camera } from "../graph/camera.js";
import { state } from "../graph/state.js";
import * as pointer from "../paint/pointer.js";
import * as tools from "../paint/tools.js";

const PLAIN = {
  b: "brush",
  e: "eraser",
  l: "lasso",
  m: "move",
  c: "clear",
  f: "fit",
  h: "flip-x",
  v: "flip-y",
  "[": "smaller",
  "]": "larger",
  "+": "zoom-in",
  "=": "zoom-in",
  "-": "zoom-out",
  "/": "search",
  "?": "help",
  escape: "deselect",
};
const ARROWS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, -1], arrowdown: [0, 1] };
const [PAN_PIXELS, NUDGE_PIXELS] = [60, 10];
const TYPING =
  "textarea, select, input:not([type=radio], [type=checkbox], [type=file], [type=range]), [role=dialog], [role=menu]";

/** Select the nearest node in a direction, preferring those straight ahead. */
function walk([dx, dy]) {
  const { x, y } = state.scene;
  let next = state.selected ?? state.centres[0] ?? 0;
  let least = Infinity;
  for (let node = 0; state.selected !== null && node < x.length; node++) {
    const [right, down] = [x[node] - x[state.selected], y[node] - y[state.selected]];
    const ahead = right * dx + down * dy;
    const cost = ahead + 2 * Math.abs(right * dy - down * dx);
    if (ahead > 0 && cost < least) [next, least] = [node, cost];
  }
  set({ selected: next, hovered: next });
}

function onArrow([dx, dy], { shiftKey, altKey }) {
  if (shiftKey) return camera.panBy(-PAN_PIXELS * dx, -PAN_PIXELS * dy);
  if (!altKey || state.selected === null) return walk([dx, dy]);
  tools.nudge(state.selected, NUDGE_PIXELS * dx, NUDGE_PIXELS * dy);
}

function onTheGraph(key, { shiftKey }) {
  const own = page().onTheGraph?.(key);
  if (own !== undefined) return own;
  if (state.selected === null || !["enter", "delete", "backspace"].includes(key)) return null;
  const { history, paint } = page().medium();
  if (!paint) return key === "enter" && (() => dispatch.run("pick", state.selected));
  if (key === "enter" && state.tool === "lasso")
    return () => tools.addCorner(state.selected, shiftKey);
  return () => {
    showPainting();
    const before = history.committed()[state.selected];
    history.setMass(state.selected, key === "enter" ? paint(before, 1) : 0);
  };
}

function commandFor(event) {
  const key = event.key.toLowerCase();
  if (event.target.id === "overlay" && ARROWS[key] && !event.metaKey && !event.ctrlKey)
    return () => onArrow(ARROWS[key], event);
  // AltGr, which some keyboards need for brackets, reports as Ctrl and Alt together.
  if (event.metaKey || event.ctrlKey !== event.altKey) {
    const name = key === "y" || (key === "z" && event.shiftKey) ? "redo" : key === "z" && "undo";
    return name && !event.altKey && (() => dispatch.run(name));
  }
  if (event.target.closest("[data-takes-keys]")) return null;
  const view = controls.choices("view")[Number(key) - 1];
  if (view) return () => dispatch.run("view", view);
  const name = PLAIN[key] ?? page().keys?.[key];
  if (name) return () => dispatch.run(name);
  const overGraph = dom.byId("overlay").matches(":hover, :focus");
  if (key === " " && overGraph) return () => pointer.holdSpace(true);
  return event.target.id === "overlay" && onTheGraph(key, event);
}

document.addEventListener("keydown", (event) => {
  if (!state.scene || !event.key || !dom.byId("overlay") || event.target.closest(TYPING)) return;
  const command = commandFor(event);
  if (!command) return;
  event.preventDefault();
  command();
});
document.addEventListener("keyup", (event) => event.key === " " && pointer.holdSpace(false));
window.addEventListener("blur", () => pointer.holdSpace(false));
