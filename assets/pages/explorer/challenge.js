// The challenge: the answer is hidden while a person paints towards the maximum, and then shown.
graphvar.challenge = (() => {
  const { state, arrays, dom, format } = graphvar;
  const watch = graphvar.watchOn("explorer");
  const isOn = () => state.challenge === "on";
  let record = 0;

  function start() {
    graphvar.settings.choose("view", "painting");
    graphvar.painting.clear();
    record = 0;
    graphvar.set({ challenge: "on", tableOpen: false, tool: "brush" });
  }

  function reveal() {
    graphvar.settings.choose("outline", true);
    graphvar.set({ challenge: "revealed" });
  }

  function verdict() {
    const { support } = state.best;
    const found = support.filter((node) => state.mass[node] > 0);
    const share = arrays.sum(found.map((node) => state.mass[node])) / (arrays.sum(state.mass) || 1);
    return `You painted ${found.length} of ${format.counted(support.length, "boundary node")}, with ${format.percent(share)} of your paint. The diamonds mark them.`;
  }

  watch(["scene", "distance"], () => (record = 0));
  watch(["challenge", "measure", "best", "mass"], () => {
    if (state.challenge === "off") return;
    const { measure, best } = state;
    const score = best && (measure ? (best.variance ? measure.variance / best.variance : 1) : 0);
    if (isOn()) record = Math.max(record, score || 0);
    // Rounded down, so that only the maximum itself scores 100.
    const points = (share) => `${(Math.floor(1000 * share + 1e-6) / 10).toFixed(1)}%`;
    dom.setNumber("score", best ? score : null, best ? points(score) : "–");
    dom.setText(
      "score-remark",
      !best
        ? ""
        : isOn()
          ? `of the ${best.exact ? "maximum" : "best found"}. Your best: ${points(record)}`
          : verdict(),
    );
  });

  watch(["scene", "challenge"], () => {
    document.querySelector(".explorer").dataset.challenge = state.challenge;
    graphvar.showWhatApplies();
    const usable = (item) => ({ ...item, disabled: isOn() && item.value !== "painting" });
    dom.setProps("view", { data: dom.propsOf("view").data.map(usable) });
    graphvar.diamonds.forget();
    graphvar.set({ look: {} });
  });

  return { isOn, start, reveal, end: () => graphvar.set({ challenge: "off" }) };
})();
