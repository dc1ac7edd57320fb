// Save the work as a file, or share it by a link.
import { byId, mounted, save, setProps, setText } from "../../../shared/core/dom.js";
import { request } from "../../../shared/server/server.js";
import { snapshot } from "../../../shared/keep/session.js";
import { fileName, reporting } from "../../../shared/files/downloads.js";
import * as layers from "../layers.js";
import { state } from "../state.js";
import { png, svg } from "./picture.js";

/** @type {Record<string, string>} */
const ENDINGS = { json: ".graphvar.json", csv: "-nodes.csv", py: "_graphvar.py" };

/** @param {string} path */
const send = (path, more = {}) =>
  request(path, { method: "POST", body: JSON.stringify({ ...snapshot(), ...more }) });

async function allLayers() {
  const scene = state.scene;
  if (!state.layers.done)
    setText("export-status", "Finding the layers first. Stop that to export without the rest.");
  await layers.search();
  if (scene !== state.scene) throw new Error("The graph was changed before it could be exported.");
  return { layers: [...state.layers.of] };
}

/** @param {string} kind */
async function fileOf(kind) {
  if (kind === "png") return png();
  if (kind === "svg") return svg();
  const more = ["json", "py"].includes(kind) ? {} : await allLayers();
  return (await send(`exports/${kind}`, more)).blob();
}

/** @param {string} kind */
export function download(kind) {
  const name = fileName(ENDINGS[kind] ?? `.${kind}`);
  return reporting("Preparing the file…", async () => save(await fileOf(kind), name));
}

export function copyLink() {
  return reporting("Making a link…", async () => {
    const { token } = await (await send("links")).json();
    const address = `${location.origin}${location.pathname}?link=${token}`;
    setProps("link", { opened: true });
    const field = await mounted(() => byId("link-address"));
    setProps("link-address", { value: address });
    await mounted(() => field.value === address);
    field.select();
    // Browsers offer their clipboard only to pages on https or on this machine.
    const copied = await Promise.resolve()
      .then(() => navigator.clipboard.writeText(address))
      .then(
        () => true,
        () => document.execCommand("copy"),
      );
    const local = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
    setText(
      "link-status",
      (copied ? "The link is copied." : "Copy the link from the box.") +
        (local ? " It works only on this computer, where graphvar is running." : ""),
    );
  });
}
