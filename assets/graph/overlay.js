// Above Cytoscape: the colours of the current view, the marks, the names and the brush.
graphvar.overlay = (() => {
  const { state, camera, colouring, diamonds, dom, dots, marks } = graphvar;
  // More tied centres than this would cover the picture. The side panel gives their number.
  const MOST_CENTRES = 6;

  function draw() {
    if (!state.scene || !dom.byId("overlay")) return;
    const context = marks.sheet("overlay");
    for (const node of new Set([state.hovered, state.selected])) {
      if (node !== null && !state.stroking)
        marks.links(context, "muted", 1.2, (a, b) => a === node || b === node);
    }
    drawNodes(context, "show");
    graphvar.tools.drawCursor(context);
  }

  /** `how` is "draw" to put everything on this context, or "show" to use the other canvases. */
  function drawNodes(context, how = "draw") {
    const view = colouring.current();
    const corners = [
      { x: 0, y: 0 },
      { x: camera.width, y: camera.height },
    ];
    const visible = camera.nodesWithin(corners, 2 * camera.radius);
    const radius = (node) => dots.radiusOf(view, node);
    const outlined = (node) => state.outline && state.best?.mass?.[node] > 0;
    const mark = (...details) => marks.around(context, ...details);

    dots[how](context, view, visible);
    if (view.marked)
      mark(visible.filter(view.marked), marks.circle, "text", 1.2, (n) => radius(n) + 2);
    diamonds[how](context, radius);
    const centres =
      (colouring.showsPainting() && state.measure?.centre.slice(0, MOST_CENTRES)) || [];
    mark(centres, marks.crosshair, "text", 1.7, (node) => radius(node) + 4);
    if (state.selected !== null)
      mark([state.selected], marks.circle, "accent", 2.5, (node) => radius(node) + 8);
    const reachOf = (node) =>
      node === state.selected
        ? radius(node) + 9
        : centres.includes(node)
          ? radius(node) + 8
          : outlined(node)
            ? diamonds.reach(radius(node))
            : radius(node);
    graphvar.labels.draw(context, visible, view, reachOf);
  }

  const redraw = dom.oncePerFrame(draw);
  graphvar.watch(
    [...colouring.INPUTS, "outline", "selected", "hovered", "size", "stroking"],
    redraw,
  );
  camera.onMove(redraw);
  return { redraw, drawNodes };
})();
