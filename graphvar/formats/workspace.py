"""The workspace: a graph with its drawing, paintings, table and settings. A link holds one too.

What a release has written must open in every later one. So the meaning of a version never
changes: a new layout gets a new number, and a step here that brings the older ones up to it.
A field that may be absent can join the newest version, if its absence keeps the earlier meaning.
"""

import json
import math
from collections.abc import Callable, Container, Hashable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple

import numpy as np

from graphvar.distances import DISTANCES
from graphvar.errors import FormatError, InputError
from graphvar.formats.input import limits
from graphvar.formats.input.text import storable
from graphvar.graph.links import HEAVIEST, LIGHTEST, LinkRule, ListedLinks, simplify
from graphvar.graph.network import Network, component_sizes, link_list, shortest_of
from graphvar.graph.node_table import SIGNED, NodeTable
from graphvar.graph.values import as_node_table
from graphvar.measures.views import VIEWS
from graphvar.utils.wording import quoted

FORMAT, VERSION = "graphvar workspace", 2


@dataclass(frozen=True)
class Painting:
    """The work on one component. Its lists follow the order of that component's nodes."""

    #: The component's rank by size, from 1.
    component: int
    mass: list[float]
    #: Where the nodes are drawn, y pointing down; None leaves that to the layout.
    x: list[float] | None = None
    y: list[float] | None = None


class NamedTable(NamedTuple):
    """A table of values on the nodes, with the name of the file that it came from."""

    name: str
    table: NodeTable


@dataclass(frozen=True)
class Workspace:
    title: str
    network: Network
    #: The query string that generated the graph, if one did, and the curves drawn around it.
    address: str = ""
    outline: list[list[list[float]]] = field(default_factory=list)
    #: The rank of the component that is shown.
    component: int = 1
    paintings: list[Painting] = field(default_factory=list)
    #: The explorer's settings, and those of the other pages by their names.
    settings: dict[str, Any] = field(default_factory=dict)
    pages: dict[str, dict[str, Any]] = field(default_factory=dict)
    table: NamedTable | None = None


def _one_of(names: Container[str]) -> Callable[[Any], bool]:
    return lambda value: isinstance(value, str) and value in names


def _between(least: float, most: float) -> Callable[[Any], bool]:
    return lambda value: type(value) in (int, float) and least <= value <= most


def _whole(least: int) -> Callable[[Any], bool]:
    return lambda value: type(value) is int and least <= value <= limits.NODES.most


def _is_a(kind: type) -> Callable[[Any], bool]:
    return lambda value: type(value) is kind


def _list_of(test: Callable[[Any], bool], length: int | None = None) -> Callable[[Any], bool]:
    return lambda items: (
        isinstance(items, list) and length in (None, len(items)) and all(map(test, items))
    )


def _or_none(test: Callable[[Any], bool]) -> Callable[[Any], bool]:
    return lambda value: value is None or test(value)


def _is_text(value: Any) -> bool:
    return isinstance(value, str) and storable(value) == value


def _is_attribute(value: Any) -> bool:
    if isinstance(value, list):
        return all(map(_is_attribute, value))
    finite = isinstance(value, float) and math.isfinite(value)
    return value is None or finite or isinstance(value, int) or _is_text(value)


_FINITE = _between(-HEAVIEST, HEAVIEST)
_SETTINGS = {
    "view": _one_of(VIEWS),
    "distance": _one_of(DISTANCES),
    "cores": _one_of(["variance", "k"]),
    "tool": _one_of(["brush", "eraser", "lasso", "move", "edit"]),
    "challenge": _one_of(["off", "on", "revealed"]),
    "present": _is_a(bool),
    "size": _between(1, 1000),
    "strength": _between(0, 1),
    "peel": _whole(0),
    "outline": _is_a(bool),
    "tableOpen": _is_a(bool),
    "selected": _or_none(_whole(0)),
    # How far in from the fitted picture, and the point of the drawing that is in the middle.
    "camera": _or_none(lambda camera: _list_of(_FINITE, 3)(camera) and camera[0] > 0),
}
#: The pages that offer links and workspaces, beside the explorer.
_PAGE_SETTINGS = {
    "values": {
        "column": _or_none(_is_text),
        "other": _or_none(_is_text),
        "signed": _one_of(["none", *SIGNED]),
        "distance": _one_of(DISTANCES),
        "draws": lambda draws: draws == "" or _whole(1)(draws),
        "seed": lambda seed: type(seed) is int and 0 <= seed <= 2**31,
        "sort": _one_of(["name", "variance", "q_value", "polarisation", "morans_i"]),
        "descending": _is_a(bool),
        "matrix": _one_of(["distances", "pearson"]),
        "curve": _one_of(["variance", "polarisation", "morans_i"]),
    }
}


