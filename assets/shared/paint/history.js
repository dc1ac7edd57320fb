// The undo history of an array in the state. Each graph keeps its own, so switching loses nothing.
import { set } from "../core/state.js";
import { state } from "../graph/state.js";
import * as pointer from "./pointer.js";

export const historyOf = (key) => {
  const [MOST_STEPS, MOST_MASSES] = [200, 6_000_000];
  const histories = new Map();

  // Edits can lead to the same graph twice, and each visit has its own strokes.
  const nameOf = (id) => `${id} ${state.edition}`;
  const history = () => histories.get(nameOf(state.scene.id));
  const committed = () => history().steps[history().at];

  /** Add a step to a history, unless it changes nothing. */
  function push(past, mass) {
    if (past.steps[past.at]?.every((value, node) => value === mass[node])) return;
    const most = Math.min(MOST_STEPS, Math.ceil(MOST_MASSES / mass.length));
    past.steps = [...past.steps.slice(0, past.at + 1), Float64Array.from(mass)].slice(-most);
    past.at = past.steps.length - 1;
  }

  /** Return the painting that a graph opens with. An `earlier` one is an undo away. */
  function open(id, mass, earlier) {
    const past = histories.get(nameOf(id)) ?? { steps: [], at: -1 };
    histories.set(nameOf(id), past);
    if (earlier) push(past, earlier);
    push(past, mass);
    return past.steps[past.at];
  }

  /** Show a stroke in progress, which is not yet a step that can be undone. */
  const preview = (mass) => set({ [key]: mass, stroking: true });
  const revert = () => set({ [key]: committed(), stroking: false });

  function commit(mass) {
    push(history(), mass);
    revert();
  }

  function setMass(node, value) {
    commit(committed().with(node, value));
  }

  const canStep = (by) => history().steps[history().at + by] !== undefined;

  function step(by) {
    pointer.cancel();
    if (!canStep(by)) return;
    history().at += by;
    revert();
  }

  function clear() {
    pointer.cancel();
    commit(new Float64Array(state[key].length));
  }

  return { open, committed, preview, revert, commit, setMass, canStep, step, clear };
};

export const painting = historyOf("mass");

/** The medium of a page on which a stroke adds mass. */
painting.medium = {
  history: painting,
  paint: (before, amount) => before + state.strength * amount,
};
