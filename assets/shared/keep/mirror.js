// Report the work to the notebook that opened this page, so that Python can read the painting.
import * as dom from "../core/dom.js";
import { watch } from "../core/state.js";
import { request } from "../server/server.js";
import { state } from "../graph/state.js";
import { snapshot } from "./session.js";

const LOST = "The notebook cannot be reached, so it does not have this painting.";
let [sending, outdated] = [false, false];

/** One report is under way at a time, so that none overtakes a later one. */
async function report() {
  outdated = true;
  if (sending) return;
  sending = true;
  while (outdated) {
    outdated = false;
    await request("mirror", { method: "POST", body: JSON.stringify(snapshot()) }).then(
      () => dom.setText("notebook-error", ""),
      () => dom.setText("notebook-error", LOST),
    );
  }
  sending = false;
}

watch(["mass"], () => dom.byId("notebook-error") && !state.stroking && report());
