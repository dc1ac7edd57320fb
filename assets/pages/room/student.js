// A student's phone: the score, the graph and a few tools.
import * as dispatch from "../../shared/core/dispatch.js";
import * as dom from "../../shared/core/dom.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import { camera } from "../../shared/graph/camera.js";
import * as colouring from "../../shared/graph/colouring.js";
import { points, verdict, yardstick } from "../../shared/graph/score.js";
import { painting } from "../../shared/paint/history.js";
import * as seat from "./seat.js";
import * as stage from "./stage.js";
import { state } from "./state.js";

// The brush's radius, as a share of the picture's shorter side.
const BRUSH = 1 / 20;

const canPaint = () => state.room?.phase === "painting";

const caption = () =>
  state.boundary
    ? verdict("You", state.mass, state.boundary.support)
    : stage.task("Tap or drag to");

function showScore() {
  if (!state.room) return;
  const { nickname, score, best, exact, rank, ranked, round } = state.room;
  const beside = canPaint()
    ? `Your best: ${points(best)}`
    : rank
      ? `Place ${rank} of ${ranked}`
      : "You did not paint";
  dom.setText("nickname", nickname);
  dom.setNumber("score", score, points(score));
  dom.setText("score-remark", `${yardstick(exact)}, round ${round}\n${beside}`);
}

function showTools() {
  for (const name of ["brush", "eraser", "undo", "clear"]) {
    const button = /** @type {HTMLElement} */ (dom.byId(`do-${name}`));
    button.ariaDisabled = `${!canPaint() || (name === "undo" && !painting.canStep(-1))}`;
    if (["brush", "eraser"].includes(name)) button.ariaPressed = `${name === state.tool}`;
  }
}

/** @param {string} code */
export function startStudent(code) {
  stage.attach({
    view: () => colouring.masses("Your paint", state.mass, caption()),
    medium: () =>
      canPaint() ? { history: painting, paint: (before, amount) => before + amount } : {},
  });
  dispatch.provideDefaults({
    brush: () => set({ tool: "brush" }),
    eraser: () => set({ tool: "eraser" }),
    undo: () => canPaint() && painting.step(-1),
    redo: () => canPaint() && painting.step(1),
    clear: () => canPaint() && painting.clear(),
  });
  camera.onMove(() => set({ size: BRUSH * Math.min(camera.width, camera.height) }));
  watch(["scene"], () => set({ tool: "brush" }));
  watch(["room"], showScore);
  watch(["room", "mass", "tool"], showTools);
  seat.take(code);
}
