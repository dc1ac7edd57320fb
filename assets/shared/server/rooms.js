// Requests to graphvar/web/room/routes.py, and the room that this tab controls, if any.

/**
 * @typedef {object} HeldRoom
 * @property {string} code What students type.
 * @property {string} key What controls the room. It is in no address, so it is never on the screen.
 * @property {string} [origin] Where students reach the server, if not where this page did.
 * @property {boolean} [isOver] Whether it has been closed, or has expired.
 */

const UNREACHABLE = "The server cannot be reached.";
const HELD = "graphvar room";
const PATIENCE_MS = 20_000;
// The scripts are served from assets/bundles/, under any prefix.
const ROOT = new URL("../../", /** @type {HTMLScriptElement} */ (document.currentScript).src);

/** A failure, whose message is a sentence. */
export class RoomError extends Error {
  /**
   * @param {string} message
   * @param {boolean} isFinal Whether the room is gone, or will not have this visitor.
   */
  constructor(message, isFinal) {
    super(message);
    this.isFinal = isFinal;
  }
}

/**
 * Return the content of the answer. With a body, the request is a POST.
 * @param {string} path
 * @param {string} key
 * @param {BodyInit} [body]
 * @throws {RoomError}
 */
export async function download(path, key, body) {
  let [status, content] = [0, new Blob()];
  try {
    const response = await fetch(new URL(`_graphvar/rooms${path}`, ROOT), {
      method: body === undefined ? "GET" : "POST",
      headers: { "X-Room-Key": key, "X-Requested-With": "graphvar" },
      body,
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    [status, content] = [response.status, await response.blob()];
  } catch {
    // The sentence is below.
  }
  if (status === 200) return content;
  // A proxy's own error page says nothing about the room.
  const { error } = await new Response(content).json().catch(() => ({}));
  const isFinal = Boolean(error) && [403, 404, 410].includes(status);
  throw new RoomError(error ?? UNREACHABLE, isFinal);
}

/**
 * Likewise, for an answer in JSON.
 * @param {Parameters<typeof download>} request
 * @returns {Promise<any>}
 */
export async function ask(...request) {
  return new Response(await download(...request)).json().catch(() => {
    // A wireless network's sign-in page has answered instead.
    throw new RoomError(UNREACHABLE, false);
  });
}

/** @returns {HeldRoom | null} */
export const held = () => JSON.parse(sessionStorage.getItem(HELD) ?? "null");

/** @param {HeldRoom} room */
export const hold = (room) => sessionStorage.setItem(HELD, JSON.stringify(room));

export const PROJECTOR = new URL("room", ROOT).href;
