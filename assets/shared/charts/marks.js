// What a chart can show. Styles are attributes, so that a saved file looks as the page does.
import { shape } from "../core/dom.js";
import * as theme from "../core/theme.js";

/** @typedef {(value: number) => number} Scale */
/** @typedef {{left: number, right: number, top: number, bottom: number}} Box */
/** @typedef {Box & {x: Scale, y: Scale}} Frame The plot's area, and its scales. */
/** @typedef {{x: number[], y: number[], text: string, pick?: () => void}} Tip A point, or a box. */
/**
 * @typedef {object} Style
 * @property {string} colour A variable of the theme, or a colour.
 * @property {number} [width] Of a line, or of a point.
 * @property {"dot" | "dash" | "dashdot"} [dash]
 * @property {string} [name] Its entry in the legend.
 */
/**
 * @typedef {object} Geometry
 * @property {number[]} x The values that the axis must hold.
 * @property {number[]} y
 * @property {(frame: Frame) => SVGElement[]} draw
 * @property {Tip[]} [tips]
 * @property {number} [headroom] Pixels that it needs above the plot.
 * @property {(x: number, y: number) => SVGElement} [key] Its sample in the legend.
 */
/** @typedef {Style & Geometry} Mark */
/** @typedef {{tip?: (i: number) => string, pick?: (i: number) => void}} Pointing */

export const FONT_SIZE = 11;
export const LINE_HEIGHT = 14;
export const KEY_WIDTH = 18;
const DASHES = { dot: "3 3", dash: "8 5", dashdot: "8 3 2 3" };
const AREA_OPACITY = 0.16;
const INSIDE = /** @type {const} */ ({ left: ["start", 4], right: ["end", -2] });

