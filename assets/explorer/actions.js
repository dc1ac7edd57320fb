// What the buttons and the keys do. A button names its action in `data-action`.
graphvar.actions = (() => {
  const { state, arrays, dom, server } = graphvar;
  let latestPreset = 0;

  /** Change a setting that a Dash control shows too. */
  function choose(id, key, value) {
    graphvar.set({ [key]: value });
    dom.setProps(id, { value });
  }

  /** A change to the painting should be seen, so it leaves a view that does not show it. */
  function showPainting() {
    if (!graphvar.colouring.showsPainting()) choose("view", "view", "painting");
  }

  async function preset(name) {
    const [scene, asked] = [state.scene, ++latestPreset];
    const query = new URLSearchParams({
      seed: Math.floor(Math.random() * 2 ** 31),
      distance: state.distance,
    });
    if (state.selected !== null) query.set("node", state.selected);
    try {
      const mass = await server.json(`graphs/${scene.id}/preset/${name}?${query}`);
      if (scene !== state.scene || asked !== latestPreset) return;
      dom.setText("preset-error", "");
      graphvar.pointer.cancel();
      graphvar.painting.commit(mass);
      showPainting();
    } catch (error) {
      dom.setText("preset-error", error.message);
    }
  }

  const resize = (by) => choose("brush-size", "size", arrays.clamp(state.size + by, 8, 140));
  const useTool = (tool) => () => graphvar.set({ tool });

  const ON_A_GRAPH = {
    brush: useTool("brush"),
    eraser: useTool("eraser"),
    lasso: useTool("lasso"),
    move: useTool("move"),
    undo: () => graphvar.painting.step(-1),
    redo: () => graphvar.painting.step(1),
    clear: () => graphvar.painting.clear(),
    preset,
    smaller: () => resize(-6),
    larger: () => resize(6),
    "zoom-in": () => graphvar.camera.zoomBy(1.4),
    "zoom-out": () => graphvar.camera.zoomBy(1 / 1.4),
    fit: () => graphvar.camera.fit(),
    view: (name) => choose("view", "view", name),
    outline: () => dom.setProps("outline", { checked: !state.outline }),
    play: () => graphvar.layers.togglePlay(),
    "find-layers": () => graphvar.layers.toggleSearch(),
    table: () => graphvar.set({ tableOpen: !state.tableOpen }),
    search: () => dom.byId("search").focus(),
    reading: () => graphvar.reading.ofCurrentGraph(),
    values: () => graphvar.values.open(),
    "use-values": () => graphvar.values.usePasted(),
    export: (kind) => graphvar.downloads.download(kind),
    link: () => graphvar.downloads.copyLink(),
    deselect() {
      graphvar.pointer.cancel();
      graphvar.set({ selected: null, hovered: null });
    },
  };
  const ALWAYS = {
    help: () => dom.setProps("help", { opened: true }),
    paste: () => dom.setProps("paste", { opened: true }),
    "load-pasted": () => graphvar.upload.sendPasted(),
    retry: () => graphvar.reading.ofRefusedFile(),
    close: (id) => dom.setProps(id, { opened: false }),
  };

  function run(name, value) {
    (ALWAYS[name] ?? (state.scene && ON_A_GRAPH[name]))?.(value);
  }

  document.addEventListener("click", (event) => {
    const button = event.target.closest?.("[data-action]");
    if (button) run(button.dataset.action, button.dataset.value ?? button.value);
  });

  graphvar.watch(["scene", "tool", "mass", "tableOpen"], () => {
    for (const tool of graphvar.tools.names)
      dom.byId(`do-${tool}`).ariaPressed = tool === state.tool;
    dom.byId("surface").dataset.tool = state.tool;
    dom.byId("do-table").ariaPressed = state.tableOpen;
    dom.byId("do-undo").ariaDisabled = !graphvar.painting.canStep(-1);
    dom.byId("do-redo").ariaDisabled = !graphvar.painting.canStep(1);
  });

  return { run, choose, showPainting };
})();
