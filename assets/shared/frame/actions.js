// What the buttons and the keys do. A button names its action in `data-action`.
import * as arrays from "../core/arrays.js";
import * as controls from "../core/controls.js";
import * as dispatch from "../core/dispatch.js";
import * as dom from "../core/dom.js";
import { page, showPainting } from "../core/page.js";
import { set, watch } from "../core/state.js";
import * as server from "../server/server.js";
import { camera } from "../graph/camera.js";
import { state } from "../graph/state.js";
import { moveNode } from "../drawing/cytoscape.js";
import { flip } from "../drawing/flip.js";
import { painting } from "../paint/history.js";
import * as pointer from "../paint/pointer.js";
import * as tools from "../paint/tools.js";
import * as attachments from "../files/attachment.js";
import * as exports from "../files/exports.js";
import * as intake from "../files/intake.js";
import * as reading from "../files/reading.js";
import * as values from "../files/values.js";
import * as exactness from "./exactness.js";

let latestPreset = 0;

const history = () => page().medium().history;

async function preset(name) {
  const [scene, asked] = [state.scene, ++latestPreset];
  const query = new URLSearchParams({
    seed: Math.floor(Math.random() * 2 ** 31),
    distance: page().presetDistance?.() ?? "resistance",
  });
  if (state.selected !== null) query.set("node", state.selected);
  try {
    const mass = await server.json(`graphs/${scene.id}/preset/${name}?${query}`);
    if (scene !== state.scene || asked !== latestPreset) return;
    dom.setText("preset-error", "");
    pointer.cancel();
    painting.commit(mass);
    showPainting();
  } catch (error) {
    dom.setText("preset-error", error.message);
  }
}

const resize = (by) =>
  tools.current() !== "move" && controls.choose("size", arrays.clamp(state.size + by, 8, 140));
const useTool = (tool) => () => set({ tool });

function deselect() {
  pointer.cancel();
  set({ selected: null, hovered: null });
}

const ON_A_GRAPH = {
  brush: useTool("brush"),
  eraser: useTool("eraser"),
  lasso: useTool("lasso"),
  move: useTool("move"),
  undo: () => history()?.step(-1),
  redo: () => history()?.step(1),
  clear: () => history()?.clear(),
  preset,
  smaller: () => resize(-6),
  larger: () => resize(6),
  "zoom-in": () => camera.zoomBy(1.4),
  "zoom-out": () => camera.zoomBy(1 / 1.4),
  fit: () => camera.fit(),
  "flip-x": () => flip("x"),
  "flip-y": () => flip("y"),
  view: (name) => controls.choose("view", name),
  pick: (node) => set({ selected: node }),
  "move-node": ({ node, to }) => moveNode(node, to),
  search: () => dom.byId("search").focus(),
  reading: () => reading.ofCurrentGraph(),
  values: () => values.open(),
  "use-values": () => values.usePasted(),
  "paste-attachment": (kind) => dom.setProps(`${kind}-paste`, { opened: true }),
  "use-attachment": (kind) => attachments.kinds[kind].usePasted(),
  "reread-attachment": (kind) => attachments.kinds[kind].reread(),
  export: (kind) => exports.download(kind),
  link: () => exports.copyLink(),
  exact: () => exactness.toggle(),
  deselect,
};
const ALWAYS = {
  paste: () => dom.setProps("paste", { opened: true }),
  "load-pasted": () => intake.sendPasted(),
  retry: () => reading.ofRefusedFile(),
};

dispatch.provide(ALWAYS);
dispatch.provideDefaults(ON_A_GRAPH);

watch(["scene", "tool", "mass", "look"], () => {
  const { paint } = page().medium();
  const current = tools.current();
  for (const tool of tools.names().filter((name) => dom.byId(`do-${name}`))) {
    dom.byId(`do-${tool}`).ariaPressed = tool === current;
    dom.byId(`do-${tool}`).ariaDisabled = !paint && tool !== "move";
  }
  dom.byId("surface").dataset.tool = current;
  if (!dom.byId("do-undo")) return;
  dom.byId("do-undo").ariaDisabled = !history()?.canStep(-1);
  dom.byId("do-redo").ariaDisabled = !history()?.canStep(1);
  dom.byId("do-clear").ariaDisabled = !history();
});

export { deselect };
