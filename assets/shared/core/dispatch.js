// Run an action by its name, for a button's `data-action` or for a shortcut.
import { isReady, page } from "./page.js";

/** @typedef {import("./page.js").Actions} Actions */

/** @type {Actions} */
const always = {};
/** @type {Actions} */
const defaults = {};

/**
 * Add actions that work even while there is no graph.
 * @param {Actions} actions
 */
export const provide = (actions) => Object.assign(always, actions);

/**
 * Add actions that wait until the page is ready, and that a page can replace by its own.
 * @param {Actions} actions
 */
export const provideDefaults = (actions) => Object.assign(defaults, actions);

/**
 * @param {string} name
 * @param {unknown} [value]
 */
export function run(name, value) {
  const { actions, forbids } = page();
  if (forbids?.(name)) return;
  const action = always[name] ?? (isReady() ? (actions?.[name] ?? defaults[name]) : undefined);
  action?.(value);
}
