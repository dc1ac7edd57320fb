// Presentation mode: a large graph and large numbers, with the controls in a drawer.
import * as dom from "../../shared/core/dom.js";
import { watch } from "../../shared/core/page.js";
import * as address from "../../shared/frame/address.js";
import { state } from "./state.js";

watch(["scene", "present", "drawer"], () => {
  document.body.classList.toggle("presenting", state.present);
  document.body.classList.toggle("drawer-open", state.present && state.drawer);
  dom.byId("do-drawer").ariaExpanded = state.drawer;
  address.update();
});
// On a phone, the button that starts it lies far below the graph.
watch(["present"], () => window.scrollTo(0, 0));
