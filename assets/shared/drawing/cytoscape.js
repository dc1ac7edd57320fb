// Cytoscape holds the graph, and draws as much of it as it can in a frame. Any restyle there redraws
// everything, so whatever changes with the painting or the view is drawn above it, by overlay.js.
import * as dom from "../core/dom.js";
import * as format from "../core/format.js";
import { page } from "../core/page.js";
import { watch } from "../core/state.js";
import * as theme from "../core/theme.js";
import { camera } from "../graph/camera.js";
import * as linkStyle from "../graph/links.js";
import { state } from "../graph/state.js";
import * as diamonds from "./diamonds.js";
import * as dots from "./dots.js";
import * as linkCanvas from "./links.js";
import * as overlay from "./overlay.js";
import { restWhenIdle } from "./resting.js";
import * as webgl from "./webgl.js";

// Beyond these, even a redraw of the nodes alone holds the page. The overlay has a dot for each.
const [MAX_DRAWN_NODES, MAX_HIDDEN_LINKS] = [1_000, 8_000];
const SETTLE_MS = 140;
const [LINKS_IN_A_PART, PAUSE_MS] = [500, 40];
let cy = null;
let nodes = null;
let timer = null;
let syncing = false;
let styled = "";

async function attach() {
  cy = await dom.mounted(() => window.cy?.container() === dom.byId("graph") && window.cy);
  // dash-cytoscape answers these events by copying every element back into its props, and then
  // adds them a second time. Without its listeners, the elements are ours to manage.
  cy.off("add remove dragfree viewport resize");
  cy.on("viewport", () => syncing || camera.moveTo(cy.zoom(), cy.pan().x, cy.pan().y));
  restWhenIdle(cy.renderer());
}

const drawsLinks = () => linkStyle.drawnBy() === "cytoscape";

function mount(wanted) {
  if (wanted !== cy.headless()) return;
  if (!wanted) return cy.unmount();
  cy.mount(dom.byId("graph"));
  restWhenIdle(cy.renderer());
}

function load() {
  const { id, labels, x, y, links, renderer } = state.scene;
  cy.elements().remove();
  [nodes, styled] = [null, ""];
  mount(drawsLinks());
  // This restyles, which costs nothing while there are no elements.
  camera.fit();
  if (renderer !== "cytoscape") return;
  const name = (kind, i) => `${kind}${i}-${id.slice(0, 8)}`;
  const { heft, spelledOut } = linkStyle.style();
  const edge = (i) => ({
    group: "edges",
    data: {
      id: name("e", i),
      source: name("n", links.from[i]),
      target: name("n", links.to[i]),
      weight: links.weight[i],
      heft: heft(i),
      ...(spelledOut && { text: format.number(links.weight[i]) }),
    },
  });
  nodes = cy.add(
    labels.map((label, i) => ({
      group: "nodes",
      data: { id: name("n", i), label },
      position: { x: x[i], y: y[i] },
    })),
  );
  const all = [...links.from.keys()];
  if (drawsLinks()) cy.add(all.map(edge));
  else addInParts(all, edge);
}

/** Where the worker draws the links, Cytoscape's share can wait for the numbers and any gesture. */
async function addInParts(links, edge) {
  const [mine, pause] = [nodes, () => new Promise((go) => setTimeout(go, PAUSE_MS))];
  for (let waits = 0; waits < 30 && !page().hasNumbers?.(); waits++) await pause();
  if (nodes === mine && nodes.length <= MAX_DRAWN_NODES && links.length <= MAX_HIDDEN_LINKS) {
    mount(true);
    sync();
  }
  for (let start = 0; start < links.length; start += LINKS_IN_A_PART) {
    do await pause();
    while (state.stroking || timer);
    if (nodes !== mine) return;
    cy.add(links.slice(start, start + LINKS_IN_A_PART).map(edge));
    await new Promise(requestAnimationFrame);
  }
}

/** A restyle is slow beside many hidden links, so the nodes stay as they are while covered. */
function shrinkNodes() {
  if (nodes[0].renderedWidth() <= 2 * dots.blankRadius()) return;
  const dot = camera.radius / camera.zoom / 2;
  nodes.style({ width: dot, height: dot });
}

function restyle() {
  const key = [camera.zoom, camera.radius, state.theme, linkStyle.colour()].join();
  if (key === styled || cy.headless()) return;
  if (styled && !drawsLinks()) return shrinkNodes();
  styled = key;
  const [width, dot] = [linkStyle.width() / camera.zoom, camera.radius / camera.zoom];
  const edge = {
    display: drawsLinks() ? "element" : "none",
    "curve-style": "haystack",
    "haystack-radius": 0,
    "line-color": theme.value(linkStyle.colour()),
    width: `mapData(heft, 0, 1, ${width}, ${linkStyle.HEAVIEST_WIDTH * width})`,
  };
  const text = {
    label: "data(text)",
    color: theme.value("muted"),
    "font-size": 12 / camera.zoom,
    "font-family": "sans-serif",
    "text-background-color": theme.value("canvas"),
    "text-background-opacity": 1,
    "text-background-padding": 3 / camera.zoom,
  };
  const node = { width: dot, height: dot, "background-color": theme.value("blank") };
  cy.style([
    { selector: "node", style: node },
    { selector: "edge", style: edge },
    { selector: "edge[text]", style: text },
  ]);
}

function sync() {
  clearTimeout(timer);
  [timer, syncing] = [null, true];
  cy.container().style.transform = "";
  cy.resize();
  cy.viewport({ zoom: camera.zoom, pan: { x: camera.x, y: camera.y } });
  restyle();
  syncing = false;
}

// During a gesture on a large graph, the last picture is slid and stretched, not redrawn.
camera.onMove((byVisitor) => {
  if (!byVisitor || drawsLinks() || cy.headless()) return sync();
  cy.container().style.transform = camera.transformFrom({ zoom: cy.zoom(), ...cy.pan() });
  clearTimeout(timer);
  timer = setTimeout(sync, SETTLE_MS);
});

/** Put a node at a point of the screen. */
function moveNode(node, point) {
  const position = {
    x: (point.x - camera.x) / camera.zoom,
    y: (point.y - camera.y) / camera.zoom,
  };
  [state.scene.x[node], state.scene.y[node]] = [position.x, position.y];
  state.scene.moved = true;
  if (nodes) nodes[node].position(position);
  else webgl.moved();
  linkCanvas.redraw();
  dots.forgetBlanks();
  diamonds.forget();
  overlay.redraw();
}

/** Put every node where the scene now has it. */
function placeNodes() {
  const { x, y } = state.scene;
  nodes?.positions((_, node) => ({ x: x[node], y: y[node] }));
}

watch(["scene"], load);
watch(["theme"], restyle);

export { attach, moveNode, placeNodes };
