// Save the work as a file, or share it by a link. A page's `exports` in Python fill the menu.
import { byId, mounted, save, setProps, setText } from "../core/dom.js";
import { page } from "../core/page.js";
import { state } from "../core/state.js";
import { aboutTheGraph } from "../server/jobs.js";
import { request } from "../server/server.js";
import { fileName, reporting } from "./downloads.js";
import * as picture from "./picture.js";

/** @typedef {import("../core/page.js").Export} Export */

/** @type {() => object} Returns the work that a link or a workspace holds. */
let snapshot;

/**
 * @param {string} path
 * @param {object} fields
 */
const post = (path, fields) => request(path, { method: "POST", body: JSON.stringify(fields) });

/**
 * Send the graph's address with the work on it, and whatever `more` the route takes.
 * @param {string} path
 */
export const send = (path, more = {}) => post(path, { ...snapshot(), ...more });

/** @returns {Promise<Blob>} */
async function workspace() {
  const answer = await send("exports/json");
  setText("export-error", decodeURIComponent(answer.headers.get("X-Left-Out") ?? ""));
  return answer.blob();
}

/**
 * @param {string} kind An entry of the menu. That of a figure ends in its format: "heat-png".
 * @returns {Export}
 */
function exportOf(kind) {
  const { script, figures = {}, exportOf: own } = page();
  const [, name, format] = kind.match(/^(?:(.+)-)?(png|svg)$/) ?? [];
  if (name) return { ending: `-${name}.${format}`, make: () => figures[name](format) };
  if (format)
    return { ending: `.${format}`, make: () => picture.asFile(format, picture.ofGraph()) };
  if (kind === "json") return { ending: ".graphvar.json", make: workspace };
  if (kind !== "py" || !script) return /** @type {Export} */ (own?.(kind));
  const make = async () => (await post(`scripts/${state.page}`, aboutTheGraph(script()))).blob();
  return { ending: state.scene ? `_${state.page}.py` : "_graphvar.py", make };
}

/** @param {string} kind */
export function download(kind) {
  const file = exportOf(kind);
  const name = fileName(file.ending);
  return reporting("Preparing the file…", async () => save(await file.make(), name));
}

/**
 * Fill the menu in the masthead. On a page that exports nothing, it stays hidden.
 * @param {typeof snapshot} work
 */
export function attach(work) {
  snapshot = work;
  /** @type {Record<string, Record<string, string>>} */
  const groups = JSON.parse(document.querySelector("main")?.dataset.exports ?? "{}");
  /** @type {(type: string, props: object) => object} */
  const part = (type, props) => ({ namespace: "dash_mantine_components", type, props });
  const children = Object.entries(groups).flatMap(([heading, kinds]) => [
    part("MenuLabel", { children: heading }),
    ...Object.entries(kinds).map(([kind, title]) =>
      part("MenuItem", {
        children: title,
        id: `export-${kind}`,
        "data-action": "export",
        "data-value": kind,
      }),
    ),
  ]);
  if (!children.length) return;
  setProps("export-items", { children });
  byId("away")?.classList.add("offered");
}

/** Return a random name, by which the server counts this browser's links apart from its class's. */
function browserName() {
  try {
    return (localStorage["graphvar browser"] ??= crypto.getRandomValues(new Uint32Array(2)).join());
  } catch {
    return "";
  }
}

export function copyLink() {
  return reporting("Making a link…", async () => {
    const { token, leftOut } = await (await send("links", { browser: browserName() })).json();
    const address = `${location.origin}${location.pathname}?link=${token}`;
    setProps("link", { opened: true });
    const field = await mounted(() => byId("link-address"));
    setProps("link-address", { value: address });
    await mounted(() => field.value === address);
    field.select();
    setText("link-left-out", leftOut);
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
