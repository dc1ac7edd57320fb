// The clientside callbacks of graphvar/web/workbench.py: from Dash's controls into the state, and back.
(() => {
  const { state, dom } = graphvar;
  let attached = null;

  /** Wire up the page. Each page is a document of its own, so this happens once. */
  const opened = dom
    .mounted(() => document.querySelector("main[data-page]"))
    .then((main) => {
      state.page = document.body.dataset.showing = main.dataset.page;
      document.querySelector(`nav [data-page=${state.page}]`).ariaCurrent = "page";
      graphvar.settings.catchUp();
      graphvar.page().attach?.();
    });

  async function attach(restore) {
    await opened;
    await graphvar.cytoscape.attach();
    graphvar.pointer.attach();
    graphvar.upload.attach();
    if (restore) graphvar.session.expect(restore);
  }

  async function scene(scene, restore) {
    await (attached ??= attach(restore));
    dom.setText("source-error", scene.error ?? "");
    if (scene.error) return graphvar.page().opened?.(scene);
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
    state.edition = graphvar.page().editionOf?.(scene) ?? 0;
    // Edits keep the drawing, while the server fits each new graph to its own frame.
    const drawing = work.x ? work : scene;
    const toDrawing = graphvar.similarity(scene, drawing);
    // Nodes can be moved, and Dash's own copy must not change under it.
    graphvar.set({
      scene: {
        ...scene,
        results: { ...scene.results },
        x: [...drawing.x],
        y: [...drawing.y],
        outline: scene.outline.map((curve) => curve.map(toDrawing)),
        toLayout: graphvar.similarity(drawing, scene),
        moved: work.moved,
      },
      mass: graphvar.painting.open(
        scene.id,
        graphvar.address.numbers("paint", scene) ?? work.mass,
        state.edition ? null : work.earlier,
      ),
      selected: null,
      hovered: null,
      ...graphvar.page().open(scene),
    });
    const settings = { ...work.settings, ...graphvar.address.settings() };
    if (Object.keys(settings).length) graphvar.settings.apply(settings);
    graphvar.page().opened?.(scene);
  }

  /** Dash calls this after each callback, and by itself only logs one that got no answer. */
  graphvar.callbackResolved = (callback, result) => {
    graphvar.tickets.finish(callback, result);
    if (result.error && /\bscene\.data|\bsource-form\./.test(callback.output))
      dom.setText("source-error", graphvar.server.UNREACHABLE);
  };

  const trigger = () => window.dash_clientside.callback_context.triggered_id;
  window.dash_clientside = {
    ...window.dash_clientside,
    graphvar: {
      scene,
      // The control is read anew: the value that Dash passes may be a key press behind.
      control: () => graphvar.settings.follow(trigger()),
      lines: () => graphvar.tickets.collect(trigger()),
      search: () => graphvar.search.follow(),
      peel: (value) => graphvar.layers.slide(value),
      plotClick(click) {
        const node = click?.points[0]?.customdata;
        if (node < state.scene.labels.length) graphvar.set({ selected: node, hovered: node });
      },
    },
  };
})();
