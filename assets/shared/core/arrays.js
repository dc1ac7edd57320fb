// Reductions as plain loops: they run in every frame, on arrays too long to spread into arguments.
graphvar.arrays = {
  sum(values) {
    let total = 0;
    for (let i = 0; i < values.length; i++) total += values[i];
    return total;
  },
  max(values) {
    let most = -Infinity;
    for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
    return most;
  },
  min(values) {
    let least = Infinity;
    for (let i = 0; i < values.length; i++) if (values[i] < least) least = values[i];
    return least;
  },
  dot(first, second) {
    let total = 0;
    for (let i = 0; i < first.length; i++) total += first[i] * second[i];
    return total;
  },
  clamp: (value, least, most) => Math.min(Math.max(value, least), most),
  /** Return the indices at which `test` holds. */
  where(values, test) {
    const found = [];
    for (let i = 0; i < values.length; i++) if (test(values[i], i)) found.push(i);
    return found;
  },
};
