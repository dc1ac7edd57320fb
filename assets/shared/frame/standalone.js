// How a page without a graph starts. Its work is one record, which links and workspaces hold.
import * as dispatch from "../core/dispatch.js";
import { byId, setText } from "../core/dom.js";
import { hasLongQuery } from "../core/query.js";
import { state } from "../core/state.js";
import * as stash from "../keep/stash.js";
import * as exports from "../files/exports.js";
import { start } from "./start.js";

/** @returns {Record<string, any>} */
export const kept = () => stash.get(stash.NO_GRAPH);

/** @param {object} work */
export const keep = (work) => stash.put(stash.NO_GRAPH, work);

function takeUpLink() {
  const linked = byId("linked")?.textContent;
  if (!linked) return;
  const { settings, error } = JSON.parse(linked);
  if (error) return setText("export-error", error);
  keep(settings);
  // A reload must not go back to the work as it was linked.
  history.replaceState(history.state, "", location.pathname);
}

/** @param {import("../core/page.js").Page} definition */
export function startStandalone(definition) {
  // The navigation brings the graph along, but here a fragment names a part of the page.
  if (hasLongQuery(location)) history.replaceState(history.state, "", location.pathname);
  dispatch.provideDefaults({ export: exports.download, link: exports.copyLink });
  function attach() {
    takeUpLink();
    exports.attach(() => ({ pages: { [state.page]: kept() } }));
    definition.attach?.();
  }
  start({ ...definition, attach });
}
