// Fill the node table, keep its selection with the canvas, and take typed masses.
import * as arrays from "../../shared/core/arrays.js";
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { library } from "../../shared/core/libraries.js";
import { showPainting, watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import { painting } from "../../shared/paint/history.js";
import * as measures from "./measures.js";
import { state } from "./state.js";

const MOST_MASS = 1e100;
const ESTIMATE_WIDTH = 175;
const wired = new WeakSet();
let collator;

window.dashAgGridFunctions = {
  ...window.dashAgGridFunctions,
  numberCell: (value, error) => format.withError(value, error),
  percentCell: format.percent,
  byName: (a, b) => (collator ??= new Intl.Collator("en", { numeric: true })).compare(a, b),
};

function typed({ data, newValue }) {
  const text = String(newValue ?? "").trim();
  const mass = text === "" ? 0 : format.parse(text);
  const valid = mass === 0 || (mass >= 1 / MOST_MASS && mass <= MOST_MASS);
  const fault = `A mass is a number, zero or more, such as 1500 or 0.25. “${text}” was not used for ${data.label}.`;
  dom.setText("table-error", valid ? "" : fault);
  if (!valid) return;
  showPainting();
  painting.setMass(Number(data.id), mass);
}

async function grid() {
  const holder = dom.byId("grid-holder");
  await library("dash_ag_grid").catch((error) => {
    dom.setText("table-error", error.message);
    throw error;
  });
  if (!wired.has(holder)) {
    wired.add(holder);
    dom.setProps("table-wanted", { data: true });
  }
  const api = await window.dash_ag_grid.getApiAsync("nodes");
  if (!wired.has(api)) {
    wired.add(api);
    api.addEventListener("cellEditRequest", typed);
    api.addEventListener("firstDataRendered", showSelection);
    api.addEventListener("cellFocused", ({ rowIndex }) => {
      const row = rowIndex === null ? null : api.getDisplayedRowAtIndex(rowIndex);
      if (row && dom.byId("table").contains(document.activeElement))
        set({ selected: Number(row.id), hovered: null });
    });
  }
  return api;
}

async function fill() {
  if (!state.tableOpen || state.stroking) return;
  const api = await grid();
  const { labels, degree, kCore } = state.scene;
  const total = arrays.sum(state.mass);
  const rowData = labels.map((label, node) => ({
    id: `${node}`,
    label,
    mass: state.mass[node],
    share: total ? state.mass[node] / total : 0,
    best: state.best?.mass?.[node],
    layer: state.layers.of[node] || null,
    kCore: kCore[node],
    degree: degree[node],
    errors: {},
  }));
  dom.setProps("nodes", { rowData: measures.withCells(rowData) });
  const estimated = Object.keys(rowData[0].errors);
  api.setColumnWidths(estimated.map((key) => ({ key, newWidth: ESTIMATE_WIDTH })));
}

// A style rule marks the row: dash-ag-grid's own selection throws if set while it starts up.
const highlight = new CSSStyleSheet();
document.adoptedStyleSheets.push(highlight);

async function showSelection() {
  highlight.replaceSync(`#nodes [row-id="${state.selected}"] { background: var(--accent-wash); }`);
  if (!state.tableOpen) return;
  const api = await grid();
  const row = api.getRowNode(`${state.selected}`);
  if (row) api.ensureNodeVisible(row);
}

watch(["scene", "tableOpen"], () => {
  dom.byId("table").hidden = !state.tableOpen;
  dom.setText("table-error", "");
});
watch(["mass", "tableOpen", "best", "indices"], fill);
watch(["layers"], () => state.layers.running || fill());
watch(["selected", "tableOpen"], showSelection);
