// What the buttons and the keys do. A button names its action in `data-action`.
graphvar.actions = (() => {
  const { state, arrays, dom, server } = graphvar;
  let latestPreset = 0;

  const showPainting = () => graphvar.page().showPainting?.();
  const history = () => graphvar.page().medium().history;

  async function preset(name) {
    const [scene, asked] = [state.scene, ++latestPreset];
    const query = new URLSearchParams({
      seed: Math.floor(Math.random() * 2 ** 31),
      distance: state.page === "explorer" ? state.distance : "resistance",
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

  const resize = (by) =>
    graphvar.tools.current() !== "move" &&
    graphvar.settings.choose("size", arrays.clamp(state.size + by, 8, 140));
  const useTool = (tool) => () => graphvar.set({ tool });

  function deselect() {
    graphvar.pointer.cancel();
    graphvar.set({ selected: null, hovered: null });
  }

  const ON_A_GRAPH = {
    brush: useTool("brush"),
    eraser: useTool("eraser"),
    lasso: useTool("lasso"),
    move: useTool("move"),
    undo: () => history()?.step(-1),
    redo: () => history()?.step(1),
    clear: () => history()?.clear(),
    preset,
    smaller: () => resize(-6),
    larger: () => resize(6),
    "zoom-in": () => graphvar.camera.zoomBy(1.4),
    "zoom-out": () => graphvar.camera.zoomBy(1 / 1.4),
    fit: () => graphvar.camera.fit(),
    view: (name) => graphvar.settings.choose("view", name),
    pick: (node) => graphvar.set({ selected: node }),
    search: () => dom.byId("search").focus(),
    reading: () => graphvar.reading.ofCurrentGraph(),
    values: () => graphvar.values.open(),
    "use-values": () => graphvar.values.usePasted(),
    "paste-attachment": (kind) => dom.setProps(`${kind}-paste`, { opened: true }),
    "use-attachment": (kind) => graphvar.attachments.kinds[kind].usePasted(),
    "reread-attachment": (kind) => graphvar.attachments.kinds[kind].reread(),
    deselect,
  };
  const ALWAYS = {
    help: () => dom.setProps("help", { opened: true }),
    paste: () => dom.setProps("paste", { opened: true }),
    "load-pasted": () => graphvar.upload.sendPasted(),
    retry: () => graphvar.reading.ofRefusedFile(),
    "toggle-job": (name) => graphvar.jobs.named[name].toggle(),
    close: (id) => dom.setProps(id, { opened: false }),
  };

  function run(name, value) {
    const { actions, open, forbids } = graphvar.page() ?? {};
    if (forbids?.(name)) return;
    const own = (state.scene || !open) && actions?.[name];
    (ALWAYS[name] || own || (state.scene && ON_A_GRAPH[name]))?.(value);
  }

  document.addEventListener("click", (event) => {
    const button = event.target.closest?.("[data-action]");
    if (button) run(button.dataset.action, button.dataset.value ?? button.value);
  });

  graphvar.watch(["scene", "tool", "mass", "look"], () => {
    const { paint } = graphvar.page().medium();
    const current = graphvar.tools.current();
    for (const tool of graphvar.tools.names.filter((name) => dom.byId(`do-${name}`))) {
      dom.byId(`do-${tool}`).ariaPressed = tool === current;
      dom.byId(`do-${tool}`).ariaDisabled = !paint && tool !== "move";
    }
    dom.byId("surface").dataset.tool = current;
    dom.byId("do-undo").ariaDisabled = !history()?.canStep(-1);
    dom.byId("do-redo").ariaDisabled = !history()?.canStep(1);
    dom.byId("do-clear").ariaDisabled = !history();
  });

  return { run, showPainting, deselect };
})();
