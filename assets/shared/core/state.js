// The one state that the scripts watch. Each key is declared once, by the code that owns it.

/** @typedef {Record<string, any>} State */
/** @typedef {{keys: string[], watcher: () => unknown, applies: () => unknown}} Watcher */

/** @type {State} */
export const state = {
  page: null, // the page's name, once Dash has drawn it
  scene: null, // the graph, as graphvar/web/shared/scene.py describes it
  theme: "light",
};

/** @type {Watcher[]} */
const watchers = [];
let earlyCount = 0;

/**
 * Add keys to the state, and return the state.
 * @template {State} Keys
 * @param {Keys} initial
 * @returns {Keys & State}
 */
export function declare(initial) {
  const taken = Object.keys(initial).find((key) => key in state);
  if (taken) throw new Error(`The key "${taken}" of the state is declared twice.`);
  return Object.assign(state, initial);
}

/** Accept no more keys. From here on, it is an error to set one that nobody has declared. */
export function seal() {
  Object.seal(state);
  const unknown = watchers.flatMap(({ keys }) => keys).find((key) => !(key in state));
  if (unknown) throw new Error(`The key "${unknown}" of the state is watched, but not declared.`);
}

/**
 * Call `watcher` after any of these keys has changed: by default, only once there is a graph.
 * @param {string[]} keys
 * @param {Watcher["watcher"]} watcher
 * @param {Watcher["applies"]} [applies]
 */
export function watch(keys, watcher, applies = () => state.scene) {
  watchers.push({ keys, watcher, applies });
}

/**
 * Likewise, but ahead of all that use `watch`.
 * @param {string[]} keys
 * @param {Watcher["watcher"]} watcher
 * @param {Watcher["applies"]} applies
 */
export function watchEarly(keys, watcher, applies) {
  watchers.splice(earlyCount++, 0, { keys, watcher, applies });
}

/**
 * Change the state. An object counts as changed even if it is the same one.
 * @param {State} changes
 */
export function set(changes) {
  const changed = Object.keys(changes).filter(
    (key) => changes[key] !== state[key] || (typeof state[key] === "object" && state[key] !== null),
  );
  Object.assign(state, changes);
  for (const { keys, watcher, applies } of watchers) {
    if (applies() && keys.some((key) => changed.includes(key))) watcher();
  }
}
