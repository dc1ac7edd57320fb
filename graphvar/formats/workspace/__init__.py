"""The workspace: a graph with its drawing, paintings, table and settings. A link holds one too.

What a release has written must open in every later one. So the meaning of a version never
changes: a new layout gets a new number, and a step here that brings the older ones up to it.
A field that may be absent can join the newest version, if its absence keeps the earlier meaning.
"""

import json
import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from graphvar.distances import DISTANCES
from graphvar.errors import FormatError, InputError
from graphvar.formats.input import limits
from graphvar.formats.input.text import storable
from graphvar.formats.workspace.fields import (
    FINITE,
    between,
    checked,
    damaged,
    is_a,
    is_text,
    known_fields,
    list_of,
    one_of,
    or_none,
    whole,
)
from graphvar.formats.workspace.pages import (
    WITHOUT_A_GRAPH,
    Pages,
    checked_page_work,
    checked_pages,
)
from graphvar.graph.links import HEAVIEST, LIGHTEST, LinkRule, ListedLinks, simplify
from graphvar.graph.network import Network, component_sizes, link_list, shortest_of
from graphvar.graph.node_table import NodeTable
from graphvar.graph.values import as_node_table
from graphvar.measures.views import VIEWS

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
    #: What the other pages hold for it, such as groups, pairs and sets.
    pages: Pages = field(default_factory=dict)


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
    pages: Pages = field(default_factory=dict)
    table: NamedTable | None = None


class NoGraphError(FormatError):
    """A workspace holds the work of a page that needs no graph, and nothing else."""

    def __init__(self, page: str, settings: dict[str, Any]) -> None:
        super().__init__(page, settings)
        self.page, self.settings = page, settings

    def __str__(self) -> str:
        return f"This holds work from the page {self.page.title()}, and no graph."


def _is_attribute(value: Any) -> bool:
    if isinstance(value, list):
        return all(map(_is_attribute, value))
    finite = isinstance(value, float) and math.isfinite(value)
    return value is None or finite or isinstance(value, int) or is_text(value)


_SETTINGS = {
    "view": one_of(VIEWS),
    "distance": one_of(DISTANCES),
    "cores": one_of(["variance", "k"]),
    "tool": one_of(["brush", "eraser", "lasso", "move", "edit"]),
    "challenge": one_of(["off", "on", "revealed"]),
    "present": is_a(bool),
    "size": between(1, 1000),
    "strength": between(0, 1),
    "peel": whole(0),
    "outline": is_a(bool),
    "tableOpen": is_a(bool),
    "selected": or_none(whole(0)),
    # How far in from the fitted picture, and the point of the drawing that is in the middle.
    "camera": or_none(lambda camera: list_of(FINITE, 3)(camera) and camera[0] > 0),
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
        "paintings": [
            {key: value for key, value in vars(painting).items() if value != {}}
            for painting in workspace.paintings
        ],
        "outline": workspace.outline,
        "graph": _graph_as_data(workspace.network),
    }
    if workspace.pages:
        document["pages"] = workspace.pages
    if workspace.table:
        name, table = workspace.table
        document["table"] = table_as_data(NamedTable(name, as_node_table(workspace.network, table)))
    return json.dumps(document, separators=(",", ":")).encode()


def write_without_graph(pages: Pages) -> bytes:
    document = {"format": FORMAT, "version": VERSION, "graph": None, "pages": pages}
    return json.dumps(document, separators=(",", ":")).encode()


def read_workspace(document: Mapping[str, Any]) -> Workspace:
    version = checked(document, "version", whole(1))
    if version > VERSION:
        raise FormatError(
            f"This workspace has format version {version}, and this release of graphvar reads up "
            f"to version {VERSION}. Upgrade graphvar."
        )
    for older in range(version, VERSION):
        document = _MIGRATIONS[older](document)
    if document.get("graph") is None:
        for page, settings in checked_pages(document, 0).items():
            if page in WITHOUT_A_GRAPH:
                raise NoGraphError(page, settings)
    notes = checked(document, "notes", list_of(is_text))
    network = Network(_checked_graph(checked(document, "graph", is_a(dict))), notes=notes)
    table = checked(document, "table", or_none(is_a(dict)))
    component, paintings, settings = checked_work(document, network)
    return Workspace(
        checked(document, "title", is_text),
        network,
        checked(document, "address", is_text),
        checked(document, "outline", list_of(list_of(list_of(FINITE, 2)))),
        component,
        paintings,
        settings,
        checked_pages(document, int(component_sizes(network)[component - 1])),
        None if table is None else checked_table(table, network.nodes),
    )


