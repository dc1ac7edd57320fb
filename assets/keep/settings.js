// The settings that a workspace, a link and a reload bring back.
graphvar.settings = (() => {
  const { state, dom } = graphvar;
  // Those that a Dash control shows too, with its id and its prop.
  const CONTROLS = {
    view: ["view", "value"],
    distance: ["distance", "value"],
    cores: ["cores", "value"],
    size: ["brush-size", "value"],
    strength: ["brush-strength", "value"],
    outline: ["outline", "checked"],
  };
  const PLAIN = [...Object.keys(CONTROLS), "tool", "tableOpen", "selected"];

  const current = () => ({
    ...Object.fromEntries(PLAIN.map((key) => [key, state[key]])),
    peel: state.peel,
    camera: graphvar.camera.viewpoint(),
  });

  function apply(settings) {
    const changes = Object.fromEntries(Object.entries(settings).filter(([k]) => PLAIN.includes(k)));
    if (changes.distance === "euclidean" && !state.scene.hasPositions) delete changes.distance;
    graphvar.set(changes);
    for (const [key, [id, prop]] of Object.entries(CONTROLS)) {
      dom.setProps(id, { [prop]: state[key] });
    }
    if (settings.camera) graphvar.camera.lookFrom(settings.camera);
    if (settings.peel) graphvar.layers.peelWhenFound(settings.peel);
  }

  return { current, apply };
})();
