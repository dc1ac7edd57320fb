// With Redis, a long job answers with a ticket, and its lines come by a background callback of
// graphvar/web/jobs/background.py.
import * as dom from "../core/dom.js";
import * as server from "./server.js";

const inboxes = new Map();

/** Yield a job's lines in batches, whichever way they come. */
async function* lines(job, options) {
  for await (const batch of server.lines(`jobs/${job}`, options)) {
    if (batch[0]?.ticket) return yield* follow(job, batch[0].ticket, options.signal);
    yield batch;
  }
}

async function* follow(job, ticket, signal) {
  const reader = new ReadableStream({ start: (inbox) => inboxes.set(ticket, inbox) }).getReader();
  signal.addEventListener("abort", () => giveUp(ticket));
  if (signal.aborted) giveUp(ticket);
  else dom.setProps(`job-${job}-ticket`, { data: ticket });
  for (let next; !(next = await reader.read()).done;) yield next.value;
}

function close(ticket) {
  inboxes.get(ticket)?.close();
  return inboxes.delete(ticket);
}

/** Dash cannot cancel a callback before its first answer, nor as the page closes. */
function giveUp(ticket) {
  if (close(ticket))
    server.request(`tickets/${ticket}`, { method: "DELETE", keepalive: true }).catch(() => {});
}
window.addEventListener("pagehide", () => [...inboxes.keys()].forEach(giveUp));

/** Pass on what a callback's progress has put in a store. */
function collect(id) {
  const batches = dom.propsOf(id).data;
  if (batches.length) dom.setProps(id, { data: [] });
  for (const [ticket, texts] of batches)
    inboxes.get(ticket)?.enqueue(texts.map((text) => JSON.parse(text)));
}

/** End a job when its callback has. */
function finish(callback, { data, error, payload }) {
  const [, store] = callback.output.match(/^(job-.*)-end\.data$/) ?? [];
  if (!store) return;
  // Of a callback that has failed, Dash does not say what it was given.
  const ticket = payload ? payload.inputs[0].value : dom.propsOf(`${store}-ticket`).data;
  const last = data?.[`${store}-end`]?.data;
  collect(`${store}-lines`);
  if (error || last)
    inboxes.get(ticket)?.enqueue([error ? { error: server.UNREACHABLE } : JSON.parse(last)]);
  if (last) close(ticket);
  else giveUp(ticket);
}

export { lines, collect, finish };
