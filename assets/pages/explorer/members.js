// The list of the boundary's nodes with their masses. In the Layers view, it is that of a layer.
import * as arrays from "../../shared/core/arrays.js";
import * as controls from "../../shared/core/controls.js";
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import { virtualRows } from "../../shared/core/rows.js";
import { set } from "../../shared/core/state.js";
import * as layers from "./layers.js";
import { state } from "./state.js";

/**
 * @typedef {object} Listing
 * @property {string} title
 * @property {string} column What the values are.
 * @property {number[]} nodes Those with the largest value first.
 * @property {ArrayLike<number>} values For each node of the graph.
 * @property {(value: number) => string} text
 */

const rows = virtualRows(20);
const list = () => /** @type {HTMLElement} */ (dom.byId("members"));
/** @type {Listing | null} It is made when it is next needed. */
let listing = null;

/** @returns {Listing} */
function listingNow() {
  const { best, peel, scene } = state;
  const masses = { column: "Mass", text: format.percent };
  if (state.view !== "layers") {
    const { support = [], mass = [], exact = true } = (state.challenge !== "on" && best) || {};
    return { ...masses, title: exact ? "Boundary" : "Best found", nodes: support, values: mass };
  }
  const nodes = layers.members();
  const count = nodes.length ? format.counted(nodes.length, "node") : "none";
  if (state.cores === "k") {
    const title = `${peel}-shell: ${count}`;
    return { title, column: "Degree", nodes, values: scene.degree, text: format.number };
  }
  const title = `Layer ${peel}${nodes.length ? `: ${count}` : ""}`;
  return { ...masses, title, nodes, values: state.layers.mass };
}
const current = () => (listing ??= listingNow());

/** @param {string} text */
const cell = (text) => Object.assign(dom.element("span", "", text), { role: "gridcell" });

const draw = dom.oncePerFrame(() => {
  const { title, column, nodes, values, text } = current();
  const { most } = layers.current();
  const inLayers = state.view === "layers";
  dom.setText("members-title", title);
  dom.setText("members-column", column);
  dom.byId("do-outwards")?.setAttribute("aria-disabled", `${!inLayers}`);
  dom.byId("do-inwards")?.setAttribute("aria-disabled", `${inLayers && state.peel >= most}`);
  list().ariaRowCount = `${nodes.length}`;
  list().removeAttribute("aria-activedescendant");
  rows.draw(nodes, (row, node, index) => {
    const [name, value] = [state.scene.labels[node], text(values[node])];
    Object.assign(row, {
      id: `member-${node}`,
      role: "row",
      title: name,
      ariaRowIndex: index + 1,
      ariaSelected: node === state.selected,
      onclick: () => set({ selected: node, hovered: node }),
      onmouseenter: () => set({ hovered: node }),
    });
    row.classList.toggle("hovered", node === state.hovered);
    row.style.setProperty("--share", `${(100 * values[node]) / values[nodes[0]]}%`);
    row.replaceChildren(cell(name), cell(value));
    if (node === state.selected) list().setAttribute("aria-activedescendant", row.id);
  });
});

/**
 * Go to the next layer, or to the one before. Outside the first lies the Boundary view.
 * @param {1 | -1} by
 */
export function step(by) {
  const { least, most } = layers.current();
  set({ playing: false });
  if (state.view !== "layers") {
    if (by < 0) return;
    controls.choose("view", "layers");
    // Under resistance, the first layer is the boundary that has just been listed.
    const isListed = state.cores === "variance" && state.distance === "resistance";
    layers.peelWhenFound(isListed ? 2 : least);
  } else if (state.peel + by < least) controls.choose("view", "boundary");
  else layers.peelWhenFound(arrays.clamp(state.peel + by, least, most));
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.key === "ArrowLeft" || event.key === "ArrowRight")
    return step(event.key === "ArrowLeft" ? -1 : 1);
  const node = rows.step(current().nodes, state.selected, event);
  if (node !== undefined) set({ selected: node, hovered: node });
}

export function attach() {
  rows.attach(list(), () => state.scene && draw());
  list().addEventListener("keydown", onKey);
  list().addEventListener("mouseleave", () => set({ hovered: null }));
}

function renew() {
  listing = null;
  draw();
}
watch(["scene", "best", "view", "cores", "peel", "challenge"], () => {
  // Scrolling forces a layout, so it waits for the frame.
  requestAnimationFrame(() => {
    list().scrollTop = 0;
    rows.reveal(current().nodes, state.selected);
  });
  renew();
});
watch(["layers"], () => state.view === "layers" && renew());
watch(["selected"], () => {
  rows.reveal(current().nodes, state.selected);
  draw();
});
// Most of the nodes that a pointer passes are not in the list.
watch(["hovered"], () => {
  list().querySelector(".hovered")?.classList.remove("hovered");
  dom.byId(`member-${state.hovered}`)?.classList.add("hovered");
});
