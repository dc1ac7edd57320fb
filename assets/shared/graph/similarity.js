// Return the shift, scaling and flips that take one drawing {x, y} of some nodes to another, as a
// function of a point. It goes by medians, so the few nodes that were dragged make no difference.

export const similarity = (from, to) => {
  const median = (values) => Float64Array.from(values).sort()[values.length >> 1];
  const sample = [...from.x.keys()].slice(0, 500);
  const span = ({ x, y }, i) => Math.hypot(x[i] - x[sample.at(i - 1)], y[i] - y[sample.at(i - 1)]);
  const ratios = sample.map((i) => span(to, i) / span(from, i));
  const scale = median(ratios.filter((ratio) => ratio > 0 && ratio < Infinity)) ?? 1;
  const [alongX, alongY] = ["x", "y"].map((axis) => {
    const step = (drawing, i) => drawing[axis][i] - drawing[axis][sample.at(i - 1)];
    const agreement = sample.reduce((sum, i) => sum + Math.sign(step(from, i) * step(to, i)), 0);
    const factor = agreement < 0 ? -scale : scale;
    const shift = median(sample.map((i) => to[axis][i] - factor * from[axis][i]));
    return (at) => factor * at + shift;
  });
  return ([x, y]) => [alongX(x), alongY(y)];
};
