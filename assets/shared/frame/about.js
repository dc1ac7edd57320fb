// Say what the current graph is and how it was read, and keep the address in step with it.
import * as dom from "../core/dom.js";
import * as format from "../core/format.js";
import { watch } from "../core/state.js";
import * as links from "../graph/links.js";
import { state } from "../graph/state.js";
import * as addresses from "./address.js";

watch(["scene"], () => {
  const { labels, notice, notes, address, generated, reading } = state.scene;
  dom.setText(
    "graph-size",
    `${format.counted(labels.length, "node")}, ${format.counted(state.scene.linkCount, "link")}`,
  );
  dom.byId("weight-key").hidden = !links.showWeights();
  dom.setText("graph-notice", notice);
  dom.setText("drawing-notice", state.scene.drawingNote);
  dom.setText("notes-summary", generated ? "How it was made" : "How it was read");
  dom.byId("graph-notes").replaceChildren(...notes.map((note) => dom.element("li", "", note)));
  // A file's notes can reveal a misreading, so they start open.
  Object.assign(dom.byId("notes"), { hidden: !notes.length, open: !generated });
  dom.byId("do-reading").hidden = !reading;
  dom.byId("flips").hidden = generated;

  addresses.update();
});
