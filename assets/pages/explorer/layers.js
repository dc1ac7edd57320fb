// The core layers: fetch them as they are found, and peel them with the slider and the play button.
import * as arrays from "../../shared/core/arrays.js";
import * as controls from "../../shared/core/controls.js";
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import { isSampling } from "../../shared/frame/exactness.js";
import * as tickets from "../../shared/server/tickets.js";
import { state } from "./state.js";

// On a larger graph the layers take too long for a column of the table, or a count on a slide.
const QUICK_NODES = 6000;
// Up to here they take milliseconds, and are found unasked.
const EAGER_NODES = 150;
const BY_SAMPLING = "Their proof rests on sampling, with a chance of failure of at most 1e−6.";
// The latest search on this graph: {stop, ended}. Once there is one, only a person starts another.
let fetching = null;
let timer = null;
let wantedPeel = null;

const none = (scene) => ({
  of: new Int32Array(scene.labels.length),
  mass: new Float64Array(scene.labels.length),
  count: 0,
  found: 0,
  done: false,
  running: false,
});

async function fetchLayers(signal) {
  const { scene, layers } = state;
  dom.setText("layers-error", "");
  set({ layers: Object.assign(layers, { running: true }) });
  try {
    let received = 0;
    const body = JSON.stringify({ graph: scene.id, address: scene.address, exact: state.exact });
    for await (const batch of tickets.lines("layers", { method: "POST", body, signal })) {
      if (signal.aborted) break;
      if (!batch.some((event) => event.layer || event.error)) continue;
      for (const { layer: members, masses, error } of batch) {
        if (error) throw new Error(error);
        if (!members) continue;
        // After a stop, the stream starts with the layers that are here already.
        if (++received <= layers.count) continue;
        layers.count += 1;
        layers.found += members.length;
        for (const node of members) layers.of[node] = layers.count;
        members.forEach((node, i) => (layers.mass[node] = masses[i]));
      }
      layers.done = layers.found === layers.of.length;
      set({ layers });
    }
    if (!layers.done) throw new Error("The server stopped before the last layer.");
  } catch (error) {
    if (!signal.aborted) dom.setText("layers-error", error.message);
  }
  layers.running = false;
  if (scene === state.scene && layers === state.layers) set({ layers });
}

/** Find the layers that are missing. Resolves when all are found, or the search is stopped. */
function search() {
  if (!state.layers.running && !state.layers.done) {
    const control = new AbortController();
    fetching = { stop: () => control.abort() };
    fetching.ended = fetchLayers(control.signal);
  }
  return fetching?.ended;
}

const toggleSearch = () => (state.layers.running ? fetching.stop() : search());

watch(["scene", "exact"], () => {
  fetching?.stop();
  fetching = wantedPeel = null;
  dom.setText("layers-error", "");
  if (state.scene.fillsIn) set({ layers: none(state.scene) });
});
watch(["scene", "view", "tableOpen", "present", "exact"], () => {
  const { labels, fillsIn } = state.scene;
  const shown = state.tableOpen || state.present || labels.length <= EAGER_NODES;
  const wanted = state.view === "layers" || (shown && labels.length <= QUICK_NODES && !fillsIn);
  if (state.view !== "layers") set({ playing: false });
  if (wanted && !fetching) search();
});

/** Return each node's depth under the chosen kind of layers, and the range of depths. */
function current() {
  if (state.cores === "variance")
    return { depth: state.layers.of, least: 1, most: Math.max(1, state.layers.count) };
  const depth = state.scene.kCore;
  return { depth, least: arrays.min(depth), most: arrays.max(depth) };
}

/** Return the nodes that go next: the heaviest first, or of a k-shell those of the highest degree. */
function members() {
  const { depth } = current();
  const weight = state.cores === "k" ? state.scene.degree : state.layers.mass;
  return arrays.heaviestFirst(
    arrays.where(depth, (value) => value === state.peel),
    weight,
  );
}

const fitSlider = (least, most) =>
  dom.setProps("peel", { min: least, max: Math.max(most, least + 1), disabled: most === least });

function peelTo(peel) {
  set({ peel });
  dom.setProps("peel", { value: peel });
}

/** Peel to a layer as soon as it has been found. */
function peelWhenFound(peel) {
  wantedPeel = peel;
  catchUp();
}

function catchUp() {
  const { least, most } = current();
  const complete = state.cores === "k" || state.layers.done;
  if (wantedPeel === null || (wantedPeel > most && !complete)) return;
  const peel = arrays.clamp(wantedPeel, least, most);
  wantedPeel = null;
  // The slider would cut the value down to its old range.
  fitSlider(least, most);
  peelTo(peel);
}
watch(["layers"], catchUp);

/** Follow the slider. It also echoes what `peelTo` set, which must not stop the playing. */
function slide(peel) {
  if (!state.playing) set({ peel });
}
for (const type of ["pointerdown", "keydown"]) {
  document.addEventListener(
    type,
    (event) => event.target.closest?.("#peel") && set({ playing: false }),
    true,
  );
}

function togglePlay() {
  controls.choose("view", "layers");
  const { least, most } = current();
  if (!state.playing && state.peel >= most) peelTo(least);
  set({ playing: !state.playing });
}

function advance() {
  const { least, most } = current();
  const complete = state.cores === "k" || !state.layers.running;
  if (state.peel < most) peelTo(state.peel + 1);
  if (state.peel >= most && complete) return set({ playing: false });
  timer = setTimeout(advance, arrays.clamp(7000 / (most - least + 1), 40, 800));
}

watch(["playing"], () => {
  clearTimeout(timer);
  if (state.playing) timer = setTimeout(advance, 200);
  dom.byId("do-play").ariaPressed = state.playing;
});

watch(["scene", "cores"], () => peelTo(current().least));

const showProgress = dom.oncePerFrame(() => {
  const { count, found, done, running, of } = state.layers;
  const { fillsIn } = state.scene;
  // There, a layer takes seconds and holds a fraction of a percent.
  const share = fillsIn
    ? format.counted(count, "layer")
    : `${Math.floor((100 * found) / of.length)}%`;
  dom.setText("layers-proof", count && isSampling() ? BY_SAMPLING : "");
  const progress = running ? `finding… ${share}` : count ? `stopped at ${share}` : "not yet found";
  dom.setText("layer-count", done ? count.toLocaleString("en") : progress);
  dom.setText("do-find-layers", running ? "Stop" : count ? "Go on" : "Find them");
  dom.byId("layer-progress").value = found / of.length;
  dom.byId("layer-work").hidden = done;
  dom.byId("layer-work").classList.toggle("unasked", !running && !count);
  dom.byId("player").hidden = state.view !== "layers";
  if (state.view !== "layers") return;
  const { depth, least, most } = current();
  fitSlider(least, most);
  const left = format.counted(
    depth.filter((value) => !value || value >= state.peel).length,
    "node",
  );
  const layer = `Layer ${state.peel} of ${done ? most : "…"}`;
  dom.setText(
    "peel-status",
    state.cores === "k"
      ? `${state.peel}-core: ${left}`
      : done
        ? `${layer}: ${left} left`
        : `${layer} (${progress})`,
  );
});
watch(["scene", "layers", "view", "cores", "peel"], showProgress);

export { none, current, members, slide, togglePlay, peelWhenFound, search, toggleSearch };
