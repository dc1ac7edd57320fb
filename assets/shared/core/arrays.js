// Reductions as plain loops: they run in every frame, on arrays too long to spread into arguments.

function sum(values) {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

function max(values) {
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

function min(values) {
  let least = Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] < least) least = values[i];
  return least;
}

function dot(first, second) {
  let total = 0;
  for (let i = 0; i < first.length; i++) total += first[i] * second[i];
  return total;
}

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
/** Return the indices at which `test` holds. */
function where(values, test) {
  const found = [];
  for (let i = 0; i < values.length; i++) if (test(values[i], i)) found.push(i);
  return found;
}

/** Sort indices by their weights. Those that differ only by rounding keep their order. */
const heaviestFirst = (indices, weights) =>
  indices.toSorted((a, b) => Math.fround(weights[b]) - Math.fround(weights[a]));

export { sum, max, min, dot, clamp, where, heaviestFirst };
