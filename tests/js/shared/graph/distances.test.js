import assert from "node:assert/strict";
import { test } from "node:test";
import * as controls from "../../../../assets/shared/core/controls.js";
import * as distances from "../../../../assets/shared/graph/distances.js";
import { state } from "../../../../assets/shared/graph/state.js";
import { mockDash } from "../../dash.js";

const props = mockDash({
  distance: { value: "crow", data: [{ value: "hops" }, { value: "crow" }] },
  "distance-declarations": {
    data: { hops: { about: "Count links." }, crow: { about: "Fly.", needsPositions: true } },
  },
});
controls.bind({ distance: { id: "distance", prop: "value" } });
controls.catchUp();
const [placed, bare] = [{ hasPositions: true }, { hasPositions: false }];

test("a distance fits if the page offers it, and the graph has the positions that it needs", () => {
  const fitting = (scene) => ["hops", "crow", "other"].filter((n) => distances.fits(n, scene));
  assert.deepEqual([fitting(placed), fitting(bare)], [["hops", "crow"], ["hops"]]);
});

test("the chosen distance stays until a graph comes that lacks it", () => {
  distances.prepareFor(placed);
  assert.equal(distances.about(), "Fly.");
  distances.prepareFor(bare);
  assert.deepEqual([state.distance, props.distance.value], ["hops", "hops"]);
});
