// The namespace, and the one state that every script watches.
// Dash loads this file first and the folders after it, by name. So a script may take what
// loaded before it at once, but must reach for a later script only from within a function.
window.graphvar = (() => {
  const state = {
    scene: null, // the graph, as graphvar/web/scene.py describes it
    mass: null, // the painting: one unnormalised mass per node
    stroking: false,
    measure: null, // {variance, gain, centre, by}, or null while the painting is empty
    refused: false, // whether the server could not measure it
    uniform: null, // the uniform distribution's variance under the current distance
    // These two are null while they are on their way, and false if they cannot be had.
    best: null, // the maximum under that distance: {variance, gap, exact, doubt, support, mass}
    indices: null, // {curvature, kirchhoff, kemeny}
    distance: "resistance",
    view: "painting",
    outline: true,
    layers: null, // {of, count, found, done, running}; `of` is 0 for a node that is not yet peeled
    cores: "variance",
    peel: 1,
    playing: false,
    tool: "brush",
    size: 0,
    strength: 0,
    selected: null,
    hovered: null,
    tableOpen: false,
    theme: "light",
  };
  const watchers = [];

  /** Call `watcher` after any of these keys has changed. */
  function watch(keys, watcher) {
    watchers.push({ keys, watcher });
  }

  /** Change the state. An object counts as changed even if it is the same one. */
  function set(changes) {
    const isObject = (value) => typeof value === "object" && value !== null;
    const changed = Object.keys(changes).filter(
      (key) => changes[key] !== state[key] || isObject(changes[key]),
    );
    Object.assign(state, changes);
    for (const { keys, watcher } of watchers) {
      if (state.scene && keys.some((key) => changed.includes(key))) watcher();
    }
  }

  return { state, set, watch };
})();
