// A small graph as SVG. Its nodes and links can be tapped, or reached by Tab and the arrow keys.
import * as arrays from "../../shared/core/arrays.js";
import * as format from "../../shared/core/format.js";
import * as learn from "./learn.js";

export const makeFigure = (label) => {
  const { shape } = learn;
  const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
  const { box, svg, redraw } = learn.pane("graph-pane", { role: "group" }, render);
  const [beneath, wires, handles, dots, title] = ["g", "g", "g", "g", "text"].map((tag) =>
    svg.appendChild(shape(tag, {})),
  );
  const made = new Map();
  let [graph, look, drawnAt] = [null, null, ""];
  svg.setAttribute("aria-label", label);

  function set(target, attributes) {
    for (const [name, value] of Object.entries(attributes)) {
      if (value === null) target.removeAttribute(name);
      else target.setAttribute(name, value);
    }
  }

  /** Keep one element for each key, so that it holds the focus and glides to its new place. */
  function join(layer, keys, make) {
    const wanted = keys.map((key) => made.get(key) ?? made.set(key, make()).get(key));
    for (const child of [...layer.children]) if (!wanted.includes(child)) child.remove();
    layer.append(...wanted.filter((child) => !child.parentNode));
    return wanted;
  }

  /** Make things buttons, of which one is a stop for Tab. */
  function offer(items, describe, act) {
    const stop = items.find((item) => item.getAttribute("tabindex") === "0") ?? items[0];
    const moveTo = (next) => items.forEach((item) => (item.tabIndex = item === next ? 0 : -1));
    items.forEach((item, i) => {
      const tabindex = act ? (item === stop ? 0 : -1) : null;
      set(item, { role: act ? "button" : "img", "aria-label": describe(i), tabindex });
      item.onclick = act && ((event) => (moveTo(item), act(i, event.shiftKey)));
      item.onkeydown = (event) => {
        const erases = event.key === "Delete" || event.key === "Backspace";
        if (!act) return;
        if (STEPS[event.key]) {
          const next = items.at((i + STEPS[event.key]) % items.length);
          moveTo(next);
          next.focus();
        } else if (erases || event.key === "Enter" || event.key === " ") {
          act(i, erases || event.shiftKey);
        } else return;
        event.preventDefault();
      };
    });
  }

  /** Return the function from the graph's own plane to pixels. */
  function fitting(width, height) {
    const [side, top, bottom] = [width < 420 ? 27 : 48, look.title ? 54 : 34, 50];
    const frame = [...graph.points, ...(look.frame ?? [])];
    const [[left, right], [low, high]] = [0, 1].map((axis) => {
      const values = frame.map((point) => point[axis]);
      return [Math.min(...values), Math.max(...values)];
    });
    const across = (width - 2 * side) / (right - left || 1);
    const down = (height - top - bottom) / (high - low || 1e-6);
    // A drawing may be stretched a little, to use a box that has another shape.
    const give = look.stretch ?? 1;
    const [sx, sy] = [Math.min(across, down * give), Math.min(down, across * give)];
    return ([x, y]) => [
      width / 2 + (x - (left + right) / 2) * sx,
      (height + top - bottom) / 2 - (y - (low + high) / 2) * sy,
    ];
  }

  /** Return black or white, whichever can be read on a colour. */
  function inkOn(colour) {
    const hex = colour.startsWith("#") && colour.match(/\w\w/g).map((pair) => parseInt(pair, 16));
    const [red, green, blue] = hex || colour.match(/\d+/g).map(Number);
    return 0.3 * red + 0.59 * green + 0.11 * blue > 135 ? "#10131a" : "#fff";
  }

  function drawLinks(at) {
    const links = look.links ?? graph.links;
    const styles = links.map((link, i) => look.link?.(link, i) ?? {});
    const names = links.map(([a, b]) => `${graph.labels[a]}–${graph.labels[b]}`);
    const keys = (kind) => names.map((name) => `${kind} ${name}`);
    const plain = links.length > 100 ? 0.8 : links.length > 40 ? 1.3 : 2.2;
    join(wires, keys("wire"), () => shape("path", {})).forEach((wire, i) => {
      const [a, b, weight = 1] = links[i];
      set(wire, {
        d: `M${at[a]}L${at[b]}`,
        class: `wire ${styles[i].kind ?? ""}`,
        "stroke-width": styles[i].width ?? plain * weight ** 0.7,
      });
    });
    const make = () => shape("g", {}, shape("circle", { r: 17 }), shape("rect", {}), text(""));
    const noted = styles.some((style) => style.note) ? keys("handle") : [];
    const items = join(handles, noted, make);
    items.forEach((item, i) => {
      const [[a, b], { note = "", along = 0.5 }] = [links[i], styles[i]];
      const width = Math.max(18, 8 + 6.5 * note.length);
      item.style.translate = at[a]
        .map((from, axis) => `${from + along * (at[b][axis] - from)}px`)
        .join(" ");
      set(item, { class: "handle", visibility: note ? null : "hidden", "data-link": names[i] });
      set(item.children[1], { x: -width / 2, y: -9, width, height: 18, rx: 9 });
      item.lastChild.textContent = note;
    });
    offer(items, (i) => `Link ${names[i]}: ${styles[i].says ?? styles[i].note}`, look.onLink);
  }

  const text = (className) => shape("text", { class: className });

  function drawNodes(at, radius, gaps) {
    const circle = (className) => shape("circle", { class: className });
    const make = () =>
      shape(
        "g",
        {},
        circle("reach"),
        shape("path", {}),
        circle("disc"),
        text("name"),
        text("note"),
      );
    const keys = graph.labels.map((name) => `node ${name}`);
    const [items, styles] = [join(dots, keys, make), keys.map((_, i) => look.node(i))];
    items.forEach((item, i) => {
      const { colour, size = 1, note = "", boundary, ringed, faded } = styles[i];
      const [reach, mark, disc, name, beside] = item.children;
      const r = radius * size;
      const far = boundary ? 1.42 * r + 3.5 : r + 5;
      item.style.translate = `${at[i][0]}px ${at[i][1]}px`;
      set(item, { class: `node ${faded ? "faded" : ""}`, "data-node": graph.labels[i] });
      // A tap beside a node counts, but never one that is nearer to another.
      set(reach, { r: arrays.clamp(gaps[i] / 2, r, r + 9) });
      set(disc, { r });
      const diamond = `M0,${-far}L${far},0L0,${far}L${-far},0Z`;
      const ring = `M0,${-far}a${far},${far} 0 1 0 0.01,0Z`;
      set(mark, {
        d: boundary ? diamond : ringed ? ring : null,
        class: boundary ? "diamond" : "ringed",
      });
      disc.style.fill = colour ?? "";
      name.style.fill = colour ? inkOn(colour) : "";
      name.textContent = radius >= 9 && !faded ? graph.labels[i] : "";
      beside.textContent = look.notes === false ? "" : ` ${note}`;
      set(beside, { y: (boundary || ringed ? far : r) + 11 });
    });
    const describe = (i) => {
      const { note, boundary, faded, says } = styles[i];
      const facts = [note, boundary && "boundary", faded && "removed", says];
      return [`Node ${graph.labels[i]}`, ...facts].filter(Boolean).join(", ");
    };
    offer(items, describe, look.onNode);
  }

  function render(width, height) {
    if (!graph) return;
    // Only a change of the graph glides. One of the window does not.
    svg.classList.toggle("gliding", drawnAt === (drawnAt = `${width} ${height}`));
    const place = fitting(width, height);
    const at = graph.points.map(place);
    const gaps = at.map(([x, y], i) =>
      Math.min(...at.map(([u, v], j) => (i === j ? Infinity : Math.hypot(x - u, y - v)))),
    );
    const typical = gaps.toSorted((a, b) => a - b)[gaps.length >> 2];
    drawLinks(at);
    const [least, most] = width < 420 ? [3.5, 11] : [5.5, at.length > 30 ? 11 : 15];
    drawNodes(at, arrays.clamp(0.3 * typical, least, most), gaps);
    beneath.replaceChildren(...(look.beneath?.(place) ?? []));
    set(title, { class: "pane-title", x: width / 2, y: 12 });
    title.textContent = look.title ?? "";
  }

  /**
   * Draw {labels, points, links}. The look has `node(i)`, and perhaps `link(link, i)`, other
   * `links`, `onNode(i, erases)`, `onLink(i, erases)`, `beneath(place)`, a `title`, more points to
   * `frame`, a `stretch`, and `notes: false`.
   */
  function draw(nextGraph, nextLook) {
    [graph, look] = [nextGraph, nextLook];
    redraw();
  }

  const weighed = ([, , weight]) => ({ note: format.number(weight, 3) });
  return { box, draw, weighed };
};
