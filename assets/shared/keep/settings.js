// The settings that Dash's controls show, and that a workspace, a link and a reload bring back.
graphvar.settings = (() => {
  const { state, dom, page } = graphvar;
  // A control has its key for an id and its setting in `value`, unless it is listed here.
  const IDS = { size: "brush-size", strength: "brush-strength" };
  const CHECKBOXES = ["outline", "mirror", "prune"];
  const idOf = (key) => IDS[key] ?? key;
  const propOf = (key) => (CHECKBOXES.includes(key) ? "checked" : "value");
  const keys = () => [...page().controls, ...page().kept];

  const shownBy = (key) => dom.propsOf(idOf(key))[propOf(key)];
  const followed = {};

  function takeUp(controls) {
    const shown = Object.fromEntries(controls.map((key) => [key, shownBy(key)]));
    Object.assign(followed, shown);
    graphvar.set(shown);
  }

  /** Follow a control that has been changed. */
  const follow = (id) => takeUp(page()?.controls.filter((key) => idOf(key) === id) ?? []);

  /** Follow the controls that have changed and have not said so yet. */
  const catchUp = () => takeUp(page()?.controls.filter((k) => shownBy(k) !== followed[k]) ?? []);

  // Dash reports a change after a timer, and a busy browser lets the next press overtake that.
  for (const kind of ["pointerdown", "keydown"]) window.addEventListener(kind, catchUp, true);

  /** Change a setting and its control. */
  function choose(key, value) {
    graphvar.set({ [key]: value });
    dom.setProps(idOf(key), { [propOf(key)]: value });
  }

  const current = () => ({
    ...Object.fromEntries(keys().map((key) => [key, state[key]])),
    camera: graphvar.camera.viewpoint(),
  });

  function apply(settings) {
    const changes = Object.fromEntries(
      Object.entries(settings).filter(([k]) => keys().includes(k)),
    );
    if (changes.distance === "euclidean" && !state.scene.hasPositions) delete changes.distance;
    // The layer to peel to may not have been found yet, so the page sees to that.
    delete changes.peel;
    graphvar.set(changes);
    for (const key of page().controls) dom.setProps(idOf(key), { [propOf(key)]: state[key] });
    if (settings.camera) graphvar.camera.lookFrom(settings.camera);
    page().restore?.(settings);
  }

  return { follow, catchUp, choose, current, apply };
})();
