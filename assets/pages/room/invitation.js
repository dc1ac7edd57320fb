// How to join: the address, the code and the QR code, and what to do if phones cannot use them.
import * as dom from "../../shared/core/dom.js";
import * as rooms from "../../shared/server/rooms.js";

/**
 * Show the invitation under an origin, and remember that.
 * @param {rooms.HeldRoom} room
 */
export async function show(room, origin = room.origin) {
  const asked = JSON.stringify({ origin: origin || location.origin });
  const { address, qr, local, listening, others } = await rooms.ask(
    `/${room.code}/invitation`,
    room.key,
    asked,
  );
  rooms.hold(Object.assign(room, { origin }));
  for (const image of document.querySelectorAll(".qr")) image.setAttribute("src", qr);
  for (const part of document.querySelectorAll(".code")) part.textContent = room.code;
  // A browser that is given no scheme finds out for itself.
  const typed = address.replace(/^https?:\/\//, "");
  for (const part of document.querySelectorAll(".address")) part.textContent = typed;
  /** @param {string} other */
  const offer = (other) => dom.button("button", () => change(room, other), `Use ${other}`);
  dom.byId("others")?.replaceChildren(...others.map(offer));
  dom.hide("local", !local);
  dom.hide("not-listening", listening);
  dom.hide("unknown", !listening || others.length > 0);
}

/**
 * @param {rooms.HeldRoom} room
 * @param {string} origin
 */
async function change(room, origin) {
  const dialog = /** @type {HTMLDialogElement} */ (dom.byId("readdressing"));
  try {
    await show(room, origin);
    dom.setText("origin-fault", "");
    dialog.close();
  } catch (error) {
    dom.setText("origin-fault", /** @type {Error} */ (error).message);
    if (!dialog.open) dialog.showModal();
  }
}

/** @param {rooms.HeldRoom} room */
export function attach(room) {
  dom.byId("origin-form")?.addEventListener("submit", (event) => {
    if (event.submitter?.hasAttribute("formmethod")) return;
    event.preventDefault();
    change(room, /** @type {HTMLInputElement} */ (dom.byId("origin")).value.trim());
  });
}
