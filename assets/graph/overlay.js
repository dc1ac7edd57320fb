// Above Cytoscape: the colours of the current view, the marks, the names and the brush.
graphvar.overlay = (() => {
  const { state, arrays, camera, colouring, dom, marks, theme } = graphvar;
  const BLANK_SIZE = 0.75;
  // More tied centres than this would cover the picture. The side panel gives their number.
  const MOST_CENTRES = 6;

  function draw() {
    if (!state.scene || !dom.byId("overlay")) return;
    const context = marks.sheet("overlay");
    for (const node of new Set([state.hovered, state.selected])) {
      if (node !== null && !state.stroking)
        marks.links(context, "muted", 1.2, (a, b) => a === node || b === node);
    }
    drawNodes(context);
    graphvar.tools.drawCursor(context);
  }

  function drawNodes(context) {
    const view = colouring.current();
    const points = state.scene.x.map((_, node) => camera.screenOf(node));
    const visible = arrays.where(points, (point) => camera.sees(point, 2 * camera.radius));
    const levels = points.map((_, node) => (view.peeled?.(node) ? null : view.level(node)));
    const radii = levels.map(
      (level) => camera.radius * (level === null ? BLANK_SIZE : view.size(level)),
    );
    const outlined = (node) => state.outline && state.scene.best.mass[node] > 0;
    const diamondRadius = (node) => 1.42 * radii[node] + (camera.radius > 2.5 ? 3.5 : 2.5);

    drawDots(context, view, visible, points, levels, radii);
    if (view.marked) {
      const layer = visible.filter(view.marked);
      marks.outlined(context, "text", 1.2, () =>
        layer.forEach((n) => marks.circle(context, points[n], radii[n] + 2)),
      );
    }
    marks.outlined(context, "boundary", camera.radius > 2.5 ? 2 : 1.6, () =>
      visible
        .filter(outlined)
        .forEach((node) => marks.diamond(context, points[node], diamondRadius(node))),
    );
    const centres = colouring.showsPainting() ? (state.measure?.centre ?? []) : [];
    marks.outlined(context, "text", 1.7, () =>
      centres
        .slice(0, MOST_CENTRES)
        .forEach((node) => marks.crosshair(context, points[node], radii[node] + 4)),
    );
    if (state.selected !== null) {
      marks.outlined(context, "accent", 2.5, () =>
        marks.circle(context, points[state.selected], radii[state.selected] + 8),
      );
    }
    const reachOf = (node) =>
      node === state.selected
        ? radii[node] + 9
        : centres.includes(node)
          ? radii[node] + 8
          : outlined(node)
            ? diamondRadius(node)
            : radii[node];
    graphvar.labels.draw(context, visible, view, reachOf);
  }

  /** Draw the dots, the largest last, so that they stay on top in a crowd. */
  function drawDots(context, view, visible, points, levels, radii) {
    const scale = theme.scale(view.scale);
    Object.assign(context, {
      strokeStyle: theme.value("dot-rim"),
      lineWidth: camera.radius > 6 ? 1 : 0.6,
    });
    for (const node of visible.toSorted((a, b) => radii[a] - radii[b] || levels[a] - levels[b])) {
      const blank = levels[node] === null;
      context.fillStyle = blank
        ? theme.value(view.peeled?.(node) ? "link-in-a-crowd" : "blank")
        : scale(levels[node]);
      context.beginPath();
      marks.circle(context, points[node], radii[node]);
      context.fill();
      if (!blank && camera.radius > 2) context.stroke();
    }
  }

  const redraw = dom.oncePerFrame(draw);
  graphvar.watch(
    [...colouring.INPUTS, "outline", "selected", "hovered", "size", "stroking"],
    redraw,
  );
  camera.onMove(redraw);
  return { redraw, drawNodes };
})();
