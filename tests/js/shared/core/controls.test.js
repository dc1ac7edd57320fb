import assert from "node:assert/strict";
import { test } from "node:test";
import * as controls from "../../../../assets/shared/core/controls.js";
import { seal, set, state } from "../../../../assets/shared/core/state.js";
import { mockDash } from "../../dash.js";

const props = mockDash({
  "brush-size": { value: 34 },
  outline: { checked: true },
  view: { value: "a", data: [{ value: "a" }, { value: "b" }] },
});
controls.bind({
  size: { id: "brush-size", prop: "value" },
  outline: { id: "outline", prop: "checked" },
  view: { id: "view", prop: "value" },
});
seal();
controls.catchUp();

test("each control is a key of the state, which starts with what the control shows", () => {
  assert.deepEqual([state.size, state.outline, state.view], [34, true, "a"]);
});

test("the state follows the control that reports, and catches up with those that have not", () => {
  props["brush-size"].value = 50;
  props.outline.checked = false;
  controls.follow("brush-size");
  assert.deepEqual([state.size, state.outline], [50, true]);
  controls.catchUp();
  assert.equal(state.outline, false);
});

test("catching up does not undo a change that a control has yet to show", () => {
  set({ size: 8 });
  controls.catchUp();
  assert.equal(state.size, 8);
});

test("choosing changes the state and the control", () => {
  controls.choose("view", "b");
  assert.deepEqual([state.view, props.view.value], ["b", "b"]);
});

test("a control that the page lacks offers nothing, and cannot be chosen", () => {
  assert.deepEqual([controls.choices("view"), controls.choices("kind")], [["a", "b"], []]);
  controls.choose("kind", "walk");
  assert.equal("kind" in state, false);
});
