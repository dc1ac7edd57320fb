// The three ways in which a visitor brings a graph: by choosing, dropping or pasting it.
import { addFileInput, byId, setProps } from "../core/dom.js";
import { freeTitle } from "../keep/session.js";
import * as reading from "./reading.js";
import * as upload from "./upload.js";
import * as values from "./values.js";

/**
 * Return whether the graph could be read.
 * @param {Blob} body
 * @param {string} name
 * @param {"upload" | "paste"} place Where a refusal is shown.
 */
async function send(body, name, place) {
  upload.showFault(place, "", null);
  const answer = await upload.ask("files", name, body);
  if (answer?.error) {
    const text = body instanceof File ? `${name}: ${answer.error}` : answer.error;
    upload.showFault(place, text, answer.reading);
    reading.failed(answer);
  } else if (answer) upload.open(answer, null);
  return answer && !answer.error;
}

/** @param {File | undefined} file */
const sendFile = (file) => file && send(file, file.name, "upload");

export async function sendPasted() {
  const { value } = /** @type {HTMLTextAreaElement} */ (byId("paste-text"));
  if (await send(new Blob([value]), freeTitle("Pasted graph"), "paste"))
    setProps("paste", { opened: false });
}

/** @param {DragEvent} event */
function onDrag(event) {
  if (!byId("upload") || !event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  const forValues = Boolean(byId("values-upload"));
  byId("surface")?.classList.toggle("dropping", event.type === "dragover" && !forValues);
  if (event.type === "drop") (forValues ? values.use : sendFile)(event.dataTransfer.files[0]);
}
document.addEventListener("dragover", onDrag);
document.addEventListener("dragleave", onDrag);
document.addEventListener("drop", onDrag);

export const attach = () => addFileInput("upload", sendFile);
