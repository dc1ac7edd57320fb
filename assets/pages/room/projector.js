// The projector: who has joined, the best scores, the class's paint, and the lecturer's controls.
import * as dispatch from "../../shared/core/dispatch.js";
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { set } from "../../shared/core/state.js";
import * as rooms from "../../shared/server/rooms.js";
import * as colouring from "../../shared/graph/colouring.js";
import { points, verdict, yardstick } from "../../shared/graph/score.js";
import * as invitation from "./invitation.js";
import * as stage from "./stage.js";
import { state } from "./state.js";

const POLL_MS = 1000;

/** @type {rooms.HeldRoom} */
let held;
/** @type {number | undefined} */
let timer;
let [shown, latestPoll, isInvited] = ["", 0, false];

function view() {
  const { room, mass, boundary } = state;
  const caption = boundary ? verdict("The class", mass, boundary.support) : stage.task("Try to");
  const title = `Paint of ${format.counted(room?.painting, "student")}`;
  return {
    ...colouring.masses(title, mass, caption),
    size: (/** @type {number} */ level) => 1.1 + 1.1 * Math.sqrt(level),
    fontSize: Math.round(Math.max(12, Math.min(innerWidth / 76, innerHeight / 43))),
  };
}

/** @param {{rank: number, nickname: string, score: number}} leader */
function rowOf({ rank, nickname, score }) {
  const cells = [`${rank}`, nickname, points(score)].map((text) => dom.element("span", "", text));
  const row = dom.element("li", "", ...cells);
  row.style.setProperty("--score", `${100 * score}%`);
  return row;
}

/** @param {any} board */
function showPanels({ round, title, phase, joined, together, leaders, exact }) {
  const isClosed = phase === "closed";
  dom.setText("round", `Round ${round}: ${title}`);
  dom.setText("joined", joined.toLocaleString("en"));
  dom.setNumber("together", together, points(together));
  dom.setText("ranking-remark", leaders.length ? yardstick(exact) : "Nobody has painted yet.");
  dom.byId("leaders")?.replaceChildren(...leaders.map(rowOf));
  dom.hide("controls", false);
  dom.hide("do-reveal", phase !== "painting");
  dom.byId("do-choose")?.classList.toggle("primary", phase === "revealed");
  for (const id of ["invitation", "do-choose", "do-close"]) dom.hide(id, isClosed);
  for (const id of ["closed", "leave"]) dom.hide(id, !isClosed);
  rooms.hold(Object.assign(held, { isOver: isClosed }));
}

async function poll() {
  clearTimeout(timer);
  const own = ++latestPoll;
  try {
    if (!isInvited) await invitation.show(held);
    isInvited = true;
    const board = await rooms.ask(`/${held.code}/board`, held.key);
    const scene = await stage.sceneOf(held.code, board.round);
    if (own !== latestPoll) return;
    if (shown !== (shown = JSON.stringify(board))) {
      showPanels(board);
      stage.show(scene, board, Float64Array.from(board.paint));
    }
    dom.setText("trouble", "");
  } catch (error) {
    const { message, isFinal } = /** @type {rooms.RoomError} */ (error);
    if (own !== latestPoll) return;
    if (isFinal) {
      rooms.hold({ ...held, isOver: true });
      dom.hide("controls", true);
      return stage.turnAway(message);
    }
    dom.setText("trouble", `${message} Trying again…`);
  }
  if (!document.hidden && !held.isOver) timer = setTimeout(poll, POLL_MS);
}

let isCommanding = false;

/**
 * Do one thing at a time, so that a double click starts one round.
 * @param {() => Promise<unknown>} work
 */
async function command(work) {
  if (isCommanding) return;
  isCommanding = true;
  dom.setText("fault", "");
  await work().catch(({ message }) => dom.setText("fault", message));
  isCommanding = false;
  poll();
}

/** @param {string} name */
const post = (name, fields = {}) =>
  command(() => rooms.ask(`/${held.code}/${name}`, held.key, JSON.stringify(fields)));

async function saveScores() {
  const table = await rooms.download(`/${held.code}/scores`, held.key);
  dom.save(table, `scores-${held.code}.csv`);
}

export function startProjector() {
  const room = rooms.held();
  if (!room) return stage.turnAway("Only the tab that started a class can show it.");
  held = room;
  stage.attach({ view, medium: () => ({}) });
  invitation.attach(room);
  dispatch.provide({
    show: (id) => /** @type {HTMLDialogElement} */ (dom.byId(id)).showModal(),
    reveal: () => post("reveal"),
    next: (address) => post("rounds", { address }),
    close: () => post("close"),
    save: () => command(saveScores),
  });
  addEventListener("resize", () => set({ look: {} }));
  document.addEventListener("visibilitychange", () => document.hidden || poll());
  // The Back button may revive this page after the explorer has started another class.
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
  poll();
}
