"""From an address to its graph: a generator with its parameters, or a visitor's stored graph."""

import contextlib
import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl, urlencode

from graphvar.errors import TooLargeError
from graphvar.generators.catalogue import generator_named
from graphvar.generators.parameters import Number
from graphvar.graph.network import Network
from graphvar.utils.memory import reserve
from graphvar.web.errors import ExpiredError, UnavailableError
from graphvar.web.memory import single_flight
from graphvar.web.settings import MAX_LINKS, MAX_NODES
from graphvar.web.shared import costs
from graphvar.web.store import current_store, is_key

DEFAULT_GRAPH = "rgg"


@dataclass(frozen=True)
class Source:
    #: A generator's name, or the key of a stored graph, and the values that go with it.
    name: str
    given: dict[str, Any]
    title: str
    #: All components, and the rank of the one that is shown.
    network: Network
    component: int
    notes: list[str]
    outline: list[list[list[float]]]
    #: For a graph from a file, the form that changes how the file is read.
    reading: dict[str, Any] | None = None

    @property
    def address(self) -> str:
        """The query string that gives this graph again."""
        return urlencode({"graph": self.name, **self.given}, safe=",")

    @property
    def is_generated(self) -> bool:
        return not is_key(self.name)

    @property
    def shown(self) -> Network:
        return require_drawable(self.network.component(self.component))


def source_named(name: str, given: Mapping[str, Any]) -> Source:
    filled = {key: value for key, value in given.items() if value not in (None, "")}
    if not is_key(name):
        generator = generator_named(name)
        values = generator.parse(filled)
        network, notes = _generated(name, values)
        outline = [curve.tolist() for curve in generator.outline(values)]
        return Source(name, filled, generator.title, network, 1, notes, outline)
    record = json.loads(current_store().fetch("upload", name))
    network = current_store().network(record.pop("graph"))
    ranks = Number("component", "The component", 1, 1, network.component_count)
    rank = int(ranks.parse(filled.get("component", 1)))
    return Source(
        name, {"component": rank} if rank > 1 else {}, network=network, component=rank, **record
    )


def _generated(name: str, values: dict[str, Any]) -> tuple[Network, list[str]]:
    """Return a generator's graph and its notes. It is built once, however many ask at a time."""
    store, key = current_store(), hashlib.sha256(repr((name, values)).encode()).hexdigest()

    def stored() -> tuple[Network, list[str]] | None:
        with contextlib.suppress(ExpiredError):
            if known := store.result(key, "generated"):
                return store.network(known["graph"]), known["notes"]
        return None

    if found := stored():
        return found
    generator = generator_named(name)
    needed = costs.GENERATING.of(*generator.size(**values))
    with single_flight(key, needed):
        if found := stored():
            return found
        reserve(costs.GENERATING.fault, needed)
        network = generator.build(**values)
        with contextlib.suppress(TooLargeError, UnavailableError):
            known = {"graph": store.save(require_drawable(network)), "notes": network.notes}
            store.keep_result(key, "generated", known)
    return network, network.notes


def source_at(address: str) -> Source:
    return source_named(*split_address(address))


def graph_at(graph_id: str, address: str | None) -> Network:
    """Return a stored graph. One that the cache has lost is made again from its address."""
    store = current_store()
    try:
        return store.network(graph_id)
    except ExpiredError:
        if not address or store.save(source_at(address).shown) != graph_id:
            raise
    return store.network(graph_id)


def split_address(address: str) -> tuple[str, dict[str, str]]:
    given = dict(parse_qsl(address))
    return given.pop("graph", DEFAULT_GRAPH), given


def keep_upload(
    network: Network,
    title: str,
    outline: list[list[list[float]]] | None = None,
    reading: dict[str, Any] | None = None,
) -> str:
    """Store a visitor's graph, and return its name for the address."""
    store = current_store()
    about = {"title": title, "notes": network.notes, "outline": outline or [], "reading": reading}
    return store.keep("upload", json.dumps({"graph": store.save(network), **about}).encode())


def require_drawable(network: Network) -> Network:
    if len(network) > MAX_NODES() or network.edge_count > MAX_LINKS():
        raise TooLargeError(
            f"This graph has {len(network):,} nodes and {network.edge_count:,} links, and the page "
            f"draws up to {MAX_NODES():,} and {MAX_LINKS():,}. "
            "The commands 'graphvar maxvar' and 'graphvar export' can go further."
        )
    return network
