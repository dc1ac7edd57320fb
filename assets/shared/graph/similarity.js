// Return the shift and scaling that takes one drawing {x, y} of some nodes to another, as a function
// of a point. It goes by medians, so the few nodes that were dragged make no difference.

export const similarity = (from, to) => {
  const median = (values) => Float64Array.from(values).sort()[values.length >> 1];
  const sample = [...from.x.keys()].slice(0, 500);
  const span = ({ x, y }, i) => Math.hypot(x[i] - x[sample.at(i - 1)], y[i] - y[sample.at(i - 1)]);
  const ratios = sample.map((i) => span(to, i) / span(from, i));
  const scale = median(ratios.filter((ratio) => ratio > 0 && ratio < Infinity)) ?? 1;
  const [dx, dy] = ["x", "y"].map((axis) =>
    median(sample.map((i) => to[axis][i] - scale * from[axis][i])),
  );
  return ([x, y]) => [scale * x + dx, scale * y + dy];
};
