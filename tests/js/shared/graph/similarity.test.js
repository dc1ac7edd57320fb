import assert from "node:assert/strict";
import { test } from "node:test";
import { similarity } from "../../../../assets/shared/graph/similarity.js";

const FROM = { x: [0, 4, 1, 7, 2, 9, 5], y: [3, 0, 8, 2, 6, 5, 1] };
const drawn = (a, b) => ({ x: FROM.x.map((x) => a * x + 10), y: FROM.y.map((y) => b * y - 6) });

test("it finds the shift, the scale and the flips between two drawings", () => {
  for (const a of [2, -2])
    for (const b of [2, -2])
      assert.deepEqual(similarity(FROM, drawn(a, b))([3, 4]), [3 * a + 10, 4 * b - 6]);
});

test("one node that was dragged far away makes no difference", () => {
  const to = drawn(2, -2);
  [to.x[3], to.y[3]] = [-500, 900];
  assert.deepEqual(similarity(FROM, to)([3, 4]), [16, -14]);
});
