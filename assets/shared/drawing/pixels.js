// Tens of thousands of small dots, written straight into a canvas's pixels. That takes a few
// milliseconds, whereas a browser without a GPU must wait for WebGL's picture in every frame.
import { camera } from "../graph/camera.js";
import { state } from "../graph/state.js";

const probe = /** @type {OffscreenCanvasRenderingContext2D} */ (
  new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true })
);
/** @type {Map<string, Uint8ClampedArray>} */
const known = new Map();
let image = new ImageData(1, 1);

/**
 * Return the four bytes of an opaque CSS colour.
 * @param {string} colour
 */
export function channels(colour) {
  if (!known.has(colour)) {
    probe.fillStyle = colour;
    probe.fillRect(0, 0, 1, 1);
    known.set(colour, probe.getImageData(0, 0, 1, 1).data);
  }
  return /** @type {Uint8ClampedArray} */ (known.get(colour));
}

/**
 * Replace a canvas's picture by groups of dots, the last on top.
 * @param {HTMLCanvasElement} canvas
 * @param {{nodes: number[], colour: string, radius: number}[]} groups
 */
export function drawDots(canvas, groups) {
  const [{ x, y }, ratio] = [state.scene, window.devicePixelRatio];
  const [width, height] = [camera.width, camera.height].map((side) => Math.round(side * ratio));
  if (image.width !== width || image.height !== height) image = new ImageData(width, height);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pixels = new Uint32Array(image.data.buffer).fill(0);
  const [zoom, left, top] = [camera.zoom * ratio, camera.x * ratio, camera.y * ratio];
  for (const { nodes, colour, radius } of groups) {
    const [[value], reach] = [new Uint32Array(channels(colour).buffer), radius * ratio];
    for (const node of nodes) {
      // A pixel is covered if its middle is.
      const across = x[node] * zoom + left - 0.5;
      const down = y[node] * zoom + top - 0.5;
      const lastRow = Math.min(down + reach, height - 1);
      for (let row = Math.max(Math.ceil(down - reach), 0); row <= lastRow; row++) {
        const half = Math.sqrt(reach * reach - (row - down) * (row - down));
        const last = Math.min(across + half, width - 1);
        for (let column = Math.max(Math.ceil(across - half), 0); column <= last; column++)
          pixels[row * width + column] = value;
      }
    }
  }
  canvas.getContext("2d")?.putImageData(image, 0, 0);
}
