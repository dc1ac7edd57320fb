"""What the workers share, on disk: a cache by the hash of the content, and the shared links.

Only bytes are stored, so nothing is ever unpickled. The graphs used last also stay in memory,
with their factorisations.
"""

import functools
import hashlib
import io
import json
import os
import re
import secrets
import sqlite3
from pathlib import Path
from typing import Any

import diskcache
import flask
import numpy as np
import platformdirs
from scipy import sparse

from graphvar import __version__
from graphvar.errors import GraphvarError, InputError
from graphvar.network import Network

MOST_BYTES_ON_DISK = 2**30
GRAPHS_IN_MEMORY = 8
LINK_DAYS = 90
_LINK_SECONDS = LINK_DAYS * 24 * 3600


class ExpiredError(GraphvarError):
    """The server no longer has what was asked for."""


def default_folder() -> Path:
    chosen = os.environ.get("GRAPHVAR_CACHE_DIR")
    return Path(chosen) if chosen else platformdirs.user_cache_path("graphvar", appauthor=False)


def is_key(text: object) -> bool:
    return isinstance(text, str) and bool(re.fullmatch(r"[0-9a-f]{32}", text))


class Store:
    def __init__(self, folder: Path | None = None) -> None:
        folder = folder or default_folder()
        # Links have their own space, so that a run of large uploads cannot push them out.
        self._disk, self._links = _open(folder), _open(folder / "links")
        self.network = functools.lru_cache(GRAPHS_IN_MEMORY)(self._load)

    def attach(self, server: flask.Flask) -> None:
        server.extensions["graphvar.store"] = self

    def keep(self, kind: str, content: bytes) -> str:
        """Keep some content, and return its key."""
        key = hashlib.sha256(content).hexdigest()[:32]
        self._disk[f"{kind} {key}"] = content
        return key

    def fetch(self, kind: str, key: str) -> bytes:
        content = self._disk.get(f"{kind} {key}") if is_key(key) else None
        if content is None:
            raise ExpiredError(
                "This graph has expired: the server no longer has it. "
                "Load it again, and your painting will be kept."
            )
        return content

    def save(self, network: Network) -> str:
        """Keep a graph, and return its id."""
        return self.keep("graph", _packed(network))

    def result(self, graph_id: str, name: str) -> Any:
        """Return what `keep_result` was given by this release, or None."""
        content = self._disk.get(f"{name} {graph_id} {__version__}")
        return None if content is None else json.loads(content)

    def keep_result(self, graph_id: str, name: str, value: Any) -> None:
        self._disk[f"{name} {graph_id} {__version__}"] = json.dumps(value).encode()

    def share(self, workspace: bytes) -> str:
        """Keep a workspace under a token that cannot be guessed."""
        token = secrets.token_hex(16)
        self._links.set(token, workspace, expire=_LINK_SECONDS)
        return token

    def shared(self, token: object) -> bytes:
        """Return a link's workspace, and start its lifetime anew."""
        workspace = self._links.get(token) if is_key(token) else None
        if workspace is None:
            raise ExpiredError(
                "This link has expired, or was not copied whole. Ask for a new one, or for the "
                "workspace file."
            )
        self._links.touch(token, expire=_LINK_SECONDS)
        return workspace

    def _load(self, graph_id: str) -> Network:
        return _unpacked(self.fetch("graph", graph_id))


def current_store() -> Store:
    return flask.current_app.extensions["graphvar.store"]


def _packed(network: Network) -> bytes:
    """Return the graph's arrays in NumPy's format, and then its text as JSON."""
    weights, positions, stream = network.weights, network.positions, io.BytesIO()
    ends = weights.indices.astype(np.int32), weights.indptr.astype(np.int32)
    for array in weights.data, *ends, np.zeros(0) if positions is None else positions + 0.0:
        np.save(stream, np.ascontiguousarray(array), allow_pickle=False)
    stream.write(
        json.dumps({"nodes": network.nodes, "attributes": {**network.attributes}}).encode()
    )
    return stream.getvalue()


def _unpacked(content: bytes) -> Network:
    stream = io.BytesIO(content)
    *arrays, positions = (np.load(stream, allow_pickle=False) for _ in range(4))
    weights = sparse.csr_array(tuple(arrays), shape=(len(arrays[-1]) - 1,) * 2)
    return Network(weights, positions=positions if len(positions) else None, **json.load(stream))


def _open(folder: Path) -> diskcache.Cache:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        return diskcache.Cache(
            folder, size_limit=MOST_BYTES_ON_DISK, eviction_policy="least-recently-used"
        )
    except (OSError, sqlite3.Error) as error:
        raise InputError(
            f"Cannot use {str(folder)!r} as a cache ({error}). "
            "Set GRAPHVAR_CACHE_DIR to a folder that can be written."
        ) from None
