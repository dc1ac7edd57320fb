// What this tab remembers, across graphs and across a reload: each graph's painting and drawing,
// the visitor's own graphs, and the settings.
import * as dom from "../core/dom.js";
import { page } from "../core/page.js";
import { queryOf, withQuery } from "../core/query.js";
import { watch } from "../core/state.js";
import { state } from "../graph/state.js";
import { painting } from "../paint/history.js";
import * as keptSettings from "./settings.js";
import * as stash from "./stash.js";
import * as tables from "./tables.js";

const KEY = "graphvar 1";
// Browsers allow about five million.
const MOST_CHARACTERS = 2_000_000;
const SAVE_MS = 300;
// A workspace's `settings` are this page's. Those of the others are in its `pages`.
const FIRST_PAGE = "explorer";

function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY)) ?? {};
  } catch {
    return {};
  }
}

const before = stored();
/** By a graph's id: {source, component, mass, x, y}, the one used last at the end. */
const works = new Map(before.works);
const titles = { ...before.titles };
const visited = { ...before.visited };
const settings = { ...before.settings };
const returning = performance.getEntriesByType("navigation")[0]?.type !== "navigate";
// One graph is current across all pages, so an address that names none stands for it.
const bare = !String(queryOf(location)) && Boolean(before.address);
if (bare) history.replaceState(history.state, "", withQuery(location, before.address));
let resuming = returning || bare || document.referrer.startsWith(`${location.origin}/`);
let expected = null;
let [handedOver, received] = [null, null];
// A new visit to an address that names a painting starts with that one.
let startsAnew = !returning && queryOf(location).has("paint");
let carried = null;
let timer = null;
let left = false;

/** Take a workspace's paintings and settings, for when its graph arrives. */
const expect = (restore) => (expected = restore);

/** Have the next page open with {mass, note}, and the present painting an undo away. */
const handOver = (given) => (handedOver = given);

/** Return the note on the painting that the scene opened with, if another page handed it over. */
const handedNote = () => received?.note;

/** Bring the painting along, by node name, to another reading of the same file. */
function carryOver(address) {
  const { labels } = state.scene;
  carried = { address, byName: new Map(labels.map((label, i) => [label, state.mass[i]])) };
}

/** Return the drawing, painting and settings that a scene opens with. */
function open(scene) {
  if (resuming) {
    // Each page has its own settings, and all look at the same part of the graph.
    const own = { ...settings[state.page], camera: before.camera };
    if (before.page !== state.page)
      for (const key of ["selected", ...(page().fleeting ?? [])]) delete own[key];
    if (before.address === scene.address) expected ??= { address: scene.address, settings: own };
  }
  const restore = expected?.address === scene.address ? expected : {};
  const earlier = works.get(scene.id)?.mass;
  for (const [id, { pages = {}, ...work }] of Object.entries(restore.works ?? {})) {
    works.set(id, work);
    for (const [name, kept] of Object.entries(pages)) stash.put(id, kept, name);
  }
  if (restore.table) tables.put(scene, restore.table);
  if (restore.settings && restore.pages)
    Object.assign(settings, restore.pages, { [FIRST_PAGE]: restore.settings });
  received = resuming && before.address === scene.address ? before.handedOver : null;
  const byName = carried?.address === scene.address && carried.byName;
  const brought = byName && scene.labels.map((label) => byName.get(label) ?? 0);
  const work = works.get(scene.id) ?? {};
  const kept = startsAnew && !restore.works ? null : work.mass;
  const mass =
    (brought && brought.some(Boolean) ? brought : (received?.mass ?? kept)) ?? scene.firstPainting;
  [expected, carried, startsAnew, resuming] = [null, null, false, false];
  return {
    x: work.x,
    y: work.y,
    moved: Boolean(work.x) && !work.isAsLaidOut?.(),
    mass,
    earlier,
    settings: restore.settings && { ...restore.settings, ...restore.pages?.[state.page] },
  };
}

/** Change the list of the visitor's graphs, and perhaps open an address. */
function list({ name, title, replaces, open = "" }) {
  delete titles[replaces];
  if (title) titles[name] = title;
  // The time makes the same file, sent again, count as a change.
  dom.setProps("uploads", { data: { titles: { ...titles }, open, sent: Date.now() } });
}

function freeTitle(stem) {
  let number = 1;
  while (Object.values(titles).includes(`${stem} ${number}`)) number += 1;
  return `${stem} ${number}`;
}

/** Note the current work. The drawing is kept by reference, so it follows nodes that move. */
function note() {
  const scene = state.scene;
  const { id, source, component, x, y } = scene;
  works.delete(id);
  const mass = painting.committed();
  works.set(id, { source, component, mass, x, y, isAsLaidOut: () => !scene.moved });
  saveSoon();
}

const plain = (work) => ({ ...work, mass: Array.from(work.mass) });

/** Return the current graph's part of a workspace, with the work on its other components. */
function snapshot() {
  const { id, source, address, component, generated } = state.scene;
  const own = [...works].filter(([key, work]) => (generated ? key === id : work.source === source));
  const paintings = own.map(([key, work]) => ({ ...plain(work), stash: stash.ofAllPages(key) }));
  const current = keptSettings.current();
  // The node that was selected on another page may be another graph's.
  const others = Object.entries(settings).map(([name, own]) => [
    name,
    { ...own, selected: undefined },
  ]);
  const { [FIRST_PAGE]: first, ...pages } = {
    ...Object.fromEntries(others),
    [FIRST_PAGE]: { ...settings[FIRST_PAGE], selected: null, camera: current.camera },
    [state.page]: current,
  };
  return { address, component, paintings, settings: first, pages, table: tables.get(state.scene) };
}

function save() {
  clearTimeout(timer);
  if (!state.scene || left) return;
  const kept = [];
  let room = MOST_CHARACTERS;
  for (const [id, work] of [...works].reverse()) {
    // The server gives the same layout again, and a large one would fill the storage.
    const needed = { ...plain(work), ...(work.isAsLaidOut?.() && { x: null, y: null }) };
    room -= JSON.stringify(needed).length;
    if (room < 0 && kept.length) break;
    kept.unshift([id, needed]);
  }
  const [{ address }, { page }] = [state.scene, state];
  const { camera } = (settings[page] = keptSettings.current());
  try {
    sessionStorage.setItem(
      KEY,
      JSON.stringify({ works: kept, titles, visited, address, page, settings, camera, handedOver }),
    );
  } catch {
    stash.sayUnsaved();
  }
}

function saveSoon() {
  clearTimeout(timer);
  timer = setTimeout(() => state.stroking || save(), SAVE_MS);
}

let listed = false;
watch(["scene"], () => {
  const { source, title, address, generated } = state.scene;
  visited[source] = address;
  dom.setProps("visited", { data: { ...visited } });
  if (!generated) titles[source] = title;
  if (!listed && Object.keys(titles).length) list({});
  listed = true;
});
watch(["mass"], () => state.stroking || note());
window.addEventListener("pagehide", (event) => {
  save();
  left = event.persisted;
});
document.addEventListener("visibilitychange", save);

export { expect, handOver, handedNote, carryOver, open, list, freeTitle, snapshot };
