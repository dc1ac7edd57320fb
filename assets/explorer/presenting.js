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
})();
