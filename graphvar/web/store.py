"""Graphs under the hash of their content, on a disk cache that all workers share.

Only bytes of JSON are stored, so nothing is ever unpickled. The graphs used last also stay in
memory, with their factorisations.
"""

import functools
import hashlib
import json
import os
import re
import sqlite3
from pathlib import Path
from typing import Any

import diskcache
import flask
import platformdirs

from graphvar import __version__
from graphvar.errors import GraphvarError, InputError
from graphvar.links import simplify
from graphvar.network import Network, link_list

MOST_BYTES_ON_DISK = 2**30
GRAPHS_IN_MEMORY = 8


class ExpiredError(GraphvarError):
    """The graph has left the cache."""


def default_folder() -> Path:
    chosen = os.environ.get("GRAPHVAR_CACHE_DIR")
    return Path(chosen) if chosen else platformdirs.user_cache_path("graphvar", appauthor=False)


class Store:
    def __init__(self, folder: Path | None = None) -> None:
        folder = folder or default_folder()
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._disk = diskcache.Cache(
                folder, size_limit=MOST_BYTES_ON_DISK, eviction_policy="least-recently-used"
            )
        except (OSError, sqlite3.Error) as error:
            raise InputError(
                f"Cannot use {str(folder)!r} as a cache ({error}). "
                "Set GRAPHVAR_CACHE_DIR to a folder that can be written."
            ) from None
        self.network = functools.lru_cache(GRAPHS_IN_MEMORY)(self._load)

    def attach(self, server: flask.Flask) -> None:
        server.extensions["graphvar.store"] = self

    def save(self, network: Network) -> str:
        """Keep a graph, and return its id."""
        content = _to_json(network)
        graph_id = hashlib.sha256(content).hexdigest()[:32]
        self._disk[f"graph {graph_id}"] = content
        return graph_id

    def result(self, graph_id: str, name: str) -> Any:
        """Return what `keep_result` was given by this release, or None."""
        content = self._disk.get(f"{name} {graph_id} {__version__}")
        return None if content is None else json.loads(content)

    def keep_result(self, graph_id: str, name: str, value: Any) -> None:
        self._disk[f"{name} {graph_id} {__version__}"] = json.dumps(value).encode()

    def _load(self, graph_id: str) -> Network:
        known = re.fullmatch(r"[0-9a-f]{32}", graph_id) and self._disk.get(f"graph {graph_id}")
        if not known:
            raise ExpiredError(
                "The server no longer has this graph. Load it again: your painting will be kept."
            )
        return _from_json(known)


def current_store() -> Store:
    return flask.current_app.extensions["graphvar.store"]


def _to_json(network: Network) -> bytes:
    content = {
        "nodes": network.nodes,
        "links": [column.tolist() for column in link_list(network)],
        "positions": None if network.positions is None else network.positions.tolist(),
        "attributes": dict(network.attributes),
    }
    return json.dumps(content).encode()


def _from_json(data: bytes) -> Network:
    content = json.loads(data)
    weights, _ = simplify(len(content["nodes"]), *content.pop("links"))
    return Network(weights, **content)
