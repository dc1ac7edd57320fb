// Keep the painting's variance current. The browser follows the brush; Python has the last word.
(() => {
  const { state, arrays, dom, kernels, server } = graphvar;
  const CENTRE_TIE = 1e-10;
  // What is known about the current graph under the current distance.
  let context = null;
  let version = 0;

  function inBrowser(times) {
    const total = arrays.sum(state.mass);
    const means = times(state.mass).map((product) => product / total);
    const onOneNode = arrays.max(state.mass) === total;
    const variance = onOneNode ? 0 : Math.max(0, arrays.dot(means, state.mass) / total / 2);
    const least = arrays.min(means);
    return {
      variance,
      gain: means.map((mean) => mean - 2 * variance),
      centre: arrays.where(means, (mean) => mean <= least + CENTRE_TIE * Math.abs(least)),
      by: "browser",
    };
  }

  /** Ask about the latest painting, with one request under way at a time. */
  async function askPython(asking) {
    if (asking.busy) return;
    asking.busy = true;
    const asked = version;
    try {
      const answer = await server.json(`graphs/${asking.scene.id}/measure/${asking.distance}`, {
        method: "POST",
        body: state.mass,
      });
      if (asking !== context) return;
      dom.setText("measure-error", "");
      // Without a kernel, a slightly late answer is what follows the brush.
      if (asked === version) graphvar.set({ measure: { ...answer, by: "python" } });
      else if (!asking.times && state.mass.some(Boolean))
        graphvar.set({ measure: { ...answer, by: "late" } });
    } catch (error) {
      if (asking !== context) return;
      dom.setText("measure-error", error.message);
      if (!asking.times) graphvar.set({ measure: null });
    } finally {
      asking.busy = false;
    }
    if (asked !== version && needsPython()) askPython(asking);
  }

  const needsPython = () => state.mass.some(Boolean) && !(state.stroking && context.times);

  function update() {
    if (!state.mass.some(Boolean)) graphvar.set({ measure: null });
    else if (context.times) graphvar.set({ measure: inBrowser(context.times) });
    else if (state.measure) graphvar.set({ measure: { ...state.measure, by: "late" } });
    if (needsPython()) askPython(context);
  }

  async function switchContext() {
    const mine = { scene: state.scene, distance: state.distance, times: null, busy: false };
    context = mine;
    graphvar.set({ measure: null, uniform: null });
    update();
    try {
      const { times, uniform } = await kernels.load(state.scene.id, mine.distance);
      mine.times = times;
      if (mine === context) graphvar.set({ uniform });
    } catch (error) {
      if (mine === context) dom.setText("measure-error", error.message);
    }
  }

  const updateSoon = dom.oncePerFrame(() => state.stroking && update());
  graphvar.watch(["mass"], () => {
    version += 1;
    if (context?.scene !== state.scene) return;
    if (state.stroking) updateSoon();
    else update();
  });
  graphvar.watch(["scene", "distance"], switchContext);
})();
