// Beneath Cytoscape: the domain of a geometric graph, and the links that peeling has left.
graphvar.underlay = (() => {
  const { state, camera, colouring, dom, marks, theme } = graphvar;

  function drawDomain(context) {
    const onScreen = ([x, y]) => camera.project(x, y);
    context.beginPath();
    state.scene.outline.forEach((curve) => marks.polygon(context, curve.map(onScreen)));
    Object.assign(context, {
      fillStyle: theme.value("domain"),
      strokeStyle: theme.value("domain-rim"),
      lineWidth: 1.2,
    });
    context.fill("evenodd");
    context.stroke();
  }

  const redraw = dom.oncePerFrame(() => {
    if (!dom.byId("underlay")) return;
    const context = marks.sheet("underlay");
    drawDomain(context);
    // Fading Cytoscape's picture and drawing what remains is much quicker than restyling it.
    const { peeled } = colouring.current();
    dom.byId("underlay").hidden = !peeled && !state.scene.outline.length;
    dom.byId("surface").classList.toggle("peeling", Boolean(peeled));
    if (peeled && state.scene.renderer === "cytoscape")
      marks.links(
        context,
        graphvar.links.colour(),
        graphvar.links.width(),
        (a, b) => !peeled(a) && !peeled(b),
      );
  });

  graphvar.watch(["scene", "view", "layers", "cores", "peel", "theme"], redraw);
  camera.onMove(redraw);
  return { drawDomain };
})();
