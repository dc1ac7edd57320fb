// The table of values that goes with each graph in this tab. Every page passes it on to links and
// workspaces, whether it shows the table or not.
import { sayUnsaved } from "./stash.js";

/** @typedef {{file: string, name: string, options: object}} TableFile A file on the server. */
/** @typedef {{id: string, source: string, generated: boolean}} Scene */

const KEY = "graphvar 1 tables";

/** @returns {Record<string, TableFile | undefined>} */
function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
  } catch {
    return {};
  }
}

const tables = stored();

/**
 * All components of a file's graph have one table.
 * @param {Scene} scene
 */
const keyOf = ({ id, source, generated }) => (generated ? id : source);

/** @param {Scene} scene */
export const get = (scene) => tables[keyOf(scene)] ?? null;

/**
 * @param {Scene} scene
 * @param {TableFile | null} table
 */
export function put(scene, table) {
  tables[keyOf(scene)] = table ?? undefined;
  try {
    sessionStorage.setItem(KEY, JSON.stringify(tables));
  } catch {
    sayUnsaved();
  }
}