def _from_version_1(document: Mapping[str, Any]) -> Mapping[str, Any]:
    """Each link was 1/weight long, and a field called "shortest" was ignored as unknown."""
    graph = checked(document, "graph", is_a(dict))
    links = {**checked(graph, "links", is_a(dict)), "shortest": None}
    return {**document, "version": 2, "graph": {**graph, "links": links}}


#: From each older version to the next.
_MIGRATIONS = {1: _from_version_1}


def checked_work(
    document: Mapping[str, Any], network: Network
) -> tuple[int, list[Painting], dict[str, Any]]:
    """Return the component, the paintings and the settings in a document, if they fit a graph."""
    sizes = component_sizes(network).tolist()

    def rank(record: Mapping[str, Any]) -> int:
        return checked(record, "component", lambda rank: whole(1)(rank) and rank <= len(sizes))

    paintings: list[Painting] = []
    for record in checked(document, "paintings", list_of(is_a(dict))):
        limits.PAINTINGS.check(len(paintings) + 1)
        size = sizes[rank(record) - 1]
        mass = checked(record, "mass", list_of(between(0, HEAVIEST), size))
        x = checked(record, "x", or_none(list_of(FINITE, size)))
        y = None if x is None else checked(record, "y", list_of(FINITE, size))
        paintings.append(Painting(rank(record), mass, x, y, checked_page_work(record, size)))
    settings = known_fields(checked(document, "settings", is_a(dict)), _SETTINGS)
    if (settings.get("selected") or 0) >= sizes[rank(document) - 1]:
        raise damaged("selected")
    return rank(document), paintings, settings


def table_as_data(named: NamedTable) -> dict[str, Any]:
    """Return all of a table but its nodes, as JSON can hold it."""
    name, table = named
    values = [[None if math.isnan(v) else v for v in column.tolist()] for column in table.matrix.T]
    notes, columns = (list(map(storable, texts)) for texts in (table.notes, table.columns))
    return {"name": storable(name), "notes": notes, "columns": columns, "values": values}


def checked_table(data: Mapping[str, Any], nodes: Sequence[Hashable]) -> NamedTable:
    names = checked(data, "columns", lambda c: c and list_of(is_text)(c) and len({*c}) == len(c))
    values = checked(data, "values", list_of(list_of(or_none(FINITE), len(nodes)), len(names)))
    notes = checked(data, "notes", list_of(is_text))
    table = NodeTable(nodes, names, np.array(values, dtype=float).T, notes)
    return NamedTable(checked(data, "name", is_text), table)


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
    nodes = checked(data, "nodes", list_of(lambda node: type(node) is int or is_text(node)))
    links, size = checked(data, "links", is_a(dict)), len(nodes)
    weights = checked(links, "weight", list_of(between(LIGHTEST, HEAVIEST)))
    limits.NODES.admit(size)
    limits.LINKS.admit(len(weights))
    for end in "source", "target":
        checked(links, end, list_of(lambda i: type(i) is int and 0 <= i < size, len(weights)))
    lengths = list_of(or_none(between(LIGHTEST, HEAVIEST)), len(weights))
    checked(links, "shortest", or_none(lengths))
    checked(data, "positions", or_none(list_of(lambda row: row and list_of(FINITE)(row), size)))
    attributes = checked(data, "attributes", lambda a: is_a(dict)(a) and all(map(is_text, a)))
    for name in attributes:
        checked(attributes, name, list_of(_is_attribute, size))
    try:
        network = _graph_from_data({"positions": None, **data})
    except InputError as error:
        raise FormatError(f"The workspace is damaged. {error}") from None
    if network.edge_count != len(weights) or len(set(map(str, nodes))) < size:
        raise damaged("graph")
    return network
