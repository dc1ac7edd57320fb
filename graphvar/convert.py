"""Take networkx graphs and adjacency matrices apart into what a Network holds."""

import warnings
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from graphvar.arrays import Floats, Sparse
from graphvar.errors import GraphvarWarning, InputError
from graphvar.links import HEAVIEST, LIGHTEST, simplify, weight_fault
from graphvar.wording import quoted


class Parts(NamedTuple):
    nodes: Sequence[Hashable]
    weights: Sparse
    positions: Floats | None
    attributes: Mapping[str, Sequence[Any]]
    notes: Sequence[str]


def take_apart(graph: Any) -> Parts:
    """Return the parts of an adjacency matrix or a networkx graph."""
    if isinstance(graph, np.ndarray) or sparse.issparse(graph):
        return _from_matrix(graph)
    import networkx as nx

    if isinstance(graph, nx.Graph):
        return _from_networkx(graph)
    raise InputError(
        "A graph must be a Network, a networkx graph, or a NumPy or SciPy adjacency matrix, "
        f"not a {type(graph).__name__}. To open a file, use read_graph."
    )


def by_attribute(records: Sequence[Mapping[str, Any]]) -> dict[str, list[Any]]:
    """Turn one record per node into one column per attribute, with None for gaps."""
    names = dict.fromkeys(name for record in records for name in record)
    return {name: [record.get(name) for record in records] for name in names}


def positions_in(attributes: Mapping[str, Sequence[Any]]) -> Floats | None:
    """Return the positions that every node has under ``pos``, or under ``x`` and ``y``."""
    columns = {str(name).lower(): column for name, column in attributes.items()}
    candidates = [columns["pos"]] if "pos" in columns else []
    if "x" in columns and "y" in columns:
        candidates.append(list(zip(*(columns[a] for a in "xyz" if a in columns), strict=True)))
        candidates.append(list(zip(columns["x"], columns["y"], strict=True)))
    for candidate in candidates:
        try:
            points = np.array(candidate, dtype=float).reshape(len(candidate), -1)
        except (TypeError, ValueError):
            continue
        if points.size and (np.abs(points) <= HEAVIEST).all():
            return points
    return None


def _from_matrix(matrix: Any) -> Parts:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"An adjacency matrix must be square, but its shape is {matrix.shape}.")
    if matrix.dtype.kind not in "biuf":
        raise InputError(f"An adjacency matrix must hold real numbers, not {matrix.dtype}.")
    # Duplicates are summed by rows, which is much quicker than sorting all of the entries.
    rows = sparse.csr_array(matrix.astype(float))
    rows.sum_duplicates()
    entries = rows.tocoo()
    entries.eliminate_zeros()
    for at in np.flatnonzero(~((entries.data >= LIGHTEST) & (entries.data <= HEAVIEST)))[:1]:
        _checked(float(entries.data[at]), entries.row[at], entries.col[at])
    size = matrix.shape[0]
    weights, _ = simplify(size, entries.row, entries.col, entries.data)
    notes = []
    if entries.nnz and (abs(entries - entries.T) > 1e-12 * abs(entries + entries.T)).nnz:
        notes.append("The matrix is not symmetric: of the two directions, the larger was kept.")
        warnings.warn(notes[0], GraphvarWarning, stacklevel=4)
    return Parts(range(size), weights, None, {}, notes)


def _from_networkx(graph: Any) -> Parts:
    index = {node: i for i, node in enumerate(graph)}
    sources, targets, values, weighted = [], [], [], False
    for source, target, data in graph.edges(data=True):
        sources.append(index[source])
        targets.append(index[target])
        values.append(_checked(data.get("weight", 1.0), source, target))
        weighted |= "weight" in data
    weights, notes = simplify(len(index), sources, targets, values if weighted else None)
    if graph.is_directed():
        notes.append("The graph is directed: directions were ignored.")
        warnings.warn(notes[-1], GraphvarWarning, stacklevel=4)
    attributes = by_attribute([data for _, data in graph.nodes(data=True)])
    return Parts(list(index), weights, positions_in(attributes), attributes, notes)


def _checked(value: Any, source: object, target: object) -> float:
    try:
        fault = weight_fault(float(value))
    except (TypeError, ValueError, OverflowError):
        fault = "is not a number"
    if fault:
        link = f"{quoted(source)} and {quoted(target)}"
        raise InputError(f"The weight {quoted(value)} between {link} {fault}.")
    return float(value)
