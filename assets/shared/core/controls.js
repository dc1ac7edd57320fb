// Dash's controls, each in step with its key of the state. A control is declared where its
// component is made: see graphvar/web/shared/components/binding.py.
import { propsOf, setProps } from "./dom.js";
import { declare, set, state } from "./state.js";

/** @type {Record<string, {id: string, prop: string}>} */
let bindings = {};
/** @type {Record<string, unknown>} */
const followed = {};

export const keys = () => Object.keys(bindings);

/** @param {string} key */
const shownBy = (key) => propsOf(bindings[key].id)[bindings[key].prop];

/** @param {string[]} changed */
function takeUp(changed) {
  const shown = Object.fromEntries(changed.map((key) => [key, shownBy(key)]));
  Object.assign(followed, shown);
  set(shown);
}

/**
 * Take a page's controls. Each is a key of the state, unless a script has declared that already.
 * @param {typeof bindings} found
 */
export function bind(found) {
  bindings = found;
  for (const key of keys()) if (!(key in state)) declare({ [key]: undefined });
}

/**
 * Follow a control that has been changed.
 * @param {string} id
 */
export const follow = (id) => takeUp(keys().filter((key) => bindings[key].id === id));

/** Follow the controls that have changed and have not said so yet. */
export const catchUp = () => takeUp(keys().filter((key) => shownBy(key) !== followed[key]));

/**
 * Make a control show a value.
 * @param {string} key
 */
export function show(key, value = state[key]) {
  setProps(bindings[key].id, { [bindings[key].prop]: value });
}

/**
 * Change a setting and its control. A page without that control has no such setting.
 * @param {string} key
 * @param {unknown} value
 */
export function choose(key, value) {
  if (!(key in bindings)) return;
  set({ [key]: value });
  show(key, value);
}

/**
 * Return the values that a control offers, in order.
 * @param {string} key
 * @returns {string[]}
 */
export function choices(key) {
  /** @type {{value: string}[]} */
  const options = key in bindings ? propsOf(bindings[key].id).data : [];
  return options.map(({ value }) => value);
}
