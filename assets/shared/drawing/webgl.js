// Draw a graph that is too large for Cytoscape. Links and blank dots go on one canvas, which is
// seldom redrawn, and the dots that have a colour on another, by pixels.js.
import * as dom from "../core/dom.js";
import { watch } from "../core/state.js";
import * as theme from "../core/theme.js";
import { camera } from "../graph/camera.js";
import * as colouring from "../graph/colouring.js";
import * as linkStyle from "../graph/links.js";
import { state } from "../graph/state.js";
import * as dots from "./dots.js";
import * as pixels from "./pixels.js";

const SETTLE_MS = 140;
const VERTEX = `
  attribute vec2 at;
  uniform vec2 scale, shift;
  uniform float size;
  void main() { gl_Position = vec4(at * scale + shift, 0, 1); gl_PointSize = size; }`;
const FRAGMENT = `
  precision mediump float;
  uniform vec4 colour;
  uniform bool round;
  void main() {
    if (round && length(gl_PointCoord - 0.5) > 0.5) discard;
    gl_FragColor = colour;
  }`;
const pens = new WeakMap();
// The camera that the canvases show, and whether the lower one is out of date.
let shown = null;
let stale = true;
let timer = null;

/** Return a canvas's context with its program set up, or null if the browser has no WebGL. */
function penOf(id) {
  const canvas = dom.byId(id);
  if (pens.has(canvas)) return pens.get(canvas);
  const gl = canvas.getContext("webgl", { antialias: false, preserveDrawingBuffer: true });
  pens.set(canvas, gl && prepare(gl));
  canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
  canvas.addEventListener("webglcontextrestored", () => (pens.delete(canvas), settle()), {
    once: true,
  });
  return pens.get(canvas);
}

function prepare(gl) {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, VERTEX],
    [gl.FRAGMENT_SHADER, FRAGMENT],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.bindAttribLocation(program, 0, "at");
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  return { gl, uniform: (name) => gl.getUniformLocation(program, name) };
}

/** Clear a canvas, and return a function that draws nodes on it: as dots, or in pairs as lines. */
function sheet(id) {
  const [{ gl, uniform }, ratio] = [penOf(id), window.devicePixelRatio];
  const [width, height] = [shown.width, shown.height].map((side) => Math.round(side * ratio));
  if (gl.canvas.width !== width || gl.canvas.height !== height)
    Object.assign(gl.canvas, { width, height });
  gl.viewport(0, 0, width, height);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.uniform2f(uniform("scale"), (2 * shown.zoom) / shown.width, (-2 * shown.zoom) / shown.height);
  gl.uniform2f(uniform("shift"), (2 * shown.x) / shown.width - 1, 1 - (2 * shown.y) / shown.height);
  return (nodes, colour, radius) => {
    const [{ x, y }, points] = [state.scene, new Float32Array(2 * nodes.length)];
    for (let i = 0; i < nodes.length; i++) {
      points[2 * i] = x[nodes[i]];
      points[2 * i + 1] = y[nodes[i]];
    }
    gl.bufferData(gl.ARRAY_BUFFER, points, gl.STREAM_DRAW);
    gl.uniform4fv(
      uniform("colour"),
      Array.from(pixels.channels(colour), (channel) => channel / 255),
    );
    gl.uniform1f(uniform("size"), 2 * ratio * (radius ?? 0));
    gl.uniform1i(uniform("round"), radius > 1.2);
    gl.drawArrays(radius ? gl.POINTS : gl.LINES, 0, nodes.length);
  };
}

const inUse = () => state.scene?.renderer === "webgl" && Boolean(penOf("webgl-links"));

const redraw = dom.oncePerFrame(() => {
  if (!dom.byId("webgl")) return;
  dom.byId("webgl").hidden = !inUse();
  if (state.scene.renderer === "webgl" && !inUse())
    dom.setText("drawing-notice", "This browser has no WebGL, so the links are not drawn.");
  if (!inUse() || timer) return;
  shown = { ...camera };
  dom.byId("webgl").style.transform = "";
  const [view, { links, x }] = [colouring.current(), state.scene];
  if (stale) {
    const [draw, ends] = [sheet("webgl-links"), []];
    links.from.forEach((from, i) => {
      if (!view.peeled?.(from) && !view.peeled?.(links.to[i])) ends.push(from, links.to[i]);
    });
    draw(ends, theme.value(linkStyle.colour()));
    draw([...x.keys()], theme.value("blank"), dots.blankRadius());
  }
  stale = false;
  const coloured = dots.groups(view, x.keys()).filter(({ plain }) => !plain);
  pixels.drawDots(dom.byId("webgl-dots"), coloured);
});

function settle() {
  clearTimeout(timer);
  [timer, stale] = [null, true];
  redraw();
}

/** During a gesture the last picture is slid and stretched, not redrawn. */
function moved(byVisitor = true) {
  if (!byVisitor || !shown || !inUse()) return settle();
  dom.byId("webgl").style.transform = camera.transformFrom(shown);
  clearTimeout(timer);
  timer = setTimeout(settle, SETTLE_MS);
}

camera.onMove(moved);
watch(["scene", "theme", "view", "peeling"], settle);
watch(["scene", "mass", "look"], redraw);

export { inUse, moved };
