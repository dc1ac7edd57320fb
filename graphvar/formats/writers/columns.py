"""The attributes of a graph's nodes and links, in the plain forms that every format can hold."""

import math
from collections.abc import Mapping, Sequence
from numbers import Integral, Real
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from graphvar.errors import InputError
from graphvar.formats.input.text import storable
from graphvar.graph.links import SHORTEST
from graphvar.graph.network import Network, links_of, shortest_of

# The writers use these themselves, or their readers would take them for names or positions.
_RESERVED = {"id", "label", "name", "x", "y", "z", "pos"}

#: Name → a number for each link in the order of `link_list`, or None where it has none.
LinkColumns: TypeAlias = Mapping[str, Sequence[float | None]]


class Column(NamedTuple):
    #: "boolean", "long", "double" or "string", as GraphML and GEXF call them.
    kind: str
    values: list[Any]

    def text(self, node: int) -> str | None:
        value = self.values[node]
        return (
            None if value is None else str(value).lower() if self.kind == "boolean" else str(value)
        )


def names_of(network: Network) -> list[str]:
    names = [storable(str(node)) for node in network.nodes]
    if len(set(names)) < len(names) or "" in names:
        raise InputError("Each node needs a name of its own as text: 1 and '1' would be merged.")
    return names


def columns_of(network: Network, also_reserved: Sequence[str] = ()) -> dict[str, Column]:
    """Return the attributes, leaving out those that only repeat the names or the positions."""
    names = names_of(network)
    columns: dict[str, Column] = {}
    for key, values in network.attributes.items():
        name, column = storable(str(key)), _column(values)
        if name.lower() in _RESERVED or name in also_reserved:
            is_position = network.positions is not None and name.lower() in ("x", "y", "z", "pos")
            if is_position or list(map(str, values)) == names:
                continue
            name = _free_name(name, {**network.attributes, **columns})
        columns[name] = column
    return columns


def link_columns_of(network: Network, results: LinkColumns) -> LinkColumns:
    """Return all that the links have beside their weights."""
    if not (shortest := shortest_of(network)):
        return results
    return {SHORTEST: [shortest.get((i, j)) for i, j, _ in links_of(network)], **results}


def with_columns(network: Network, columns: Mapping[str, Sequence[Any]]) -> Network:
    """Return the graph with more attributes. One of its own with such a name is kept beside it."""
    attributes = dict(columns)
    for name, values in network.attributes.items():
        taken = {**network.attributes, **attributes}
        attributes[_free_name(name, taken) if name in columns else name] = values
    return Network(network, attributes=attributes)


def coordinates_of(network: Network) -> dict[str, list[float]]:
    """Return the positions as x, y and perhaps z."""
    if network.positions is None:
        return {}
    axes = network.positions.T.tolist()
    return {"x": axes[0], "y": [0.0] * len(network)} | dict(zip("yz", axes[1:], strict=False))


def _free_name(name: str, taken: Mapping[str, Any]) -> str:
    name = f"original_{name}"
    return _free_name(name, taken) if name in taken else name


def _column(values: Sequence[Any]) -> Column:
    values = [None if isinstance(v, float) and not math.isfinite(v) else v for v in values]
    present = [value for value in values if value is not None]
    kinds: list[tuple[str, Any, Any]] = [
        ("boolean", bool | np.bool_, bool),
        ("long", Integral, int),
        ("double", Real, float),
    ]
    fits = all(abs(int(value)) < 2**63 for value in present if isinstance(value, Integral))
    for kind, classes, convert in kinds:
        if fits and all(isinstance(value, classes) for value in present):
            return Column(kind, [None if value is None else convert(value) for value in values])
    return Column("string", [None if value is None else storable(str(value)) for value in values])
