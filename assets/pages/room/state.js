// The state of a room's pages, beside that of every page with a graph.
import { declare } from "../../shared/core/state.js";
import "../../shared/graph/state.js";

/**
 * @typedef {object} Room What the server last said. The phone and the projector each get more.
 * @property {number} round
 * @property {"painting" | "revealed" | "closed"} phase
 * @property {string} distance
 * @property {boolean} exact Whether the maximum is proved.
 * @property {{support: number[], masses: number[]} | null} [answer] Only after the reveal.
 */

export const state = declare({
  /** @type {(Room & Record<string, any>) | null} */
  room: null,
});
