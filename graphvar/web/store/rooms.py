"""The rooms in which a class paints together, in SQLite or in Redis.

A room is a few named records. They change by compare-and-swap, so the rules of the game are
written once, in `graphvar.web.room`, and hold for any number of workers on either store.
"""

import os
import sqlite3
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Protocol, TypeAlias

from graphvar.web import settings
from graphvar.web.errors import UnavailableError
from graphvar.web.store.remote import client_for, reaching_redis

#: Records by name. No record is empty.
Records: TypeAlias = Mapping[str, bytes]
#: Here, None stands for a record that does not exist.
Expected: TypeAlias = Mapping[str, bytes | None]


class RoomStore(Protocol):
    def get(self, room: str, *names: str) -> list[bytes | None]:
        """Return these records, as they all were at one moment."""

    def scan(self, room: str, prefix: str) -> list[bytes]:
        """Return the records whose names start with this word."""

    def swap(self, room: str, expected: Expected, changes: Records) -> bool:
        """Make all of the changes if the expected records are still so, and otherwise none."""

    def delete(self, room: str) -> None: ...


def room_store() -> RoomStore:
    """Return the store that the settings ask for."""
    address = settings.redis_address()
    return RedisRooms(address) if address else SqliteRooms(settings.data_folder() / "rooms")


class SqliteRooms:
    """A write-ahead log lets workers read while one writes, and spares a stroke the disk's wait."""

    _SCHEMA = """
        PRAGMA journal_mode = WAL;
        PRAGMA synchronous = NORMAL;
        CREATE TABLE IF NOT EXISTS records (room, name, content, PRIMARY KEY (room, name));
    """

    def __init__(self, folder: Path) -> None:
        self._folder, self._lock = folder, threading.Lock()
        # A connection must not cross a fork, so each process opens its own when it needs one.
        self._connections: dict[int, sqlite3.Connection] = {}

    def get(self, room: str, *names: str) -> list[bytes | None]:
        with self._database() as database:
            return _select(database, room, names)

    def scan(self, room: str, prefix: str) -> list[bytes]:
        query = "SELECT content FROM records WHERE room = ? AND name GLOB ?"
        with self._database() as database:
            return [content for (content,) in database.execute(query, (room, f"{prefix}*"))]

    def swap(self, room: str, expected: Expected, changes: Records) -> bool:
        with self._database() as database, database:
            database.execute("BEGIN IMMEDIATE")
            if _select(database, room, tuple(expected)) != [*expected.values()]:
                return False
            database.executemany(
                "INSERT INTO records VALUES (?, ?, ?) "
                "ON CONFLICT (room, name) DO UPDATE SET content = excluded.content",
                [(room, *change) for change in changes.items()],
            )
            return True

    def delete(self, room: str) -> None:
        with self._database() as database:
            database.execute("DELETE FROM records WHERE room = ?", (room,))

    @contextmanager
    def _database(self) -> Iterator[sqlite3.Connection]:
        """Threads take turns here, since SQLite would have them sleep and try again."""
        try:
            with self._lock:
                if os.getpid() not in self._connections:
                    self._connections[os.getpid()] = self._connect()
                yield self._connections[os.getpid()]
        except (sqlite3.DatabaseError, OSError):
            raise UnavailableError(
                "The server cannot use the disk on which it keeps its classes. Try again soon."
            ) from None

    def _connect(self) -> sqlite3.Connection:
        self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        database = sqlite3.connect(
            self._folder / "rooms.sqlite", isolation_level=None, check_same_thread=False
        )
        database.executescript(self._SCHEMA)
        return database


def _select(database: sqlite3.Connection, room: str, names: tuple[str, ...]) -> list[bytes | None]:
    marks = ", ".join("?" * len(names))
    query = f"SELECT name, content FROM records WHERE room = ? AND name IN ({marks})"
    found = dict(database.execute(query, (room, *names)))
    return [found.get(name) for name in names]


class RedisRooms:
    """A room is one hash. It has no expiry of Redis's own, so ``volatile-lru`` cannot evict it."""

    # The arguments: where the expected pairs end, those pairs, and then the changes.
    _SWAP = """
        local last = tonumber(ARGV[1])
        for i = 2, last, 2 do
            if (redis.call("HGET", KEYS[1], ARGV[i]) or "") ~= ARGV[i + 1] then return 0 end
        end
        redis.call("HSET", KEYS[1], unpack(ARGV, last + 1))
        return 1
    """

    def __init__(self, address: str) -> None:
        self._redis = client_for(address)
        self._swap = self._redis.register_script(self._SWAP)

    @reaching_redis()
    def get(self, room: str, *names: str) -> list[bytes | None]:
        return self._redis.hmget(_key(room), names)

    @reaching_redis()
    def scan(self, room: str, prefix: str) -> list[bytes]:
        # A scan may return a field twice.
        return [*dict(self._redis.hscan_iter(_key(room), f"{prefix}*", count=1000)).values()]

    @reaching_redis()
    def swap(self, room: str, expected: Expected, changes: Records) -> bool:
        pairs = [part or b"" for pair in [*expected.items(), *changes.items()] for part in pair]
        return bool(self._swap([_key(room)], [1 + 2 * len(expected), *pairs]))

    @reaching_redis()
    def delete(self, room: str) -> None:
        self._redis.delete(_key(room))


def _key(room: str) -> str:
    return f"graphvar:room:{room}"
