// Choose the columns by name: typing finds one among thousands.
import { element } from "../../shared/core/dom.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import { chosen, part, state } from "./state.js";

/** @type {HTMLSelectElement[]} */
const [first, second] = [
  ["pick-column", "The column that is drawn"],
  ["pick-other", "A column to compare it with"],
].map(([id, ariaLabel]) => Object.assign(element("select"), { id, ariaLabel }));
/** @type {string[]} */
let listed = [];

function show() {
  const names = state.study?.names ?? [];
  if (names !== listed) {
    const options = () => names.map((name) => new Option(name.slice(0, 80)));
    first.replaceChildren(...options());
    second.replaceChildren(new Option("Compare with…"), ...options());
    listed = names;
  }
  const [column = -1, other = -1] = chosen();
  [first.selectedIndex, second.selectedIndex] = [column, other + 1];
  second.hidden = names.length < 2;
}
watch(["study", "column", "other"], show);

export function attach() {
  part("pickers").append(first, second);
  part("pickers").addEventListener("change", () => {
    const [column, other = null] = [listed[first.selectedIndex], listed[second.selectedIndex - 1]];
    set({ column, other, playing: false });
  });
}
