// What the covariance page gives the shared scripts, and what it keeps for each graph.
graphvar.pages.covariance = (() => {
  const { state, dom } = graphvar;
  const watch = graphvar.watchOn("covariance");
  const histories = { groups: graphvar.historyOf("groups"), cells: graphvar.historyOf("cells") };
  const choose = (key, value) => graphvar.settings.choose(key, value);
  // On a larger graph the walker's first answer takes seconds, so the page opens with links.
  const QUICK_WALK_NODES = 1200;
  const KEPT = [
    "groups",
    "groupNames",
    "groupsBy",
    "cells",
    "kept",
    "swapped",
    "joint",
    "distances",
  ];

  const fitsCells = (scene = state.scene) =>
    scene.labels.length <= Number(dom.byId("heat").dataset.mostPainted);

  const showsWalker = () => state.view === "pairs" && state.kind === "walk";

  function open(scene) {
    const [size, kept] = [scene.labels.length, graphvar.stash.get(scene.id)];
    const tooLarge =
      state.kind === "walk" ? size > QUICK_WALK_NODES : state.kind === "cells" && !fitsCells(scene);
    if (tooLarge || size === 1) dom.setProps("kind", { value: (state.kind = "link") });
    const first = scene.firstPainting.indexOf(graphvar.arrays.max(scene.firstPainting));
    const given = graphvar.address.numbers(
      "groups",
      scene,
      (group) => Number.isInteger(group) && group >= 0 && group <= size,
    );
    return {
      groups: histories.groups.open(
        scene.id,
        given ?? kept.groups ?? new Float64Array(size),
        kept.groups,
      ),
      groupNames: (!given && kept.groupNames) || [],
      groupsBy: given ? "painted" : (kept.groupsBy ?? null), // what the groups were last found by
      group: 1, // the one that the brush paints
      cells: histories.cells.open(
        scene.id,
        kept.cells ?? new Float64Array(fitsCells(scene) ? size ** 2 : 0),
      ),
      kept: kept.kept ?? null, // painting A
      swapped: kept.swapped ?? [0, size - 1],
      joint: kept.joint ?? null,
      distances: kept.distances ?? null,
      map: null, // as graphvar/web/heatmap.py describes it
      cell: null, // the heat map's row and column that are pointed at
      selected: showsWalker() ? first : null,
    };
  }

  function medium() {
    if (state.view === "groups") return { history: histories.groups, paint: () => state.group };
    if (
      state.view === "compare" ||
      (["same", "independent"].includes(state.kind) && state.drawn === "paint")
    )
      return graphvar.painting.medium;
    return state.kind === "cells" ? { history: histories.cells } : {};
  }

  function pick(node) {
    const swaps = state.view === "pairs" && state.kind === "swap" && node !== null;
    if (!swaps) return graphvar.set({ selected: node });
    if (node !== state.swapped[1]) graphvar.set({ swapped: [state.swapped[1], node] });
  }

  function keep() {
    if (!state.mass.some(Boolean)) return dom.setText("kept-about", "Paint something first.");
    graphvar.set({ kept: state.mass });
    graphvar.painting.clear();
  }

  function exchange() {
    const a = state.kept ?? state.mass.map(() => 1);
    if (!state.mass.some(Boolean)) return dom.setText("kept-about", "Paint B first.");
    graphvar.set({ kept: state.mass });
    graphvar.painting.commit(a);
  }

  const TABLES = {
    groups: () => graphvar.groups.rows(),
    "null-draws": () => graphvar.nulls.rows(),
    "heat-map": () => graphvar.heat.rows(),
  };

  watch(KEPT, () => {
    if (!state.stroking)
      graphvar.stash.put(state.scene.id, Object.fromEntries(KEPT.map((key) => [key, state[key]])));
  });

  watch(["scene"], () => {
    for (const kind of ["joint", "distances"]) {
      graphvar.attachments.kinds[kind].forget();
      if (state[kind]) graphvar.attachments.kinds[kind].read(state[kind]);
    }
    const usable = (item) => ({ ...item, disabled: item.value === "cells" && !fitsCells() });
    dom.setProps("kind", { data: dom.propsOf("kind").data.map(usable) });
  });

  // A selected node hides the other pairs, which only the walker is better without.
  watch(["kind", "view"], () => {
    if (!showsWalker()) graphvar.set({ selected: null });
  });

  watch(["scene", "view", "kind", "drawn", "distance", "grouping"], () => {
    const { history, paint } = medium();
    state.grouped =
      state.view === "groups" || (state.view === "pairs" && state.distance === "groups");
    state.walking = showsWalker();
    graphvar.showWhatApplies();
    dom.hide("paint", !paint);
    dom.byId("paint").classList.toggle("size-only", history === histories.groups);
    dom.setText("distance-about", graphvar.distances.about());
  });

  return {
    controls: [
      "view",
      "distance",
      "size",
      "strength",
      "kind",
      "time",
      "drawn",
      "mirror",
      "grouping",
      "resolution",
      "draws",
      "seed",
    ],
    kept: ["tool"],
    addressed: Object.fromEntries(
      ["view", "distance", "kind"].map((key) => [
        key,
        (text) => graphvar.address.choice(text, key),
      ]),
    ),
    views: ["pairs", "groups", "compare"],
    attach() {
      for (const kind of ["joint", "distances"])
        graphvar.attachments.make(kind, (file) => graphvar.set({ [kind]: file }));
      graphvar.heat.attach();
    },
    open,
    restore() {
      if (state.kind === "cells" && !fitsCells()) choose("kind", "link");
    },
    view: () => graphvar.pairViews.current(),
    facts: (node) => graphvar.pairViews.facts(node),
    medium,
    actions: {
      pick,
      keep,
      exchange,
      save: (name) => graphvar.downloads.saveTable(name, TABLES[name]()),
    },
    keys: { k: "keep" },
    histories,
    fitsCells,
  };
})();
