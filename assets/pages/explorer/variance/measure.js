// Keep the painting's variance current. The browser follows the brush; Python has the last word.
import * as arrays from "../../../shared/core/arrays.js";
import * as dom from "../../../shared/core/dom.js";
import { watch } from "../../../shared/core/page.js";
import { set } from "../../../shared/core/state.js";
import * as server from "../../../shared/server/server.js";
import { state } from "../state.js";
import * as kernels from "./kernels.js";

const CENTRE_TIE = 1e-10;
// While the browser is behind by more than this share of the mass, it shows nothing new.
const MOST_LAG = 0.3;
// What is known about the current graph under the current distance.
let context = null;
let version = 0;

function measured({ mass, products }, by) {
  const total = arrays.sum(mass);
  const onOneNode = arrays.max(mass) === total;
  const variance = onOneNode ? 0 : Math.max(0, arrays.dot(products, mass) / total / total / 2);
  const least = arrays.min(products);
  return {
    variance,
    gain: products.map((product) => product / total - 2 * variance),
    centre: arrays.where(products, (product) => product <= least + CENTRE_TIE * Math.abs(least)),
    by,
  };
}

const markLate = () => state.measure && set({ measure: { ...state.measure, by: "late" } });

function followInBrowser() {
  const reached = context.kernel.follow(state.mass);
  if (reached.mass === state.mass) return set({ measure: measured(reached, "browser") });
  const lag = arrays.sum(state.mass.map((mass, node) => Math.abs(mass - reached.mass[node])));
  if (lag < MOST_LAG * arrays.sum(state.mass)) set({ measure: measured(reached, "late") });
  else markLate();
  followSoon();
}

/** A small graph comes with the numbers of its first painting. */
function cameWithTheScene({ scene, distance }, mass) {
  const isFirst = mass.every((value, node) => value === scene.firstPainting[node]);
  return isFirst && !state.exact ? scene.results[`measure/${distance}`] : undefined;
}

/** Ask about the latest painting, with one request under way at a time. */
async function askPython(asking) {
  if (asking.busy) return;
  asking.busy = true;
  const [asked, mass] = [version, state.mass.slice()];
  const brief = state.stroking && state.view !== "gain";
  try {
    const query = brief ? "?brief" : "";
    const path = `graphs/${asking.scene.id}/measure/${asking.distance}${query}`;
    const answer = await (cameWithTheScene(asking, mass) ??
      server.json(path, { method: "POST", body: mass }));
    if (asking !== context) return;
    dom.setText("measure-error", "");
    state.refused = false;
    const total = arrays.sum(mass);
    if (!brief)
      asking.latest = [mass, answer.gain.map((gain) => (gain + 2 * answer.variance) * total)];
    if (!brief && (asked === version || state.measure?.by !== "browser"))
      asking.kernel?.adopt(...asking.latest);
    // Without a kernel, a slightly late answer is what follows the brush.
    if (asked === version) set({ measure: { ...answer, by: "python" } });
    else if (!asking.kernel && state.mass.some(Boolean))
      set({ measure: { ...answer, by: "late" } });
  } catch (error) {
    if (asking !== context) return;
    dom.setText("measure-error", error.message);
    if (!asking.kernel) set({ measure: null, refused: true });
  } finally {
    asking.busy = false;
  }
  if (asked !== version && needsPython()) askPython(asking);
}

const needsPython = () => state.mass.some(Boolean) && !(state.stroking && context.kernel);

function update() {
  due = false;
  if (!state.mass.some(Boolean)) {
    dom.setText("measure-error", "");
    set({ measure: null, refused: false });
  } else if (context.kernel) followInBrowser();
  else markLate();
  if (needsPython()) askPython(context);
}

// One measurement in a frame, whether the brush has moved on or the browser is catching up.
let due = false;
const followSoon = dom.oncePerFrame(() => {
  if (due) return update();
  const behind = !state.measure || state.measure.by === "late";
  if (behind && context.kernel && state.mass.some(Boolean)) followInBrowser();
});

/** Uniform paint loses no digits to cancellation, so a kernel's variance needs no confirming. */
function uniformOf({ scene, distance, kernel }) {
  if (!kernel?.isDirect) return server.json(`graphs/${scene.id}/uniform/${distance}`);
  return measured(kernel.follow(new Float64Array(scene.labels.length).fill(1)), "browser");
}

async function switchContext() {
  const { scene, distance } = state;
  const mine = (context = { scene, distance, kernel: null, latest: null, busy: false });
  dom.setText("measure-error", "");
  set({ measure: null, uniform: null, refused: false });
  update();
  try {
    mine.kernel = await kernels.load(scene.id, distance);
    if (mine !== context) return;
    if (mine.latest) mine.kernel?.adopt(...mine.latest);
    const { variance, error = 0 } = await uniformOf(mine);
    if (mine === context) set({ uniform: variance, uniformError: error });
  } catch (error) {
    if (mine === context) dom.setText("measure-error", error.message);
  }
}

watch(["mass"], () => {
  version += 1;
  if (context?.scene !== state.scene) return;
  if (!state.stroking) return update();
  due = true;
  followSoon();
});
watch(["scene", "distance", "exact"], switchContext);
