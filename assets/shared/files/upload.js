// Send a graph to the server, as the bytes that it is, and open it.
import * as dom from "../core/dom.js";
import * as server from "../server/server.js";
import * as session from "../keep/session.js";
import * as stash from "../keep/stash.js";

let latest = 0;

/** Refuse here what the server would only refuse after the whole transfer. */
function checkSize(body) {
  const { mostBytes, tooLarge } = dom.byId("upload").dataset;
  if (body.size > Number(mostBytes)) throw new Error(tooLarge);
}

/** Have the server store a file without reading it, and return {file, name}. */
async function keep(file) {
  checkSize(file);
  return { ...(await server.answer("attachments", file)), name: file.name };
}

/**
 * Return the server's answer on a file, or null if another file has been sent since.
 * `body` may be a function that first stores the files that it names.
 */
async function ask(path, name, body) {
  const mine = ++latest;
  dom.byId("surface").classList.add("uploading");
  try {
    if (typeof body === "function") body = await body();
    checkSize(body);
    const answer = await server.answer(`${path}?${new URLSearchParams({ name })}`, body);
    return mine === latest ? answer : null;
  } catch (error) {
    return mine === latest ? { error: error.message } : null;
  } finally {
    if (mine === latest) dom.byId("surface").classList.remove("uploading");
  }
}

/** Show an answer's graph. It takes the place of the one named `replaces` in the list. */
function open({ address, title, restore, page, settings }, replaces) {
  // A workspace without a graph opens on the page that saved it.
  if (page) {
    stash.put(stash.NO_GRAPH, settings, page);
    return location.assign(document.querySelector(`nav [data-page=${page}]`).pathname);
  }
  const name = new URLSearchParams(address).get("graph");
  if (restore) session.expect(restore);
  session.list({ name, title, replaces, open: address });
}

function showFault(place, text, form) {
  dom.setText(`${place}-error`, text);
  const retry = dom.byId(`${place}-retry`);
  if (retry) retry.hidden = !form?.fields.length;
}

export { keep, ask, open, checkSize, showFault };
