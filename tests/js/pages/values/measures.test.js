import assert from "node:assert/strict";
import { test } from "node:test";
import { ranked } from "../../../../assets/pages/values/measures.js";

test("columns without the measure come last, whichever way the list runs", () => {
  const results = [{ variance: null }, { variance: 2 }, {}, { variance: 0 }];
  assert.deepEqual(ranked(results, "variance", false), [3, 1, 0, 2]);
  assert.deepEqual(ranked(results, "variance", true), [1, 3, 0, 2]);
  assert.deepEqual(ranked(results, "name", true), [3, 2, 1, 0]);
});
