"""What the workers share: a cache by the hash of the content, and the shared links.

Only bytes are stored, so nothing is ever unpickled. The graphs used last also stay in memory,
with their factorisations.
"""

import contextlib
import hashlib
import json
import re
import threading
import zlib
from pathlib import Path
from typing import Any

import cachetools
import flask
import numpy as np

from graphvar import __version__
from graphvar.graph.network import Network
from graphvar.utils.memory import reserve
from graphvar.web import settings
from graphvar.web.errors import ExpiredError, FullError, UnavailableError
from graphvar.web.store.folder import Folder
from graphvar.web.store.links import Links, Sender
from graphvar.web.store.lru import cached_networks
from graphvar.web.store.packing import packed, unpacked
from graphvar.web.store.remote import RedisCache

# An entry is read, and copied to be checked.
COPIES_OF_AN_ENTRY = 3
MAX_REFUSED_BYTES = 16 * settings.MEGABYTE


def is_key(text: object) -> bool:
    return isinstance(text, str) and bool(re.fullmatch(r"[0-9a-f]{32}", text))


class Store:
    def __init__(self, folder: Path | None = None) -> None:
        """Without a folder for everything, the settings say where things go."""
        self._cache: Folder | RedisCache
        if address := settings.redis_address():
            self._cache = RedisCache(address)
        else:
            cache, most = folder or settings.cache_folder(), settings.CACHE_MB() * settings.MEGABYTE
            self._cache = Folder(cache / "entries", "GRAPHVAR_CACHE_DIR", most)
        # Links have their own space, so that a run of large uploads cannot push them out.
        self._links = Links(folder)
        # Graphs that a full Redis has refused. Another worker makes its own from the address.
        self._refused = cachetools.LRUCache[str, bytes](MAX_REFUSED_BYTES, len)
        self._lock = threading.Lock()
        self.network = cached_networks(self._load)

    def attach(self, server: flask.Flask) -> None:
        server.extensions["graphvar.store"] = self

    def check(self) -> None:
        """Raise an `UnavailableError`, from its cause, if the store cannot be used now."""
        self._cache.check()
        if isinstance(self._links.storage, Folder):
            self._links.storage.check()

    def keep(self, kind: str, content: bytes) -> str:
        """Keep some content, and return its key."""
        key = _key_of(content)
        if self._get(f"{kind} {key}") is None:
            # Whoever fetches it must know its size beforehand.
            if len(content) > settings.MEGABYTE:
                self.keep_result(key, "size", len(content))
            self._put(f"{kind} {key}", content)
        return key

    def fetch(self, kind: str, key: str) -> bytes:
        content = None
        if is_key(key):
            reserve("Loading this", COPIES_OF_AN_ENTRY * (self.result(key, "size") or 0))
            content = self._get(f"{kind} {key}")
        if content is None:
            raise ExpiredError(
                "This graph has expired: the server no longer has it. "
                "Load it again, and your painting will be kept."
            )
        return content

    def save(self, network: Network) -> str:
        """Keep a graph, and return its id."""
        content = packed(network)
        try:
            return self.keep("graph", content)
        except FullError:
            if len(content) > MAX_REFUSED_BYTES:
                raise
        with self._lock:
            self._refused[key := _key_of(content)] = content
        return key

    def result(self, graph_id: str, name: str) -> Any:
        """Return what `keep_result` was given by this release, or None."""
        content = self._get(f"{name} {graph_id} {__version__}")
        return None if content is None else json.loads(content)

    def keep_result(self, graph_id: str, name: str, value: Any) -> None:
        # NumPy's numbers and truth values pass for Python's everywhere but in JSON.
        content = json.dumps(value, default=np.generic.item).encode()
        # A result can be found again, so a full store is no reason to fail.
        with contextlib.suppress(UnavailableError):
            self._put(f"{name} {graph_id} {__version__}", content)

    def share(self, workspace: bytes, sender: Sender | None = None) -> str:
        """Keep a workspace within its sender's share, and return the link's token."""
        return self._links.add(workspace, sender)

    def shared(self, token: object) -> bytes:
        """Return a link's workspace, and start its lifetime anew."""
        workspace = self._links.storage.get(str(token)) if is_key(token) else None
        if workspace is None:
            raise ExpiredError(
                "This link has expired, or was not copied whole. Ask for a new one, or for the "
                "workspace file."
            )
        return workspace

    def _get(self, name: str) -> bytes | None:
        """An entry that fails its checksum counts as missing, and so is written anew."""
        entry = self._cache.get(name) or b""
        return entry[4:] if entry[:4] == _checksum(entry[4:]) else None

    def _put(self, name: str, content: bytes) -> None:
        if not self._cache.put(name, _checksum(content) + content):
            raise UnavailableError("The server has no room for this. Your painting is still here.")

    def _load(self, graph_id: str) -> Network:
        with self._lock:
            content = self._refused.get(graph_id)
        return unpacked(content or self.fetch("graph", graph_id))


def current_store() -> Store:
    return flask.current_app.extensions["graphvar.store"]


def _key_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


def _checksum(content: bytes) -> bytes:
    # It starts from 1, or a file of zeros could pass.
    return zlib.crc32(content, 1).to_bytes(4)
