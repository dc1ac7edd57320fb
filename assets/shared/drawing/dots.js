// The dots of the current view, in groups of one colour and size.
import * as dom from "../core/dom.js";
import { watch } from "../core/state.js";
import * as theme from "../core/theme.js";
import { camera } from "../graph/camera.js";
import * as marks from "../graph/marks.js";

const BLANK_SIZE = 0.75;
const MANY = 1000;
const blankRadius = () => BLANK_SIZE * camera.radius;

const levelOf = (view, node) => (view.peeled?.(node) ? null : view.level(node));

function radiusOf(view, node) {
  const level = levelOf(view, node);
  return level === null ? blankRadius() : camera.radius * view.size(level);
}

/** Return {nodes, colour, radius, blank, plain, rimless}, the largest last, to stay on top. */
function groups(view, nodes) {
  const [scale, top] = [theme.scale(view.scale), theme.STEPS - 1];
  const [plain, peeled, bySteps] = [[], [], []];
  for (const node of nodes) {
    const level = levelOf(view, node);
    if (level !== null) (bySteps[Math.round(level * top)] ??= []).push(node);
    else (view.peeled?.(node) ? peeled : plain).push(node);
  }
  const blank = { radius: blankRadius(), blank: true };
  // Rims take as long to draw as the dots, and a moving view draws them all in every frame.
  const rimless = view.moves && nodes.length > MANY;
  const coloured = bySteps.flatMap((nodes, step) => [
    { nodes, colour: scale(step / top), radius: camera.radius * view.size(step / top), rimless },
  ]);
  return [
    { ...blank, nodes: peeled, colour: theme.value("link-in-a-crowd") },
    { ...blank, nodes: plain, colour: theme.value("blank"), plain: true },
    ...coloured.sort((a, b) => a.radius - b.radius),
  ];
}

function drawGroup(context, { nodes, colour, radius, blank, rimless }) {
  Object.assign(context, {
    fillStyle: colour,
    strokeStyle: theme.value("dot-rim"),
    lineWidth: camera.radius > 6 ? 1 : 0.6,
  });
  for (const node of nodes) {
    context.beginPath();
    marks.circle(context, camera.screenOf(node), radius);
    context.fill();
    if (!blank && !rimless && camera.radius > 2) context.stroke();
  }
}

const draw = (context, view, nodes) =>
  groups(view, nodes).forEach((group) => drawGroup(context, group));

// What the canvas beneath the overlay holds: a blank dot for every node, or nothing.
let beneath = null;
const forgetBlanks = () => (beneath = null);
camera.onMove(forgetBlanks);
watch(["scene", "theme"], forgetBlanks);

/** Draw on the page. Many blank dots are drawn once, beneath, and coloured ones cover them. */
function show(context, view, nodes, byWebgl) {
  const wanted = nodes.length > MANY && !view.peeled && !byWebgl;
  if (beneath !== wanted) {
    const blanks = { nodes, colour: theme.value("blank"), radius: blankRadius(), blank: true };
    dom.byId("blanks").hidden = !wanted;
    if (wanted) drawGroup(marks.sheet("blanks"), blanks);
    beneath = wanted;
  }
  if (wanted) drawColoured(context, view, nodes);
  else if (!byWebgl) draw(context, view, nodes);
}

const drawColoured = (context, view, nodes) =>
  groups(view, nodes).forEach((group) => group.plain || drawGroup(context, group));
const inACrowd = () => beneath === true;

export { blankRadius, radiusOf, groups, draw, drawColoured, show, inACrowd, forgetBlanks };
