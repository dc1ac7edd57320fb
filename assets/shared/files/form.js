// The parts of an import dialog, as graphvar/web/shared/sources/forms.py describes them.
import { byId, choice, element } from "../core/dom.js";
import * as format from "../core/format.js";

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {string} label
 * @property {[unknown, string][]} choices None for a number that is typed.
 * @property {unknown} value
 * @property {boolean} [asked] Whether the file cannot be read until this is chosen.
 */

/**
 * @typedef {object} Table
 * @property {string[]} titles
 * @property {string[]} roles
 * @property {string[][]} rows
 * @property {number} hidden How many further columns it has.
 */

/**
 * @param {Field} field
 * @param {(value: unknown) => unknown} onChange
 */
export function fieldOf(field, onChange) {
  const made = field.choices.length ? choice(field, onChange) : numberField(field, onChange);
  made.classList.toggle("asked", Boolean(field.asked));
  return made;
}

/**
 * @param {Field} field
 * @param {(value: number | null) => unknown} onChange
 */
function numberField({ name, label, value }, onChange) {
  const input = Object.assign(document.createElement("input"), {
    name,
    value: `${value ?? ""}`,
    placeholder: "None",
    inputMode: "decimal",
    autocomplete: "off",
  });
  input.addEventListener("change", () => {
    const number = input.value.trim() ? format.parse(input.value) : null;
    const isValid = number === null || Number.isFinite(number);
    input.setCustomValidity(isValid ? "" : "Type a number of zero or more, such as 0.25.");
    if (input.reportValidity()) onChange(number);
  });
  return element("label", "", label, input);
}

/**
 * Show a table with each column's role above it, or nothing.
 * @param {string} id
 * @param {Table | null | undefined} table
 */
export function showTable(id, table) {
  const holder = byId(id);
  if (!holder || !table) return holder?.replaceChildren();
  const { titles, roles, rows, hidden } = table;
  /** @type {(tag: string, column: number, ...parts: unknown[]) => HTMLElement} */
  const cell = (tag, column, ...parts) => element(tag, roles[column] ? "used" : "", ...parts);
  const head = titles.map((title, i) =>
    cell("th", i, element("small", "", roles[i] || "not used"), title),
  );
  if (hidden) head.push(element("th", "", `and ${format.counted(hidden, "more column")}`));
  const body = rows.map((row) => element("tr", "", ...row.map((text, i) => cell("td", i, text))));
  const parts = [element("thead", "", element("tr", "", ...head)), element("tbody", "", ...body)];
  holder.replaceChildren(element("table", "", ...parts));
  // In a wide table, the columns that matter may lie far to the right.
  const first = head[roles.findIndex(Boolean)];
  holder.scrollLeft = first ? first.offsetLeft - holder.clientWidth / 5 : 0;
}
