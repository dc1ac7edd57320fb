// The diamonds around the nodes of the boundary.
graphvar.diamonds = (() => {
  const { state, camera, dom } = graphvar;
  const [FEW, MANY] = [100, 300];
  let drawn = false;
  const forget = () => (drawn = false);
  camera.onMove(forget);
  graphvar.watch(["scene", "best", "theme"], forget);

  const areShown = () => state.outline && state.challenge !== "on";
  const nodes = () => (areShown() && state.best?.support) || [];

  /** Return the radius of the diamond around a dot. A few among very many must catch the eye. */
  const reach = (radius) =>
    Math.max(1.42 * radius + (camera.radius > 2.5 ? 3.5 : 2.5), nodes().length < FEW ? 7 : 0);

  function draw(context, radiusOf) {
    const { around, diamond } = graphvar.marks;
    const width = camera.radius > 2.5 ? 2 : 1.6;
    around(context, nodes(), diamond, "boundary", width, (node) => reach(radiusOf(node)));
  }

  /** Draw on the page. Many diamonds go beneath the paint, in one size, and are drawn once. */
  function show(context, radiusOf) {
    const many = nodes().length > MANY;
    dom.byId("diamonds").hidden = !many;
    if (!many) return draw(context, radiusOf);
    if (!drawn) draw(graphvar.marks.sheet("diamonds"), () => camera.radius);
    drawn = true;
  }

  return { areShown, reach, draw, show, forget };
})();
