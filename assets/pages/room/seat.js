// Keep a student's seat in step with the server, through reloads and breaks in the network.
// No connection stays open: the answer to a stroke says how the room stands, and so does a slow poll.
import * as dom from "../../shared/core/dom.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as rooms from "../../shared/server/rooms.js";
import { painting } from "../../shared/paint/history.js";
import * as pointer from "../../shared/paint/pointer.js";
import * as stage from "./stage.js";
import { state } from "./state.js";
import * as storage from "./storage.js";

// benchmarks/hall.py sends its requests at the same pace.
const [POLL_MS, STROKE_MS] = [3000, 300];
const UNSENT = "Your paint is kept, and will be sent later.";
const CLOSED = "This class has been closed.";
const TOO_LATE = "Your last strokes came too late, and do not count.";

let code = "";
/** What the browser keeps. The serial is the time of the painting, and only ever rises. */
let kept = { key: "", round: 0, serial: 0, mass: /** @type {number[]} */ ([]) };
/** @type {Float64Array | undefined} The step of the undo history that `kept` holds. */
let keptStep;
/** @type {number | undefined} */
let timer;
let [isBusy, isTurnedAway, wasLate, lastAsked] = [false, false, false, -Infinity];

/** @param {string} given The room's code. */
export function take(given) {
  code = given;
  const random = crypto.getRandomValues(new Uint8Array(16));
  const key = Array.from(random, (byte) => byte.toString(16).padStart(2, "0")).join("");
  keep({ key, ...JSON.parse(storage.read(`graphvar seat ${code}`) ?? "{}") });
  watch(["mass"], notePainting);
  addEventListener("online", exchange);
  document.addEventListener("visibilitychange", () => document.hidden || exchange());
  exchange();
}

/** @param {Partial<typeof kept>} changes */
function keep(changes) {
  kept = { ...kept, ...changes };
  storage.write(`graphvar seat ${code}`, JSON.stringify(kept));
}

/** @param {import("./state.js").Room & Record<string, any> | null} room */
const isAheadOf = (room) => room?.round === kept.round && kept.serial > room.serial;
const isUnsent = () => state.room?.phase === "painting" && isAheadOf(state.room);

function notePainting() {
  if (state.stroking || painting.committed() === keptStep) return;
  keptStep = painting.committed();
  keep({ serial: Math.max(Date.now(), kept.serial + 1), mass: [...state.mass] });
  plan(STROKE_MS);
}

/** @param {number} pause From the last request to the next. */
function plan(pause) {
  clearTimeout(timer);
  timer = setTimeout(exchange, lastAsked + pause - performance.now());
}

async function exchange() {
  const isWanted = !state.room || isUnsent() || (!document.hidden && state.room.phase !== "closed");
  if (isBusy || isTurnedAway || !isWanted) return;
  [isBusy, lastAsked] = [true, performance.now()];
  let trouble = "";
  try {
    if (!(await isUpToDate())) await enter();
  } catch (error) {
    const { message, isFinal } = /** @type {rooms.RoomError} */ (error);
    if ((isTurnedAway = isFinal)) stage.turnAway(message);
    trouble = `${message} ${isUnsent() ? UNSENT : "Trying again…"}`;
  }
  isBusy = false;
  const notices = [trouble, state.room?.phase === "closed" && CLOSED, wasLate && TOO_LATE];
  dom.setText("trouble", notices.filter(Boolean).join(" "));
  dom.byId("score")?.classList.toggle("behind", Boolean(trouble) && isUnsent());
  plan(isUnsent() && !trouble ? STROKE_MS : POLL_MS);
}

/** Send the painting if the server lacks it. Return whether only the score can have changed. */
async function isUpToDate() {
  const { room } = state;
  if (!room) return false;
  const path = `/${code}/rounds/${kept.round}/paintings/${kept.serial}`;
  const latest = await (isUnsent()
    ? rooms.ask(path, kept.key, new Float32Array(kept.mass))
    : rooms.ask(`/${code}/seat`, kept.key));
  // A later serial than this page's own is from another tab.
  if (latest.round !== room.round || latest.phase !== room.phase || latest.serial > kept.serial)
    return false;
  set({ room: { ...room, ...latest } });
  return true;
}

/** Take the seat, and show it. The server's painting holds, unless this one can still replace it. */
async function enter() {
  const room = await rooms.ask(`/${code}/seat`, kept.key, "");
  const scene = await stage.sceneOf(code, room.round);
  pointer.cancel();
  wasLate = room.phase !== "painting" && isAheadOf(room);
  if (wasLate || !isAheadOf(room)) {
    const mass = room.mass.length ? room.mass : scene.labels.map(() => 0);
    keep({ round: room.round, serial: room.serial, mass });
  }
  stage.show(scene, room, (keptStep = painting.open(room.round, kept.mass)));
}
