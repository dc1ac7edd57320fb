"""What the workers share: a cache by the hash of the content, and the shared links.

Only bytes are stored, so nothing is ever unpickled. The graphs used last also stay in memory,
with their factorisations.
"""

import contextlib
import hashlib
import json
import re
import secrets
import zlib
from pathlib import Path
from typing import Any

import flask

from graphvar import __version__
from graphvar.graph.network import Network
from graphvar.utils.memory import reserve
from graphvar.web import settings
from graphvar.web.errors import ExpiredError, UnavailableError
from graphvar.web.store.folder import Folder
from graphvar.web.store.lru import cached_networks
from graphvar.web.store.packing import packed, unpacked
from graphvar.web.store.remote import RedisCache, RedisLinks

# An entry is read, and copied to be checked.
COPIES_OF_AN_ENTRY = 3


def is_key(text: object) -> bool:
    return isinstance(text, str) and bool(re.fullmatch(r"[0-9a-f]{32}", text))


class Store:
    def __init__(self, folder: Path | None = None) -> None:
        """Without a folder for everything, the settings say where things go."""
        quota = settings.LINKS_MB() * settings.MEGABYTE, settings.LINK_DAYS() * 24 * 3600
        self._cache: Folder | RedisCache
        # Links have their own space, so that a run of large uploads cannot push them out.
        self._links: Folder | RedisLinks
        if address := settings.redis_address():
            self._cache, self._links = RedisCache(address), RedisLinks(address, *quota)
        else:
            cache, data = folder or settings.cache_folder(), folder or settings.data_folder()
            most = settings.CACHE_MB() * settings.MEGABYTE
            self._cache = Folder(cache / "entries", "GRAPHVAR_CACHE_DIR", most)
            self._links = Folder(data / "links", "GRAPHVAR_DATA_DIR", *quota)
        self.network = cached_networks(self._load)

    def attach(self, server: flask.Flask) -> None:
        server.extensions["graphvar.store"] = self

    def keep(self, kind: str, content: bytes) -> str:
        """Keep some content, and return its key."""
        key = hashlib.sha256(content).hexdigest()[:32]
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
        return self.keep("graph", packed(network))

    def result(self, graph_id: str, name: str) -> Any:
        """Return what `keep_result` was given by this release, or None."""
        content = self._get(f"{name} {graph_id} {__version__}")
        return None if content is None else json.loads(content)

    def keep_result(self, graph_id: str, name: str, value: Any) -> None:
        # A result can be found again, so a full store is no reason to fail.
        with contextlib.suppress(UnavailableError):
            self._put(f"{name} {graph_id} {__version__}", json.dumps(value).encode())

    def share(self, workspace: bytes) -> str:
        """Keep a workspace under a token that cannot be guessed."""
        token = secrets.token_hex(16)
        if not self._links.put(token, workspace):
            raise UnavailableError(
                "The server has no room for another link. Export a workspace instead."
            )
        return token

    def shared(self, token: object) -> bytes:
        """Return a link's workspace, and start its lifetime anew."""
        workspace = self._links.get(str(token)) if is_key(token) else None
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
        return unpacked(self.fetch("graph", graph_id))


def current_store() -> Store:
    return flask.current_app.extensions["graphvar.store"]


def _checksum(content: bytes) -> bytes:
    # It starts from 1, or a file of zeros could pass.
    return zlib.crc32(content, 1).to_bytes(4)
