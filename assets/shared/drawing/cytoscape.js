// Cytoscape holds the graph, and draws as much of it as it can in a frame. Any restyle there redraws
// everything, so whatever changes with the painting or the view is drawn above it, by overlay.js.
import * as dom from "../core/dom.js";
import * as format from "../core/format.js";
import { watch } from "../core/state.js";
import * as theme from "../core/theme.js";
import * as jobs from "../server/jobs.js";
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
const [LINKS_IN_A_PART, NODES_IN_A_PART] = [500, 250];
const [PAUSE_MS, LULL_MS, MAX_WAIT_MS] = [40, 300, 3000];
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

const pause = () => new Promise((go) => setTimeout(go, PAUSE_MS));

/** Resolve once no job has run for a moment. A long one is not waited for. */
async function lull() {
  for (let waited = 0, quiet = 0; quiet < LULL_MS && waited < MAX_WAIT_MS; waited += PAUSE_MS) {
    await pause();
    quiet = Object.values(jobs.named).some((job) => job.busy()) ? 0 : quiet + PAUSE_MS;
  }
}

/** Where the worker draws the links, Cytoscape's share can wait for the results and any gesture. */
async function addInParts(links, edge) {
  const mine = nodes;
  await lull();
  if (nodes === mine && nodes.length <= MAX_DRAWN_NODES && links.length <= MAX_HIDDEN_LINKS) {
    applyStyle();
    // Cytoscape styles a node when it is first measured, which would all fall in its first frame.
    for (let start = 0; start < mine.length; start += NODES_IN_A_PART) {
      mine.slice(start, start + NODES_IN_A_PART).forEach((node) => void node.width());
      await pause();
    }
    if (nodes !== mine) return;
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
  if (!cy.headless()) applyStyle();
}

function applyStyle() {
  const key = [camera.zoom, camera.radius, state.theme, linkStyle.colour()].join();
  if (key === styled) return;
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
