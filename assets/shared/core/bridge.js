// What Dash, and tools that drive the page, find on `window`. graphvar/web/bridge.py is Dash's side.

const globals = /** @type {any} */ (window);
// `Data` is a component that only holds its props.
globals.graphvar = { Data: () => null };
globals.dash_clientside = { ...globals.dash_clientside, graphvar: {} };

/**
 * Provide the functions of clientside callbacks, by the names that `tell_scripts` was given.
 * @param {Record<string, (...props: any[]) => unknown>} functions
 */
export const answer = (functions) => Object.assign(globals.dash_clientside.graphvar, functions);

/**
 * Return the id of the component that set off the current callback.
 * @returns {string}
 */
export const trigger = () => globals.dash_clientside.callback_context.triggered_id;

/**
 * Put things in `window.graphvar`, for Dash's hook, the browser tests and the benchmarks.
 * No script reads them there.
 * @param {object} parts
 */
export const expose = (parts) => Object.assign(globals.graphvar, parts);
