// Save the work as a file, or share it by a link. A page's `exports` in Python fill the menu.
import { byId, mounted, save, setProps, setText } from "../core/dom.js";
import { page } from "../core/page.js";
import { request } from "../server/server.js";
import { snapshot } from "../keep/session.js";
import { fileName, reporting } from "./downloads.js";
import * as picture from "./picture.js";

/** @typedef {import("../core/page.js").Export} Export */

/**
 * Send the graph's address with the work on it, and whatever `more` the route takes.
 * @param {string} path
 */
export const send = (path, more = {}) =>
  request(path, { method: "POST", body: JSON.stringify({ ...snapshot(), ...more }) });

/** @type {Record<string, Export>} */
const ON_ANY_PAGE = {
  json: { ending: ".graphvar.json", make: async () => (await send("exports/json")).blob() },
  png: { ending: ".png", make: () => picture.asFile("png", picture.ofGraph()) },
  svg: { ending: ".svg", make: () => picture.asFile("svg", picture.ofGraph()) },
};

/** @param {string} kind */
export function download(kind) {
  const file = ON_ANY_PAGE[kind] ?? page().exportOf?.(kind);
  const name = fileName(file.ending);
  return reporting("Preparing the file…", async () => save(await file.make(), name));
}

/** Fill the menu in the masthead. On a page that exports nothing, it stays hidden. */
export function attach() {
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
