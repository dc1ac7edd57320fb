// What a page keeps in this tab beside the painting, such as groups, by the id of their graph.
import * as dom from "../core/dom.js";
import { state } from "../core/state.js";

const MOST_KEPT = 6;
/** The id under which a page that shows no graph keeps its work. */
const NO_GRAPH = "";
const keyOf = (page) => `graphvar 1 ${page}`;
const byPage = {};
const plain = (_, part) => (ArrayBuffer.isView(part) ? [...part] : part);

function all(page) {
  try {
    return (byPage[page] ??= new Map(JSON.parse(sessionStorage.getItem(keyOf(page)))));
  } catch {
    return (byPage[page] = new Map());
  }
}

const sayUnsaved = () =>
  dom.setText(
    "source-error",
    "This browser stores nothing here, so a reload will lose the painting.",
  );

function put(id, value, page = state.page) {
  const kept = all(page);
  kept.delete(id);
  kept.set(id, value);
  // If the storage is full, the oldest go first.
  for (let count = MOST_KEPT; count > 0; count--) {
    try {
      return sessionStorage.setItem(keyOf(page), JSON.stringify([...kept].slice(-count), plain));
    } catch {}
  }
  sayUnsaved();
}

const get = (id) => all(state.page).get(id) ?? {};

/** Return what the pages keep for a graph, by their names, as plain data. */
function ofAllPages(id) {
  const pages = [...document.querySelectorAll("nav [data-page]")].map((link) => link.dataset.page);
  const kept = Object.fromEntries(pages.map((page) => [page, all(page).get(id)]));
  return JSON.parse(JSON.stringify(kept, plain));
}

export { NO_GRAPH, get, put, ofAllPages, sayUnsaved };
