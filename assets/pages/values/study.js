// Keep the study current, and show what concerns the table as a whole.
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as jobs from "../../shared/server/jobs.js";
import { state } from "./state.js";

/** @typedef {import("./state.js").Study} Study */

/** @type {Study["fields"] | null} What was asked for last. */
let asked = null;
/** @type {Study | null} What has come of that. */
let coming = null;

/** @param {boolean} stale */
function fade(stale) {
  document.querySelector("main")?.classList.toggle("outdated", stale);
}

/**
 * A study replaces the one before with its first results, so a failure leaves that one in place.
 * @param {Record<string, any>} event
 * @param {Study["fields"]} fields
 */
function receive({ error, table, results, ...more }, fields) {
  if (fields !== asked) return;
  fade(false);
  if (error) return;
  if (table) {
    const empty = table.names.map(() => ({}));
    coming = { fields, ...table, results: empty, notes: [], parts: null, maps: null };
  }
  if (!coming) return;
  for (const [column, result] of results ?? []) Object.assign(coming.results[column], result);
  Object.assign(coming, more);
  if (table && state.study) fade(true);
  else set({ study: coming });
}
const studying = jobs.make("study", receive);

const update = dom.oncePerFrame(() => {
  const { table, distance, signed, draws, seed, exact } = state;
  if (table === undefined) return studying.cancel();
  asked = {
    table,
    distance,
    signed: signed === "none" ? null : signed,
    draws: draws === "" ? null : draws,
    seed,
    exact,
  };
  fade(true);
  studying.run("values", asked);
});
watch(["scene", "table", "distance", "signed", "draws", "seed", "exact"], () => {
  asked = null;
  update();
});

watch(["study"], () => {
  const { fields, parts, notes = [] } = state.study ?? {};
  dom.hide("example-badge", !fields || fields.table);
  dom.hide("parts", !parts);
  for (const name of ["total", "within", "between"]) {
    const [value, error] = [parts?.[name], name === "between" ? 0 : parts?.error];
    dom.setNumber(`part-${name}`, value, format.withError(value, error), error);
  }
  dom.setText("part-notes", parts?.notes.join(" ") ?? "");
  dom.setText("study-notes", notes.join(" "));
});