def is_workspace(document: Any) -> bool:
    return isinstance(document, dict) and document.get("format") == FORMAT


def write_workspace(workspace: Workspace) -> bytes:
    document = {
        "format": FORMAT,
        "version": VERSION,
        "title": workspace.title,
        "notes": workspace.network.notes,
        "address": workspace.address,
        "component": workspace.component,
        "settings": workspace.settings,
        "paintings": [asdict(painting) for painting in workspace.paintings],
        "outline": workspace.outline,
        "graph": _graph_as_data(workspace.network),
    }
    if workspace.pages:
        document["pages"] = workspace.pages
    if workspace.table:
        name, table = workspace.table
        document["table"] = table_as_data(NamedTable(name, as_node_table(workspace.network, table)))
    return json.dumps(document, separators=(",", ":")).encode()


def read_workspace(document: Mapping[str, Any]) -> Workspace:
    version = _field(document, "version", _whole(1))
    if version > VERSION:
        raise FormatError(
            f"This workspace has format version {version}, and this release of graphvar reads up "
            f"to version {VERSION}. Upgrade graphvar."
        )
    for older in range(version, VERSION):
        document = _MIGRATIONS[older](document)
    notes = _field(document, "notes", _list_of(_is_text))
    network = Network(_checked_graph(_field(document, "graph", _is_a(dict))), notes=notes)
    table = _field(document, "table", _or_none(_is_a(dict)))
    return Workspace(
        _field(document, "title", _is_text),
        network,
        _field(document, "address", _is_text),
        _field(document, "outline", _list_of(_list_of(_list_of(_FINITE, 2)))),
        *checked_work(document, network),
        checked_pages(document),
        None if table is None else checked_table(table, network.nodes),
    )


def _from_version_1(document: Mapping[str, Any]) -> Mapping[str, Any]:
    """Each link was 1/weight long, and a field called "shortest" was ignored as unknown."""
    graph = _field(document, "graph", _is_a(dict))
    links = {**_field(graph, "links", _is_a(dict)), "shortest": None}
    return {**document, "version": 2, "graph": {**graph, "links": links}}


#: From each older version to the next.
_MIGRATIONS = {1: _from_version_1}


def checked_work(
    document: Mapping[str, Any], network: Network
) -> tuple[int, list[Painting], dict[str, Any]]:
    """Return the component, the paintings and the settings in a document, if they fit a graph."""
    sizes = component_sizes(network).tolist()

    def rank(record: Mapping[str, Any]) -> int:
        return _field(record, "component", lambda rank: _whole(1)(rank) and rank <= len(sizes))

    paintings: list[Painting] = []
    for record in _field(document, "paintings", _list_of(_is_a(dict))):
        limits.PAINTINGS.check(len(paintings) + 1)
        size = sizes[rank(record) - 1]
        mass = _field(record, "mass", _list_of(_between(0, HEAVIEST), size))
        x = _field(record, "x", _or_none(_list_of(_FINITE, size)))
        y = None if x is None else _field(record, "y", _list_of(_FINITE, size))
        paintings.append(Painting(rank(record), mass, x, y))
    given = _field(document, "settings", _is_a(dict))
    settings = {name: _field(given, name, _SETTINGS[name]) for name in given if name in _SETTINGS}
    if (settings.get("selected") or 0) >= sizes[rank(document) - 1]:
        raise _damaged("selected")
    return rank(document), paintings, settings


