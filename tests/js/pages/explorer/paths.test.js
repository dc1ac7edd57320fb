import assert from "node:assert/strict";
import { test } from "node:test";
import { paths } from "../../../../assets/pages/explorer/variance/paths.js";

/** Return a cycle in compressed rows. Link i joins node i to the next. */
function cycle(lengths) {
  const nodes = [...lengths.keys()];
  const [before, after] = [-1, 1].map((by) => (i) => (i + by + nodes.length) % nodes.length);
  return {
    starts: [...nodes, nodes.length].map((i) => 2 * i),
    neighbours: nodes.flatMap((i) => [before(i), after(i)]),
    lengths: nodes.flatMap((i) => [lengths[before(i)], lengths[i]]),
  };
}

/** A frame's budget may cut the work short, so ask until it has caught up. */
function products(kernel, masses) {
  const mass = Float64Array.from(masses);
  for (;;) {
    const reached = kernel.follow(mass);
    if (reached.mass === mass) return [...reached.products];
  }
}

test("on a cycle, the squared distances go the shorter way round", () => {
  assert.deepEqual(products(paths(cycle([1, 1, 1, 1, 1])), [1, 0, 0, 0, 0]), [0, 1, 4, 4, 1]);
  assert.deepEqual(products(paths(cycle([1, 2, 3, 10])), [1, 0, 0, 0]), [0, 1, 9, 36]);
});

test("the products follow a painting as mass is added and erased", () => {
  const kernel = paths(cycle([1, 1, 1, 1]));
  assert.deepEqual(products(kernel, [1, 0, 0, 0]), [0, 1, 4, 1]);
  assert.deepEqual(products(kernel, [1, 0, 2, 0]), [8, 3, 4, 3]);
  assert.deepEqual(products(kernel, [0, 0, 2, 0]), [8, 2, 0, 2]);
});
