// A room: a class plays the challenge on their phones, and the projector adds up their paint.
import { expose } from "../../shared/core/bridge.js";
import * as dispatch from "../../shared/core/dispatch.js";
import { byId } from "../../shared/core/dom.js";
import { camera } from "../../shared/graph/camera.js";
import { startProjector } from "./projector.js";
import { state } from "./state.js";
import { startStudent } from "./student.js";
import "./theme.js";

expose({ state, camera });
document.addEventListener("click", ({ target }) => {
  const button = target instanceof Element && target.closest("button");
  if (button && button.dataset.action && button.ariaDisabled !== "true")
    dispatch.run(button.dataset.action, button.value);
});

const code = byId("student")?.dataset.code;
if (code) startStudent(code);
else if (byId("projector")) startProjector();
