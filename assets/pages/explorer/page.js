// What the explorer gives the shared scripts: its views, its hover card and its own actions.
graphvar.pages.explorer = (() => {
  const { state, arrays, dom, format } = graphvar;
  const watch = graphvar.watchOn("explorer");

  const waitingFor = (result) => (result === null ? "Working it out…" : "This could not be found.");

  const EDIT_HINT =
    "Drag from a node to link it, or to add a new one. Click a node or a link to change it.";
  const HINTS = {
    brush: "Drag over the graph to paint. How close to the maximum can you get?",
    eraser: "Click or drag to erase paint.",
    lasso: "Draw a loop to paint every node inside it.",
    move: "Drag to pan, or drag a node to move it. Click a node to select it.",
    edit: EDIT_HINT,
  };

  const VIEWS = {
    painting: () => graphvar.colouring.masses("Share of your paint", state.mass, HINTS[state.tool]),

    boundary() {
      const { best, distance } = state;
      if (!best) return graphvar.colouring.blank("Mass at the maximum", "mass", waitingFor(best));
      return best.exact
        ? graphvar.colouring.masses(
            "Mass at the maximum",
            best.mass,
            `The distribution that spreads furthest under the ${distance} distance. Its nodes are the boundary.`,
          )
        : graphvar.colouring.masses(
            "Mass in the best found",
            best.mass,
            `The widest spread that was found under the ${distance} distance. A wider one may exist.`,
          );
    },

    curvature() {
      const title = "Curvature (resistance)";
      if (!state.indices)
        return graphvar.colouring.blank(title, "signed", waitingFor(state.indices));
      return graphvar.colouring.signed(
        title,
        state.indices.curvature,
        0,
        "Resistance curvature is positive at tips and inside dense groups, and negative at hubs and bridges.",
      );
    },

    gain() {
      const title = "Change in spread, per mass moved here";
      if (!state.measure)
        return graphvar.colouring.blank(title, "signed", "Paint something first.");
      const { gain, variance, by } = state.measure;
      const noise = (by === "python" ? 1e-9 : 1e-5) * variance;
      const caption =
        arrays.max(gain) > noise
          ? "Where would more mass raise the variance? On orange nodes. On blue ones it would lower it."
          : "More mass on any one node would not raise the variance.";
      return graphvar.colouring.signed(title, gain, noise, caption);
    },

    layers() {
      const { depth, least, most } = graphvar.layers.current();
      const classical = state.cores === "k";
      return {
        title: classical ? "Classical core number" : "Core layer (resistance)",
        caption: "",
        scale: "depth",
        ticks:
          most === least
            ? [`${least}`, ""]
            : classical
              ? [`${least}`, `${most}`]
              : ["1 (rim)", `${most} (core)`],
        level: (node) =>
          !depth[node] && !classical
            ? null
            : most > least
              ? (depth[node] - least) / (most - least)
              : 0,
        size: () => 1.15,
        peeled: state.peel > least ? (node) => depth[node] > 0 && depth[node] < state.peel : null,
        marked: (node) => state.peel > least && depth[node] === state.peel,
      };
    },
  };

  function facts(node) {
    const best = state.best?.mass?.[node];
    const total = arrays.sum(state.mass);
    const paint = ["Your paint", total ? format.percent(state.mass[node] / total) : "none"];
    if (graphvar.challenge.isOn()) return [paint];
    return [
      paint,
      ["Boundary mass", best === 0 ? "none" : format.percent(best)],
      ["Layer", state.layers.of[node] || "…"],
      ["k-core", state.scene.kCore[node]],
      ["Curvature", format.number(state.indices?.curvature?.[node], 3)],
    ];
  }

  // The plot needs the maximum, so it waits for it.
  watch(["best", "theme"], () => {
    const { scene, distance, theme, best } = state;
    dom.setProps("shown", { data: best ? { id: scene.id, distance, theme } : null });
  });
  watch(["scene", "tableOpen"], () => (dom.byId("do-table").ariaPressed = state.tableOpen));

  const choose = (key, value) => graphvar.settings.choose(key, value);
  return {
    controls: ["view", "distance", "cores", "size", "strength", "outline"],
    kept: ["tool", "tableOpen", "selected", "peel", "challenge", "present"],
    addressed: {
      view: (...given) => graphvar.address.choice(...given),
      distance: (...given) => graphvar.address.choice(...given),
      peel: (text) => (/^\d{1,7}$/.test(text) ? Number(text) : undefined),
      present: (text) => ({ 1: true, 0: false })[Number(text)],
    },
    attach() {
      Object.assign(state, { challenge: "off", present: false, drawer: false });
      graphvar.editor.attach();
    },
    editionOf: (scene) => graphvar.edits.editionOf(scene),
    opened: (scene) => (scene.error ? graphvar.edits.failed() : graphvar.edits.arrived()),
    views: ["painting", "boundary", "layers", "curvature", "gain"],
    open: (scene) => ({
      layers: graphvar.layers.none(scene),
      measure: null,
      best: null,
      indices: null,
      playing: false,
    }),
    restore: ({ peel }) => peel && graphvar.layers.peelWhenFound(peel),
    view: () => ({
      ...VIEWS[state.view](),
      ...(state.tool === "edit" && { beneath: graphvar.editor.draw }),
    }),
    facts,
    medium: () => ({ ...graphvar.painting.medium, history: graphvar.edits.history }),
    /** A change to the painting should be seen, so it leaves a view that does not show it. */
    showPainting: () => graphvar.colouring.showsPainting() || choose("view", "painting"),
    actions: {
      outline: () => choose("outline", !state.outline),
      play: () => graphvar.layers.togglePlay(),
      "find-layers": () => graphvar.layers.toggleSearch(),
      table: () => graphvar.set({ tableOpen: !state.tableOpen }),
      edit: () => graphvar.set({ tool: "edit" }),
      "set-link": () => graphvar.editor.set(),
      remove: () => graphvar.editor.remove(),
      challenge: () => graphvar.challenge.start(),
      reveal: () => graphvar.challenge.reveal(),
      "end-challenge": () => graphvar.challenge.end(),
      present: () => graphvar.set({ present: !state.present, drawer: false }),
      drawer: () => graphvar.set({ drawer: !state.drawer }),
      deselect() {
        // Escape leaves the presentation once there is nothing else to cancel.
        if (state.selected === null && !state.stroking) graphvar.set({ present: false });
        graphvar.actions.deselect();
      },
      export: (kind) => graphvar.downloads.download(kind),
      link: () => graphvar.downloads.copyLink(),
    },
    keys: { o: "outline", p: "play", t: "table", g: "edit", s: "present" },
    /** These would give the answer away. */
    forbids: (action) => graphvar.challenge.isOn() && ["view", "play", "table"].includes(action),
  };
})();
