import assert from "node:assert/strict";
import { test } from "node:test";
import * as format from "../../../../assets/shared/core/format.js";

test("a typed number may have either decimal mark", () => {
  assert.deepEqual(["0.25", "0,25", " 1500 ", "1e3"].map(format.parse), [0.25, 0.25, 1500, 1000]);
});

test("what could be two numbers, or none, is not read", () => {
  for (const text of ["1,500", "", "-1", "0x10", "1.2.3"]) assert.ok(isNaN(format.parse(text)));
});

test("a number is shown to four digits, and a missing one as a dash", () => {
  const shown = [1 / 3, -2.5, 123456, 1.5e-7, NaN, undefined].map((value) => format.number(value));
  assert.deepEqual(shown, ["0.3333", "−2.5", "123,456", "1.5e−7", "–", "–"]);
});
