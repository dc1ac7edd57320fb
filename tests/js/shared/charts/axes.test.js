import assert from "node:assert/strict";
import { test } from "node:test";
import { rangeOf, scaleOf, ticksOf } from "../../../../assets/shared/charts/axes.js";

const texts = (axis, range, gaps = 5) => ticksOf(axis, range, gaps).map(([, text]) => text);

test("ticks are round, and lie inside the range", () => {
  assert.deepEqual(texts({}, [-0.01, 0.31]), ["0", "0.1", "0.2", "0.3"]);
  assert.deepEqual(texts({}, [3.5, -4.5]), ["−4", "−2", "0", "2"]);
  assert.deepEqual(texts({ whole: true }, [0, 2.1]), ["0", "1", "2"]);
});

test("every range gets at least two ticks, and each text gives its value", () => {
  for (const offset of [0, 0.647, -1234.5, 3e-9, 7e12]) {
    for (const share of [1e-9, 3e-5, 0.019, 0.51, 42]) {
      const width = share * (Math.abs(offset) || 1);
      const ticks = ticksOf({}, [offset, offset + width], 2);
      assert.ok(ticks.length >= 2 && ticks.length <= 6, `${offset} ${share}`);
      for (const [value, text] of ticks) {
        const read = Number(text.replaceAll("−", "-").replaceAll(",", ""));
        assert.ok(Math.abs(read - value) < 1e-3 * width, `${text} for ${value}`);
      }
    }
  }
});

test("a logarithmic axis has powers of ten at even distances", () => {
  assert.deepEqual(texts({ log: true }, [0.007, 1000], 6), [
    "0.01",
    "0.1",
    "1",
    "10",
    "100",
    "1000",
  ]);
  assert.deepEqual([1, 10, 100].map(scaleOf({ log: true }, [1, 100], 0, 50)), [0, 25, 50]);
  assert.ok(texts({ log: true }, [0.11, 90], 2).length >= 2);
});

test("a range holds its values, skips missing ones, and is never empty", () => {
  assert.deepEqual(rangeOf({}, [2, null, NaN, 4], 0.5), [1, 5]);
  assert.deepEqual(rangeOf({ zero: true }, [2, 4], 0.5), [0, 6]);
  assert.deepEqual(rangeOf({}, [4, 4], 0), [2, 6]);
  assert.deepEqual(rangeOf({}, [], 0), [-1, 1]);
});
