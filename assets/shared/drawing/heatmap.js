// A square heat map on a canvas: its cells, the names along two sides, and the cell pointed at.
import * as arrays from "../core/arrays.js";
import * as theme from "../core/theme.js";

/** @typedef {CanvasRenderingContext2D} Context */
/** @typedef {[row: number, column: number]} Cell */

/**
 * @typedef {object} Grid Where the square of cells lies on its canvas.
 * @property {number} x
 * @property {number} y
 * @property {number} side
 * @property {number} count The number of its rows, and of its columns.
 */

/** @type {Record<string, Cell>} */
const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/**
 * Return a cleared context that covers a canvas, sharp on any screen.
 * @param {HTMLCanvasElement} canvas
 */
export function sheet(canvas) {
  const ratio = window.devicePixelRatio;
  Object.assign(canvas, { width: canvas.clientWidth * ratio, height: canvas.clientHeight * ratio });
  const context = /** @type {Context} */ (canvas.getContext("2d"));
  context.scale(ratio, ratio);
  return context;
}

/**
 * @param {Context} context
 * @param {string} text
 * @param {number} size
 */
export function widthOf(context, text, size) {
  context.font = `400 ${size}px ${theme.value("mantine-font-family")}`;
  return context.measureText(text).width;
}

/**
 * Write text that ends at a point, or is `centred` on it. If `turned`, it runs upwards.
 * @param {Context} context
 * @param {string} text
 * @param {number} x
 * @param {number} y
 */
export function write(context, text, x, y, { size = 11, centred = false, turned = false } = {}) {
  const width = widthOf(context, text, size);
  context.save();
  context.translate(x, y);
  if (turned) context.rotate(-Math.PI / 2);
  Object.assign(context, { textBaseline: "top", fillStyle: theme.value("muted") });
  context.fillText(text, centred ? -width / 2 : -width, -size / 2);
  context.restore();
}

/**
 * Write names to the left of the rows and below the columns: all, or as many as there is room for.
 * @param {Context} context
 * @param {Grid} grid
 * @param {string[]} names
 * @param {number} size
 * @param {string[]} below Shorter names for the columns.
 */
export function drawNames(context, { x, y, side, count }, names, size, below = names) {
  const step = side / count;
  const every = Math.max(1, Math.ceil((size - 2) / step));
  names.forEach((name, i) => {
    if (i % every) return;
    write(context, name, x - 3, y + (i + 0.5) * step, { size });
    write(context, below[i], x + (i + 0.5) * step, y + side + 3, { size, turned: true });
  });
}

/**
 * Return a cell's left, top, width and height. Edges on whole pixels leave no seams.
 * @param {Grid} grid
 * @param {Cell} cell
 * @returns {[number, number, number, number]}
 */
export function rectangle(grid, [row, column], gap = 0) {
  const [step, ratio] = [grid.side / grid.count, window.devicePixelRatio];
  /** @type {(start: number, i: number) => number} */
  const edge = (start, i) => Math.round((start + i * step) * ratio) / ratio;
  const [x, y] = [edge(grid.x, column), edge(grid.y, row)];
  return [x, y, edge(grid.x, column + 1) - x - gap, edge(grid.y, row + 1) - y - gap];
}

/**
 * @param {Context} context
 * @param {Grid} grid
 * @param {(index: number) => string} colourOf The cells are counted row by row.
 */
export function drawCells(context, grid, colourOf) {
  const { count, side } = grid;
  const gap = side / count > 6 ? 1 : 0;
  for (let i = 0; i < count * count; i++) {
    context.fillStyle = colourOf(i);
    context.fillRect(...rectangle(grid, [Math.floor(i / count), i % count], gap));
  }
}

/**
 * @param {Grid | null} grid
 * @param {{offsetX: number, offsetY: number}} event
 * @returns {Cell | null}
 */
export function cellAt(grid, { offsetX, offsetY }) {
  if (!grid) return null;
  const [row, column] = [offsetY - grid.y, offsetX - grid.x].map((at) =>
    Math.floor((at / grid.side) * grid.count),
  );
  return [row, column].every((at) => at >= 0 && at < grid.count) ? [row, column] : null;
}

/**
 * Return the cell that an arrow key leads to, or null for any other key.
 * @param {string} key
 * @param {Cell | null} from
 * @param {number} count
 * @returns {Cell | null}
 */
export function cellAfter(key, from, count) {
  if (!(key in MOVES)) return null;
  if (!from) return [0, 0];
  const [row, column] = from.map((at, axis) => arrays.clamp(at + MOVES[key][axis], 0, count - 1));
  return [row, column];
}

/**
 * Return the point of the window at the middle of a cell.
 * @param {Element} canvas
 * @param {Grid} grid
 * @param {Cell} cell
 */
export function centreOf(canvas, grid, cell) {
  const [{ left, top }, [x, y, width, height]] = [
    canvas.getBoundingClientRect(),
    rectangle(grid, cell),
  ];
  return [left + x + width / 2, top + y + height / 2];
}
