// Paint from a node attribute, or from a table of values that is uploaded or pasted.
import * as dom from "../core/dom.js";
import { extended } from "../core/query.js";
import { showPainting } from "../core/page.js";
import { watch } from "../core/state.js";
import * as server from "../server/server.js";
import { state } from "../graph/state.js";
import * as session from "../keep/session.js";
import { painting } from "../paint/history.js";
import * as form from "./form.js";
import * as upload from "./upload.js";

let painted = null;

async function open() {
  dom.setProps("values", { opened: true });
  const holder = await dom.mounted(() => dom.byId("attributes"));
  dom.byId("attribute-part").hidden = !state.scene.numeric.length;
  holder.replaceChildren(
    ...state.scene.numeric.map((attribute) =>
      dom.button("button", () => use(new Blob(), { attribute }), attribute),
    ),
  );
  dom.addFileInput("values-upload", use);
}

/** Offer what could settle a refusal: the sheet, a column, or skipping unknown nodes. */
function offer({ offers = {}, used = {}, table }, body, options) {
  form.showTable("values-table", table);
  const named = (names) => names.map((name) => [name, name]);
  const fields = [
    ["part", "Sheet or file", offers.part && named(offers.part)],
    ["node_column", "Column of nodes", offers.node_column?.length > 1 && named(offers.node_column)],
    ["column", "Column of values", offers.column?.length > 1 && named(offers.column)],
    ["decimal", "Decimal mark", "decimal" in used && named([".", ","])],
    ["skip_unknown", "Unknown nodes", offers.skip_unknown && [["yes", "Skip them"]]],
  ].filter(([, , choices]) => choices);
  dom
    .byId("values-fields")
    ?.replaceChildren(
      ...fields.map(([name, label, choices]) =>
        dom.choice(
          { name, label, choices: [[null, "Choose…"], ...choices], value: options[name] ?? null },
          (value) => use(body, { ...options, [name]: value }),
        ),
      ),
    );
}

/** Return the link, if there is one, that takes a signed or wide table to the page Values. */
function linksOf({ lead }, className, body, { column, attribute }) {
  if (!lead) return [];
  const table = JSON.stringify({ name: body.name ?? "Pasted text", ...lead.table });
  const link = document.querySelector("nav [data-page=values]");
  const href = extended(link, { table, column: column ?? attribute ?? "" });
  return [Object.assign(dom.element("a", className, `${lead.title} in Values`), { href })];
}

/** Say where the painting came from, until it changes. */
function explain(...parts) {
  painted = state.mass;
  dom.byId("values-notes")?.replaceChildren(...parts);
}

async function use(body, options = {}) {
  if (!body) return;
  const scene = state.scene;
  const given = Object.entries(options).filter(([, value]) => value !== null);
  const query = new URLSearchParams([["address", scene.address], ...given]);
  let answer;
  try {
    upload.checkSize(body);
    answer = await server.answer(`values?${query}`, body);
  } catch (error) {
    answer = { error: error.message };
  }
  if (scene !== state.scene) return;
  dom.setText("values-error", answer.error ?? "");
  offer(answer.error ? answer : {}, body, options);
  dom
    .byId("values-lead")
    ?.replaceChildren(...linksOf(answer.error ? answer : {}, "button primary", body, options));
  if (answer.error) return;
  painting.commit(answer.mass);
  showPainting();
  explain(`${answer.notes.join(" ")} `, ...linksOf(answer, "", body, options));
  dom.setProps("values", { opened: false });
}

watch(["mass"], () => state.mass !== painted && dom.setText("values-notes", ""));
watch(["scene"], () => {
  const note = session.handedNote();
  if (note) explain(note);
});
const usePasted = () => use(new Blob([dom.byId("values-text").value]));

export { open, use, usePasted };
