// A virtual list: only the rows in sight exist, so thousands cost no more than ten.
import { clamp } from "./arrays.js";
import { element } from "./dom.js";

const SPARE_ROWS = 6;

/**
 * The body of a scrolling list, which is its parent. Each row stands for a number, its key.
 * @param {number} height A row's, in pixels. Styles get it as `--row`.
 * @param {number} [headRows] How many rows stick to the top of the list.
 */
export function virtualRows(height, headRows = 0) {
  /** @type {HTMLElement} */
  const body = element("div", "body");
  const list = () => /** @type {HTMLElement} */ (body.parentElement);
  /** @type {Map<number, HTMLElement>} */
  const rows = new Map();

  return {
    body,

    /**
     * @param {HTMLElement} parent
     * @param {() => unknown} redraw Called when other rows come into sight.
     */
    attach(parent, redraw) {
      parent.style.setProperty("--row", `${height}px`);
      parent.append(body);
      parent.addEventListener("scroll", redraw);
      new ResizeObserver(redraw).observe(parent);
    },

    /**
     * A row stays the same element while it is in sight, so that a redraw does not swallow a click.
     * @param {number[]} keys
     * @param {(row: HTMLElement, key: number, index: number) => unknown} fill
     */
    draw(keys, fill) {
      body.style.height = `${height * keys.length}px`;
      const first = Math.max(0, Math.floor(list().scrollTop / height) - SPARE_ROWS);
      const count = Math.ceil(list().clientHeight / height) + 2 * SPARE_ROWS;
      const seen = keys.slice(first, first + count);
      for (const [key, row] of rows) {
        if (seen.includes(key)) continue;
        row.remove();
        rows.delete(key);
      }
      seen.forEach((key, i) => {
        const row = rows.get(key) ?? element("div", "");
        rows.set(key, row);
        if (body.children[i] !== row) body.insertBefore(row, body.children[i] ?? null);
        row.style.top = `${height * (first + i)}px`;
        fill(row, key, first + i);
      });
    },

    /**
     * Scroll to a row, if it is in the list.
     * @param {number[]} keys
     * @param {number | null | undefined} key
     */
    reveal(keys, key) {
      const top = height * keys.indexOf(key ?? -1);
      if (top < 0) return;
      body.style.height = `${height * keys.length}px`;
      const least = top + (1 + headRows) * height - list().clientHeight;
      list().scrollTop = clamp(list().scrollTop, least, top);
    },

    /**
     * Return the key that a key press leads to, or undefined if it is not one that moves.
     * @param {number[]} keys
     * @param {number | null | undefined} from
     * @param {KeyboardEvent} event
     */
    step(keys, from, event) {
      const page = Math.floor(list().clientHeight / height) - headRows;
      /** @type {Record<string, number>} */
      const steps = {
        ArrowUp: -1,
        ArrowDown: 1,
        PageUp: -page,
        PageDown: page,
        Home: -Infinity,
        End: Infinity,
      };
      if (!(event.key in steps) || !keys.length) return undefined;
      event.preventDefault();
      return keys[clamp(keys.indexOf(from ?? -1) + steps[event.key], 0, keys.length - 1)];
    },
  };
}
