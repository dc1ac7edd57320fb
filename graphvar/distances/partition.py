"""The distance of a partition: 0 inside a group, and 1 between groups."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

from graphvar.distances.base import Distance
from graphvar.errors import InputError
from graphvar.graph.network import Network
from graphvar.utils.arrays import Floats, Indices, Sparse, link_ends
from graphvar.utils.wording import counted, listed

#: Node → group, each node's group in node order, or one collection of nodes for each group.
Groups: TypeAlias = Mapping[Any, Hashable] | Iterable[Hashable] | Iterable[Iterable[Hashable]]


class Partition(Distance):
    follows_links = False

    def __init__(self, numbers: Indices) -> None:
        #: Each node's group, counted from 0 with none left out.
        self.numbers = np.unique(numbers, return_inverse=True)[1]

    def matvec(self, p: Floats) -> Floats:
        in_group = np.bincount(self.numbers, p)
        return (in_group.sum() - in_group)[self.numbers]

    def submatrix(self, nodes: Indices) -> Floats:
        return (self.numbers[nodes, None] != self.numbers[nodes]).astype(float)

    def variances(self, rows: Sparse) -> Floats:
        in_group = rows @ membership(self.numbers).T
        row, mass = link_ends(in_group)[0], in_group.data
        return np.bincount(row, mass * (np.bincount(row, mass)[row] - mass)) / 2

    def mean_over(self, pairs: Sparse) -> float:
        first, second = link_ends(pairs)
        return float(pairs.data[self.numbers[first] != self.numbers[second]].sum())

    def coordinates(self) -> Sparse:
        return membership(self.numbers).T.tocsr() / np.sqrt(2)


def membership(numbers: Indices) -> Sparse:
    """Return one row for each group, with a 1 at each of its nodes."""
    return sparse.csr_array((np.ones(len(numbers)), (numbers, np.arange(len(numbers)))))


def partition_of(network: Network, groups: Any) -> Partition:
    """Every node needs a group. Other nodes may have one: a partition serves its components too."""
    try:
        by_node = _by_node(network, groups)
        labels = [by_node.get(node) for node in network.nodes]
        # A NaN differs from itself, and stands for a missing value in NumPy and pandas.
        lacking = [n for n, g in zip(network.nodes, labels, strict=True) if g is None or g != g]
        numbers = {label: number for number, label in enumerate(dict.fromkeys(labels))}
    except TypeError:
        raise InputError(
            "A partition must map each node to a group, or list one set of nodes for each group."
        ) from None
    if lacking:
        raise InputError(f"Every node needs a group, but these have none: {listed(lacking)}.")
    return Partition(np.array([numbers[label] for label in labels]))


def _by_node(network: Network, groups: Any) -> dict[Hashable, Any]:
    if hasattr(groups, "items"):
        return dict(groups.items())
    parts = list(groups)
    if all(isinstance(part, Set | list | tuple | np.ndarray) for part in parts):
        counts = Counter(node for part in parts for node in set(part))
        if twice := [node for node, count in counts.items() if count > 1]:
            raise InputError(f"Groups must not overlap, but several hold {listed(twice)}.")
        return {node: number for number, part in enumerate(parts) for node in part}
    if len(parts) != len(network):
        raise InputError(
            f"The graph has {counted(len(network), 'node')}, but the list of their groups "
            f"has {len(parts):,}."
        )
    return dict(zip(network.nodes, parts, strict=True))
