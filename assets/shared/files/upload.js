// Send a chosen, dropped or pasted graph to the server, as the bytes that it is, and open it.
graphvar.upload = (() => {
  const { dom, server } = graphvar;
  let latest = 0;

  /** Refuse here what the server would only refuse after the whole transfer. */
  function checkSize(body) {
    const { mostBytes, tooLarge } = dom.byId("upload").dataset;
    if (body.size > Number(mostBytes)) throw new Error(tooLarge);
  }

  /** Return the server's answer on a file, or null if another file has been sent since. */
  async function ask(path, name, body) {
    const mine = ++latest;
    dom.byId("surface").classList.add("uploading");
    try {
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
  function open({ address, title, restore }, replaces) {
    const name = new URLSearchParams(address).get("graph");
    if (restore) graphvar.session.expect(restore);
    graphvar.session.list({ name, title, replaces, open: address });
  }

  function showFault(place, text, form) {
    dom.setText(`${place}-error`, text);
    const retry = dom.byId(`${place}-retry`);
    if (retry) retry.hidden = !form?.fields.length;
  }

  async function send(body, name, place) {
    showFault(place, "");
    const answer = await ask("files", name, body);
    if (answer?.error) {
      const text = body instanceof File ? `${name}: ${answer.error}` : answer.error;
      showFault(place, text, answer.reading);
      graphvar.reading.failed(answer);
    } else if (answer) open(answer);
    return answer && !answer.error;
  }

  const sendFile = (file) => file && send(file, file.name, "upload");

  async function sendPasted() {
    const [text, name] = [dom.byId("paste-text").value, graphvar.session.freeTitle("Pasted graph")];
    if (await send(new Blob([text]), name, "paste")) dom.setProps("paste", { opened: false });
  }

  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!dom.byId("upload") || !event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      const forValues = Boolean(dom.byId("values-upload"));
      dom.byId("surface").classList.toggle("dropping", type === "dragover" && !forValues);
      if (type === "drop")
        (forValues ? graphvar.values.use : sendFile)(event.dataTransfer.files[0]);
    });
  }

  const attach = () => dom.addFileInput("upload", sendFile);
  return { attach, ask, open, checkSize, showFault, sendPasted };
})();
