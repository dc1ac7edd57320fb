// A small chart of bars, curves and levels. Each mark is styled by its `kind`, a class.
import * as format from "../../shared/core/format.js";
import * as learn from "./learn.js";

export const makeChart = (className) => {
  const { shape } = learn;
  const { box, svg, redraw } = learn.pane(`chart-pane ${className}`, { role: "img" }, render);
  let plan = null;

  function render(width, height) {
    if (!plan) return;
    const { title, across, from, to, top, ticks, tick = format.number } = plan;
    const [left, right, up, down] = [40, width - 14, 28, height - 36];
    const x = (value) => left + ((value - from) / (to - from)) * (right - left);
    const y = (value) => down - (value / top) * (down - up);
    const text = (kind, x, y, words) => shape("text", { class: kind, x, y }, words);
    const line = (kind, points) =>
      shape("path", { class: kind, d: `M${points.map(([u, v]) => [x(u), y(v)]).join("L")}` });
    const level = (kind, value) =>
      line(kind, [
        [from, value],
        [to, value],
      ]);
    const power = 10 ** Math.floor(Math.log10(top / 2));
    const stride = power * [5, 2, 1].find((times) => times * power <= top / 2);
    const heights = Array.from({ length: Math.floor(top / stride) + 1 }, (_, i) => i * stride);
    const thick = Math.min(34, 0.7 * (x(1) - x(0)));
    svg.setAttribute("aria-label", `Chart: ${title}, by ${across.toLowerCase()}`);
    svg.replaceChildren(
      text("pane-title", width / 2, 12, title),
      text("axis", (left + right) / 2, height - 8, across),
      ...heights.flatMap((v) => [level("rule", v), text("axis end", left - 6, y(v), tick(v))]),
      ...ticks.map((value) => text("axis", x(value), down + 11, format.number(value))),
      ...(plan.bars ?? []).map(({ at, value, kind, colour = "" }) =>
        shape("rect", {
          class: kind,
          style: colour && `fill: ${colour}`,
          x: x(at) - thick / 2,
          y: y(value),
          width: thick,
          height: down - y(value),
          rx: 2,
        }),
      ),
      ...(plan.levels ?? []).map(({ kind, value }) => level(kind, value)),
      ...(plan.curves ?? []).map(({ kind, points }) => line(`trace ${kind}`, points)),
      ...(plan.spots ?? []).map(({ kind, point: [u, v] }) =>
        shape("circle", { class: `spot ${kind}`, cx: x(u), cy: y(v), r: 5.5 }),
      ),
    );
  }

  function draw(next) {
    plan = next;
    redraw();
  }

  return { box, draw };
};
