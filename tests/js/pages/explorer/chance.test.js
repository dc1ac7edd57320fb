import assert from "node:assert/strict";
import { test } from "node:test";
import { chanceVariance } from "../../../../assets/pages/explorer/variance/chance.js";

// On a path of three nodes the resistances are 1, 1 and 2, so the uniform variance is 4/9.
test("chance is the mean variance over all placings of the paint", () => {
  const placings = [1, 1, 2].map((resistance) => (1 / 4) * (3 / 4) * resistance);
  const mean = placings.reduce((sum, variance) => sum + variance) / 3;
  assert.ok(Math.abs(chanceVariance([1, 3, 0], 4 / 9) - mean) < 1e-15);
});

test("there is none without paint, a second node or the uniform variance", () => {
  assert.equal(chanceVariance([0, 0], 1 / 4), null);
  assert.equal(chanceVariance([1], 0), null);
  assert.equal(chanceVariance([1, 2], null), null);
});
