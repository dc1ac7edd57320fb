// Keep a chart drawn in its place on the page, at its size and in the theme's colours.
import * as arrays from "../core/arrays.js";
import { expose } from "../core/bridge.js";
import { byId, element, oncePerFrame } from "../core/dom.js";
import { watch } from "../core/state.js";
import { draw, sheet } from "./layout.js";

/** @typedef {import("./layout.js").Figure} Figure */
/** @typedef {import("./marks.js").Tip} Tip */

const REACH_PIXELS = 20;
/** @type {Map<string, () => Figure | null | undefined>} */
const builders = new Map();
/** @type {Set<string>} */
const due = new Set();

/** @param {string} id */
const holderOf = (id) => /** @type {HTMLElement} */ (byId(id));

/** @param {number} value @param {number[]} span */
const gap = (value, span) => Math.max(arrays.min(span) - value, value - arrays.max(span), 0);

/**
 * Explain the point or the bar that is nearest to the pointer, or to a tap.
 * @param {SVGElement} svg
 * @param {Tip[]} tips
 */
function followPointer(svg, tips) {
  const note = Object.assign(element("div", "hovertext"), { hidden: true });
  /** @param {MouseEvent} event */
  function follow({ clientX, clientY }) {
    const { left, top, width, height } = svg.getBoundingClientRect();
    const away = tips.map(({ x, y }) => Math.hypot(gap(clientX - left, x), gap(clientY - top, y)));
    const tip = tips[away.lastIndexOf(Math.min(arrays.min(away), REACH_PIXELS))];
    note.hidden = !tip;
    if (!tip) return undefined;
    note.textContent = tip.text;
    const [x, y] = [arrays.sum(tip.x) / tip.x.length, arrays.min(tip.y)];
    const above = y - note.offsetHeight - 8;
    note.style.left = `${arrays.clamp(x - note.offsetWidth / 2, 0, width - note.offsetWidth)}px`;
    note.style.top = `${above >= 0 ? above : Math.min(y + 8, height - note.offsetHeight)}px`;
    return tip;
  }
  svg.onpointermove = follow;
  svg.onclick = (event) => follow(event)?.pick?.();
  svg.onpointerleave = () => (note.hidden = true);
  return note;
}

/** @param {Figure} figure @param {number} width @param {number} height */
function partsOf(figure, width, height) {
  const svg = sheet(width, height);
  const { parts, tips } = draw(figure, { left: 0, top: 0, right: width, bottom: height });
  svg.append(...parts);
  return [svg, followPointer(svg, tips)];
}

// Every size is read before any chart is put in, so that the page is laid out once.
const drawDue = oncePerFrame(() => {
  /** @type {[HTMLElement, Figure | null | undefined][]} */
  const plots = [...due].map((id) => [holderOf(id), builders.get(id)?.()]);
  due.clear();
  for (const [{ style }, figure] of plots)
    style.height = figure?.height ? `${figure.height}px` : "";
  const drawn = plots.map(([{ clientWidth, clientHeight }, figure]) =>
    figure && clientWidth && clientHeight ? partsOf(figure, clientWidth, clientHeight) : [],
  );
  plots.forEach(([holder], i) => holder.replaceChildren(...drawn[i]));
});

/** @param {string} id */
function redraw(id) {
  due.add(id);
  drawDue();
}
const sizes = new ResizeObserver((entries) => entries.forEach(({ target }) => redraw(target.id)));

/**
 * Show what `build` returns in an element of the class "plot". It is called again as needed.
 * @param {string} id
 * @param {() => Figure | null | undefined} build
 */
export function show(id, build) {
  if (!builders.has(id)) sizes.observe(holderOf(id));
  builders.set(id, build);
  redraw(id);
}

watch(
  ["theme"],
  () => [...builders.keys()].forEach(redraw),
  () => true,
);
expose({ chart: (/** @type {string} */ id) => builders.get(id)?.() });
