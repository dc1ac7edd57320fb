// What an address says besides its graph, and the address that the page shows in turn.
import * as dom from "../core/dom.js";
import { page } from "../core/page.js";
import { queryOf, withQuery } from "../core/query.js";
import { state } from "../graph/state.js";

const asked = queryOf(location);
const refuse = (fault) =>
  dom.setText("address-error", `Part of the address was not used. ${fault}`);

/** Return one number for each node, from a list such as "0:1,33:2.5". Null if there is none. */
function numbers(key, { labels }, fits = (value) => value >= 0 && value <= 1e100) {
  if (!asked.get(key)?.includes(":")) return null;
  const [values, items] = [new Float64Array(labels.length), asked.get(key).split(",")];
  asked.delete(key);
  for (const item of items) {
    const [, name, text] = item.match(/^(.*):(.+)$/s) ?? [];
    const [node, value] = [labels.indexOf(name), Number(text)];
    if (node < 0 || !fits(value))
      return refuse(`In “${key}”, “${item}” is not a node of this graph with a number.`) ?? null;
    values[node] = value;
  }
  return values;
}

/** Return the settings that the address names. They hold for the first graph only. */
function settings() {
  const found = {};
  for (const [key, read] of Object.entries(page().addressed ?? {})) {
    if (!asked.has(key)) continue;
    const value = read(asked.get(key), key);
    if (value === undefined) refuse(`There is no ${key} “${asked.get(key)}”.`);
    else found[key] = value;
    asked.delete(key);
  }
  return found;
}

/** Read a value that the control of the same name offers. */
const choice = (text, key) => dom.propsOf(key).data.find(({ value }) => value === text)?.value;

function update() {
  const query = new URLSearchParams(state.scene.address);
  for (const link of document.querySelectorAll("a[data-page]")) link.href = withQuery(link, query);
  if (asked.get("paint")) query.set("paint", asked.get("paint"));
  for (const [key, value] of Object.entries(page().address?.() ?? {})) query.set(key, value);
  history.replaceState(history.state, "", withQuery(location, query));
}

export { numbers, settings, choice, update };
