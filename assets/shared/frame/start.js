// What every page needs, and how one starts. Each page is a document of its own.
import { answer, expose, trigger } from "../core/bridge.js";
import * as controls from "../core/controls.js";
import * as dispatch from "../core/dispatch.js";
import { mounted, setProps, setText } from "../core/dom.js";
import { page, setPage } from "../core/page.js";
import { hasLongQuery } from "../core/query.js";
import { seal, set, state } from "../core/state.js";
import "../core/theme.js";
import * as jobs from "../server/jobs.js";
import { UNREACHABLE } from "../server/server.js";
import * as tickets from "../server/tickets.js";
import { mountWith } from "./mount.js";
import "./tooltips.js";

/**
 * Run a page. Resolves when Dash has drawn it, and it is wired up.
 * @param {import("../core/page.js").Page} definition
 */
export async function start(definition) {
  setPage(definition);
  const main = await mounted(() => document.querySelector("main[data-page]"));
  controls.bind(JSON.parse(main.dataset.controls));
  seal();
  state.page = main.dataset.page;
  document.querySelector(`nav [data-page=${state.page}]`)?.setAttribute("aria-current", "page");
  controls.catchUp();
  definition.attach?.();
}

/**
 * Dash calls this after each callback, and by itself only logs one that got no answer.
 * @param {{output: string}} callback
 * @param {any} result
 */
function callbackResolved(callback, result) {
  tickets.finish(callback, result);
  if (result.error && /\bscene\.data|\bsource-form\./.test(callback.output))
    setText("source-error", UNREACHABLE);
}

mountWith({ callback_resolved: callbackResolved });
expose({ state, set, page, jobs });
answer({
  // The control is read anew: the value that Dash passes may be a key press behind.
  control: () => controls.follow(trigger()),
  lines: () => tickets.collect(trigger()),
});
dispatch.provide({
  help: () => setProps("help", { opened: true }),
  close: (id) => setProps(id, { opened: false }),
  "toggle-job": (name) => /** @type {Record<string, any>} */ (jobs.named)[name].toggle(),
});

document.addEventListener("click", ({ target }) => {
  const button = target instanceof Element && target.closest("[data-action]");
  if (button instanceof HTMLElement && button.dataset.action)
    dispatch.run(button.dataset.action, button.dataset.value ?? button.getAttribute("value") ?? "");
});
// Dash reports a change after a timer, and a busy browser lets the next press overtake that.
for (const kind of ["pointerdown", "keydown"]) addEventListener(kind, controls.catchUp, true);
// A page that the Back button revives knows nothing of the work on the pages after it.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
// A browser loads nothing for an address that differs only in its fragment.
addEventListener("hashchange", () => hasLongQuery(location) && location.reload());
