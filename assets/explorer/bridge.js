// The clientside callbacks of pages/explorer.py: from Dash's controls into the state, and back.
(() => {
  const { state, dom } = graphvar;
  let attached = { to: null, done: null };

  /** Wire up the page, once for each time that Dash mounts it. */
  async function attach() {
    const overlay = await dom.mounted(() => dom.byId("overlay"));
    if (attached.to !== overlay) {
      const done = graphvar.cytoscape.attach().then(() => {
        graphvar.pointer.attach();
        graphvar.upload.attach();
      });
      attached = { to: overlay, done };
      state.scene = null;
    }
    await attached.done;
  }

  function settings(view, distance, cores, size, strength, outline) {
    graphvar.set({ view, distance, cores, size, strength, outline });
  }

  async function scene(scene, restore, ...controls) {
    await attach();
    if (!state.scene) {
      settings(...controls);
      if (restore) graphvar.session.expect(restore);
    }
    dom.setText("source-error", scene.error ?? "");
    if (scene.error) return;
    if (state.scene) {
      dom.setText("address-error", "");
      graphvar.upload.showFault("upload", "");
    }
    graphvar.pointer.cancel();
    if (!scene.hasPositions && state.distance === "euclidean") {
      state.distance = "resistance";
      dom.setProps("distance", { value: state.distance });
    }
    const work = graphvar.session.open(scene);
    // Nodes can be moved, and Dash's own copy must not change under it.
    graphvar.set({
      scene: {
        ...scene,
        results: { ...scene.results },
        x: [...(work.x ?? scene.x)],
        y: [...(work.y ?? scene.y)],
        moved: work.moved,
      },
      mass: graphvar.painting.open(scene.id, work.mass, work.earlier),
      layers: graphvar.layers.none(scene),
      measure: null,
      best: null,
      indices: null,
      selected: null,
      hovered: null,
      playing: false,
    });
    if (work.settings) graphvar.settings.apply(work.settings);
  }

  window.dash_clientside = {
    ...window.dash_clientside,
    explorer: {
      scene,
      settings,
      peel: (value) => graphvar.layers.slide(value),
      search(value) {
        const node = value === null || value === undefined ? null : Number(value);
        if (node !== state.selected) graphvar.set({ selected: node, hovered: node });
      },
      plotClick(click) {
        const node = click?.points[0]?.customdata;
        if (node < state.scene.labels.length) graphvar.set({ selected: node, hovered: node });
      },
    },
  };

  // The plot needs the maximum, so it waits for it.
  graphvar.watch(["best", "theme"], () => {
    const { scene, distance, theme, best } = state;
    dom.setProps("shown", { data: best ? { id: scene.id, distance, theme } : null });
  });
})();
