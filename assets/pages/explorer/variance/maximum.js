// Fetch the numbers that no painting changes: the maximum under each distance, and the indices.
(() => {
  const { state, dom, server } = graphvar;
  const watch = graphvar.watchOn("explorer");

  /** Hand a result to `use`: at once if it is here, and otherwise when it comes, if still wanted. */
  async function obtain(name, use, isWanted = () => true) {
    const scene = state.scene;
    const current = () => scene === state.scene && isWanted();
    try {
      scene.results[name] ??= await server.json(`graphs/${scene.id}/${name}`);
      if (current()) use(scene.results[name]);
    } catch (error) {
      if (current()) use(null, error.message);
    }
  }

  function showMaximum(found, fault = "") {
    dom.setText("maximum-error", fault);
    if (!found) return graphvar.set({ best: false });
    const mass = new Float64Array(state.scene.labels.length);
    found.support.forEach((node, i) => (mass[node] = found.masses[i]));
    graphvar.set({ best: { ...found, mass } });
  }

  watch(["scene", "distance"], () => {
    const distance = state.distance;
    dom.setText("maximum-error", "");
    graphvar.set({ best: null });
    obtain(`maximum/${distance}`, showMaximum, () => distance === state.distance);
  });
  watch(["scene"], () =>
    obtain("indices", (indices) => graphvar.set({ indices: indices ?? false })),
  );
})();
