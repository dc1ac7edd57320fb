// Draw a closed line on the boundary page: by a drag, by clicking corners, or with the keys.
import * as arrays from "../../shared/core/arrays.js";
import * as dom from "../../shared/core/dom.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as rimMap from "./map.js";
import * as rimShapes from "./shapes.js";
import { state } from "./state.js";

// In pixels: the move that makes a press a drag, the reach of a corner, and an arrow key's step.
const [DRAG, NEAR, STEP] = [5, 11, 16];
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const view = () => rimMap.view();
const apart = (pixel, corner) =>
  Math.hypot(...view().toPixels(corner).map((value, axis) => value - pixel[axis])); // prettier-ignore
// The pen is {corners, tip, clicked} in the domain's plane, or null while it is lifted.
const corners = () => state.pen?.corners ?? [];
let press = null;

function lift() {
  press = null;
  set({ pen: null });
}

async function close() {
  const line = corners();
  if (line.length < 3) return;
  const tool = state.shapeTool;
  lift();
  await rimShapes.stroke(tool, line);
  // A new outline is most often followed by holes, and a second outline would discard it.
  if (tool === "outline" && !dom.byId("shape-error").textContent) set({ shapeTool: "cut" });
}

/** Place a corner. On the first or the last one again, as a double click does, close the line. */
function place(pixel) {
  const [line, tip] = [corners(), view().toPlane(pixel)];
  if (line.length && [line[0], line.at(-1)].some((end) => apart(pixel, end) < NEAR)) return close();
  dom.setText("shape-error", "");
  set({ pen: { corners: [...line, tip], tip, clicked: true } });
}

/** Take back the last corner, and say whether there was one. */
function back() {
  if (!corners().length) return false;
  const rest = corners().slice(0, -1);
  set({ pen: rest.length ? { ...state.pen, corners: rest } : null });
  return true;
}

function pixelOf({ clientX, clientY, currentTarget }) {
  const box = currentTarget.getBoundingClientRect();
  return [
    arrays.clamp(clientX - box.x, 0, box.width),
    arrays.clamp(clientY - box.y, 0, box.height),
  ];
}

function onpointerdown(event) {
  if (!event.isPrimary) return lift();
  if (event.button) return;
  event.currentTarget.setPointerCapture(event.pointerId);
  press = { start: view().toPlane(pixelOf(event)), dragged: false };
}

function onpointermove(event) {
  const pixel = pixelOf(event);
  const point = view().toPlane(pixel);
  // Once corners are being clicked, a press that slips is still a click.
  if (!press || (state.pen?.clicked && corners().length)) {
    if (corners().length) set({ pen: { ...state.pen, tip: point } });
  } else if (
    press.dragged ? apart(pixel, corners().at(-1)) > 2 : apart(pixel, press.start) > DRAG
  ) {
    const line = press.dragged ? corners() : [press.start];
    press.dragged = true;
    set({ pen: { corners: [...line, point], tip: null, clicked: false } });
  }
}

function onpointerup(event) {
  const ended = press;
  press = null;
  if (ended?.dragged) corners().length < 3 ? lift() : close();
  else if (ended) place(pixelOf(event));
}

function onkeydown(event) {
  const { clientWidth: width, clientHeight: height } = event.currentTarget;
  const [x, y] = state.pen?.tip ? view().toPixels(state.pen.tip) : [width / 2, height / 2];
  if (press && event.key !== "Escape") return;
  if (ARROWS[event.key]) {
    const [dx, dy] = ARROWS[event.key].map((way) => way * (event.shiftKey ? STEP / 4 : STEP));
    const tip = view().toPlane([arrays.clamp(x + dx, 0, width), arrays.clamp(y + dy, 0, height)]);
    set({ pen: { corners: corners(), tip, clicked: true } });
  } else if (event.key === " ") place([x, y]);
  else if (event.key === "Enter") close();
  else if (event.key === "Backspace") back();
  else if (event.key === "Escape") lift();
  else return;
  event.preventDefault();
}

function attach() {
  const handlers = { onpointerdown, onpointermove, onpointerup, onkeydown };
  Object.assign(dom.byId("rim-canvas"), handlers, {
    onpointercancel: lift,
    onblur: () => corners().length || lift(),
  });
}

/** Say what to do next. */
function caption() {
  if (state.pen?.clicked)
    return corners().length
      ? "Place more corners. The first one again, or Enter, closes the shape; Escape drops it."
      : "The arrow keys move the pen, and Space places a corner.";
  const what = !state.shape
    ? "draw an outline"
    : {
        cut: "cut a hole or a notch, and see whether the support follows",
        add: "add to the shape",
        outline: "draw a new outline in place of this one",
      }[state.shapeTool];
  return `Drag a loop, or click corners, to ${what}.`;
}

watch(["pen", "shapeTool", "shape"], () => {
  dom.setText("caption", caption());
  for (const button of document.querySelectorAll("[data-action=shape-tool]"))
    button.ariaPressed = button.value === state.shapeTool;
});

export { attach, lift, back };
