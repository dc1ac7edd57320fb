// What the corpus page gives the shared scripts, and how it keeps its study current.
graphvar.pages.corpus = (() => {
  const { state, dom, jobs } = graphvar;
  const watch = graphvar.watchOn("corpus");
  const SETTINGS = ["distance", "coherence", "virtual", "frequency", "prune", "draws", "seed"];
  // On a larger graph, a corpus that is only made up waits until a person asks for it.
  const UNASKED_NODES = 20_000;
  const file = () => graphvar.attachments.kinds.sets;

  const study = jobs.make("study", (event) => graphvar.report.show(event));
  const longTable = jobs.make("table", ({ csv, error }, { table }) => {
    dom.byId(`save-${table}`).ariaBusy = false;
    if (error) dom.setText("study-error", error);
    else graphvar.downloads.saveAs(table, new Blob([csv], { type: "text/csv" }));
  });

  const fields = () => ({
    ...Object.fromEntries(SETTINGS.map((key) => [key, state[key]])),
    sets: state.sets,
  });

  const update = dom.oncePerFrame(() => {
    state.generated = state.sets === null;
    graphvar.showWhatApplies();
    dom.setText("coherence-title", `Coherence ${state.coherence}`);
    graphvar.report.fade();
    if (state.sets === undefined) study.cancel();
    else if (!state.generated) study.run("study", fields());
    else if (state.scene.labels.length > UNASKED_NODES) study.offer("study", fields());
    else study.run("study", fields(), graphvar.nulls.suffice);
  });
  watch(["scene", "sets", ...SETTINGS], update);

  // The sets stay when the graph changes, and are read again: it may be the one that they name.
  watch(["scene"], async () => {
    graphvar.report.clear();
    const [scene, sent] = [state.scene, file().latest() ?? graphvar.stash.get("sets").sent];
    file().forget();
    const answer = sent && (await file().read(sent));
    if (scene === state.scene && (!sent || answer?.error)) graphvar.set({ sets: null });
  });

  function useSets(sets) {
    graphvar.stash.put("sets", { sent: sets });
    graphvar.set({ sets });
  }

  function save(name) {
    const rows = graphvar.report.rows(name);
    if (rows) return graphvar.downloads.saveTable(name, rows);
    dom.byId(`save-${name}`).ariaBusy = true;
    longTable.run("study-table", { ...fields(), table: name });
  }

  function view() {
    const { masses } = graphvar.colouring;
    const caption = state.opened?.mass === state.mass ? state.opened.caption : null;
    return masses("Share of paint", state.mass, caption ?? "Choose a set below to paint it here.");
  }

  return {
    controls: ["view", ...SETTINGS],
    kept: [],
    views: ["most", "least"],
    attach: () => graphvar.attachments.make("sets", useSets),
    // The sets are undefined while their file is being read, and null if they are generated.
    open: () => ({ sets: undefined, opened: null }),
    view,
    facts: () => [],
    medium: () => ({ history: graphvar.painting }),
    actions: {
      save,
      "use-generated": () => (file().forget(), useSets(null)),
    },
  };
})();
