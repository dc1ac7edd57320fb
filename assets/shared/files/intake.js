// The three ways in which a visitor brings a graph: by choosing, dropping or pasting it.
import { addFileInput, byId, setProps } from "../core/dom.js";
import { page } from "../core/page.js";
import { freeTitle } from "../keep/session.js";
import * as reading from "./reading.js";
import * as upload from "./upload.js";
import * as values from "./values.js";

const TOO_MANY = "Bring one graph at a time: its file, or its links and a table of its nodes.";

/**
 * Open the graph in an answer, or show why there is none. Return whether there is one.
 * @param {Promise<any>} asked
 * @param {"upload" | "paste"} place Where a refusal is shown.
 * @param {string} [about] The files that it concerns.
 */
async function follow(asked, place, about) {
  upload.showFault(place, "", null);
  const answer = await asked;
  if (answer?.error) {
    upload.showFault(place, about ? `${about}: ${answer.error}` : answer.error, answer.reading);
    reading.failed(answer);
  } else if (answer) upload.open(answer, null);
  return answer && !answer.error;
}

/** @param {File[]} files One graph, or its links and a table of its nodes. */
function sendFiles(files) {
  const names = files.map(({ name }) => name).join(" and ");
  async function stored() {
    const [first, second] = await Promise.all(files.map(upload.keep));
    return new Blob([JSON.stringify({ first, second })]);
  }
  if (files.length === 1) follow(upload.ask("files", names, files[0]), "upload", names);
  if (files.length === 2) follow(upload.ask("file-pairs", "", stored), "upload", names);
  if (files.length > 2) upload.showFault("upload", TOO_MANY, null);
}

export async function sendPasted() {
  const { value } = /** @type {HTMLTextAreaElement} */ (byId("paste-text"));
  const asked = upload.ask("files", freeTitle("Pasted graph"), new Blob([value]));
  if (await follow(asked, "paste")) setProps("paste", { opened: false });
}

/** @param {DragEvent} event */
function onDrag(event) {
  if (!byId("upload") || !event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  const forValues = Boolean(byId("values-upload"));
  byId("surface")?.classList.toggle("dropping", event.type === "dragover" && !forValues);
  if (event.type !== "drop") return;
  const files = [...event.dataTransfer.files];
  if (forValues) values.use(files[0]);
  else if (!page().takesDrop?.(files, event.target)) sendFiles(files);
}
document.addEventListener("dragover", onDrag);
document.addEventListener("dragleave", onDrag);
document.addEventListener("drop", onDrag);

export function attach() {
  const input = () => /** @type {HTMLInputElement} */ (byId("upload")?.querySelector("input"));
  addFileInput("upload", () => sendFiles([...(input().files ?? [])]));
  input().multiple = true;
}
