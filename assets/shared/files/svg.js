// As much of a canvas's context as the picture uses, drawing into SVG. So one routine draws both.
import * as dom from "../core/dom.js";

export const SvgContext = class {
  fillStyle = "#000";
  strokeStyle = "#000";
  lineWidth = 1;
  lineJoin = "miter";
  globalAlpha = 1;
  font = "400 12px sans-serif";
  #path = [];
  #saved = [];
  #parent;
  #ruler = document.createElement("canvas").getContext("2d");

  constructor(width, height) {
    this.root = dom.shape("svg", { width, height, viewBox: `0 0 ${width} ${height}` });
    this.#parent = this.root;
  }

  /** These keep only the transform and the clip, and no styles. */
  save = () => this.#saved.push(this.#parent);
  restore = () => (this.#parent = this.#saved.pop());
  translate = (x, y) => this.#enter({ transform: `translate(${x} ${y})` });
  scale = (x, y) => this.#enter({ transform: `scale(${x} ${y})` });
  rotate = (angle) => this.#enter({ transform: `rotate(${(180 * angle) / Math.PI})` });

  clip(rule = "nonzero") {
    const id = `clip-${this.root.querySelectorAll("clipPath").length}`;
    this.#add("clipPath", { id }).append(
      dom.shape("path", { d: this.#path.join(""), "clip-rule": rule }),
    );
    this.#enter({ "clip-path": `url(#${id})` });
  }

  beginPath = () => (this.#path = []);
  moveTo = (x, y) => this.#step("M", x, y);
  lineTo = (x, y) => this.#step("L", x, y);
  quadraticCurveTo = (...numbers) => this.#step("Q", ...numbers);
  closePath = () => this.#step("Z");
  rect = (x, y, width, height) => this.#path.push(`M${x} ${y}h${width}v${height}h${-width}Z`);

  /** Only whole circles, begun at their rightmost point. */
  arc(x, y, radius) {
    for (const end of [x - radius, x + radius]) this.#step("A", radius, radius, 0, 0, 0, end, y);
  }

  fill(rule = "nonzero") {
    this.#addPath({ ...this.#paint("fill", this.fillStyle), "fill-rule": rule });
  }

  stroke() {
    this.#addPath(this.#outline());
  }

  fillRect(x, y, width, height) {
    [y, height] = [Math.min(y, y + height), Math.abs(height)];
    const box = { x, y, width, height, "shape-rendering": "crispEdges" };
    this.#add("rect", { ...box, ...this.#paint("fill", this.fillStyle) });
  }

  drawImage(canvas, x, y, width, height) {
    this.#add("image", { x, y, width, height, href: canvas.toDataURL() });
  }

  fillText = (text, x, y) => this.#addText(text, x, y, this.#paint("fill", this.fillStyle));
  strokeText = (text, x, y) => this.#addText(text, x, y, this.#outline());
  measureText = (text) => Object.assign(this.#ruler, { font: this.font }).measureText(text);

  #step(command, ...numbers) {
    this.#path.push(command + numbers.map((number) => Math.round(100 * number) / 100).join(" "));
  }

  /** Editors such as Inkscape and Illustrator want opacity apart from the colour. */
  #paint(kind, colour) {
    const [, rgb, alpha = 1] = colour.match(/^rgba\((.*),(.*)\)$/) ?? [];
    const opacity = alpha * this.globalAlpha;
    return {
      [kind]: rgb ? `rgb(${rgb})` : colour,
      ...(opacity < 1 && { [`${kind}-opacity`]: opacity }),
    };
  }

  #outline() {
    const line = { "stroke-width": this.lineWidth, "stroke-linejoin": this.lineJoin };
    return { fill: "none", ...this.#paint("stroke", this.strokeStyle), ...line };
  }

  #addPath(style) {
    if (this.#path.length) this.#add("path", { d: this.#path.join(""), ...style });
  }

  /** Text is placed by its top, which editors know only as a baseline. */
  #addText(text, x, y, style) {
    const [, weight, size, family] = this.font.match(/^(\d+) ([\d.]+)px (.*)$/s);
    const font = { "font-weight": weight, "font-size": size, "font-family": family };
    const place = { x: x.toFixed(2), y: (y + 0.79 * size).toFixed(2) };
    // A name that was cut short may end in half a character.
    this.#add("text", { ...place, ...font, ...style }).textContent = text.toWellFormed();
  }

  #enter(attributes) {
    this.#parent = this.#add("g", attributes);
  }

  #add(tag, attributes) {
    return this.#parent.appendChild(dom.shape(tag, attributes));
  }
};
