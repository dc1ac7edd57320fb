// What each view shows. A view gives every node a value; null leaves it blank. `level` places a
// value on the colour scale, from 0 to 1, and `size` scales its dot.
graphvar.colouring = (() => {
  const { state, arrays, format } = graphvar;

  function masses(title, mass, caption) {
    const [total, most] = [arrays.sum(mass), arrays.max(mass)];
    return {
      title,
      caption,
      scale: "mass",
      ticks: total ? [0, 0.5, 1].map((t) => format.percent((t * most) / total)) : ["none", "most"],
      level: (node) => (mass[node] > 0 ? mass[node] / most : null),
      size: (level) => 0.95 + 0.5 * Math.sqrt(level),
    };
  }

  /** Each sign gets its own half of the scale, by square root: hubs would wash out the rest. */
  function signed(title, values, noise, caption) {
    const [least, most] = [arrays.min(values), arrays.max(values)].map((v) =>
      Math.abs(v) > noise ? v : 0,
    );
    const tick = (value, sign) => (value * sign > 0 ? format.number(value, 2) : "");
    const level = (value) =>
      Math.abs(value) <= noise
        ? 0.5
        : 0.5 + (Math.sign(value) * Math.sqrt(value / (value < 0 ? least : most))) / 2;
    return {
      title,
      caption,
      scale: "signed",
      ticks: [tick(least, -1), tick(least / 4, -1), "0", tick(most / 4, 1), tick(most, 1)],
      level: (node) => level(values[node]),
      size: (level) => 0.9 + 0.8 * Math.abs(level - 0.5),
    };
  }

  function blank(title, scale, caption) {
    const ticks = scale === "signed" ? ["less", "more"] : ["none", "most"];
    return { title, caption, scale, ticks, level: () => null };
  }

  const waitingFor = (result) => (result === null ? "Working it out…" : "This could not be found.");

  const HINTS = {
    brush: "Drag over the graph to paint. How close to the maximum can you get?",
    eraser: "Click or drag to erase paint.",
    lasso: "Draw a loop to paint every node inside it.",
    move: "Drag to pan, or drag a node to move it. Click a node to select it.",
  };

  const VIEWS = {
    painting: () => masses("Share of your paint", state.mass, HINTS[state.tool]),

    boundary() {
      const { best, distance } = state;
      if (!best) return blank("Mass at the maximum", "mass", waitingFor(best));
      return best.exact
        ? masses(
            "Mass at the maximum",
            best.mass,
            `The distribution that spreads furthest under the ${distance} distance. Its nodes are the boundary.`,
          )
        : masses(
            "Mass in the best found",
            best.mass,
            `The widest spread that was found under the ${distance} distance. A wider one may exist.`,
          );
    },

    curvature() {
      const title = "Curvature (resistance)";
      if (!state.indices) return blank(title, "signed", waitingFor(state.indices));
      return signed(
        title,
        state.indices.curvature,
        0,
        "Resistance curvature is positive at tips and inside dense groups, and negative at hubs and bridges.",
      );
    },

    gain() {
      const title = "Change in spread, per mass moved here";
      if (!state.measure) return blank(title, "signed", "Paint something first.");
      const { gain, variance, by } = state.measure;
      const noise = (by === "python" ? 1e-9 : 1e-5) * variance;
      const caption =
        arrays.max(gain) > noise
          ? "Where would more mass raise the variance? On orange nodes. On blue ones it would lower it."
          : "More mass on any one node would not raise the variance.";
      return signed(title, gain, noise, caption);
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

  /** The state that a view may depend on. */
  const INPUTS = [
    "scene",
    "mass",
    "measure",
    "best",
    "indices",
    "view",
    "tool",
    "layers",
    "cores",
    "peel",
    "theme",
  ];
  let current = null;
  graphvar.watch(INPUTS, () => (current = null));

  const showsPainting = () => state.view === "painting" || state.view === "gain";
  return {
    names: ["painting", "boundary", "layers", "curvature", "gain"],
    INPUTS,
    showsPainting,
    current: () => (current ??= VIEWS[state.view]()),
  };
})();
