// Show the numbers of the side panel. Full precision goes in `data-value`.
(() => {
  const { state, dom, format } = graphvar;
  const DISTANCES = {
    resistance: ["Resistance", "Links conduct like wires: many routes bring two nodes closer."],
    geodesic: ["Geodesic", "Shortest paths, a link being 1/weight long."],
    euclidean: [
      "Euclidean",
      "Straight lines between the graph's own positions: the ordinary variance.",
    ],
  };
  const RESISTANCE_ALONE = " The maximum, boundary, layers and curvature are for resistance only.";

  function showNumber(id, value, text) {
    dom.setText(id, text);
    dom.byId(id).dataset.value = value ?? "";
  }

  function showGauge(variance) {
    const maximum = state.distance === "resistance" ? state.scene.best.variance : null;
    // With no maximum known, the scale doubles whenever the painting outgrows it.
    let end = maximum ?? 2 * (state.uniform ?? 0);
    while (maximum === null && end > 0 && variance > end) end *= 2;
    const along = (value) => (end ? Math.min(100, (100 * value) / end) : 0);
    dom.byId("gauge-fill").style.width = `${along(variance ?? 0)}%`;
    for (const [name, value] of [
      ["uniform", state.uniform],
      ["maximum", maximum],
    ]) {
      const mark = dom.byId(`gauge-${name}`);
      mark.hidden = value === null;
      mark.style.setProperty("--along", `${name === "maximum" ? 100 : along(value)}%`);
      mark.dataset.value = value ?? "";
      mark.firstChild.textContent = `${name} ${format.number(value)}`;
    }
  }

  function remark(variance) {
    if (variance === null)
      return state.mass.some(Boolean) ? "measuring…" : "Nothing is painted yet.";
    if (state.distance !== "resistance")
      return state.uniform ? `${format.number(variance / state.uniform, 2)} × uniform` : "";
    const share = state.scene.best.variance ? variance / state.scene.best.variance : 1;
    // Rounded down, so that only the maximum itself reads as all of it.
    return share > 1 - 1e-9
      ? "the maximum!"
      : `${Math.floor(1000 * share + 1e-9) / 10}% of maximum`;
  }

  graphvar.watch(["measure", "uniform", "mass"], () => {
    const { variance = null, centre = [], by = "" } = state.measure ?? {};
    showNumber("variance", variance, format.steady(variance, 4));
    dom.byId("variance").dataset.by = by;
    dom.setText("variance-remark", remark(variance));
    const names = centre.slice(0, 2).map((node) => state.scene.labels[node]);
    dom.setText(
      "centre",
      centre.length > 2
        ? `${format.counted(centre.length, "node")} tie`
        : names.join(" and ") || "–",
    );
    showGauge(variance);
  });

  graphvar.watch(["scene", "distance"], () => {
    const about = DISTANCES[state.distance]?.[1] ?? "";
    dom.setText(
      "distance-about",
      about + (state.distance === "resistance" ? "" : RESISTANCE_ALONE),
    );
    document.querySelector(".explorer").dataset.distance = state.distance;
  });

  graphvar.watch(["scene"], () => {
    const { best, kirchhoff, kemeny, hasPositions } = state.scene;
    showNumber("max-variance", best.variance, format.number(best.variance, 10));
    showNumber("kirchhoff", kirchhoff, format.number(kirchhoff, 6));
    showNumber("kemeny", kemeny, format.number(kemeny, 6));
    // The gap is itself computed in floating point, so it cannot vouch for less than that.
    showNumber(
      "gap",
      best.gap,
      format.number(Math.max(best.gap, Number.EPSILON * best.variance), 1),
    );
    dom.setText("support-size", format.counted(best.mass.filter(Boolean).length, "node"));
    const data = Object.entries(DISTANCES).map(([value, [label]]) => ({
      value,
      label,
      disabled: value === "euclidean" && !hasPositions,
    }));
    dom.setProps("distance", { data });
    dom.byId("distance").title = hasPositions
      ? ""
      : "Euclidean needs node positions, and this graph has none.";
  });
})();
