// Save the work as a file, or share it by a link.
graphvar.downloads = (() => {
  const { state, dom, server } = graphvar;
  const ENDINGS = { json: ".graphvar.json", csv: "-nodes.csv", py: "_graphvar.py" };
  const FAULT_MS = 12_000;
  let timer = null;

  /** Return a file name that means the same on every system, whatever the graph is called. */
  function fileName(ending) {
    const bare = (state.scene?.title ?? state.page).replace(/(\.[a-z]\w{0,7}){1,2}$/i, "");
    const words = bare.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["graph"];
    return [...words.join("-")].slice(0, 60).join("") + ending;
  }

  function send(path, more = {}) {
    const body = JSON.stringify({ ...graphvar.session.snapshot(), ...more });
    return server.request(path, { method: "POST", body });
  }

  async function withLayers(kind) {
    const scene = state.scene;
    if (!state.layers.done)
      dom.setText(
        "export-status",
        "Finding the layers first. Stop that to export without the rest.",
      );
    await graphvar.layers.search();
    if (scene !== state.scene)
      throw new Error("The graph was changed before it could be exported.");
    return send(`exports/${kind}`, { layers: [...state.layers.of] });
  }

  async function reporting(status, work) {
    clearTimeout(timer);
    dom.setText("export-error", "");
    dom.setText("export-status", status);
    try {
      await work();
    } catch (error) {
      dom.setText("export-error", error.message);
      timer = setTimeout(dom.setText, FAULT_MS, "export-error", "");
    } finally {
      dom.setText("export-status", "");
    }
  }

  function download(kind) {
    const name = fileName(ENDINGS[kind] ?? `.${kind}`);
    const ask = ["json", "py"].includes(kind) ? () => send(`exports/${kind}`) : withLayers;
    return reporting("Preparing the file…", async () => {
      const drawn = graphvar.picture[kind];
      const blob = drawn ? await drawn() : await (await ask(kind)).blob();
      dom.save(blob, name);
    });
  }

  const saveAs = (table, blob) => dom.save(blob, fileName(`-${table}.csv`));

  /** Save a header and the rows below it. */
  function saveTable(name, rows) {
    return reporting("Preparing the file…", async () => {
      if (rows.length < 2) throw new Error("This table has no rows yet.");
      const answer = await server.request("csv", {
        method: "POST",
        body: JSON.stringify({ rows }),
      });
      saveAs(name, await answer.blob());
    });
  }

  function copyLink() {
    return reporting("Making a link…", async () => {
      const { token } = await (await send("links")).json();
      const address = `${location.origin}${location.pathname}?link=${token}`;
      dom.setProps("link", { opened: true });
      const field = await dom.mounted(() => dom.byId("link-address"));
      dom.setProps("link-address", { value: address });
      await dom.mounted(() => field.value === address);
      field.select();
      // Browsers offer their clipboard only to pages on https or on this machine.
      const copied = await Promise.resolve()
        .then(() => navigator.clipboard.writeText(address))
        .then(
          () => true,
          () => document.execCommand("copy"),
        );
      const local = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
      dom.setText(
        "link-status",
        (copied ? "The link is copied." : "Copy the link from the box.") +
          (local ? " It works only on this computer, where graphvar is running." : ""),
      );
    });
  }

  return { download, saveAs, saveTable, copyLink };
})();
