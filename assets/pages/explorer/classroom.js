// Start a class on the current graph, or the next round of the class that this tab has.
import * as controls from "../../shared/core/controls.js";
import * as dispatch from "../../shared/core/dispatch.js";
import * as dom from "../../shared/core/dom.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import * as rooms from "../../shared/server/rooms.js";
import { state } from "./state.js";

let isStarting = false;

function openRoom() {
  const room = rooms.held();
  return room && !room.isOver ? room : null;
}

function offer(fault = "") {
  dom.setText("do-class", openRoom() ? "Next round" : "Start a class");
  dom.hide("do-projector", !rooms.held());
  dom.setText("class-error", fault);
}

async function startRound() {
  const { address, moved, x, y, outline } = state.scene;
  const drawing = moved ? { x, y, outline } : null;
  const choice = JSON.stringify({ address, distance: state.distance, drawing });
  const room = openRoom();
  if (room) await rooms.ask(`/${room.code}/rounds`, room.key, choice);
  else rooms.hold({ origin: rooms.held()?.origin, ...(await rooms.ask("", "", choice)) });
}

/** The refusal may have been about the graph, so the room itself is asked. */
async function noteIfOver() {
  const room = openRoom();
  if (!room) return;
  const isOver = await rooms.ask(`/${room.code}/board`, room.key).then(
    ({ phase }) => phase === "closed",
    ({ isFinal }) => isFinal,
  );
  rooms.hold({ ...room, isOver });
}

dispatch.provideDefaults({
  async class() {
    if (isStarting) return;
    isStarting = true;
    try {
      await startRound();
      // The explorer may be on the projector again, to choose the next graph.
      controls.choose("view", "painting");
      set({ challenge: "on", tableOpen: false });
      location.assign(rooms.PROJECTOR);
    } catch (error) {
      await noteIfOver();
      offer(/** @type {Error} */ (error).message);
      isStarting = false;
    }
  },
  projector: () => location.assign(rooms.PROJECTOR),
});

watch(["scene"], () => offer());
