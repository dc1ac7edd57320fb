// The search box, which shows and sets the selected node.
import * as dom from "../core/dom.js";
import { set, watch } from "../core/state.js";
import { camera } from "../graph/camera.js";
import { state } from "../graph/state.js";

// The box gets the names when it first needs them, since drawing it would delay a new graph.
let listed = null;
function list() {
  if (listed === state.scene) return;
  listed = state.scene;
  dom.setProps("search", { data: listed.labels.map((label, i) => ({ value: `${i}`, label })) });
}
document.addEventListener("focusin", ({ target }) => target.id === "search" && list());
watch(["scene"], () => document.activeElement?.id === "search" && list());

const show = () =>
  dom.setProps("search", { value: state.selected === null ? null : `${state.selected}` });

// The box writes back each value that it is given, by then perhaps a key press too late.
let isUsed = false;
function noteUse({ target }) {
  isUsed ||= Boolean(target.closest?.(".search, [role=option]"));
}
for (const kind of ["click", "keydown", "input"]) document.addEventListener(kind, noteUse, true);

/** Select the node in the box, if a person has put it there. */
function follow() {
  const { value } = dom.propsOf("search");
  const node = value === null || value === undefined ? null : Number(value);
  if (node === state.selected) return;
  if (isUsed) set({ selected: node, hovered: node });
  else show();
}

watch(["selected"], () => {
  isUsed = false;
  if (state.selected !== null) list();
  show();
  if (state.selected !== null) camera.reveal(state.selected);
});

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

// Without regard to case or accents: the exact name, then names that start so, then the rest.
function bestMatchesFirst({ options, search, limit }) {
  const wanted = plain(search);
  const groups = [[], [], []];
  for (const option of options) {
    const name = plain(option.label);
    if (name.includes(wanted))
      groups[name === wanted ? 0 : name.startsWith(wanted) ? 1 : 2].push(option);
  }
  return groups.flat().slice(0, limit);
}

// Mantine highlights the first match of a pasted name, but then ignores Enter.
function chooseOnEnter(event) {
  if (event.key !== "Enter" || event.target.id !== "search" || event.isComposing) return;
  const list = dom.byId(event.target.getAttribute("aria-controls"));
  const option =
    list?.querySelector("[data-combobox-selected]") ?? list?.querySelector("[role=option]");
  if (!option) return;
  event.stopPropagation();
  option.click();
}
document.addEventListener("keydown", chooseOnEnter, true);

window.dashMantineFunctions = { ...window.dashMantineFunctions, bestMatchesFirst };

export { follow };
