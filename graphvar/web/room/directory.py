"""The list of all rooms, which limits their number and how fast a visitor can open them."""

import json
import time
from typing import NamedTuple

from werkzeug.exceptions import TooManyRequests

from graphvar.web import settings
from graphvar.web.errors import UnavailableError
from graphvar.web.room.codes import new_code
from graphvar.web.room.records import State, hashed
from graphvar.web.store.rooms import RoomStore

#: One visitor can hold this share of the rooms.
SHARE = 1 / 5
#: Until it is this old, even a closed room keeps its place. That limits the rate of new ones.
MIN_SECONDS = 600
# No code is in lower case.
_DIRECTORY = "directory"


class Entry(NamedTuple):
    code: str
    visitor: str
    opened: float


def reserve_code(rooms: RoomStore, visitor: str) -> str:
    """Return the code of a new room. Expired ones go now, and a closed one if space is short."""
    # Sixteen bits tell visitors apart, but cannot be turned back into an address.
    own = Entry(new_code(), hashed(visitor)[:4], time.time())
    while True:
        [record] = rooms.get(_DIRECTORY, "rooms")
        entries = [Entry(*entry) for entry in json.loads(record or b"[]")]
        kept, refusal = _make_space(rooms, entries, own)
        for entry in {*entries} - {*kept}:
            rooms.delete(entry.code)
        if refusal:
            raise refusal
        if rooms.swap(_DIRECTORY, {"rooms": record}, {"rooms": json.dumps([*kept, own]).encode()}):
            return own.code


def _make_space(
    rooms: RoomStore, entries: list[Entry], own: Entry
) -> tuple[list[Entry], Exception | None]:
    """Return the rooms that stay, oldest first, and why there is no space, if there is none."""
    kept, closed = [], []
    for entry in entries:
        [record] = rooms.get(entry.code, "state")
        state = State.unpacked(record) if record else None
        is_young = own.opened - entry.opened < MIN_SECONDS
        # A young room without a state is being opened.
        if is_young or (state and state.expires >= own.opened):
            kept.append(entry)
            if state and state.phase == "closed" and not is_young:
                closed.append(entry)

    def fits(among: list[Entry], most: int) -> bool:
        excess = max(len(among) + 1 - most, 0)
        spare = [entry for entry in among if entry in closed][:excess]
        if len(spare) == excess:
            kept[:] = [entry for entry in kept if entry not in spare]
        return len(spare) == excess

    share = max(int(SHARE * settings.ROOMS()), 1)
    if not fits([entry for entry in kept if entry.visitor == own.visitor], share):
        return kept, TooManyRequests(
            "Too many classes have been started from your address. Close one, and try again in "
            f"{MIN_SECONDS // 60} minutes."
        )
    if not fits(kept, settings.ROOMS()):
        return kept, UnavailableError(
            "The server has as many classes as it takes. Try again later."
        )
    return kept, None
