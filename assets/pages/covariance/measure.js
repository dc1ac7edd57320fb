// Ask the server about the current pairs, groups or paintings, and show its numbers.
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { page, watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as jobs from "../../shared/server/jobs.js";
import * as nullPlots from "../../shared/frame/nulls.js";
import * as groups from "./groups.js";
import { state } from "./state.js";

// Null models start by themselves once the controls have come to rest, if they will be quick.
const [REST_MS, RETRY_MS, UNASKED_NODES] = [450, 100, 1200];
let resting = null;
let asked = "";

const time = () => Number((10 ** state.time).toPrecision(2));
const paintingA = () => state.kept ?? state.mass.map(() => 1);

/** Return the fields that name the joint distribution, or a sentence on what is missing. */
function joint() {
  const { view, kind, mass, cells } = state;
  if (view === "groups") return { kind: "link" };
  if (view === "compare")
    return mass.some(Boolean)
      ? { kind: "independent", a: [...paintingA()], mass: [...mass] }
      : "Paint B.";
  if (kind === "walk") return { kind, time: time() };
  if (kind === "swap") return { kind, nodes: state.swapped };
  if (kind === "file") return state.joint ? { kind, joint: state.joint } : "Upload some pairs.";
  if (kind === "cells")
    return cells.some(Boolean) ? { kind, cells: [...cells] } : "Paint some cells.";
  if (!page().medium().paint) return { kind };
  return mass.some(Boolean) ? { kind, mass: [...mass] } : "Paint some nodes.";
}

function distance() {
  const groups = state.grouped ? { groups: [...state.groups] } : {};
  if (state.view !== "pairs")
    return state.view === "groups" ? { ...groups, distance: "groups" } : {};
  if (state.distance !== "own") return { ...groups, distance: state.distance };
  return state.distances ? { distance: "own", distances: state.distances } : {};
}

function showNumbers(numbers, remark = "") {
  const { covariance = null, correlation = null, variances, errors } = numbers ?? {};
  // What is left of a zero by rounding is shown as zero.
  const shown = (value) => (Math.abs(correlation ?? 1) < 1e-12 ? 0 : value);
  const show = (id, value, digits, error) =>
    dom.setNumber(
      id,
      value,
      error ? format.withError(value, error) : format.steady(shown(value), digits),
      error ?? 0,
    );
  show("covariance", covariance, 4, errors?.covariance);
  show("link-covariance", covariance, 4, errors?.covariance);
  show("correlation", correlation, 3, errors?.correlation);
  const spreads = variances?.map((value, i) => format.withError(value, errors?.variances[i]));
  // Two estimates are too long for one row, and are mostly the same.
  const twice = errors && spreads[0] === spreads[1];
  dom.setText("variances", twice ? `both ${spreads[0]}` : (spreads?.join(" and ") ?? "–"));
  const still = numbers && correlation === null;
  dom.setText("pairs-remark", still ? "There is no correlation: one node does not vary." : remark);
}

const measuring = jobs.make(
  "joint",
  ({ map, numbers, error }) => {
    if (map) set({ map });
    // An earlier request is let finish, and may answer when there is nothing left to measure.
    if (complete && (numbers || error)) showNumbers(numbers);
    if (error) (clearTimeout(resting), chance.cancel(), nullPlots.show({}));
    if (error && !mapped) set({ map: null });
    mapped = Boolean(map);
  },
  { showsSuperseded: true },
);
let [mapped, complete] = [false, false];
const chance = jobs.make("nulls", ({ nulls }, { draws }) => nullPlots.show(nulls ?? {}, draws));

function askChance(fields) {
  const all = fields && { ...fields, draws: state.draws, seed: state.seed };
  const key = JSON.stringify([state.scene.id, state.exact, all]);
  if (key === asked) return;
  const rest = asked ? REST_MS : 0;
  asked = key;
  clearTimeout(resting);
  chance.cancel();
  dom.setText("nulls-error", "");
  if (!fields) return nullPlots.show({});
  nullPlots.show(null);
  resting = setTimeout(function start() {
    if (measuring.busy() || state.stroking) return (resting = setTimeout(start, RETRY_MS));
    if (state.scene.labels.length <= UNASKED_NODES && !state.scene.fillsIn)
      return chance.run("nulls", all, nullPlots.suffice);
    nullPlots.show({});
    chance.offer("nulls", all);
  }, rest);
}

const update = dom.oncePerFrame(() => {
  dom.setText("time-title", `Time τ = ${format.number(time())}`);
  if (state.grouped && !groups.ready()) return askChance(null);
  const [which, how] = [joint(), distance()];
  complete = typeof which !== "string" && Boolean(how.distance);
  if (!complete) showNumbers(null, typeof which === "string" ? which : "Upload your distances.");
  const fields = { ...(typeof which === "string" ? {} : which), ...how };
  mapped = false;
  measuring.run("joint", { ...fields, selected: state.view === "pairs" ? state.selected : null });
  askChance(complete && state.view === "pairs" ? fields : null);
});

watch(["scene", "exact"], () => showNumbers(null));
watch(
  [
    "scene",
    "view",
    "kind",
    "time",
    "drawn",
    "distance",
    "mass",
    "cells",
    "groups",
    "kept",
    "swapped",
    "joint",
    "distances",
    "selected",
    "draws",
    "seed",
    "exact",
  ],
  update,
);

/** Return the fields for the script of the view that is open. */
function script() {
  const { view, mass, seed } = state;
  if (state.grouped && !groups.ready()) throw new Error("There are no groups yet.");
  if (view === "compare")
    return { view, a: [...paintingA()], b: mass.some(Boolean) ? [...mass] : null };
  const [which, how] = [joint(), distance()];
  if (typeof which === "string") throw new Error(which);
  if (!how.distance) throw new Error("Upload your distances.");
  return { view, ...which, ...how, seed, drawn: nullPlots.counts() };
}

export { time, paintingA, script };
