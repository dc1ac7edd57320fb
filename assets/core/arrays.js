// Reductions that also work on arrays too long to spread into arguments.
graphvar.arrays = {
  sum: (values) => values.reduce((total, value) => total + value, 0),
  max: (values) => values.reduce((most, value) => Math.max(most, value), -Infinity),
  min: (values) => values.reduce((least, value) => Math.min(least, value), Infinity),
  dot: (first, second) => first.reduce((total, value, i) => total + value * second[i], 0),
  clamp: (value, least, most) => Math.min(Math.max(value, least), most),
  /** Return the indices at which `test` holds. */
  where: (values, test) => Array.from(values.keys()).filter((i) => test(values[i], i)),
};
