// Which table goes with the graph: the visitor's file, the nodes' attributes, or the example.
import * as dom from "../../shared/core/dom.js";
import { queryOf } from "../../shared/core/query.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as server from "../../shared/server/server.js";
import * as tables from "../../shared/keep/tables.js";
import * as attachments from "../../shared/files/attachment.js";
import { part, state } from "./state.js";

/** @typedef {import("./state.js").TableFile} TableFile */

/** @type {ReturnType<typeof attachments.make>} */
let file;
/** The table that "From your data" has put in the address. */
let brought = inTheAddress();
/** @type {{table: TableFile, labels: string[]} | null} The one in use before the graph changed. */
let earlier = null;

/** @returns {TableFile | null} */
function inTheAddress() {
  try {
    const { file, name, options } = JSON.parse(queryOf(location).get("table") ?? "");
    return { file, name: name ?? "The table in the address", options };
  } catch {
    return null;
  }
}

/** @param {TableFile | null} table */
function use(table) {
  tables.put(state.scene, table);
  if (table) earlier = { table, labels: state.scene.labels };
  set({ table });
}

/** @param {string[]} labels */
function namesTheSameNodes(labels) {
  const present = new Set(state.scene.labels);
  return labels.length === present.size && labels.every((label) => present.has(label));
}

/**
 * A table follows to a graph with the same nodes. On any other, numbered rows could fit by
 * accident, so it is only offered. One that was refused may have been waiting for this graph.
 */
async function follow() {
  const [scene, latest, fresh] = [state.scene, file.latest(), brought];
  const refused = part("table-file-error").textContent ? latest : null;
  const same = earlier && namesTheSameNodes(earlier.labels) ? earlier.table : null;
  const sent = tables.get(scene) ?? (scene.generated ? null : refused) ?? same;
  brought = null;
  file.forget();
  if (fresh) await file.bring(fresh);
  else if (sent) await file.read(sent);
  // A table that is refused leaves in use the one that the graph had, or else the example.
  if (scene === state.scene && state.table === undefined)
    set({ table: (fresh && tables.get(scene)) || null });
}

watch(["scene"], follow);
watch(["scene", "table"], () => {
  const offered = state.table === null && earlier?.table;
  dom.hide("do-use-earlier", !offered);
  if (offered) dom.setText("do-use-earlier", `Use ${offered.name} here`);
  dom.hide("do-use-attributes", Boolean(state.table) || !state.scene.numeric.length);
  dom.hide("do-use-example", !tables.get(state.scene));
});

async function useAttributes() {
  const scene = state.scene;
  try {
    const sent = await server.answer(
      "attribute-tables",
      JSON.stringify({ address: scene.address }),
    );
    if (scene === state.scene) file.bring(sent);
  } catch (error) {
    dom.setText("table-file-error", /** @type {Error} */ (error).message);
  }
}

export const actions = {
  "use-earlier": () => earlier && file.bring(earlier.table),
  "use-attributes": useAttributes,
  "use-example"() {
    file.forget();
    // It stays on offer, but must not follow to the next graph.
    earlier &&= { ...earlier, labels: [] };
    use(null);
  },
};

/**
 * One file is a table, unless its name says that it is a graph, or it lands on the choice of graph.
 * @param {File[]} files
 * @param {EventTarget | null} target
 */
export function takesDrop(files, target) {
  const endings = part("table-part").dataset.graphEndings?.split(" ") ?? [];
  const name = files[0]?.name
    .toLowerCase()
    .replace(/\.(gz|bz2|xz|zip)$/, "")
    .replace(/ ?\(\d+\)/, "");
  const isGraph =
    files.length !== 1 ||
    endings.some((ending) => name.endsWith(`.${ending}`)) ||
    (target instanceof Node && part("upload").closest("section")?.contains(target));
  if (!isGraph && state.scene) file.upload(files[0]);
  return !isGraph;
}

export function attach() {
  file = attachments.make("table", use);
}
