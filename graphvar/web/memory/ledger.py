"""Where the processes of a server on one machine tell each other what they have reserved.

Each process writes one row of an SQLite file, whose locks work on every system and end with their
holder. The row of a process that has died is dropped by the next to read it.
"""

from __future__ import annotations

import hashlib
import json
import math
import os
import sqlite3
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

import psutil

from graphvar import __version__
from graphvar.errors import InputError
from graphvar.web import settings
from graphvar.web.errors import UnavailableError

# A process's time of birth is only known to about a second.
_CLOCK_SLACK_SECONDS = 2


@dataclass(eq=False)
class Claim:
    size: float
    #: When its work first asked for memory, which is its position in the queue.
    ticket: float
    #: When it was granted, or 0 while it waits.
    granted_at: float = 0
    #: If it is next and does not fit, when that was last measured.
    short_at: float = 0
    #: Whether it has gone to the back, because the work behind it held the memory.
    has_given_way: bool = False


@dataclass
class Row:
    pid: int = field(default_factory=os.getpid)
    claims: list[Claim] = field(default_factory=list)
    #: The process's resident bytes when its granted claims last changed.
    resident: float = 0
    #: When the oldest entry of its caches was used, and when they last had nothing to release.
    oldest_use: float = math.inf
    emptied: float = math.inf
    #: The keys of what it is building.
    building: list[str] = field(default_factory=list)


class Ledger:
    def __init__(self) -> None:
        self._path = _path()
        self._bell = self._path.with_suffix(".short")
        # A fork gets a row and a lock of its own.
        self._by_process: dict[int, tuple[Row, threading.RLock]] = {}

    @property
    def own(self) -> Row:
        """This process's row, which the others see after the next transaction."""
        return self._local()[0]

    def ring(self) -> None:
        """Tell all processes that memory is short. To listen for that takes no lock."""
        with suppress(OSError):
            self._bell.touch()

    def last_ring(self) -> int:
        try:
            return self._bell.stat().st_mtime_ns
        except OSError:
            return 0

    @contextmanager
    def transaction(self) -> Iterator[list[Row]]:
        """Yield the rows of all living processes, and then write this one's."""
        own, lock = self._local()
        with lock, self._connected() as database:
            database.execute("BEGIN IMMEDIATE")
            database.execute("CREATE TABLE IF NOT EXISTS rows (pid PRIMARY KEY, written, row)")
            rows, stored = [own], None
            for pid, written, text in database.execute("SELECT * FROM rows").fetchall():
                if not _is_alive(pid, written):
                    database.execute("DELETE FROM rows WHERE pid = ?", [pid])
                elif pid == own.pid:
                    stored = text
                else:
                    rows.append(_parsed(text))
            try:
                yield rows
            finally:
                if (text := json.dumps(own, default=vars)) != stored:
                    values = [own.pid, time.time(), text]
                    database.execute("REPLACE INTO rows VALUES (?, ?, ?)", values)
                database.execute("COMMIT")

    @contextmanager
    def editing(self) -> Iterator[Row]:
        """Change this process's row. If it cannot be written, a later transaction does that."""
        own, lock = self._local()
        with lock:
            yield own
            with suppress(UnavailableError), self.transaction():
                pass

    def _local(self) -> tuple[Row, threading.RLock]:
        return self._by_process.setdefault(os.getpid(), (Row(), threading.RLock()))

    @contextmanager
    def _connected(self) -> Iterator[sqlite3.Connection]:
        """No connection is kept, since one must not pass through a fork."""
        try:
            _make_private(self._path.parent)
            with closing(sqlite3.connect(self._path, 60, isolation_level=None)) as database:
                database.execute("PRAGMA synchronous = OFF")
                yield database
        except (sqlite3.Error, OSError):
            raise UnavailableError("The server cannot write to its temporary folder.") from None


def _parsed(text: str) -> Row:
    fields = json.loads(text)
    return Row(**fields | {"claims": [Claim(**claim) for claim in fields["claims"]]})


def _is_alive(pid: int, written: float) -> bool:
    """A process that is younger than the row has only inherited its number."""
    try:
        process = psutil.Process(pid)
        is_the_writer = process.create_time() <= written + _CLOCK_SLACK_SECONDS
        return is_the_writer and process.status() != psutil.STATUS_ZOMBIE
    except psutil.Error:
        return False


def _path() -> Path:
    """Processes share a file if they share a store, a release, and the numbering of processes."""
    identity = [settings.redis_address() or str(settings.cache_folder().absolute()), __version__]
    with suppress(OSError):
        identity.append(str(Path("/proc/self/ns/pid").readlink()))
    user = "" if sys.platform == "win32" else f"-{os.getuid()}"
    folder = Path(tempfile.gettempdir(), f"graphvar{user}")
    try:
        _make_private(folder)
    except OSError as error:
        raise InputError(
            f"Cannot use {str(folder)!r} ({error.strerror}). "
            "Set TMPDIR to a folder that can be written."
        ) from None
    return folder / hashlib.sha256(repr(identity).encode()).hexdigest()[:32]


def _make_private(folder: Path) -> None:
    folder.mkdir(mode=0o700, exist_ok=True)
    if sys.platform != "win32" and folder.lstat().st_uid != os.getuid():
        raise PermissionError(0, "It belongs to another user")
