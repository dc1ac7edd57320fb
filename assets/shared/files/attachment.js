// A file that goes with the graph, with the controls of web/shared/components/attachment.py.
import * as dom from "../core/dom.js";
import { state } from "../core/state.js";
import * as server from "../server/server.js";
import * as reading from "./reading.js";
import * as uploads from "./upload.js";

const kinds = {};

/** `use` gets {file, name, options} for each file that could be read. */
function make(kind, use) {
  // The form of the latest file, whether it was read or refused.
  let form = null;
  let latest = 0;

  async function ask(sent, body) {
    const [mine, { id: graph, address }] = [++latest, state.scene];
    dom.byId(`${kind}-upload`).ariaBusy = true;
    try {
      if (body) sent = { ...sent, file: (await uploads.keep(body)).file };
      const asked = JSON.stringify({ graph, address, [kind]: sent });
      const answer = await server.answer(`attachments/${kind}`, asked);
      return mine === latest && graph === state.scene.id ? answer : null;
    } catch (error) {
      return mine === latest ? { error: error.message } : null;
    } finally {
      if (mine === latest) dom.byId(`${kind}-upload`).ariaBusy = false;
    }
  }

  /** Read a file, and return the answer. A refusal leaves the earlier file in use. */
  async function read(sent, body) {
    const answer = await ask(sent, body);
    if (!answer) return null;
    form = answer.reading;
    dom.setText(`${kind}-file-error`, answer.error ? `${sent.name}: ${answer.error}` : "");
    dom.hide(`${kind}-reread`, !form?.fields.length);
    if (answer.error) return answer;
    showNotes(form.name, answer.notes);
    use({ file: form.file, name: form.name, options: form.options });
    return answer;
  }

  function showNotes(name, notes) {
    dom.setText(`${kind}-name`, name);
    dom.byId(`${kind}-notes`).replaceChildren(...notes.map((n) => dom.element("li", "", n)));
    dom.hide(`${kind}-read`, !name);
    dom.hide(`${kind}-about`, Boolean(name));
  }

  function showForm(answer) {
    const { file, name } = answer.reading;
    reading.show(answer, async (options) => {
      const next = await read({ file, name, options });
      if (next && dom.byId("reading-fields")) showForm({ reading: answer.reading, ...next });
    });
  }

  /** Read a file that a person has just brought, and put any question about it to them. */
  async function bring(sent, body) {
    const answer = await read(sent, body);
    if (answer?.error) dom.byId(`${kind}-file-error`).scrollIntoView({ block: "nearest" });
    if (answer?.error && form?.asks) showForm(answer);
    return answer;
  }

  const upload = (file) => file && bring({ name: file.name, options: {} }, file);

  async function usePasted() {
    const body = new Blob([dom.byId(`${kind}-text`).value]);
    const answer = await read({ name: "Pasted text", options: {} }, body);
    dom.setText(`${kind}-paste-error`, answer?.error ?? "");
    const asks = answer?.error && form?.asks;
    if (answer && (asks || !answer.error)) dom.setProps(`${kind}-paste`, { opened: false });
    if (asks) showForm(answer);
  }

  function forget() {
    [form, latest] = [null, latest + 1];
    dom.byId(`${kind}-upload`).ariaBusy = false;
    showNotes("", []);
    dom.setText(`${kind}-file-error`, "");
    dom.hide(`${kind}-reread`, true);
  }

  dom.addFileInput(`${kind}-upload`, upload);
  return (kinds[kind] = {
    read,
    upload,
    bring,
    forget,
    usePasted,
    latest: () => form && { file: form.file, name: form.name, options: form.options },
    reread: () => showForm({ reading: form, error: dom.byId(`${kind}-file-error`).textContent }),
  });
}

export { make, kinds };
