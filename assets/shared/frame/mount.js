// Ask for the page's components before Dash's libraries have even run, and let Dash draw them with
// the frame in one pass. Its own router would draw the frame first, and only then ask.
import { expose } from "../core/bridge.js";
import { queryOf } from "../core/query.js";
import * as server from "../server/server.js";

const name = document.currentScript?.dataset.name;

/** @param {string} text */
const sentence = (text) => ({
  namespace: "dash_html_components",
  type: "P",
  props: { children: text, className: "sentence no-page", role: "alert" },
});

const components = server
  .answer(`pages/${name}`, String(queryOf(location)))
  .catch((/** @type {Error} */ error) => sentence(error.message));

/**
 * The document calls this once it has all its scripts.
 * @param {object} hooks More of the renderer's hooks.
 */
export const mountWith = (hooks) =>
  expose({
    async mount() {
      const page = await components;
      const insert = (/** @type {any} */ frame) => frame.props.children.push(page);
      new /** @type {any} */ (window).DashRenderer({ ...hooks, layout_post: insert });
    },
  });
