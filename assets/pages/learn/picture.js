// A lesson's figure as a file. Its panes are SVG already, and the boxes and words around them are
// traced from the page, so that the file needs no style sheet.
import { shape } from "../../shared/core/dom.js";
import * as theme from "../../shared/core/theme.js";
import * as vectors from "../../shared/files/vectors.js";

const MARGIN = 12;
const FONT = ["font-family", "font-size", "font-weight"];
const PRESENTATION = [
  ...["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap", "stroke-linejoin"],
  ...["opacity", "visibility", "paint-order", "text-anchor", "dominant-baseline"],
];
const SIDES = /** @type {const} */ (["top", "right", "bottom", "left"]);
const COLOURS = /(?:rgba?|color)\([^)]*\)/g;

/**
 * Editors want a colour as rgb(), with its opacity apart.
 * @param {string} kind
 * @param {string} colour
 */
function paint(kind, colour) {
  const numbers = colour.match(/[\d.]+/g)?.map(Number);
  if (!numbers) return { [kind]: colour };
  const rgb = numbers.slice(0, 3).map((n) => Math.round(colour.startsWith("color") ? 255 * n : n));
  const alpha = numbers[3] ?? 1;
  return { [kind]: `rgb(${rgb})`, [`${kind.replace("-color", "")}-opacity`]: alpha };
}

/**
 * @param {CSSStyleDeclaration} style
 * @param {string[]} names
 */
const properties = (style, names) =>
  Object.fromEntries(names.map((name) => [name, style.getPropertyValue(name)]));

/**
 * @param {Element} part An element of a pane.
 * @returns {Element}
 */
function copyOf(part) {
  const style = getComputedStyle(part);
  const own = [...part.attributes].filter(
    ({ name }) => !/^(class|style|role|tab|aria|data)/.test(name),
  );
  const copy = shape(part.localName, {
    ...Object.fromEntries(own.map(({ name, value }) => [name, value])),
    ...properties(style, [...PRESENTATION, ...(part.localName === "text" ? FONT : [])]),
    ...paint("fill", style.fill),
    ...paint("stroke", style.stroke),
    ...(style.translate !== "none" && {
      transform: `translate(${style.translate.replaceAll("px", "")})`,
    }),
  });
  copy.append(
    ...(part.children.length ? [...part.children].map(copyOf) : [part.textContent ?? ""]),
  );
  return copy;
}

/**
 * Return the background and the border of an element of the page.
 * @param {HTMLElement} part
 */
function boxOf(part) {
  const [style, around] = [getComputedStyle(part), part.getBoundingClientRect()];
  const [width, height] = [part.offsetWidth, part.offsetHeight];
  const [x, y] = [around.x + (around.width - width) / 2, around.y + (around.height - height) / 2];
  const [middleX, middleY] = [x + width / 2, y + height / 2];
  const radius = style.borderTopLeftRadius;
  const rx = radius.endsWith("%") ? width / 2 : parseFloat(radius);
  const box = { x, y, width, height, rx };
  const parts = [];
  const background = paint("fill", style.backgroundColor);
  if (background["fill-opacity"]) parts.push(shape("rect", { ...box, ...background }));

  const stops = style.backgroundImage.match(COLOURS) ?? [];
  if (part.matches(".key-cross")) {
    const d = `M${x} ${middleY}h${width}M${middleX} ${y}v${height}`;
    parts.push(shape("path", { d, stroke: theme.value("text"), "stroke-width": 2 }));
  } else if (stops.length) {
    const id = `ramp-${Math.round(x)}-${Math.round(y)}`;
    const ramp = shape("linearGradient", { id });
    const offset = (/** @type {number} */ i) => i / (stops.length - 1);
    ramp.append(
      ...stops.map((c, i) => shape("stop", { offset: offset(i), ...paint("stop-color", c) })),
    );
    parts.push(ramp, shape("rect", { ...box, fill: `url(#${id})` }));
  }

  const of = (/** @type {string} */ name) => style.getPropertyValue(`border-${name}`);
  const sides = SIDES.filter((side) => parseFloat(of(`${side}-width`)));
  if (sides.length) {
    const [right, bottom] = [x + width, y + height];
    const lines = {
      top: `M${x} ${y}H${right}`,
      right: `M${right} ${y}V${bottom}`,
      bottom: `M${x} ${bottom}H${right}`,
      left: `M${x} ${y}V${bottom}`,
    };
    const line = {
      fill: "none",
      ...paint("stroke", of(`${sides[0]}-color`)),
      "stroke-width": parseFloat(of(`${sides[0]}-width`)),
      "stroke-dasharray": of(`${sides[0]}-style`) === "dashed" ? "5 4" : "none",
    };
    const d = sides.map((side) => lines[side]).join("");
    parts.push(
      sides.length === 4 ? shape("rect", { ...box, ...line }) : shape("path", { d, ...line }),
    );
  }
  const transform = `rotate(${parseFloat(style.rotate) || 0} ${middleX} ${middleY})`;
  const group = shape("g", { transform, opacity: style.opacity });
  group.append(...parts);
  return parts.length ? [group] : [];
}

/**
 * Return a `text` for each line that the words take on the page.
 * @param {Text} words
 */
function linesOf(words) {
  const [range, style] = [
    new Range(),
    getComputedStyle(/** @type {Element} */ (words.parentElement)),
  ];
  /** @type {Map<number, Element>} */
  const lines = new Map();
  for (const { 0: word, index } of words.data.matchAll(/\S+\s*/g)) {
    range.setStart(words, index);
    range.setEnd(words, index + 1);
    const { x, y, height } = range.getBoundingClientRect();
    const look = { ...properties(style, FONT), ...paint("fill", style.color) };
    const line = lines.get(y) ?? shape("text", { x, y: y + 0.79 * height, ...look });
    lines.set(y, line);
    line.append(word);
  }
  return [...lines.values()];
}

/**
 * @param {Node} node
 * @returns {Element[]}
 */
function traced(node) {
  if (node instanceof Text) return linesOf(node);
  if (node instanceof SVGSVGElement) {
    const { x, y } = node.getBoundingClientRect();
    const pane = shape("g", { transform: `translate(${x} ${y})` });
    pane.append(...[...node.children].map(copyOf));
    return [pane];
  }
  if (!(node instanceof HTMLElement) || getComputedStyle(node).visibility === "hidden") return [];
  return [...boxOf(node), ...[...node.childNodes].flatMap(traced)];
}

/**
 * @param {string} format
 * @param {HTMLElement[]} parts They stand one below the other.
 * @returns {Promise<Blob>}
 */
export function asFile(format, parts) {
  const [first, last] = [parts[0], parts[parts.length - 1]].map((p) => p.getBoundingClientRect());
  const [x, y] = [first.left - MARGIN, first.top - MARGIN].map(Math.floor);
  const [width, height] = [first.right + MARGIN - x, last.bottom + MARGIN - y].map(Math.ceil);
  const root = shape("svg", { width, height, viewBox: `${x} ${y} ${width} ${height}` });
  root.append(
    shape("rect", { x, y, width, height, fill: theme.value("canvas") }),
    ...parts.flatMap(traced),
  );
  return vectors.asFile(format, root);
}
