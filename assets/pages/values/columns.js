// The values of the columns. They come in blocks, when they are first drawn.
import { setText } from "../../shared/core/dom.js";
import { set } from "../../shared/core/state.js";
import { request } from "../../shared/server/server.js";
import { state } from "./state.js";

/** @typedef {import("./state.js").Study} Study */
/** @typedef {{values: Float64Array | null, arrived: Promise<void>}} Block */

const [VALUES_IN_A_BLOCK, MAX_BLOCKS] = [100_000, 60];
/** @type {Map<string, Block>} */
const blocks = new Map();

/**
 * Return a route's answer about some columns.
 * @param {"values" | "painting"} route
 * @param {Study} study
 * @param {number[]} columns
 * @param {string | null} signed What to take of a signed column, if not its values as they are.
 */
export function ask(route, { fields }, columns, signed) {
  const { id: graph, address } = state.scene;
  const body = JSON.stringify({ graph, address, table: fields.table, signed, columns });
  return request(`columns/${route}`, { method: "POST", body });
}

/**
 * @param {Study} study
 * @param {number} column
 * @param {string | null} signed
 */
function blockOf(study, column, signed) {
  const size = state.scene.labels.length;
  const width = Math.ceil(VALUES_IN_A_BLOCK / size);
  const first = column - (column % width);
  const key = JSON.stringify([state.scene.id, study.fields.table, signed, first]);
  const columns = [...study.names.keys()].slice(first, first + width);
  const block = blocks.get(key) ?? load(key, study, ask("values", study, columns, signed));
  // The map keeps the blocks in the order of their last use.
  blocks.delete(key);
  blocks.set(key, block);
  if (blocks.size > MAX_BLOCKS) blocks.delete([...blocks.keys()][0]);
  return { block, start: (column - first) * size, size };
}

/**
 * @param {string} key
 * @param {Study} study
 * @param {Promise<Response>} asked
 */
function load(key, study, asked) {
  /** @type {Block} */
  const block = {
    values: null,
    arrived: asked
      .then((answer) => answer.arrayBuffer())
      .then(
        (doubles) => {
          block.values = new Float64Array(doubles);
          set({ look: {} });
        },
        (error) => {
          blocks.delete(key);
          if (study !== state.study) return;
          setText("finding-error", error.message);
          set({ playing: false });
        },
      ),
  };
  return block;
}

/**
 * Return a column's values, with NaN for a missing one. Null while they are on their way.
 * @param {Study} study
 * @param {number} column
 * @param {string | null} signed
 */
export function valuesOf(study, column, signed) {
  const { block, start, size } = blockOf(study, column, signed);
  return block.values?.subarray(start, start + size) ?? null;
}

/**
 * @param {Study} study
 * @param {number} column
 */
export const arrival = (study, column) => blockOf(study, column, study.fields.signed).block.arrived;
