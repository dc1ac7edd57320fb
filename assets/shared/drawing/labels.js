// Node names, wherever there is room for them. The nodes that matter most come first.
import { watch } from "../core/state.js";
import * as theme from "../core/theme.js";
import { camera } from "../graph/camera.js";
import { state } from "../graph/state.js";

const MOST_LABELS = 150;
const LARGE = 16;

// Bare numbers are worth their clutter only on a small graph.
let named = false;
watch(["scene"], () => (named = state.scene.labels.some((label) => /\D/.test(label))));

function candidates(visible, view) {
  const { degree } = state.scene;
  const mass = (node) => state.boundary?.mass[node] ?? 0;
  const wanted = state.selected === null ? [] : [state.selected];
  const shown = view.peeled ? visible.filter((node) => !view.peeled(node)) : visible;
  const byWeight = (a, b) => mass(b) - mass(a) || degree[b] - degree[a];
  if (shown.length <= (named ? MOST_LABELS : 45)) return wanted.concat(shown.toSorted(byWeight));
  if (!named || !view.namesBoundary) return wanted;
  return wanted.concat(shown.filter(mass).sort(byWeight).slice(0, 30));
}

function draw(context, visible, view, reachOf) {
  const nodes = new Set(candidates(visible, view));
  // Setting a font makes the browser work out the page's style.
  if (!nodes.size) return;
  Object.assign(context, {
    font: `500 ${view.large ? LARGE : camera.radius > 8 ? 12 : 11}px ${theme.value("mantine-font-family")}`,
    textBaseline: "top",
    lineJoin: "round",
    lineWidth: 3,
    strokeStyle: theme.value("canvas"),
    fillStyle: theme.value("text"),
  });
  const height = view.large ? LARGE + 3 : 14;
  const overlap = (a, b) =>
    a.x < b.x + b.w && b.x < a.x + a.w && a.y < b.y + b.h && b.y < a.y + a.h;
  const taken = [...nodes].map((node) => {
    const [{ x, y }, r] = [camera.screenOf(node), camera.radius * 0.8];
    return { x: x - r, y: y - r, w: 2 * r, h: 2 * r };
  });
  for (const node of nodes) {
    const label = state.scene.labels[node];
    const text = label.length > 30 ? `${label.slice(0, 29)}…` : label;
    const [{ x, y }, w, gap] = [
      camera.screenOf(node),
      context.measureText(text).width,
      reachOf(node) + 2,
    ];
    const box = [
      [x - w / 2, y + gap],
      [x - w / 2, y - gap - height + 2],
      [x + gap, y - height / 2],
      [x - gap - w, y - height / 2],
    ]
      .map(([x, y]) => ({ x, y, w, h: height - 2 }))
      .find(
        (b) =>
          camera.sees(b) &&
          camera.sees({ x: b.x + w, y: b.y + b.h }) &&
          !taken.some((t) => overlap(b, t)),
      );
    if (!box) continue;
    taken.push({ ...box, x: box.x - 2, w: w + 4 });
    context.strokeText(text, box.x, box.y);
    context.fillText(text, box.x, box.y);
  }
}

export { draw };
