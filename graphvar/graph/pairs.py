"""A number for each pair of nodes, in whatever form a caller has them."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from graphvar.errors import InputError
from graphvar.graph.network import Network
from graphvar.utils.arrays import Floats, Sparse
from graphvar.utils.wording import counted


@dataclass(frozen=True, eq=False, repr=False)
class NodeMatrix:
    """A number for each pair of nodes, as `read_joint` and `read_distances` return it.

    Attributes
    ----------
    nodes
        The nodes that the rows and the columns stand for.
    matrix
        The numbers: a sparse matrix of masses, or a dense one of distances.
    notes
        Sentences on how it was read.

    Examples
    --------
    >>> from graphvar import variance
    >>> distances = NodeMatrix(("b", "a"), np.array([[0.0, 4.0], [4.0, 0.0]]))
    >>> variance(nx.path_graph("ab"), [1, 1], distances)
    4.0
    """

    nodes: tuple[Hashable, ...]
    matrix: Floats | Sparse
    notes: list[str] = field(default_factory=list)

    def __repr__(self) -> str:
        return f"<NodeMatrix on {counted(len(self.nodes), 'node')}>"


class Labelled(NamedTuple):
    rows: Sequence[Hashable]
    columns: Sequence[Hashable]
    matrix: Any


def labelled(network: Network, given: Any, what: str) -> Labelled:
    """Return a matrix of real numbers with its nodes. Without labels, it is in node order."""
    if isinstance(given, NodeMatrix):
        return Labelled(given.nodes, given.nodes, given.matrix)
    # A pandas table must go by its labels, not by its order.
    if hasattr(given, "columns") and hasattr(given, "index"):
        found = Labelled(list(given.index), list(given.columns), real_numbers(given, what))
        if any(len(set(labels)) < len(labels) for labels in found[:2]):
            raise InputError(f"{what} has two rows, or two columns, with the same label.")
        return found
    matrix = real_numbers(given, what)
    if matrix.shape != (len(network),) * 2:
        raise InputError(
            f"{what} needs one row and one column for each of the graph's "
            f"{counted(len(network), 'node')}, but its shape is {matrix.shape}."
        )
    return Labelled(network.nodes, network.nodes, matrix)


def real_numbers(given: Any, what: str) -> Any:
    """Return a copy as floats, sparse if it was."""
    try:
        array = given if sparse.issparse(given) else np.asarray(given)
        if array.dtype.kind in "biufO":
            return array.astype(float)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{what} must hold real numbers, one for each pair of nodes.")
