// A tetrahedron in its sphere, seen from afar. A drag or the arrow keys turn it.
import * as arrays from "../../shared/core/arrays.js";
import * as learn from "./learn.js";

export const makeGlobe = () => {
  const { shape } = learn;
  const TURNS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  const attributes = {
    role: "application",
    tabindex: 0,
    "aria-label": "The simplex in its sphere. The arrow keys turn it.",
  };
  const { box, svg, redraw } = learn.pane("globe-pane", attributes, render);
  let [solid, yaw, pitch, grip] = [null, 0.5, 0.35, null];

  /** Return right, up and towards the viewer. */
  function turned([x, y, z]) {
    const depth = z * Math.cos(yaw) - x * Math.sin(yaw);
    return [
      x * Math.cos(yaw) + z * Math.sin(yaw),
      y * Math.cos(pitch) - depth * Math.sin(pitch),
      y * Math.sin(pitch) + depth * Math.cos(pitch),
    ];
  }

  /** Return three great circles, as short strokes that are either in front or behind. */
  function wireframe(project) {
    const strokes = { near: "", far: "" };
    for (const axis of [0, 1, 2]) {
      const ring = Array.from({ length: 73 }, (_, i) => {
        const flat = [Math.cos, Math.sin].map((wave) => solid.radius * wave((i * Math.PI) / 36));
        return project(flat.toSpliced(axis, 0, 0));
      });
      ring.slice(1).forEach(([x, y, z], i) => {
        strokes[z > 0 ? "near" : "far"] += `M${ring[i].slice(0, 2)}L${x},${y}`;
      });
    }
    return ["far", "near"].map((side) =>
      shape("path", { class: `wire ${side}`, d: strokes[side] }),
    );
  }

  function render(width, height) {
    if (!solid) return;
    const [cx, cy, r] = [width / 2, height / 2, Math.min(width, height) / 2 - 22];
    const project = (point) => {
      const [x, y, z] = turned(point).map((value) => value / solid.radius);
      return [cx + r * x, cy - r * y, z];
    };
    const [corners, [bx, by]] = [solid.corners.map(project), project(solid.best)];
    const [far, near] = wireframe(project);
    const nearness = (points) => arrays.sum(points.map((point) => point[2]));
    const faces = corners
      .map((_, i) => corners.toSpliced(i, 1))
      .sort((a, b) => nearness(a) - nearness(b))
      .map((face) =>
        shape("path", { class: "face", d: `M${face.map(([x, y]) => [x, y]).join("L")}Z` }),
      );
    const dots = [...corners.keys()]
      .sort((a, b) => corners[a][2] - corners[b][2])
      .map((i) => {
        const [x, y, z] = corners[i];
        const d = "M0,-19L19,0L0,19L-19,0Z";
        return shape(
          "g",
          { class: "node", transform: `translate(${x},${y}) scale(${1 + 0.18 * z})` },
          ...(solid.support[i] ? [shape("path", { class: "diamond", d })] : []),
          shape("circle", { class: "disc", r: 11 }),
          shape("text", { class: "name" }, `${i}`),
        );
      });
    svg.replaceChildren(
      shape("circle", { class: "ball", cx, cy, r }),
      far,
      ...faces,
      shape("path", { class: "trace level", d: `M${cx},${cy}L${bx},${by}` }),
      shape("circle", { class: "spot second", cx: bx, cy: by, r: 7 }),
      shape("path", { class: "cross", d: `M${cx - 8},${cy}h16m-8,-8v16` }),
      near,
      ...dots,
    );
  }

  function turn(right, down) {
    [yaw, pitch] = [yaw + right, arrays.clamp(pitch + down, -Math.PI / 2, Math.PI / 2)];
    redraw();
  }

  svg.onpointerdown = (event) => {
    grip = event;
    svg.setPointerCapture(event.pointerId);
  };
  svg.onpointermove = (event) => {
    if (event.pointerId !== grip?.pointerId) return;
    turn((event.clientX - grip.clientX) / 110, (event.clientY - grip.clientY) / 110);
    grip = event;
  };
  svg.onpointerup = svg.onpointercancel = () => (grip = null);
  svg.onkeydown = (event) => {
    if (!TURNS[event.key]) return;
    event.preventDefault();
    turn(...TURNS[event.key].map((sign) => 0.15 * sign));
  };

  function draw(next) {
    solid = next;
    redraw();
  }

  return { box, draw };
};
