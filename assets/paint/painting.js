// The painting and its undo history. Each graph keeps its own, so switching loses nothing.
graphvar.painting = (() => {
  const { state } = graphvar;
  const MOST_STEPS = 200;
  const histories = new Map();

  const history = () => histories.get(state.scene.id);
  const committed = () => history().steps[history().at];

  /** Return the painting to show with a scene: the one left there, or its first. */
  function open(scene) {
    if (!histories.has(scene.id)) {
      histories.set(scene.id, { steps: [Float64Array.from(scene.firstPainting)], at: 0 });
    }
    const { steps, at } = histories.get(scene.id);
    return steps[at];
  }

  /** Show a stroke in progress, which is not yet a step that can be undone. */
  const preview = (mass) => graphvar.set({ mass, stroking: true });
  const revert = () => graphvar.set({ mass: committed(), stroking: false });

  function commit(mass) {
    const past = history();
    if (committed().some((value, node) => value !== mass[node])) {
      past.steps = [...past.steps.slice(0, past.at + 1), Float64Array.from(mass)].slice(
        -MOST_STEPS,
      );
      past.at = past.steps.length - 1;
    }
    revert();
  }

  function setMass(node, value) {
    commit(committed().with(node, value));
  }

  const canStep = (by) => history().steps[history().at + by] !== undefined;

  function step(by) {
    graphvar.pointer.cancel();
    if (!canStep(by)) return;
    history().at += by;
    revert();
  }

  function clear() {
    graphvar.pointer.cancel();
    commit(new Float64Array(state.mass.length));
  }

  return { open, committed, preview, revert, commit, setMass, canStep, step, clear };
})();
