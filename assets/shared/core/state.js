// The namespace, and the one state that every script watches.
// Dash loads this file first and the folders after it, by name. So a script may take what
// loaded before it at once, but must reach for a later script only from within a function.
window.graphvar = (() => {
  const state = {
    page: null, // which of `pages` this is; each page adds keys of its own
    scene: null, // the graph, as graphvar/web/scene.py describes it
    edition: 0, // which stop on a trail of edits it is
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
    look: null, // a page sets this when the nodes' colours depend on keys of its own
  };
  const watchers = [];

  /** Call `watcher` after any of these keys has changed, once there is a graph. */
  function watch(keys, watcher, applies = () => state.scene) {
    watchers.push({ keys, watcher, applies });
  }

  /** Return a `watch` for the scripts of one page. */
  const watchOn = (name) => (keys, watcher) =>
    watch(keys, watcher, () => state.page === name && (state.scene || !page().open));

  // What a page gives the shared scripts:
  //   controls, kept   the state keys that a Dash control shows, and others that a reload restores
  //   open(scene)      its state for a new graph
  //   views, view()    its views in order, and the current one as graph/colouring.js describes it
  //   facts(node)      the rows of the hover card
  //   medium()         {history, paint}: what undo steps through, and what a stroke does
  //   actions, keys    those of its own, for frame/actions.js and frame/keys.js
  //   addressed        for each setting that an address can name, a function that reads it
  //   attach()         what it does once, when Dash has drawn it
  // A page that has no graph gives only `controls`, `actions` and `attach`.
  const pages = {};
  const page = () => pages[state.page];

  /** Change the state. An object counts as changed even if it is the same one. */
  function set(changes) {
    const isObject = (value) => typeof value === "object" && value !== null;
    const changed = Object.keys(changes).filter(
      (key) => changes[key] !== state[key] || isObject(changes[key]),
    );
    Object.assign(state, changes);
    for (const { keys, watcher, applies } of watchers) {
      if (applies() && keys.some((key) => changed.includes(key))) watcher();
    }
  }

  return { state, set, watch, watchOn, pages, page };
})();
