// The colour scale and the one-line caption of the current view.
(() => {
  const { state, colouring, dom, theme } = graphvar;
  let shown = "";

  const update = dom.oncePerFrame(() => {
    if (!dom.byId("legend")) return;
    const { title, caption, scale, ticks } = colouring.current();
    dom.setText("caption", caption);
    dom.byId("centre-key").hidden = !colouring.showsPainting();
    const key = [title, ticks, state.theme, state.view].join();
    if (key === shown && dom.byId("legend").firstChild) return;
    shown = key;
    const ramp = dom.element("div", "ramp");
    ramp.style.background = `linear-gradient(to right, ${theme.scale(scale).stops})`;
    const marks = dom.element(
      "div",
      "ticks",
      ...ticks.map((tick) => dom.element("span", "", tick)),
    );
    const blank =
      scale === "mass"
        ? [dom.element("span", "", dom.element("span", "key key-blank"), "None")]
        : [];
    dom
      .byId("legend")
      .replaceChildren(
        dom.element("span", "legend-title", title),
        dom.element("div", "scale", ramp, marks),
        ...blank,
      );
  });

  graphvar.watch(colouring.INPUTS, update);
})();
