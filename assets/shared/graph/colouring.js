// What each view shows. A view gives every node a value; null leaves it blank. `level` places a
// value on the colour scale, from 0 to 1, and `size` scales its dot. It may also have `swatches` in
// place of `ticks`, `beneath(context)` to draw under the dots, and `moves` if it is animated.
// It is `centred` to mark the centres, `large` for large names (or it has a `fontSize`),
// `namesBoundary` to name the boundary's nodes in a crowd, and `patchable` if a stroke recolours
// only the nodes that it touches.
// The nodes for which its `missing` holds get a cross. While it has `peeled` some nodes off, those
// in `named` get their names in place of the boundary's.
import * as arrays from "../core/arrays.js";
import * as format from "../core/format.js";
import { page } from "../core/page.js";
import { watch } from "../core/state.js";
import * as theme from "../core/theme.js";

function masses(title, mass, caption) {
  const [total, most] = [arrays.sum(mass), arrays.max(mass)];
  return {
    title,
    caption,
    scale: "mass",
    ticks: total ? [0, 0.5, 1].map((t) => format.percent((t * most) / total)) : ["none", "most"],
    level: (node) => (mass[node] > 0 ? mass[node] / most : null),
    size: (level) => 0.95 + 0.5 * Math.sqrt(level),
  };
}

/** Each sign gets its own half of the scale, by square root: hubs would wash out the rest. */
function signed(title, values, noise, caption) {
  const [least, most] = [arrays.min(values), arrays.max(values)].map((v) =>
    Math.abs(v) > noise ? v : 0,
  );
  const tick = (value, sign) => (value * sign > 0 ? format.number(value, 2) : "");
  const level = (value) =>
    Math.abs(value) <= noise
      ? 0.5
      : 0.5 + (Math.sign(value) * Math.sqrt(value / (value < 0 ? least : most))) / 2;
  return {
    title,
    caption,
    scale: "signed",
    ticks: [tick(least, -1), tick(least / 4, -1), "0", tick(most / 4, 1), tick(most, 1)],
    level: (node) => level(values[node]),
    size: (level) => 0.9 + 0.8 * Math.abs(level - 0.5),
  };
}

function blank(title, scale, caption) {
  const ticks = scale === "signed" ? ["less", "more"] : ["none", "most"];
  return { title, caption, scale, ticks, level: () => null };
}

const swatchesOf = ({ swatches, scale }) =>
  swatches ?? (scale === "mass" ? [["None", theme.value("blank")]] : []);

/** The state that a view may depend on. */
const INPUTS = ["scene", "mass", "view", "tool", "theme", "look", "peeling"];
let current = null;
watch(INPUTS, () => (current = null));

const currentView = () => (current ??= page().view());

export { masses, signed, blank, swatchesOf, INPUTS, currentView as current };