/** @param {string} colour */
export const paint = (colour) => (/^(#|rgb)/.test(colour) ? colour : theme.value(colour));

/** @param {number[]} point */
const at = (point) => point.map((pixel) => Math.round(100 * pixel) / 100).join(" ");

/**
 * @param {string} d
 * @param {Style} style
 * @param {object} more Attributes.
 */
export const stroked = (d, { colour, width = 2, dash }, more = {}) =>
  shape("path", {
    d,
    fill: "none",
    stroke: paint(colour),
    "stroke-width": width,
    "stroke-linejoin": "round",
    ...(dash && { "stroke-dasharray": DASHES[dash] }),
    ...more,
  });

/** @param {string} d @param {string} colour @param {object} more Attributes. */
const filled = (d, colour, more = {}) => shape("path", { d, fill: paint(colour), ...more });

/** @param {string} colour @param {object} more @returns {Geometry["key"]} */
const square =
  (colour, more = {}) =>
  (x, y) =>
    filled(`M${at([x + KEY_WIDTH - 10, y - 5])}h10v10h-10Z`, colour, more);

/**
 * @param {string} words They stay text, whoever wrote them.
 * @param {number[]} point The middle of the line, at its anchor.
 * @param {"start" | "middle" | "end"} anchor
 */
export function text(words, [x, y], anchor, colour = "muted", more = {}) {
  const place = { x: at([x]), y: at([y + 0.35 * FONT_SIZE]), "text-anchor": anchor };
  const made = shape("text", { ...place, fill: paint(colour), ...more });
  // XML admits no control characters, and a name that was cut short may end in half a character.
  made.textContent = words.toWellFormed().replace(/[\p{Cc}\ufffe\uffff]/gu, " ");
  return made;
}

/** @param {number[]} x @param {number[]} y @param {Pointing} pointing */
const tipsOf = (x, y, { tip, pick }) =>
  tip && x.map((_, i) => ({ x: [x[i]], y: [y[i]], text: tip(i), pick: pick && (() => pick(i)) }));

/**
 * Return a path through the points. It has a gap where a value is missing.
 * @param {Frame} frame
 * @param {number[]} x
 * @param {number[]} y
 */
function through(frame, x, y, stepped = false) {
  const points = x.map((_, i) => [frame.x(x[i]), frame.y(y[i] ?? NaN)]);
  const isKnown = (/** @type {number} */ i) => points[i]?.every(Number.isFinite);
  const reach = (/** @type {number[]} */ [u, v]) =>
    stepped ? `H${at([u])}V${at([v])}` : `L${at([u, v])}`;
  const steps = points.map((point, i) => (isKnown(i - 1) ? reach(point) : `M${at(point)}`));
  return steps.filter((_, i) => isKnown(i)).join("");
}

/**
 * A curve. If it is `stepped`, each value holds until the next. With a `base`, it is filled down
 * to that height.
 * @param {number[]} x
 * @param {number[]} y
 * @param {Style & Pointing & {stepped?: boolean, base?: number}} style
 * @returns {Mark}
 */
export function line(x, y, style) {
  const { colour, stepped, base } = style;
  /** @param {Frame} frame */
  function draw(frame) {
    const d = through(frame, x, y, stepped);
    const curve = stroked(d, style, { class: "curve" });
    if (base === undefined || !d) return [curve];
    const area = `${d}V${at([frame.y(base)])}H${at([frame.x(x[0])])}Z`;
    return [filled(area, colour, { "fill-opacity": AREA_OPACITY }), curve];
  }
  /** @type {Geometry["key"]} */
  const key = (u, v) => stroked(`M${at([u, v])}h${KEY_WIDTH}`, style);
  return { ...style, x, y, draw, key, tips: tipsOf(x, y, style) };
}

/**
 * The area between two curves.
 * @param {number[]} x
 * @param {number[]} low
 * @param {number[]} high
 * @param {Style} style
 * @returns {Mark}
 */
export function band(x, low, high, style) {
  const around = { x: [...x, ...x.toReversed()], y: [...high, ...low.toReversed()] };
  const faint = { "fill-opacity": AREA_OPACITY };
  /** @param {Frame} frame */
  const draw = (frame) => [filled(through(frame, around.x, around.y), style.colour, faint)];
  return { ...style, ...around, draw, key: square(style.colour, faint) };
}

/**
 * @param {number[]} x
 * @param {number[]} y
 * @param {Style & Pointing & {diamond?: boolean}} style
 * @returns {Mark}
 */
export function points(x, y, style) {
  const r = (style.width ?? 6) / 2;
  const outline = style.diamond
    ? `m${-r} 0l${r} ${-r}l${r} ${r}l${-r} ${r}Z`
    : `m${-r} 0a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0Z`;
  /** @param {Frame} frame */
  const draw = (frame) =>
    x
      .map((_, i) => [frame.x(x[i]), frame.y(y[i] ?? NaN)])
      .filter((point) => point.every(Number.isFinite))
      .map((point) => filled(`M${at(point)}${outline}`, style.colour, { class: "point" }));
  return { ...style, x, y, draw, tips: tipsOf(x, y, style) };
}

/**
 * Error bars. Each runs between two values of x at one y, or the other way round.
 * @param {{x: number[], y: number[]}[]} spans
 * @param {Style} style
 * @returns {Mark}
 */
export function whiskers(spans, style) {
  /** @param {Frame} frame */
  function draw(frame) {
    const paths = spans.map(({ x, y }) => {
      const [u, v] = [x.map(frame.x), y.map(frame.y)];
      const [from, to] = [at([u[0], v[0]]), at([u[1] ?? u[0], v[1] ?? v[0]])];
      const cap = x.length > 1 ? "m0 -4v8" : "m-3 0h6";
      return `M${from}L${to}${cap}M${from}${cap}`;
    });
    return [stroked(paths.join(""), { width: 1.2, ...style })];
  }
  return { ...style, x: spans.flatMap(({ x }) => x), y: spans.flatMap(({ y }) => y), draw };
}

/**
 * @param {Tip[]} boxes Each has two values of x and two of y.
 * @param {Style} style
 * @returns {Mark}
 */
export function bars(boxes, style) {
  /** @param {Frame} frame */
  function draw(frame) {
    const paths = boxes.map(({ x, y }) => {
      const [[left, right], [low, high]] = [x.map(frame.x), y.map(frame.y)];
      return `M${at([left, low])}H${at([right])}V${at([high])}H${at([left])}Z`;
    });
    return [filled(paths.join(""), style.colour, { class: "bars" })];
  }
  const [x, y] = [boxes.flatMap(({ x }) => x), boxes.flatMap(({ y }) => y)];
  return { ...style, x, y, draw, tips: boxes, key: square(style.colour) };
}

/**
 * A line across the plot, with its label above one end.
 * @param {number} y
 * @param {string} label
 * @param {Style & {side: "left" | "right"}} style
 * @returns {Mark}
 */
export function horizontal(y, label, style) {
  const [anchor, inset] = INSIDE[style.side];
  /** @param {Frame} frame */
  const draw = (frame) => [
    stroked(`M${at([frame.left, frame.y(y)])}H${at([frame.right])}`, style),
    text(label, [frame[style.side] + inset, frame.y(y) - 8], anchor, style.colour),
  ];
  return { ...style, x: [], y: [y], draw };
}

/**
 * A line down the plot, with its label above it, on the side that has more room.
 * @param {number} x
 * @param {string} label
 * @param {Style} style
 * @returns {Mark}
 */
export function vertical(x, label, style) {
  /** @param {Frame} frame */
  function draw({ left, right, top, bottom, x: scale }) {
    const anchor = scale(x) > (left + right) / 2 ? "end" : "start";
    return [
      stroked(`M${at([scale(x), top])}V${at([bottom])}`, style),
      text(label, [scale(x), top - 8], anchor, "text"),
    ];
  }
  return { ...style, x: [x], y: [], draw, headroom: LINE_HEIGHT };
}

/**
 * Words that end above a point, or without one in the top right corner.
 * @param {string} words
 * @param {Style} style
 * @param {number[]} [point]
 * @returns {Mark}
 */
export function label(words, style, point) {
  /** @param {Frame} frame */
  const place = ({ x, y, right, top }) => (point ? [x(point[0]), y(point[1]) - 8] : [right, top]);
  return {
    ...style,
    x: [],
    y: [],
    draw: (frame) => [text(words, place(frame), "end", style.colour)],
  };
}
