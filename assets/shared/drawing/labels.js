// Node names, wherever there is room for them. The nodes that matter most come first.
import { watch } from "../core/state.js";
import * as theme from "../core/theme.js";
import { camera } from "../graph/camera.js";
import { state } from "../graph/state.js";

/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {w: number, h: number}} Box */
/** @typedef {Box & {text: string, colour: string}} Label */

// With more nodes than these in sight, only the marked ones are named.
const [MAX_NAMES, MAX_NUMBERS] = [150, 45];
const [MAX_MARKED, MAX_CENTRES, MAX_LETTERS] = [40, 2, 30];
const LARGE = 16;
// Where a label may lie, as seen from its node.
const SIDES = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

// Bare numbers are worth their clutter only on a small graph.
let named = false;
watch(["scene"], () => (named = /\D/.test(state.scene.labels.join(""))));

/** @type {Label[]} Those of the latest drawing. */
let placed = [];

/**
 * Return the boundary's nodes, heaviest first. Where it is not shown, no label may hint at it.
 * @param {any} view
 */
function boundaryIn(view) {
  const { boundary } = state;
  return boundary && (boundary.outlined || view.namesBoundary) ? boundary.support : [];
}

/**
 * Return the nodes to name, in order. The `leading` ones come first, and may cover other dots.
 * @param {number[]} visible
 * @param {any} view
 */
function candidates(visible, view) {
  const { degree } = state.scene;
  const shown = view.peeled ? visible.filter((node) => !view.peeled(node)) : visible;
  const few = shown.length <= (named ? MAX_NAMES : MAX_NUMBERS);
  /** @type {number[]} */
  const marked = view.peeled ? view.named : boundaryIn(view);
  const seen = marked.filter((node) => camera.sees(camera.screenOf(node)));
  // The centre jumps about during a stroke, and in a crowd only parts of the picture are redrawn.
  const centred = view.centred && (few || !state.stroking) && state.centres.length <= MAX_CENTRES;
  const leading = [
    ...(state.selected === null ? [] : [state.selected]),
    ...(centred ? state.centres : []),
  ];
  const others = few
    ? [...seen, ...shown.toSorted((a, b) => degree[b] - degree[a])]
    : seen.slice(0, MAX_MARKED);
  return { leading, nodes: [...new Set([...leading, ...others])] };
}

/**
 * @param {Box} a
 * @param {Box} b
 * @param {number} [space] What must lie between them, side by side.
 */
const overlap = (a, b, space = 0) =>
  a.x < b.x + b.w + space && b.x < a.x + a.w + space && a.y < b.y + b.h && b.y < a.y + a.h;

/**
 * Return the boxes of a size that touch a node's mark and lie within the picture. In a crowd, those
 * that face away from the middle come first, since they hide the least.
 * @param {Point} at
 * @param {number} gap
 * @param {{w: number, h: number}} size
 * @param {boolean} crowded
 * @returns {Box[]}
 */
function boxesAround(at, gap, { w, h }, crowded) {
  /** @param {number[]} side */
  const outwards = ([dx, dy]) =>
    (dx * (at.x - camera.width / 2) + dy * (at.y - camera.height / 2)) / (dx && dy ? 2 : 1);
  return (crowded ? SIDES.toSorted((a, b) => outwards(b) - outwards(a)) : SIDES)
    .map(([dx, dy]) => {
      const reach = dx && dy ? 0.85 * gap : gap;
      return {
        x: at.x + dx * (reach + w / 2) - w / 2,
        y: at.y + dy * (reach + h / 2) - h / 2,
        w,
        h,
      };
    })
    .filter((box) => camera.sees(box) && camera.sees({ x: box.x + w, y: box.y + h }));
}

/** @param {any} view */
const fontSize = (view) => view.fontSize ?? (view.large ? LARGE : camera.radius > 8 ? 12 : 11);

/**
 * @param {CanvasRenderingContext2D} context
 * @param {any} view
 */
function setStyle(context, view) {
  Object.assign(context, {
    font: `500 ${fontSize(view)}px ${theme.value("mantine-font-family")}`,
    textBaseline: "top",
    lineJoin: "round",
    lineWidth: 3,
    strokeStyle: theme.value("canvas"),
  });
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Label[]} labels
 */
function write(context, labels) {
  for (const { text, x, y, colour } of labels) {
    context.fillStyle = theme.value(colour);
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number[]} visible
 * @param {any} view
 * @param {(node: number) => number} reachOf The radius of a node's dot and its marks.
 */
export function draw(context, visible, view, reachOf) {
  const { leading, nodes } = candidates(visible, view);
  placed = [];
  // Setting a font makes the browser work out the page's style.
  if (!nodes.length) return;
  setStyle(context, view);
  const crowded = nodes.length < visible.length;
  // A label that ends right beside another node would seem to be its name.
  const space = crowded && named ? 8 : 2;
  const outlined = state.boundary?.outlined ? state.boundary.mass : [];
  const dots = nodes.map((node) => {
    const [{ x, y }, r] = [camera.screenOf(node), 0.8 * (crowded ? reachOf(node) : camera.radius)];
    return { x: x - r, y: y - r, w: 2 * r, h: 2 * r };
  });
  for (const [own, node] of nodes.entries()) {
    const label = state.scene.labels[node];
    const text = label.length > MAX_LETTERS ? `${label.slice(0, MAX_LETTERS - 1)}…` : label;
    const size = { w: context.measureText(text).width, h: fontSize(view) + 1 };
    const boxes = boxesAround(camera.screenOf(node), reachOf(node) + 2, size, crowded).filter(
      (box) => !placed.some((label) => overlap(box, label, space)),
    );
    const box =
      boxes.find((box) => !dots.some((dot, i) => i !== own && overlap(box, dot, space))) ??
      (leading.includes(node) && boxes[0]);
    if (!box) continue;
    placed.push({ ...box, text, colour: outlined[node] > 0 ? "boundary" : "text" });
  }
  write(context, placed);
}

/**
 * Write the labels again that reach into a box which has been cleared.
 * @param {CanvasRenderingContext2D} context
 * @param {any} view
 * @param {number[]} box Its corner, width and height.
 */
export function patch(context, view, [x, y, w, h]) {
  const withHalo = { x: x - 4, y: y - 4, w: w + 8, h: h + 8 };
  const hit = placed.filter((label) => overlap(label, withHalo));
  if (!hit.length) return;
  setStyle(context, view);
  write(context, hit);
}
