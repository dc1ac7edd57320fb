// The dialog that changes how a file is read. Each change reads it again at once.
graphvar.reading = (() => {
  const { state, dom } = graphvar;
  // A change to one of these can rename the columns.
  const RESHAPING = ["part", "format", "encoding", "separator", "header"];
  let refused = null;

  /** Show an answer's form. `replaces` names the graph that the file gave last, if it gave one. */
  async function show({ reading, error = "", notes = [] }, replaces) {
    dom.setProps("paste", { opened: false });
    dom.setProps("reading", { opened: true });
    const holder = await dom.mounted(() => dom.byId("reading-fields"));
    const focused = holder.contains(document.activeElement) && document.activeElement.name;
    holder.replaceChildren(
      ...reading.fields.map((field) =>
        dom.choice(field, (value) => change(reading, field.name, value, replaces)),
      ),
    );
    holder.querySelector(`[name="${focused}"]`)?.focus();
    dom.setText("reading-preview", reading.preview);
    dom.setText("reading-error", error);
    dom.setText("reading-notes", notes.join(" "));
  }

  async function change(reading, name, value, replaces) {
    const options = { ...reading.options, [name]: value };
    for (const column of RESHAPING.includes(name) ? ["source", "target", "weight"] : []) {
      if (typeof options[column] === "string") delete options[column];
    }
    const body = new Blob([JSON.stringify(options)]);
    const answer = await graphvar.upload.ask(`files/${reading.file}`, reading.name, body);
    if (!answer) return;
    if (!answer.error) {
      if (replaces) graphvar.session.carryOver(answer.address);
      graphvar.upload.open(answer, replaces);
      replaces = new URLSearchParams(answer.address).get("graph");
    }
    if (answer.restore) dom.setProps("reading", { opened: false });
    else if (dom.byId("reading-fields")) show({ reading, ...answer }, replaces);
  }

  function failed(answer) {
    refused = answer;
    if (answer.reading?.asks) show(answer);
  }

  const ofCurrentGraph = () => show(state.scene, state.scene.source);
  return { failed, ofCurrentGraph, ofRefusedFile: () => show(refused) };
})();
