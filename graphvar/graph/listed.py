"""The nodes and links of a networkx graph, an igraph graph or a list, as they are listed there."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, compress
from numbers import Real
from typing import Any

import numpy as np

from graphvar.errors import InputError
from graphvar.utils.arrays import Indices
from graphvar.utils.wording import counted, listed, normal_name, quoted

#: Stands for the value of a link that lacks an attribute.
ABSENT = object()
#: Where lengths are looked for, best first.
LENGTH_NAMES = ["length", "distance", "dist", "cost"]
_LIKE_A_LENGTH = re.compile(
    r"(?<![a-z])(len|lengths?|dist|distances?|costs?|km|miles|met(er|re)s|travel.?time)(?![a-z])"
)


@dataclass
class ListedGraph:
    """A graph in memory that is not yet simple."""

    nodes: Sequence[Hashable]
    sources: Indices
    targets: Indices
    #: The names of the links' attributes, and a function that gives the values of one.
    names: Sequence[Any]
    column: Callable[[Any], Sequence[Any]]
    #: The attribute that holds the weights or lengths, if any does.
    weight: Any = None
    #: None where the links do not say.
    directed: bool | None = None
    attributes: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def by_attribute(records: Sequence[Mapping[str, Any]]) -> dict[str, list[Any]]:
    """Turn one record per node into one column per attribute, with None for gaps."""
    names = dict.fromkeys(name for record in records for name in record)
    return {name: [record.get(name) for record in records] for name in names}


def is_like_a_length(name: object) -> bool:
    """Return whether an attribute's name says that more of it means further apart.

    >>> [is_like_a_length(name) for name in ("length_m", "roadLength", "district")]
    [True, True, False]
    """
    return bool(_LIKE_A_LENGTH.search(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", str(name)).lower()))


def weight_attribute(names: Sequence[Any], weight: str | bool, lengths: bool) -> Any:
    """Return the link attribute that holds the weights or lengths, or None."""
    if isinstance(weight, str):
        alike = [name for name in names if str(name).lower() == weight.lower()]
        if weight not in names and len(alike) != 1:
            choice = f"Choose {listed(names, 12)}." if names else "The links have none."
            raise InputError(f"There is no link attribute {quoted(weight)}. {choice}")
        return weight if weight in names else alike[0]
    if not weight:
        return None
    plain = {normal_name(re.sub(r"[(\[].*", "", str(name))): name for name in reversed(names)}
    found = [plain[name] for name in LENGTH_NAMES if lengths and name in plain]
    return next(iter(found), "weight" if "weight" in names else None)


def from_networkx(graph: Any) -> ListedGraph:
    nodes = list(graph)
    sources, targets, records = _links_of(graph, {node: i for i, node in enumerate(nodes)})
    return ListedGraph(
        nodes,
        sources,
        targets,
        *_columns_of(records),
        directed=graph.is_directed(),
        attributes=by_attribute([data for _, data in graph.nodes(data=True)]),
    )


def from_igraph(graph: Any) -> ListedGraph:
    attributes = {name: graph.vs[name] for name in graph.vs.attributes()}
    nodes: Sequence[Hashable] = range(graph.vcount())
    notes = []
    # Graph.from_networkx keeps the nodes under the second of these.
    for key in [key for key in ("name", "_nx_name") if key in attributes][:1]:
        names = attributes[key]
        if all(isinstance(n, Hashable) for n in names) and len({*names} - {None}) == len(nodes):
            nodes = attributes.pop(key)
        else:
            notes.append(f"Nodes are numbered from 0, since not all have their own {quoted(key)}.")
    ends = np.array(graph.get_edgelist(), dtype=np.intp).reshape(-1, 2)
    return ListedGraph(
        nodes,
        ends[:, 0],
        ends[:, 1],
        graph.es.attributes(),
        lambda name: [ABSENT if value is None else value for value in graph.es[name]],
        directed=graph.is_directed(),
        attributes=attributes,
        notes=notes,
    )


def from_rows(rows: Sequence[Any]) -> ListedGraph:
    """Return the graph of pairs and triples. A third item is a weight, or a link's attributes."""
    for number, row in enumerate(rows):
        if not is_row(row) or len(row) not in (2, 3):
            raise InputError(
                f"Link {number:,} (counting from 0) is {quoted(row)}. Give each link as "
                "(source, target) or (source, target, weight), or a matrix with as many rows as "
                "columns."
            )
    whole = [row for row in rows if not (is_missing(row[0]) or is_missing(row[1]))]
    thirds = (row[2] if len(row) == 3 else None for row in whole)
    records = [
        {} if third is None else third if isinstance(third, Mapping) else {"weight": third}
        for third in thirds
    ]
    nodes, sources, targets = numbered_ends((row[0], row[1]) for row in whole)
    skipped = len(rows) - len(whole)
    notes = [f"Skipped {counted(skipped, 'link')} without two ends."] if skipped else []
    return ListedGraph(nodes, sources, targets, *_columns_of(records), notes=notes)


def is_row(row: object) -> bool:
    return isinstance(row, tuple | list) or (isinstance(row, np.ndarray) and row.ndim == 1)


def is_missing(value: object) -> bool:
    """Return whether a value is None, NaN, or what pandas has for those."""
    is_nan = isinstance(value, float | np.floating) and value != value
    return value is None or is_nan or type(value).__name__ in ("NAType", "NaTType")


def is_square_of_numbers(rows: Sequence[Any]) -> bool:
    square = bool(rows) and all(is_row(row) and len(row) == len(rows) for row in rows)
    return square and all(issubclass(kind, Real | np.bool_) for kind in {*map(type, chain(*rows))})


def numbered_ends(ends: Iterable[tuple[Any, Any]]) -> tuple[list[Hashable], Indices, Indices]:
    """Return the nodes in the order of their first mention, and the indices of each link's ends."""
    index: dict[Hashable, int] = {}
    try:
        codes = np.array([index.setdefault(e, len(index)) for pair in ends for e in pair], np.intp)
    except TypeError as fault:
        raise InputError(f"A node must be hashable, like text or a number ({fault}).") from None
    nodes = [node.item() if isinstance(node, np.number | np.str_) else node for node in index]
    return nodes, codes[::2], codes[1::2]


def _columns_of(records: list[Any]) -> tuple[list[Any], Callable[[Any], list[Any]]]:
    names = list(dict.fromkeys(chain.from_iterable(records))) if any(records) else []
    return names, lambda name: [record.get(name, ABSENT) for record in records]


def _links_of(graph: Any, index: Mapping[Hashable, int]) -> tuple[Indices, Indices, list[Any]]:
    """Return the indices of each link's ends, and its data. ``graph.edges`` is much slower."""
    if graph.is_multigraph():
        links = list(graph.edges(data=True))
        first, second = (np.array([index[link[i]] for link in links], np.intp) for i in (0, 1))
        return first, second, [link[2] for link in links]
    adjacent = dict(graph.adjacency())
    rows = [adjacent[node] for node in index]
    sources = np.repeat(np.arange(len(rows)), [len(row) for row in rows])
    ends = chain.from_iterable(rows)
    numbered = all(type(node) is int and node == i for node, i in index.items())
    targets = np.fromiter(ends if numbered else map(index.__getitem__, ends), np.intp, len(sources))
    once = (sources <= targets) | graph.is_directed()
    records = chain.from_iterable(row.values() for row in rows)
    return sources[once], targets[once], list(compress(records, once.tolist()))
