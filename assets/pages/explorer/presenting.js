// Presentation mode: a large graph and large numbers, with the controls in a drawer.
(() => {
  const { state, dom } = graphvar;
  const watch = graphvar.watchOn("explorer");

  watch(["scene", "present", "drawer"], () => {
    document.body.classList.toggle("presenting", state.present);
    document.body.classList.toggle("drawer-open", state.present && state.drawer);
    dom.byId("do-drawer").ariaExpanded = state.drawer;
    graphvar.address.update();
  });
  // On a phone, the button that starts it lies far below the graph.
  watch(["present"], () => window.scrollTo(0, 0));
})();
