// The core layers: fetch them as they are found, and peel them with the slider and the play button.
graphvar.layers = (() => {
  const { state, arrays, dom, format, server } = graphvar;
  // On a larger graph the layers take long enough to wait until someone looks at them.
  const EAGER_NODES = 2500;
  let fetching = null;
  let timer = null;
  let wantedPeel = null;

  const none = (scene) => ({
    of: new Int32Array(scene.labels.length),
    count: 0,
    found: 0,
    done: false,
  });

  async function fetchLayers() {
    const [mine, layers] = [new AbortController(), none(state.scene)];
    fetching = mine;
    dom.setText("layers-error", "");
    try {
      for await (const batch of server.lines(`graphs/${state.scene.id}/layers`, {
        signal: mine.signal,
      })) {
        if (mine.signal.aborted) return;
        for (const members of batch) {
          layers.count += 1;
          layers.found += members.length;
          for (const node of members) layers.of[node] = layers.count;
        }
        layers.done = layers.found === layers.of.length;
        graphvar.set({ layers });
      }
      if (!layers.done) throw new Error("The server stopped before the last layer.");
    } catch (error) {
      if (mine.signal.aborted) return;
      fetching = null;
      dom.setText("layers-error", error.message);
    }
  }

  graphvar.watch(["scene"], () => {
    fetching?.abort();
    fetching = wantedPeel = null;
  });
  graphvar.watch(["scene", "view", "tableOpen"], () => {
    const wanted =
      state.view === "layers" || state.tableOpen || state.scene.labels.length <= EAGER_NODES;
    if (wanted && !fetching) fetchLayers();
    if (state.view !== "layers") graphvar.set({ playing: false });
  });

  /** Return each node's depth under the chosen kind of layers, and the range of depths. */
  function current() {
    if (state.cores === "variance")
      return { depth: state.layers.of, least: 1, most: Math.max(1, state.layers.count) };
    const depth = state.scene.kCore;
    return { depth, least: arrays.min(depth), most: arrays.max(depth) };
  }

  function peelTo(peel) {
    graphvar.set({ peel });
    dom.setProps("peel", { value: peel });
  }

  /** Peel to a layer as soon as it has been found. */
  function peelWhenFound(peel) {
    wantedPeel = peel;
    catchUp();
  }

  function catchUp() {
    const { least, most } = current();
    const complete = state.cores === "k" || state.layers.done;
    if (wantedPeel === null || (wantedPeel > most && !complete)) return;
    const peel = arrays.clamp(wantedPeel, least, most);
    wantedPeel = null;
    // The slider would cut the value down to its old range.
    dom.setProps("peel", { min: least, max: Math.max(most, least + 1) });
    peelTo(peel);
  }
  graphvar.watch(["layers"], catchUp);

  /** Follow the slider. It also echoes what `peelTo` set, which must not stop the playing. */
  function slide(peel) {
    if (!state.playing) graphvar.set({ peel });
  }
  for (const type of ["pointerdown", "keydown"]) {
    document.addEventListener(
      type,
      (event) => event.target.closest?.("#peel") && graphvar.set({ playing: false }),
      true,
    );
  }

  function togglePlay() {
    graphvar.actions.choose("view", "view", "layers");
    const { least, most } = current();
    if (!state.playing && state.peel >= most) peelTo(least);
    graphvar.set({ playing: !state.playing });
  }

  function advance() {
    const { least, most } = current();
    const complete = state.cores === "k" || state.layers.done || !fetching;
    if (state.peel < most) peelTo(state.peel + 1);
    if (state.peel >= most && complete) return graphvar.set({ playing: false });
    timer = setTimeout(advance, arrays.clamp(7000 / (most - least + 1), 40, 800));
  }

  graphvar.watch(["playing"], () => {
    clearTimeout(timer);
    if (state.playing) timer = setTimeout(advance, 200);
    dom.byId("do-play").ariaPressed = state.playing;
  });

  graphvar.watch(["scene", "cores"], () => peelTo(current().least));

  const showProgress = dom.oncePerFrame(() => {
    const { count, found, done, of } = state.layers;
    const progress = `finding… ${Math.floor((100 * found) / of.length)}%`;
    dom.setText(
      "layer-count",
      done ? count.toLocaleString("en") : fetching ? progress : "see the Layers view",
    );
    dom.byId("player").hidden = state.view !== "layers";
    if (state.view !== "layers") return;
    const { depth, least, most } = current();
    dom.setProps("peel", { min: least, max: Math.max(most, least + 1), disabled: most === least });
    const left = format.counted(
      depth.filter((value) => !value || value >= state.peel).length,
      "node",
    );
    const layer = `Layer ${state.peel} of ${done ? most : "…"}`;
    dom.setText(
      "peel-status",
      state.cores === "k"
        ? `${state.peel}-core: ${left}`
        : done
          ? `${layer}: ${left} left`
          : `${layer} (${progress})`,
    );
  });
  graphvar.watch(["scene", "layers", "view", "cores", "peel", "tableOpen"], showProgress);

  return { none, current, slide, togglePlay, peelWhenFound };
})();
