// What the chosen column or pair shows: its sentence, its numbers and its null distribution.
import * as dom from "../../shared/core/dom.js";
import { extended } from "../../shared/core/query.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import * as plots from "../../shared/charts/plots.js";
import * as jobs from "../../shared/server/jobs.js";
import * as session from "../../shared/keep/session.js";
import * as nulls from "../../shared/frame/nulls.js";
import * as columns from "./columns.js";
import { chosen, part, state } from "./state.js";
import { titleOf } from "./views.js";

/** @typedef {import("./state.js").Study} Study */
/** @typedef {import("./state.js").Result} Result */

const MAX_KEPT = 200;
/** @type {Map<string, Result>} The findings with their draws, by what was asked. */
const found = new Map();
let asked = "";

/** @param {object} fields */
const keyOf = (fields) => JSON.stringify([state.scene.id, fields]);
const wanted = () => state.study && { ...state.study.fields, columns: chosen() };

function current() {
  const fields = wanted();
  return fields ? found.get(keyOf(fields)) : undefined;
}

const finding = jobs.make("finding", (/** @type {any} */ event, /** @type {object} */ fields) => {
  if (event.finding) found.set(keyOf(fields), event.finding);
  if (found.size > MAX_KEPT) found.delete([...found.keys()][0]);
  show();
});

function ask() {
  const fields = wanted();
  const key = fields && !state.playing ? keyOf(fields) : "";
  if (key === asked) return;
  asked = key;
  dom.setText("finding-error", "");
  if (key && !current()) finding.run("values-finding", fields);
  else finding.cancel();
}

function statistic() {
  const { statistic: name, variance_error: error } = current() ?? {};
  return error ? `estimated ${name}` : name;
}

/** Return the histogram of the draws, or null. */
export function figure() {
  const { test } = current() ?? {};
  if (!test) return null;
  return nulls.figure(test, statistic(), state.paired ? 1 : Math.abs(test.observed) || 1);
}

export function title() {
  const { study } = state;
  return study
    ? chosen()
        .map((column) => titleOf(study, column))
        .join(" and ")
    : "";
}

export function rows() {
  const { test } = current() ?? {};
  /** @type {number[]} */
  const draws = test?.draws ?? [];
  return [
    ["draw", statistic(), "observed"],
    ...draws.map((draw, i) => [i + 1, draw, test.observed]),
  ];
}

/** @param {Result} result */
function showColumn({ variance, variance_error: error, centre, ...result }) {
  const { share_of_maximum: share, polarisation, morans_i: moran, signed } = result;
  const lacking = signed && variance === null;
  const text = lacking ? "none: signed" : format.withError(variance, error);
  dom.setNumber("variance", variance, text, error);
  dom.setNumber("share", share, `${error && share ? "≈ " : ""}${format.percent(share)}`);
  const tie = centre?.length > 2 && `${format.counted(centre.length, "node")} tie`;
  const about = centre && !result.centre_is_exact ? "≈ " : "";
  dom.setText("centre", about + (tie || centre?.join(" and ") || "–"));
  dom.setNumber("polarisation", polarisation, format.number(polarisation));
  dom.setNumber("morans-i", moran, format.number(moran, 3));
}

/** @param {Result} result */
function showPair({ distance, pearson, p_value: p }) {
  dom.setNumber("apart", distance, format.number(distance));
  dom.setNumber("pearson", pearson, format.number(pearson, 3));
  dom.setNumber("pair-p", p, format.number(p, 2));
}

const show = dom.oncePerFrame(() => {
  const [own, drawn] = [current(), chosen()];
  const listed = (drawn.length === 1 && state.study?.results[drawn[0]]) || {};
  if (drawn.length > 1) showPair(own ?? {});
  else showColumn({ ...own, ...listed });
  // Only the study as a whole knows a q-value.
  const { summary = "", notes = [] } = listed.summary ? listed : (own ?? {});
  dom.setText("summary", summary);
  dom.setText("remarks", notes.join(" "));
  // While it plays, a screen reader would never finish a sentence.
  part("verdict").ariaLive = state.playing ? "off" : "polite";
  dom.hide("signed-part", !listed.signed);
  dom.hide("to-explorer", drawn.length !== 1);
  dom.hide("leave-pair", drawn.length !== 2);
  const isComing = !own && finding.busy();
  dom.markStale("#chance-plot", isComing);
  if (!isComing) plots.show("chance-plot", figure);
});

watch(["scene", "study", "column", "other", "playing"], () => {
  ask();
  show();
});

/** The column becomes the painting. Of a signed one that is whole, it takes the positive part. */
export async function openInExplorer() {
  const { study, scene } = state;
  if (!study) return;
  try {
    const answer = await columns.ask("painting", study, chosen(), study.fields.signed);
    const painting = await answer.json();
    if (scene !== state.scene) return;
    const link = /** @type {HTMLAnchorElement} */ (
      document.querySelector("nav [data-page=explorer]")
    );
    session.handOver(painting);
    location.assign(extended(link, { view: "painting", distance: study.fields.distance }));
  } catch (error) {
    dom.setText("finding-error", /** @type {Error} */ (error).message);
  }
}
