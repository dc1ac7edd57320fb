"""What is stored of a room.

``state``
    A `State`. Every change to a room expects it to be unchanged, so nothing lands in a round that
    has ended meanwhile.
``joined``, ``seat <hash of a student's key>``
    How many seats are taken, and each `Seat`.
``graph``, ``scene``, ``answer``
    The current `Round`.
``results <round>``
    What a round came to, once it is over.
"""

import hashlib
import json
import struct
import time
from typing import Literal, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray
from werkzeug.exceptions import Gone, NotFound

#: A painting, as it is sent and kept: one of these for each node.
MASS = np.dtype("<f4")


class Task(NamedTuple):
    """What a round's paintings are scored by."""

    title: str
    graph_id: str
    nodes: int
    distance: str
    maximum: float
    #: If not, the maximum is only the best that was found, and a score can pass 100%.
    is_exact: bool


class State(NamedTuple):
    #: The hash of the lecturer's key.
    lecturer: str
    expires: float
    round: int
    phase: Literal["painting", "revealed", "closed"]
    task: Task

    def packed(self) -> bytes:
        return json.dumps(self).encode()

    @classmethod
    def unpacked(cls, record: bytes) -> Self:
        lecturer, expires, number, phase, task = json.loads(record)
        return cls(lecturer, expires, number, phase, Task(*task))


def live_state(record: bytes | None) -> State:
    if record is None:
        raise NotFound("There is no class with this code. It may be mistyped, or have expired.")
    state = State.unpacked(record)
    if state.expires < time.time():
        raise Gone("This class has expired.")
    return state


_SEAT = struct.Struct("<IIqddd")


class Seat(NamedTuple):
    number: int
    #: When the student's allowance of strokes will be whole again.
    rested: float = 0
    #: The round that the rest belongs to.
    round: int = 0
    #: It rises with each painting, so that one which arrives late is known.
    serial: int = 0
    score: float = 0
    best: float = 0
    painting: bytes = b""

    def packed(self) -> bytes:
        numbers = self.number, self.round, self.serial, self.rested, self.score, self.best
        return _SEAT.pack(*numbers) + self.painting

    @classmethod
    def unpacked(cls, record: bytes) -> Self:
        number, round_, serial, rested, score, best = _SEAT.unpack_from(record)
        return cls(number, rested, round_, serial, score, best, record[_SEAT.size :])

    def in_round(self, number: int) -> "Seat":
        return self if self.round == number else Seat(self.number, self.rested, number)

    @property
    def mass(self) -> NDArray[np.float32]:
        """It is empty if nothing is painted."""
        return np.frombuffer(self.painting, MASS)


def hashed(key: str) -> str:
    """Keys are kept only as hashes, so a copy of the store gives no control of a room."""
    return hashlib.sha256(key.encode()).hexdigest()[:32]
