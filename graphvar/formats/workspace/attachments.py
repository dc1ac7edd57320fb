"""Pairs, distances and sets in a workspace: the numbers that were read, not the files.

Each is a record with its file's ``name`` and the ``notes`` on its reading. Pairs and distances
refer to the nodes of one component by their indices.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from scipy import sparse

from graphvar.distances.given import Given, given_distances
from graphvar.formats.input.text import storable
from graphvar.formats.workspace.fields import (
    Test,
    between,
    checked,
    is_text,
    list_of,
    or_none,
    whole,
)
from graphvar.graph.links import HEAVIEST
from graphvar.graph.network import Network
from graphvar.graph.sets import Sets
from graphvar.joints import Joint
from graphvar.joints.listed import listed_joint
from graphvar.utils.arrays import Sparse

Data: TypeAlias = Mapping[str, Any]

_AMOUNT = between(0, HEAVIEST)


class Attachment(NamedTuple):
    as_data: Callable[[Any], dict[str, Any]]
    #: Takes the number of nodes. It raises an error that names the field, or returns True.
    check: Callable[[Data, int], bool]
    #: Takes the whole graph, and the component.
    from_data: Callable[[Data, Network, Network], Any]


def _entries(matrix: Sparse) -> dict[str, Any]:
    listed = sparse.coo_array(matrix)
    return {
        "row": listed.row.tolist(),
        "column": listed.col.tolist(),
        "value": listed.data.tolist(),
    }


def _check_entries(data: Data, rows: int, columns: int, test: Test) -> bool:
    count = len(checked(data, "value", lambda values: list_of(test)(values) and any(values)))
    checked(data, "row", list_of(whole(0, rows - 1), count))
    checked(data, "column", list_of(whole(0, columns - 1), count))
    return _check_source(data)


def _check_source(data: Data) -> bool:
    checked(data, "name", is_text)
    checked(data, "notes", list_of(is_text))
    return True


def _matrix(data: Data, rows: int, columns: int) -> Sparse:
    entries = np.array(data["value"], dtype=float), (data["row"], data["column"])
    return sparse.csr_array(entries, shape=(rows, columns))


def _pairs_as_data(joint: Joint) -> dict[str, Any]:
    return _entries(joint.to_matrix())


def _check_pairs(data: Data, size: int) -> bool:
    return _check_entries(data, size, size, _AMOUNT)


def _pairs(data: Data, _: Network, component: Network) -> Joint:
    return listed_joint(component, _matrix(data, len(component), len(component)))


def _distances_as_data(given: Given) -> dict[str, Any]:
    return {"above": np.sqrt(given.squared[np.triu_indices(len(given.squared), 1)]).tolist()}


def _check_distances(data: Data, size: int) -> bool:
    checked(data, "above", list_of(_AMOUNT, size * (size - 1) // 2))
    return _check_source(data)


def _distances(data: Data, _: Network, component: Network) -> Given:
    above = np.zeros((len(component),) * 2)
    above[np.triu_indices(len(component), 1)] = data["above"]
    return given_distances(component, above + above.T)


def _sets_as_data(sets: Sets) -> dict[str, Any]:
    return {
        "names": list(map(storable, sets.names)),
        "members": [storable(str(member)) for member in sets.members],
        "groups": [group and storable(group) for group in sets.groups] or None,
        **_entries(sets.mentions),
    }


def _check_sets(data: Data, _: int) -> bool:
    names = checked(data, "names", list_of(is_text))
    members = checked(data, "members", lambda m: list_of(is_text)(m) and len({*m}) == len(m))
    checked(data, "groups", or_none(list_of(or_none(is_text), len(names))))
    return _check_entries(data, len(names), len(members), lambda n: _AMOUNT(n) and n % 1 == 0)


def _sets(data: Data, graph: Network, _: Network) -> Sets:
    by_name = {str(node): node for node in graph.nodes}
    return Sets(
        names=data["names"],
        members=[by_name.get(name, name) for name in data["members"]],
        mentions=_matrix(data, len(data["names"]), len(data["members"])),
        groups=data.get("groups") or (),
        notes=data["notes"],
    )


ATTACHMENTS = {
    "joint": Attachment(_pairs_as_data, _check_pairs, _pairs),
    "distances": Attachment(_distances_as_data, _check_distances, _distances),
    "sets": Attachment(_sets_as_data, _check_sets, _sets),
}
