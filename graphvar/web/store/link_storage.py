"""Where shared links lie: in a folder or in Redis.

Released links must keep opening, so their layout stays. Who sent each is recorded beside it.
"""

import contextlib
import hashlib
import os
import secrets
import time
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from graphvar.web.errors import FullError, UnavailableError
from graphvar.web.store.folder import Folder
from graphvar.web.store.remote import client_for, reaching_redis, shared_secret

_LINKS, _SIZES, _OPENED = "graphvar:links", "graphvar:link-sizes", "graphvar:links-opened"
_SENDERS = "graphvar:link-senders"


class Link(NamedTuple):
    #: The hash of its token, which cannot open it.
    id: str
    size: int
    opened: float
    #: Keyed hashes of its sender's address and browser. The first release recorded neither.
    network: str | None = None
    visitor: str | None = None


def link_id(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


class FolderLinks(Folder):
    """A sender is recorded in the name of an empty file, so that one listing gives them all."""

    def __init__(self, data: Path, most_bytes: int, seconds: float) -> None:
        super().__init__(data / "links", "GRAPHVAR_DATA_DIR", most_bytes, seconds)
        self._senders, self._secret = data / "link-senders", data / "link-secret"

    def space(self) -> int:
        return self._most

    def secret(self) -> bytes:
        with contextlib.suppress(OSError):
            if secret := self._secret.read_bytes():
                return secret
        try:
            self._write(self._secret, secret := secrets.token_bytes(32))
        except OSError:
            raise UnavailableError("The server cannot write to its disk.") from None
        return secret

    def record(self, token: str, network: str, visitor: str) -> None:
        with contextlib.suppress(OSError):
            self._senders.mkdir(0o700, exist_ok=True)
            (self._senders / f"{link_id(token)}-{network}-{visitor}").touch(0o600)

    def listing(self) -> list[Link]:
        # A record follows its link, so one that is listed before the links and has none is stale.
        records = {name.partition("-")[0]: name for name in _names(self._senders)}
        links = []
        for name in _names(self._path):
            with contextlib.suppress(OSError):
                found = (self._path / name).stat()
                if not name.endswith(".draft") and not self._has_expired(found.st_mtime):
                    sender = records.pop(name, "").split("-")[1:3]
                    links.append(Link(name, found.st_size, found.st_mtime, *sender))
        for name in records.values():
            with contextlib.suppress(OSError):
                (self._senders / name).unlink()
        return links

    def remove(self, ids: Collection[str]) -> None:
        try:
            for name in ids:
                (self._path / name).unlink(missing_ok=True)
        except OSError as error:
            raise UnavailableError(f"Cannot remove a link ({error.strerror}).") from None
        self.listing()


def _names(folder: Path) -> list[str]:
    try:
        return os.listdir(folder)  # noqa: PTH208
    except FileNotFoundError:
        return []


class RedisLinks:
    """These keys have no expiry, so Redis never evicts them. The lifetime is kept here."""

    def __init__(self, address: str, most_bytes: int, seconds: float) -> None:
        self._address, self._redis = address, client_for(address)
        self._most, self._seconds = most_bytes, seconds

    @reaching_redis()
    def space(self) -> int:
        """Half of Redis's memory stays free for graphs and jobs, whatever the setting is."""
        import redis

        # A provider may forbid this command.
        with contextlib.suppress(redis.ResponseError):
            if memory := self._redis.info("memory").get("maxmemory"):
                return min(self._most, memory // 2)
        return self._most

    def secret(self) -> bytes:
        return shared_secret(self._address, "graphvar:link-secret")

    @reaching_redis()
    def get(self, token: str) -> bytes | None:
        opened = self._redis.zscore(_OPENED, field := link_id(token))
        if opened is None or time.time() - opened > self._seconds:
            return None
        with contextlib.suppress(FullError), reaching_redis():
            self._redis.zadd(_OPENED, {field: time.time()}, xx=True)
        return self._redis.hget(_LINKS, field)

    @reaching_redis()
    def put(self, token: str, content: bytes) -> bool:
        field, together = link_id(token), self._redis.pipeline()
        together.hset(_LINKS, field, content).hset(_SIZES, field, len(content))
        together.zadd(_OPENED, {field: time.time()}).execute()
        return True

    @reaching_redis()
    def record(self, token: str, network: str, visitor: str) -> None:
        self._redis.hset(_SENDERS, link_id(token), f"{network}-{visitor}")

    @reaching_redis()
    def listing(self) -> list[Link]:
        self.remove(self._redis.zrangebyscore(_OPENED, 0, time.time() - self._seconds))
        sizes, senders = self._redis.hgetall(_SIZES), self._redis.hgetall(_SENDERS)
        links = []
        for field, opened in self._redis.zrange(_OPENED, 0, -1, withscores=True):
            sender = senders[field].decode().split("-") if field in senders else []
            links.append(Link(field.decode(), int(sizes.get(field, 0)), opened, *sender))
        return links

    @reaching_redis()
    def remove(self, ids: Collection[str]) -> None:
        if ids:
            # A full Redis refuses any transaction, also one that only deletes.
            steps = self._redis.pipeline(transaction=False)
            for key in _LINKS, _SIZES, _SENDERS:
                steps.hdel(key, *ids)
            steps.zrem(_OPENED, *ids).execute()
