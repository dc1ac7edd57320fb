import assert from "node:assert/strict";
import { test } from "node:test";
import { scaleOf } from "../../../../assets/pages/values/scales.js";

/** @param {number[]} values */
const scale = (values) => scaleOf(Float64Array.from(values));

test("a signed column has zero in the middle, and both signs on one scale", () => {
  const { signed, ticks, level } = scale([-2, 0, 4, NaN]);
  assert.ok(signed);
  assert.deepEqual(ticks, [-4, -2, 0, 2, 4]);
  assert.deepEqual([-2, 0, 4, NaN].map(level), [0.25, 0.5, 1, null]);
});

test("each tick of the legend has the colour of its value, on a skewed scale too", () => {
  for (const values of [
    [10, 20, 30],
    [1, 2, 2, 3, 1000],
    [-1, 1, 1, 400],
  ]) {
    const { ticks, level } = scale(values);
    ticks.forEach((tick, i) => assert.equal(level(tick), i / (ticks.length - 1)));
  }
});

test("zero has no colour, and a constant column has one", () => {
  assert.deepEqual([0, 3].map(scale([0, 3]).level), [null, 1]);
  assert.equal(scale([3, 3]).level(3), 1);
  assert.deepEqual(scale([0, NaN]).ticks, []);
});
