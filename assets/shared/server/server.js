// Requests to graphvar/web/routes/. Each failure becomes an Error that holds a sentence.
import * as dom from "../core/dom.js";
import { MAX_QUERY } from "../core/query.js";
import { state } from "../core/state.js";

const UNREACHABLE = "The server cannot be reached. Your painting is still here.";

const RELEASE = document.currentScript.dataset.release;

async function request(path, options) {
  const config = JSON.parse(dom.byId("_dash-config").textContent);
  const address = new URL(`${config.requests_pathname_prefix}_graphvar/${path}`, location);
  address.searchParams.set("v", RELEASE);
  if (state.exact) address.searchParams.set("exact", "1");
  // With this, the server can make a graph again that its cache has lost.
  const known = state.scene?.address ?? "";
  const headers = {
    "X-Graph-Address": known.length < 4000 ? known : "",
    // Another site's page cannot send this: see graphvar/web/server/origins.py.
    "X-Requested-With": "graphvar",
    ...options?.headers,
  };
  let body = options?.body;
  // A query can hold a typed graph or a column's name. A long one goes ahead of the body instead.
  if (body && address.search.length > MAX_QUERY) {
    headers["X-Query-Length"] = address.search.length - 1;
    body = new Blob([address.search.slice(1), body]);
    address.search = "";
  }
  const response = await fetch(address, { ...options, headers, body }).catch(() => {
    throw new Error(UNREACHABLE);
  });
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({}));
  throw new Error(answer.error ?? `The server could not do this (error ${response.status}).`);
}

const json = async (path, options) => (await request(path, options)).json();

/** Send a file. A refusal is an answer too, with an `error` and ways to mend it. */
const answer = (path, body) => json(path, { method: "POST", body });

/** Yield the lines of a response as they arrive, in batches, each parsed as JSON. */
async function* lines(path, options) {
  const response = await request(path, options);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (;;) {
    const { value, done } = await reader.read().catch(() => {
      throw new Error(UNREACHABLE);
    });
    if (done) return;
    const parts = (unfinished + value).split("\n");
    unfinished = parts.pop();
    yield parts.map((line) => JSON.parse(line));
  }
}

export { request, json, answer, lines, UNREACHABLE };
