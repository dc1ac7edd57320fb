// Work on the server that reports its progress, as graphvar/web/routes/jobs.py streams it.
import * as dom from "../core/dom.js";
import { state } from "../core/state.js";
import * as tickets from "./tickets.js";

// A request this young is let finish, so that a slider gets answers while it moves.
const PATIENCE_MS = 350;
const named = {};

/** Return a request's fields, with those that name the graph if there is one. */
function aboutTheGraph(fields) {
  const { id: graph, address } = state.scene ?? {};
  return { graph, address, exact: state.exact, ...fields };
}

/**
 * Return {run, stop, busy}. `run` replaces the work in progress, and `onEvent` gets each result,
 * or {error}. The elements of `job_bar` and the sentence `${name}-error` are used if they exist.
 * Results of work that has been replaced are dropped, unless the job `showsSuperseded`, to follow a
 * slider or a brush. Such a job must fade nothing, as they would pass for current.
 */
function make(name, onEvent, { showsSuperseded = false } = {}) {
  let [current, waiting, last] = [null, null, null];

  function show(status, [stage, fraction] = ["", null]) {
    const bar = dom.byId(`${name}-job`);
    if (!bar) return;
    bar.dataset.status = status;
    bar.hidden = status === "done";
    dom.setText(`${name}-stage`, status === "stopped" ? "Stopped" : stage);
    dom.setText(`${name}-toggle`, status === "stopped" ? "Run it all" : "Stop");
    if (fraction === null) dom.byId(`${name}-progress`).removeAttribute("value");
    else dom.byId(`${name}-progress`).value = fraction;
  }

  async function start({ path, fields, suffices }) {
    const graph = state.scene?.id;
    const mine = (current = { control: new AbortController(), began: performance.now() });
    const body = JSON.stringify(aboutTheGraph(fields));
    const options = { method: "POST", body, signal: mine.control.signal };
    const wanted = () =>
      mine === current && graph === state.scene?.id && (showsSuperseded || !waiting);
    const latest = {};
    let ended = false;
    show("running");
    try {
      for await (const batch of tickets.lines(path, options)) {
        for (const { progress, error, done, ...results } of batch) {
          if (!wanted()) break;
          if (error) throw new Error(error);
          if (progress) show("running", progress);
          if (Object.keys(results).length) onEvent(results, fields);
          Object.assign(latest, results);
          ended = Boolean(done);
        }
        const seconds = (performance.now() - mine.began) / 1000;
        if (wanted() && !ended && !waiting && suffices?.(seconds, latest, fields)) return stop();
      }
      if (wanted() && !ended) throw new Error("The server stopped before the work was done.");
    } catch (error) {
      if (wanted() && !waiting) {
        dom.setText(`${name}-error`, error.message);
        onEvent({ error: error.message }, fields);
      }
    }
    if (mine !== current) return;
    current = null;
    show("done");
    next();
  }

  function next() {
    const request = waiting;
    stop("done");
    if (request) start(request);
  }

  /** Once `suffices(seconds, latest results, fields)`, work stops until a person asks for all. */
  function run(path, fields, suffices) {
    dom.setText(`${name}-error`, "");
    clearTimeout(waiting?.timer);
    waiting = last = { path, fields, suffices };
    const left = current ? current.began + PATIENCE_MS - performance.now() : 0;
    if (left > 0) waiting.timer = setTimeout(next, left);
    else next();
  }

  function stop(status = "stopped") {
    clearTimeout(waiting?.timer);
    current?.control.abort();
    current = waiting = null;
    show(status);
  }

  /** Hold work back until a person asks for it. */
  function offer(path, fields) {
    last = { path, fields };
    stop();
  }

  const toggle = () => (current ? stop() : run(last.path, last.fields));
  const busy = () => Boolean(current || waiting);
  return (named[name] = { run, offer, cancel: () => stop("done"), toggle, busy });
}

export { aboutTheGraph, make, named };
