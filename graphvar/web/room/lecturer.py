"""What the lecturer does: open a room, watch it, reveal the answer, go on, and close it."""

import hmac
import json
import secrets
import time
from typing import Any

import numpy as np
from werkzeug.exceptions import Conflict, Forbidden, Gone

from graphvar.web import settings
from graphvar.web.room.directory import reserve_code
from graphvar.web.room.nicknames import nickname
from graphvar.web.room.records import MASS, State, hashed, live_state
from graphvar.web.room.results import packed_results, scores_csv, seats_in, standings_of
from graphvar.web.room.rounds import Choice, prepare_round, score_of
from graphvar.web.room.students import CLOSED, public_state
from graphvar.web.store.rooms import Records, RoomStore

MAX_ROUNDS, LEADERS = 50, 10


def open_room(rooms: RoomStore, choice: Choice, visitor: str) -> dict[str, str]:
    """Return a new room's code, which is for everybody, and the key that controls it."""
    first, key = prepare_round(choice), secrets.token_hex(16)
    code = reserve_code(rooms, visitor)
    state = State(hashed(key), _expiry(), 1, "painting", first.task)
    rooms.swap(code, {}, {"state": state.packed(), **first.records})
    return {"code": code, "key": key}


class Lecturer:
    def __init__(self, rooms: RoomStore, code: str, key: str) -> None:
        self.rooms, self.code = rooms, code
        self.state = live_state(rooms.get(code, "state")[0])
        if not hmac.compare_digest(self.state.lecturer, hashed(key)):
            raise Forbidden("Only the tab that started this class can control it.")

    def board(self) -> dict[str, Any]:
        """Return what the projector shows. In the class's paint, each student weighs the same."""
        record, answer = self.rooms.get(self.code, "state", "answer")
        state = live_state(record)
        seats = seats_in(self.rooms, self.code, state)
        paintings = np.frombuffer(b"".join(seat.painting for seat in seats), MASS)
        masses = paintings.reshape(-1, state.task.nodes).astype(float)
        paint = 1 / (masses.sum(axis=1) * len(masses)) @ masses
        leaders = [
            {"nickname": nickname(self.code, seat), "rank": rank, "score": score}
            for seat, rank, score, _ in standings_of(seats)[:LEADERS]
        ]
        return public_state(state) | {
            "title": state.task.title,
            "joined": len(seats),
            "painting": len(masses),
            "leaders": leaders,
            "paint": paint.tolist(),
            "together": score_of(self.rooms, self.code, state.task, paint),
            "answer": json.loads(answer) if answer and state.phase != "painting" else None,
        }

    def reveal(self) -> None:
        """End the round. No stroke lands once the state has changed, so the results are final."""
        self._require_open()
        self._change({}, phase="revealed")
        standings = standings_of(seats_in(self.rooms, self.code, self.state))
        self._change({f"results {self.state.round}": packed_results(self.state.task, standings)})

    def next_round(self, choice: Choice) -> None:
        self._require_open()
        if self.state.round >= MAX_ROUNDS:
            raise Conflict(f"A class has up to {MAX_ROUNDS} rounds. Close it, and start another.")
        task, records = prepare_round(choice)
        self.reveal()
        self._change(records, round=self.state.round + 1, phase="painting", task=task)

    def close(self) -> None:
        if self.state.phase != "closed":
            self.reveal()
            self._change({}, phase="closed")

    def scores(self) -> str:
        return scores_csv(self.rooms, self.code, self.state)

    def _require_open(self) -> None:
        if self.state.phase == "closed":
            raise Gone(CLOSED)

    def _change(self, records: Records, **fields: Any) -> None:
        state = self.state._replace(expires=_expiry(), **fields)
        expected = {"state": self.state.packed()}
        if not self.rooms.swap(self.code, expected, {"state": state.packed(), **records}):
            raise Conflict("The class has just changed. Look at it, and try again.")
        self.state = state


def _expiry() -> float:
    return time.time() + 3600 * settings.ROOM_HOURS()
