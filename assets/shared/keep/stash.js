// What a page keeps in this tab beside the painting, such as groups, by the id of their graph.
import * as dom from "../core/dom.js";
import { state } from "../core/state.js";

const MOST_KEPT = 6;
const key = () => `graphvar 1 ${state.page}`;
let kept = null;

function all() {
  try {
    return (kept ??= new Map(JSON.parse(sessionStorage.getItem(key()))));
  } catch {
    return (kept = new Map());
  }
}

const sayUnsaved = () =>
  dom.setText(
    "source-error",
    "This browser stores nothing here, so a reload will lose the painting.",
  );

function put(id, value) {
  all().delete(id);
  kept.set(id, value);
  const plain = (_, part) => (ArrayBuffer.isView(part) ? [...part] : part);
  // If the storage is full, the oldest go first.
  for (let count = MOST_KEPT; count > 0; count--) {
    try {
      return sessionStorage.setItem(key(), JSON.stringify([...kept].slice(-count), plain));
    } catch {}
  }
  sayUnsaved();
}

const get = (id) => all().get(id) ?? {};

export { get, put, sayUnsaved };
