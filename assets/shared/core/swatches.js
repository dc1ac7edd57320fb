// The two kinds of key to a colour: a dot, and a scale with its ticks.
import { element } from "./dom.js";
import * as theme from "./theme.js";

/** @param {string} colour */
export function swatch(colour) {
  const dot = element("span", "key key-blank");
  dot.style.background = colour;
  return dot;
}

/**
 * @param {string} scale
 * @param {string[]} ticks
 */
export function ramp(scale, ticks) {
  const bar = element("div", "ramp");
  bar.style.background = `linear-gradient(to right, ${theme.scale(scale).stops})`;
  const marks = element("div", "ticks", ...ticks.map((tick) => element("span", "", tick)));
  return element("div", "scale", bar, marks);
}
