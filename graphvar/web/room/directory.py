"""The list of all rooms, which limits their number and how fast a visitor can open them."""

import json
import time
from typing import Literal, NamedTuple, TypeAlias

from werkzeug.exceptions import TooManyRequests

from graphvar.web import settings
from graphvar.web.errors import UnavailableError
from graphvar.web.room.codes import new_code
from graphvar.web.room.records import State, hashed
from graphvar.web.store.rooms import RoomStore

#: One visitor can hold this share of the rooms.
SHARE = 1 / 5
#: Until it is this old, even a spare room keeps its place. That limits the rate of new ones.
MIN_SECONDS = 600
# No code is in lower case.
_DIRECTORY = "directory"

#: A room is spare if it is closed, or if nobody has joined it.
Use: TypeAlias = Literal["needed", "spare", "expired"]


class Entry(NamedTuple):
    code: str
    visitor: str
    opened: float


def reserve_code(rooms: RoomStore, visitor: str) -> str:
    """Return the code of a new room. Expired ones go now, and spare ones if space is short."""
    # Sixteen bits tell visitors apart, but cannot be turned back into an address.
    own = Entry(new_code(), hashed(visitor)[:4], time.time())
    share = max(int(SHARE * settings.ROOMS()), 1)
    while True:
        [record] = rooms.get(_DIRECTORY, "rooms")
        entries = [Entry(*entry) for entry in json.loads(record or b"[]")]
        uses = {entry: _use_of(rooms, entry) for entry in entries}
        kept: dict[Entry, Use] = {entry: use for entry, use in uses.items() if use != "expired"}
        if not _make_space(kept, [entry for entry in kept if entry.visitor == own.visitor], share):
            raise TooManyRequests(
                "Too many classes have been started from your address. Close one, and try again "
                f"in {MIN_SECONDS // 60} minutes."
            )
        if not _make_space(kept, [*kept], settings.ROOMS()):
            raise UnavailableError("The server has as many classes as it takes. Try again later.")
        for entry in uses.keys() - kept.keys():
            rooms.delete(entry.code)
        if rooms.swap(_DIRECTORY, {"rooms": record}, {"rooms": json.dumps([*kept, own]).encode()}):
            return own.code


def _use_of(rooms: RoomStore, entry: Entry) -> Use:
    # This also covers a room that is being opened, and has no state yet.
    if time.time() - entry.opened < MIN_SECONDS:
        return "needed"
    record, joined = rooms.get(entry.code, "state", "joined")
    if record is None or (state := State.unpacked(record)).expires < time.time():
        return "expired"
    return "needed" if joined and state.phase != "closed" else "spare"


def _make_space(kept: dict[Entry, Use], among: list[Entry], most: int) -> bool:
    """Drop the oldest spare rooms until there is space for one more. Return whether there is."""
    excess = max(len(among) + 1 - most, 0)
    dropped = [entry for entry in among if kept[entry] == "spare"][:excess]
    for entry in dropped:
        del kept[entry]
    return len(dropped) == excess
