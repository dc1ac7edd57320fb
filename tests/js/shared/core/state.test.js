import assert from "node:assert/strict";
import { test } from "node:test";

let copies = 0;
/** A module runs once for each address, so this gives a test a state of its own. */
const fresh = () => import(`../../../../assets/shared/core/state.js?${++copies}`);
const always = () => true;

test("a watcher runs once for a change to any of its keys, and not for others", async () => {
  const { declare, set, watch } = await fresh();
  const state = declare({ a: 0, b: 0, c: 0 });
  const seen = [];
  watch(["a", "b"], () => seen.push([state.a, state.b]), always);
  set({ a: 1, b: 2 });
  set({ c: 3 });
  set({ a: 1 });
  assert.deepEqual(seen, [[1, 2]]);
});

test("an object counts as changed even if it is the same one, and null does not", async () => {
  const { declare, set, watch } = await fresh();
  const state = declare({ list: [], nothing: null });
  const seen = [];
  for (const key of ["list", "nothing"]) watch([key], () => seen.push(key), always);
  set({ list: state.list, nothing: null });
  assert.deepEqual(seen, ["list"]);
});

test("by default a watcher waits for a graph", async () => {
  const { set, watch } = await fresh();
  let calls = 0;
  watch(["theme"], () => (calls += 1));
  set({ theme: "dark" });
  assert.equal(calls, 0);
  set({ scene: {}, theme: "light" });
  assert.equal(calls, 1);
});

test("early watchers run first, each kind in the order that it was added", async () => {
  const { set, watch, watchEarly } = await fresh();
  const order = [];
  for (const [add, name] of [
    [watch, "c"],
    [watchEarly, "a"],
    [watch, "d"],
    [watchEarly, "b"],
  ])
    add(["theme"], () => order.push(name), always);
  set({ theme: "dark" });
  assert.deepEqual(order, ["a", "b", "c", "d"]);
});

test("a key has one owner", async () => {
  const { declare } = await fresh();
  assert.throws(() => declare({ theme: "sepia" }), /"theme".*twice/);
});

test("once it is sealed, the state takes no key that was not declared", async () => {
  const { seal, set } = await fresh();
  seal();
  assert.throws(() => set({ them: "dark" }), /them/);
});

test("to watch a key that was not declared is an error", async () => {
  const { seal, watch } = await fresh();
  watch(["them"], () => {});
  assert.throws(seal, /"them".*not declared/);
});
