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

test("an estimate ends at the second digit of its error, and an exact value has no mark", () => {
  const pairs = [
    [0.123456, 0.00123],
    [123456.7, 2345],
    [-1.23456e-7, 2.34e-10],
    [-1e-9, 0.5],
    [1 / 3, 0],
  ];
  assert.deepEqual(
    pairs.map(([value, error]) => format.withError(value, error)),
    ["≈ 0.1235 ± 0.0012", "≈ 123,500 ± 2,300", "≈ −1.2346e−7 ± 2.3e−10", "≈ 0.00 ± 0.50", "0.3333"],
  );
});
