// Save a table as a file.
import * as dom from "../core/dom.js";
import { state } from "../core/state.js";
import * as server from "../server/server.js";

const FAULT_MS = 12_000;
let timer = null;

/** Return a file name that means the same on every system, whatever the graph is called. */
function fileName(ending) {
  const bare = (state.scene?.title ?? state.page).replace(/(\.[a-z]\w{0,7}){1,2}$/i, "");
  const words = bare.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["graph"];
  return [...words.join("-")].slice(0, 60).join("") + ending;
}

async function reporting(status, work) {
  clearTimeout(timer);
  dom.setText("export-error", "");
  dom.setText("export-status", status);
  try {
    await work();
  } catch (error) {
    dom.setText("export-error", error.message);
    timer = setTimeout(dom.setText, FAULT_MS, "export-error", "");
  } finally {
    dom.setText("export-status", "");
  }
}

const saveAs = (table, blob) => dom.save(blob, fileName(`-${table}.csv`));

/** Save a header and the rows below it. */
function saveTable(name, rows) {
  return reporting("Preparing the file…", async () => {
    if (rows.length < 2) throw new Error("This table has no rows yet.");
    const answer = await server.request("csv", {
      method: "POST",
      body: JSON.stringify({ rows }),
    });
    saveAs(name, await answer.blob());
  });
}

export { fileName, reporting, saveAs, saveTable };
