// Send a chosen, dropped or pasted graph to the server, as the bytes that it is.
graphvar.upload = (() => {
  const { dom, server } = graphvar;
  const tickets = {};
  let pasted = 0;

  async function send(body, name, errorId) {
    const { mostBytes, tooLarge } = dom.byId("upload").dataset;
    dom.setText(errorId, "");
    dom.byId("surface").classList.add("uploading");
    try {
      if (body.size > Number(mostBytes)) throw new Error(tooLarge);
      const ticket = await server.json(`graphs?${new URLSearchParams({ name })}`, {
        method: "POST",
        body,
      });
      // The time makes the same file, sent again, count as a change.
      tickets[ticket.id] = { ...ticket, sent: Date.now() };
      dom.setProps("uploads", { data: { all: { ...tickets }, latest: ticket.id } });
      return true;
    } catch (error) {
      dom.setText(errorId, body instanceof File ? `${name}: ${error.message}` : error.message);
      return false;
    } finally {
      dom.byId("surface").classList.remove("uploading");
    }
  }

  const sendFile = (file) => file && send(file, file.name, "upload-error");

  async function sendPasted() {
    const text = new Blob([dom.byId("paste-text").value]);
    if (!(await send(text, `Pasted graph ${pasted + 1}`, "paste-error"))) return;
    pasted += 1;
    dom.setProps("paste", { opened: false });
  }

  function attach() {
    const input = Object.assign(dom.element("input", "unseen"), { type: "file" });
    input.addEventListener("change", () => {
      sendFile(input.files[0]);
      input.value = "";
    });
    dom.byId("upload").append(input);
  }

  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!dom.byId("upload") || !event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      dom.byId("surface").classList.toggle("dropping", type === "dragover");
      if (type === "drop") sendFile(event.dataTransfer.files[0]);
    });
  }

  return { attach, sendPasted };
})();
