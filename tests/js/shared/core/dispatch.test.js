import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import * as dispatch from "../../../../assets/shared/core/dispatch.js";
import { setPage } from "../../../../assets/shared/core/page.js";
import { set } from "../../../../assets/shared/core/state.js";

let ran = [];
const noting = (name) => (value) => ran.push(value ? `${name} ${value}` : name);
const runAll = () => ["help", "undo", "pick", "none"].forEach((name) => dispatch.run(name));

dispatch.provide({ help: noting("help") });
dispatch.provideDefaults({ undo: noting("undo"), pick: noting("pick") });
beforeEach(() => {
  ran = [];
  set({ page: "any", scene: null });
});

test("on a page that waits for its graph, only the actions that always work run", () => {
  setPage({ open() {}, actions: { pick: noting("own pick") } });
  runAll();
  assert.deepEqual(ran, ["help"]);
});

test("with the graph there, a page's action replaces the default one", () => {
  setPage({ open() {}, actions: { pick: noting("own pick") } });
  set({ scene: {} });
  runAll();
  assert.deepEqual(ran, ["help", "undo", "own pick"]);
});

test("a page that shows no graph does not wait for one", () => {
  setPage({ actions: { save: noting("save") } });
  dispatch.run("save", "table");
  assert.deepEqual(ran, ["save table"]);
});

test("an action that the page forbids does nothing", () => {
  setPage({ forbids: (name) => name !== "undo" });
  runAll();
  assert.deepEqual(ran, ["undo"]);
});
