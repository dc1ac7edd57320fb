// The links of a graph that has too many for Cytoscape to draw in a frame. A worker draws them, and
// until its picture comes, the last one is slid and stretched.
import { byId, oncePerFrame } from "../core/dom.js";
import { watch } from "../core/state.js";
import * as theme from "../core/theme.js";
import { camera } from "../graph/camera.js";
import * as colouring from "../graph/colouring.js";
import * as linkStyle from "../graph/links.js";
import { state } from "../graph/state.js";

/**
 * @typedef {object} Order What the worker is to draw, in the canvas's own pixels.
 * @property {number} width
 * @property {number} height
 * @property {string} colour
 * @property {Float32Array} faded For each link that is peeled off: x, y, x, y and its width.
 * @property {Float32Array} solid Likewise for the others.
 */

const SETTLE_MS = 140;
/** @type {Worker | undefined} */
let worker;
/** @type {typeof camera | undefined} The camera of the picture that is shown. */
let shown;
/** @type {{camera: typeof camera, scene: unknown} | null} What the worker is drawing now. */
let ordered = null;
let [isStale, isPeeled] = [false, false];
/** @type {number | undefined} */
let timer;
let listener = () => {};

const canvas = () => /** @type {HTMLCanvasElement} */ (byId("links"));

/**
 * The worker is made from this function's text, so it can use nothing else of this file.
 * @param {MessageEvent<Order>} message
 */
function inWorker({ data: { width, height, colour, faded, solid } }) {
  const sheet = new OffscreenCanvas(width, height);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (sheet.getContext("2d"));
  /** @param {Float32Array} lines */
  function stroke(lines) {
    // One path for each, since a canvas is very slow on a path with thousands of crossings.
    for (let i = 0; i < lines.length; i += 5) {
      context.lineWidth = lines[i + 4];
      context.beginPath();
      context.moveTo(lines[i], lines[i + 1]);
      context.lineTo(lines[i + 2], lines[i + 3]);
      context.stroke();
    }
  }
  context.strokeStyle = colour;
  if (faded.length) {
    stroke(faded);
    Object.assign(context, { globalCompositeOperation: "destination-in", globalAlpha: 0.25 });
    context.fillRect(0, 0, width, height);
    Object.assign(context, { globalCompositeOperation: "source-over", globalAlpha: 1 });
  }
  stroke(solid);
  const picture = sheet.transferToImageBitmap();
  postMessage(picture, { transfer: [picture] });
}

function startWorker() {
  const script = new Blob([`onmessage = ${inWorker}`], { type: "text/javascript" });
  return Object.assign(new Worker(URL.createObjectURL(script)), { onmessage: show });
}

/** @returns {Order} */
function order() {
  const [{ x, y, links }, { widthOf }] = [state.scene, linkStyle.style()];
  const [{ peeled }, ratio] = [colouring.current(), window.devicePixelRatio];
  const [zoom, left, top] = [camera.zoom * ratio, camera.x * ratio, camera.y * ratio];
  /** @type {number[][]} */
  const [faded, solid] = [[], []];
  for (let i = 0; i < links.from.length; i++) {
    const [a, b] = [links.from[i], links.to[i]];
    const lines = peeled?.(a) || peeled?.(b) ? faded : solid;
    lines.push(x[a] * zoom + left, y[a] * zoom + top, x[b] * zoom + left, y[b] * zoom + top);
    lines.push(widthOf(i) * ratio);
  }
  isPeeled = Boolean(peeled);
  return {
    width: Math.ceil(camera.width * ratio),
    height: Math.ceil(camera.height * ratio),
    colour: theme.value(linkStyle.colour()),
    faded: new Float32Array(faded),
    solid: new Float32Array(solid),
  };
}

/** The worker gets one order at a time, so that it never falls behind. */
export const redraw = oncePerFrame(() => {
  isStale = linkStyle.drawnBy() === "worker";
  if (!isStale || ordered) return;
  [ordered, isStale] = [{ camera: { ...camera }, scene: state.scene }, false];
  (worker ??= startWorker()).postMessage(order());
});

/** @param {MessageEvent<ImageBitmap>} message */
function show({ data: picture }) {
  if (ordered && ordered.scene === state.scene) {
    const { width, height } = picture;
    const [across, down] = [width, height].map((side) => `${side / window.devicePixelRatio}px`);
    shown = ordered.camera;
    Object.assign(canvas(), { width, height, hidden: false });
    Object.assign(canvas().style, { width: across, height: down });
    canvas().getContext("bitmaprenderer")?.transferFromImageBitmap(picture);
    slide();
    listener();
  }
  ordered = null;
  if (isStale) redraw();
}

/** @param {() => void} then It is called for each new picture. */
export const onPicture = (then) => (listener = then);

/**
 * Copy the last picture to another pane, as the camera now sees it.
 * @param {CanvasRenderingContext2D} context
 */
export function copyTo(context) {
  if (!shown || canvas().hidden) return;
  const scale = camera.zoom / shown.zoom;
  const [width, height] = [canvas().width, canvas().height].map(
    (side) => (scale * side) / window.devicePixelRatio,
  );
  context.drawImage(
    canvas(),
    camera.x - scale * shown.x,
    camera.y - scale * shown.y,
    width,
    height,
  );
}

const slide = () => shown && (canvas().style.transform = camera.transformFrom(shown));

camera.onMove((/** @type {boolean} */ byVisitor) => {
  slide();
  clearTimeout(timer);
  if (byVisitor) timer = setTimeout(redraw, SETTLE_MS);
  else redraw();
});
// An edit changes so little that the last picture can stay meanwhile.
watch(["scene"], () => (canvas().hidden ||= !state.edition || linkStyle.drawnBy() !== "worker"));
watch(["scene", "theme"], redraw);
watch(["view", "peeling"], () => (isPeeled || colouring.current().peeled) && redraw());