def checked_pages(document: Mapping[str, Any], lenient: bool = False) -> dict[str, dict[str, Any]]:
    """Return the other pages' settings. If ``lenient``, one that does not fit is left out."""
    given, pages = _field(document, "pages", _or_none(_is_a(dict))) or {}, {}
    for page in filter(given.__contains__, _PAGE_SETTINGS):
        own, tests = _field(given, page, _is_a(dict)), _PAGE_SETTINGS[page]
        names = [name for name in own if name in tests and (not lenient or tests[name](own[name]))]
        pages[page] = {name: _field(own, name, tests[name]) for name in names}
    return pages


def table_as_data(named: NamedTable) -> dict[str, Any]:
    """Return all of a table but its nodes, as JSON can hold it."""
    name, table = named
    values = [[None if math.isnan(v) else v for v in column.tolist()] for column in table.matrix.T]
    notes, columns = (list(map(storable, texts)) for texts in (table.notes, table.columns))
    return {"name": storable(name), "notes": notes, "columns": columns, "values": values}


def checked_table(data: Mapping[str, Any], nodes: Sequence[Hashable]) -> NamedTable:
    names = _field(data, "columns", lambda c: c and _list_of(_is_text)(c) and len({*c}) == len(c))
    values = _field(data, "values", _list_of(_list_of(_or_none(_FINITE), len(nodes)), len(names)))
    notes = _field(data, "notes", _list_of(_is_text))
    table = NodeTable(nodes, names, np.array(values, dtype=float).T, notes)
    return NamedTable(_field(data, "name", _is_text), table)


def _graph_as_data(network: Network) -> dict[str, Any]:
    """Return all of a graph but its notes, as JSON can hold it."""
    source, target, weight = (column.tolist() for column in link_list(network))
    links = {"source": source, "target": target, "weight": weight}
    if shortest := shortest_of(network):
        links["shortest"] = list(map(shortest.get, zip(source, target, strict=True)))
    return {
        "nodes": list(network.nodes),
        "links": links,
        "positions": None if network.positions is None else network.positions.tolist(),
        "attributes": {name: list(column) for name, column in network.attributes.items()},
    }


def _graph_from_data(data: Mapping[str, Any]) -> Network:
    links = data["links"]
    listed = ListedLinks(
        len(data["nodes"]),
        np.array(links["source"], dtype=np.intp),
        np.array(links["target"], dtype=np.intp),
        np.array(links["weight"], dtype=float),
        lambda link, *_: f"The 'shortest' of link {link:,}",
        shortest=np.array(links["shortest"], dtype=float) if links.get("shortest") else None,
    )
    simple, _ = simplify(listed, LinkRule())
    return Network(
        simple, nodes=data["nodes"], positions=data["positions"], attributes=data["attributes"]
    )


def _checked_graph(data: Mapping[str, Any]) -> Network:
    nodes = _field(data, "nodes", _list_of(lambda node: type(node) is int or _is_text(node)))
    links, size = _field(data, "links", _is_a(dict)), len(nodes)
    weights = _field(links, "weight", _list_of(_between(LIGHTEST, HEAVIEST)))
    limits.NODES.check(size)
    limits.LINKS.check(len(weights))
    for end in "source", "target":
        _field(links, end, _list_of(lambda i: type(i) is int and 0 <= i < size, len(weights)))
    lengths = _list_of(_or_none(_between(LIGHTEST, HEAVIEST)), len(weights))
    _field(links, "shortest", _or_none(lengths))
    _field(data, "positions", _or_none(_list_of(lambda row: row and _list_of(_FINITE)(row), size)))
    attributes = _field(data, "attributes", lambda a: _is_a(dict)(a) and all(map(_is_text, a)))
    for name in attributes:
        _field(attributes, name, _list_of(_is_attribute, size))
    try:
        network = _graph_from_data({"positions": None, **data})
    except InputError as error:
        raise FormatError(f"The workspace is damaged. {error}") from None
    if network.edge_count != len(weights) or len(set(map(str, nodes))) < size:
        raise _damaged("graph")
    return network


def _field(record: Mapping[str, Any], name: str, test: Callable[[Any], Any]) -> Any:
    """Return a field that passes its test. An absent one is None, which `_or_none` lets pass."""
    if not test(record.get(name)):
        raise _damaged(name)
    return record.get(name)


def _damaged(name: str) -> FormatError:
    return FormatError(
        f"The workspace is damaged: its {quoted(name)} is missing or does not fit. "
        "Open another copy of it."
    )
