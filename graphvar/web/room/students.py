"""What a student does: take a seat, send paintings, and ask how the room stands."""

import json
import re
import threading
import time
from typing import Any

import numpy as np
from werkzeug.exceptions import Forbidden, Gone, TooManyRequests

from graphvar.errors import InputError
from graphvar.utils.arrays import Floats
from graphvar.web import settings
from graphvar.web.room.nicknames import nickname
from graphvar.web.room.records import MASS, Seat, State, hashed, live_state
from graphvar.web.room.results import results_of
from graphvar.web.room.rounds import score_of
from graphvar.web.store.rooms import RoomStore

# The limit is on each seat, since a whole hall may share one address. The page stays within it.
STROKES_A_SECOND, BURST = 4, 20
CLOSED = "This class has been closed."

# All who join at once would otherwise race for the next seat, and all but one start again.
_joining = threading.Lock()


def public_state(state: State) -> dict[str, Any]:
    """Return what anybody in the room may know at any time."""
    return {
        "round": state.round,
        "phase": state.phase,
        "distance": state.task.distance,
        "exact": state.task.is_exact,
    }


class Student:
    """The phone makes up its key, so that a request to join can be repeated."""

    def __init__(self, rooms: RoomStore, code: str, key: str) -> None:
        if not re.fullmatch(r"[0-9a-f]{32}", key):
            raise Forbidden("Join the class first.")
        self.rooms, self.code, self.name = rooms, code, f"seat {hashed(key)}"

    def join(self) -> dict[str, Any]:
        """Take a seat, or return to it. Return its painting, and the answer if that is out."""
        record, taken, answer = self.rooms.get(self.code, "state", self.name, "answer")
        state = live_state(record)
        seat = (Seat.unpacked(taken) if taken else self._take_seat()).in_round(state.round)
        found = _status(state, seat)
        found |= {"nickname": nickname(self.code, seat.number), "mass": seat.mass.tolist()}
        if answer and state.phase != "painting":
            found |= {"answer": json.loads(answer), **self._place(state, seat)}
        return found

    def status(self) -> dict[str, Any]:
        state, seat, _ = self._read()
        return _status(state, seat)

    def paint(self, number: int, serial: int, painting: bytes) -> dict[str, Any]:
        """Score a whole painting and keep it, unless its round is over or a later one is here."""
        while True:
            state, seat, expected = self._read()
            if (state.round, state.phase) != (number, "painting") or serial <= seat.serial:
                return _status(state, seat)
            now = time.time()
            rested = max(seat.rested, now) + 1 / STROKES_A_SECOND
            if rested - now > BURST / STROKES_A_SECOND:
                raise TooManyRequests("Strokes are coming too fast. The next one will count.")
            mass = _checked(painting, state.task.nodes)
            score = score_of(self.rooms, self.code, state.task, mass)
            kept = painting if mass.any() else b""
            seat = Seat(seat.number, rested, number, serial, score, max(seat.best, score), kept)
            if self.rooms.swap(self.code, expected, {self.name: seat.packed()}):
                return _status(state, seat)

    def _read(self) -> tuple[State, Seat, dict[str, bytes | None]]:
        record, taken = self.rooms.get(self.code, "state", self.name)
        state = live_state(record)
        if taken is None:
            raise Forbidden("Join the class first.")
        seat = Seat.unpacked(taken).in_round(state.round)
        return state, seat, {"state": record, self.name: taken}

    def _take_seat(self) -> Seat:
        with _joining:
            while True:
                record, joined, taken = self.rooms.get(self.code, "state", "joined", self.name)
                if taken:
                    return Seat.unpacked(taken)
                if live_state(record).phase == "closed":
                    raise Gone(CLOSED)
                seat = Seat(int(joined or 0))
                if seat.number >= settings.ROOM_STUDENTS():
                    raise Forbidden(f"This class is full: all {seat.number:,} places are taken.")
                changes = {"joined": b"%d" % (seat.number + 1), self.name: seat.packed()}
                if self.rooms.swap(self.code, {"state": record, "joined": joined}, changes):
                    return seat

    def _place(self, state: State, seat: Seat) -> dict[str, Any]:
        _, standings = results_of(self.rooms, self.code, state, state.round)
        rank = next((own.rank for own in standings if own.seat == seat.number), None)
        return {"rank": rank, "ranked": len(standings)}


def _status(state: State, seat: Seat) -> dict[str, Any]:
    return public_state(state) | {"serial": seat.serial, "score": seat.score, "best": seat.best}


def _checked(painting: bytes, nodes: int) -> Floats:
    if len(painting) != MASS.itemsize * nodes:
        raise InputError("The painting does not fit this graph.")
    mass = np.frombuffer(painting, MASS)
    if not (np.isfinite(mass).all() and mass.min() >= 0):
        raise InputError("Paint must be a finite amount on each node, and not below zero.")
    return mass.astype(float)
