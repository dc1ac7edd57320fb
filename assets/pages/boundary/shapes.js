// The domain of the boundary page, with its undo history. Python makes each shape.
import * as dom from "../../shared/core/dom.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as tickets from "../../shared/server/tickets.js";
import { state } from "./state.js";

const MOST_STEPS = 100;
// A step is a shape as graphvar/web/boundary/shapes.py describes it, or null for none.
let [steps, at] = [[], -1];
let queue = Promise.resolve();

/** Return how a request names the current domain. */
const domain = () => state.shape?.name ?? state.shape?.rings ?? null;

/** Each change builds on the one before, so it waits for it. */
function inTurn(change, errorId = "shape-error") {
  queue = queue.then(async () => {
    for (const id of ["shape-error", "corners-error"]) dom.setText(id, "");
    try {
      await change();
    } catch (error) {
      dom.setText(errorId, error.message);
    }
  });
  return queue;
}

function push(shape) {
  if (at >= 0 && steps[at]?.text === shape?.text) return;
  steps = [...steps.slice(0, at + 1), shape].slice(-MOST_STEPS);
  at = steps.length - 1;
  set({ shape });
}

async function make(fields) {
  const options = { method: "POST", body: JSON.stringify(fields) };
  for await (const batch of tickets.lines("shape", options)) {
    for (const { shape, error } of batch) {
      if (error) throw new Error(error);
      if (shape) push(shape);
    }
  }
}

const canStep = (by) => steps[at + by] !== undefined;

watch(["shape"], () => {
  const { shape } = state;
  dom.byId("corners").value = shape?.text ?? "";
  dom.setText("shape-notes", shape?.notes.join(" ") ?? "");
  dom.byId("shape-undo").ariaDisabled = !canStep(-1);
  dom.byId("shape-redo").ariaDisabled = !canStep(1);
  dom.byId("shape-own").ariaPressed = !shape?.name;
  for (const tile of document.querySelectorAll("[data-action=shape-named]"))
    tile.ariaPressed = tile.value === shape?.name;
});

const use = (shape) => inTurn(() => push(shape));
const named = (name) => inTurn(() => make({ domain: name }));
const typed = () => inTurn(() => make({ text: dom.byId("corners").value }), "corners-error");
const stroke = (tool, stroke) => inTurn(() => make({ domain: domain(), tool, stroke }));
const step = (by) => inTurn(() => canStep(by) && set({ shape: steps[(at += by)] }));

export { domain, use, named, typed, stroke, step };
