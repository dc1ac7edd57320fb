// The dialog that changes how a file is read. Each change reads it again at once.
import * as dom from "../core/dom.js";
import { state } from "../core/state.js";
import * as session from "../keep/session.js";
import * as form from "./form.js";
import * as upload from "./upload.js";

// A change to one of these can rename the columns.
const RESHAPING = ["part", "format", "encoding", "separator", "header", "layout"];
const COLUMNS = [
  "source",
  "target",
  "weight",
  "set_column",
  "node_column",
  "group_column",
  "name_column",
];
let refused = null;

/** Show an answer's form. `reread` gets the options after each change. */
async function show({ reading, error = "", notes = [] }, reread) {
  dom.setProps("paste", { opened: false });
  dom.setProps("reading", { opened: true });
  const holder = await dom.mounted(() => dom.byId("reading-fields"));
  const focused = holder.contains(document.activeElement) && document.activeElement.name;
  holder.replaceChildren(
    ...reading.fields.map((field) =>
      form.fieldOf(field, (value) => reread(changed(reading.options, field.name, value))),
    ),
  );
  holder.querySelector(`[name="${focused}"]`)?.focus();
  dom.setText("reading-preview", reading.preview);
  Object.assign(dom.byId("reading-text"), { hidden: !reading.preview, open: !reading.table });
  form.showTable("reading-table", reading.table);
  dom.hide("reading-nodes", true);
  dom.setText("reading-result", reading.result ?? "");
  dom.setText("reading-error", error);
  dom.setText("reading-notes", notes.join(" "));
}

function changed(before, name, value) {
  const options = { ...before, [name]: value };
  for (const column of RESHAPING.includes(name) ? COLUMNS : []) {
    if (typeof options[column] === "string") delete options[column];
  }
  return options;
}

/** `replaces` names the graph that the file gave last, if it gave one. */
function ofGraph(shown, replaces) {
  const { reading } = shown;
  /** `nodes` is a table of nodes that the server has, a new file of one, or null. */
  async function reread(options, nodes = reading.nodes) {
    const answer = await upload.ask(`files/${reading.file}`, reading.name, async () => {
      const stored = nodes instanceof File ? await upload.keep(nodes) : nodes;
      return new Blob([JSON.stringify({ ...options, nodes: stored })]);
    });
    if (!answer) return;
    if (!answer.error) {
      if (replaces) session.carryOver(answer.address);
      upload.open(answer, replaces);
      replaces = new URLSearchParams(answer.address).get("graph");
    }
    if (answer.restore) dom.setProps("reading", { opened: false });
    else if (dom.byId("reading-fields")) ofGraph({ reading, ...answer }, replaces);
  }
  show(shown, reread).then(() => offerNodes(reading.nodes, (to) => reread(reading.options, to)));
}

function offerNodes(nodes, use) {
  dom.hide("reading-nodes", false);
  dom.byId("nodes-upload").querySelector("input")?.remove();
  dom.addFileInput("nodes-upload", (file) => file && use(file));
  Object.assign(dom.byId("nodes-remove"), {
    hidden: !nodes,
    textContent: nodes ? `Leave out ${nodes.name}` : "",
    onclick: () => use(null),
  });
}

function failed(answer) {
  refused = answer;
  if (answer.reading?.asks) ofGraph(answer);
}

const ofCurrentGraph = () => ofGraph(state.scene, state.scene.source);
const ofRefusedFile = () => ofGraph(refused);

export { show, failed, ofCurrentGraph, ofRefusedFile };
