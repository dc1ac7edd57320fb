// The colour scale and the one-line caption of the current view.
graphvar.legend = (() => {
  const { state, colouring, dom, theme } = graphvar;
  const { element } = dom;
  let shown = "";

  function swatch(colour) {
    const dot = element("span", "key key-blank");
    dot.style.background = colour;
    return dot;
  }

  function ramp(scale, ticks) {
    const bar = element("div", "ramp");
    bar.style.background = `linear-gradient(to right, ${theme.scale(scale).stops})`;
    const marks = element("div", "ticks", ...ticks.map((tick) => element("span", "", tick)));
    return element("div", "scale", bar, marks);
  }

  const update = dom.oncePerFrame(() => {
    if (!dom.byId("legend") || !state.scene) return;
    const { title, caption, scale, ticks, swatches, peeled } = colouring.current();
    dom.setText("caption", caption);
    dom.hide("centre-key", !colouring.showsPainting());
    dom.hide("ring-key", !peeled);
    const key = [title, ticks, swatches, state.theme, state.view].join();
    if (key === shown && dom.byId("legend").firstChild) return;
    shown = key;
    const keys = swatches ?? (scale === "mass" ? [["None", theme.value("blank")]] : []);
    dom
      .byId("legend")
      .replaceChildren(
        element("span", "legend-title", title),
        ...(ticks ? [ramp(scale, ticks)] : []),
        ...keys.map(([name, colour]) => element("span", "", swatch(colour), name)),
      );
  });

  graphvar.watch(colouring.INPUTS, update);
  return { ramp, swatch };
})();
