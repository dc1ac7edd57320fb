// What the lessons share. A lesson is a function in lessons/ that takes its desk (see page.js)
// and returns, for each of its parts, {panes, controls, show}. `show` draws a figure of
// web/learn/figures/, and returns {numbers, remark, keys} and perhaps an `address` of its own.
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import * as swatches from "../../shared/core/swatches.js";
import * as theme from "../../shared/core/theme.js";

const { element } = dom;

function shape(tag, attributes, ...children) {
  const made = dom.shape(tag, attributes);
  made.append(...children);
  return made;
}

/** Return a box with a picture, for which `draw(width, height)` runs when its size changes. */
function pane(className, attributes, draw) {
  const svg = shape("svg", attributes);
  const box = element("div", `pane ${className}`, svg);
  const redraw = () => box.clientWidth && draw(box.clientWidth, box.clientHeight);
  new ResizeObserver(redraw).observe(box);
  return { box, svg, redraw };
}

const key = (mark, text) => element("span", "", element("span", `key ${mark}`), text);
const swatch = (colour, text) => element("span", "", swatches.swatch(colour), text);
const ramp = (title, scale, ticks) => element("span", "ramped", title, swatches.ramp(scale, ticks));
const boundaryKey = () => key("key-boundary", "Boundary");

/** Drop the last digits' noise, or two equal numbers could be rounded in different directions. */
const settled = (value) => Number(value.toPrecision(10));

/** Return a percentage that is short enough to stand under a node. */
function share(fraction) {
  const percent = settled(100 * fraction);
  return `${format.number(percent, percent % 1 === 0.5 ? 3 : 2)}%`;
}

/** Return how nodes look under a distribution, and the keys to that. */
function painting(p, title = "Paint", most = Math.max(...p)) {
  const ticks = [0, most / 2, most].map(format.percent);
  return {
    node: (i) => ({
      colour: p[i] > 0 ? theme.scale("mass")(p[i] / most) : null,
      size: p[i] > 0 ? 1 + 0.25 * Math.sqrt(p[i] / most) : 0.85,
      note: p[i] > 0 ? share(p[i]) : "",
    }),
    keys: [ramp(title, "mass", ticks), key("key-bare", "None")],
  };
}

/** The same for the distribution of maximum variance, whose support is outlined. */
function maximum(p, most) {
  const { node, keys } = painting(p, "Paint at the maximum", most);
  return { node: (i) => ({ ...node(i), boundary: p[i] > 0 }), keys: [...keys, boundaryKey()] };
}

/** The same for numbers of either sign. Each sign has half of the scale, by square root. */
function signed(values, title, [least, most] = [Math.min(...values), Math.max(...values)]) {
  const strength = (i) => Math.sqrt(Math.min(1, values[i] / (values[i] < 0 ? least : most)));
  const ticks = [least < 0 ? format.number(least, 2) : "", "0", format.number(most, 2)];
  return {
    node: (i) => ({
      colour: theme.scale("signed")(0.5 + (Math.sign(values[i]) * strength(i)) / 2),
      size: 0.9 + 0.35 * strength(i),
      note: format.number(values[i], 2),
    }),
    keys: [ramp(title, "signed", ticks)],
  };
}

/** The same for amounts from zero up. */
function amounts(values, title) {
  const most = Math.max(...values);
  const ticks = [0, most / 2, most].map((value) => format.number(value, 3));
  return {
    node: (i) => ({
      colour: theme.scale("depth")(values[i] / most),
      note: format.number(values[i], 3),
    }),
    keys: [ramp(title, "depth", ticks)],
  };
}

const looks = { painting, maximum, signed, amounts };

export { shape, pane, key, swatch, ramp, boundaryKey, settled, looks };
