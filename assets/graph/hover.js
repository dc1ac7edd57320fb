// The card that tells about the node under the pointer, or the one chosen by key or by touch.
(() => {
  const { state, arrays, camera, dom, format } = graphvar;

  function facts(node) {
    const { degree, kCore, attributes } = state.scene;
    const best = state.best?.mass?.[node];
    const total = arrays.sum(state.mass);
    return [
      ["Your paint", total ? format.percent(state.mass[node] / total) : "none"],
      ["Boundary mass", best === 0 ? "none" : format.percent(best)],
      ["Layer", state.layers.of[node] || "…"],
      ["k-core", kCore[node]],
      ["Curvature", format.number(state.indices?.curvature?.[node], 3)],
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

  graphvar.watch(["hovered", "stroking", "mass", "layers", "best", "indices"], update);
  camera.onMove(update);
})();
