// The card that tells about the node under the pointer, or the one chosen by key or by touch.
import * as dom from "../core/dom.js";
import * as format from "../core/format.js";
import { page } from "../core/page.js";
import { watch } from "../core/state.js";
import { camera } from "./camera.js";
import { state } from "./state.js";

function facts(node) {
  const { degree, attributes } = state.scene;
  return [
    ...page().facts(node),
    ["Degree", format.number(degree[node])],
    ...Object.entries(attributes).map(([name, values]) => [name, values[node]]),
  ].filter(([, value]) => value !== "");
}

const update = dom.oncePerFrame(() => {
  const [card, node] = [dom.byId("hover-card"), state.hovered];
  if (!card) return;
  card.hidden = node === null || state.stroking;
  if (card.hidden) return;
  const rows = facts(node).flatMap(([name, value]) => [
    dom.element("dt", "", name),
    dom.element("dd", "", value),
  ]);
  card.replaceChildren(
    dom.element("strong", "", state.scene.labels[node]),
    dom.element("dl", "", ...rows),
  );
  // It keeps to a corner, so that it never hides what the brush is about to paint.
  const { x, y } = camera.screenOf(node);
  card.classList.toggle(
    "aside-left",
    x > camera.width - card.offsetWidth - 50 && y < card.offsetHeight + 50,
  );
});

watch(["hovered", "stroking", "mass", "look"], update);
camera.onMove(update);

export { update };
