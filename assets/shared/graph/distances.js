// The choice of distance: what each one means, and which ones this graph has.
graphvar.distances = (() => {
  const { state, dom } = graphvar;
  const ABOUT = {
    resistance: "Links conduct like wires: many routes bring two nodes closer.",
    geodesic: "Shortest paths, a link being 1/weight long.",
    euclidean: "Straight lines between the graph's own positions: the ordinary variance.",
    groups: "Nodes are 0 apart inside a group, and 1 apart otherwise.",
    own: "Distances from a file of yours, which are then squared.",
  };

  graphvar.watch(["scene"], () => {
    if (!graphvar.page().controls.includes("distance")) return;
    const { hasPositions } = state.scene;
    const data = dom
      .propsOf("distance")
      .data.map((item) => ({ ...item, disabled: item.value === "euclidean" && !hasPositions }));
    dom.setProps("distance", { data });
    dom.byId("distance").title = hasPositions
      ? ""
      : "Euclidean needs node positions, and this graph has none.";
  });

  return { about: () => ABOUT[state.distance] ?? "" };
})();
