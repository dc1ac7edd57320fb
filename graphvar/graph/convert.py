"""Take networkx graphs and adjacency matrices apart into what a Network holds."""

import contextlib
import warnings
from collections.abc import Hashable, Mapping, Sequence
from itertools import chain, compress
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from graphvar.errors import GraphvarWarning, InputError
from graphvar.graph.links import HEAVIEST, simplify, weight_fault, within_range
from graphvar.utils.arrays import Floats, Indices, Sparse, link_ends
from graphvar.utils.wording import quoted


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
    rows.eliminate_zeros()
    size = matrix.shape[0]
    for at in _not_weights(rows.data)[:1]:
        _check(float(rows.data[at]), *(ends[at] for ends in link_ends(rows)))
    columns = rows.T.tocsr()
    same = all(
        np.array_equal(getattr(rows, part), getattr(columns, part))
        for part in ("indptr", "indices", "data")
    )
    if same and not rows.diagonal().any():
        return Parts(range(size), rows, None, {}, [])
    notes = []
    if not same and (abs(rows - columns) > 1e-12 * abs(rows + columns)).nnz:
        notes.append("The matrix is not symmetric: of the two directions, the larger was kept.")
        warnings.warn(notes[0], GraphvarWarning, stacklevel=4)
    return Parts(range(size), simplify(size, *link_ends(rows), rows.data)[0], None, {}, notes)


def _from_networkx(graph: Any) -> Parts:
    nodes = list(graph)
    sources, targets, records = _links_of(graph, {node: i for i, node in enumerate(nodes)})
    values = None
    if any(records) and any("weight" in record for record in records):
        given = [record.get("weight", 1.0) for record in records]
        with contextlib.suppress(TypeError, ValueError, OverflowError):
            values = np.fromiter(map(float, given), float, len(given))
        if values is None or len(_not_weights(values)):
            for value, source, target in zip(given, sources, targets, strict=True):
                _check(value, nodes[source], nodes[target])
    weights, notes = simplify(len(nodes), sources, targets, values)
    if graph.is_directed():
        notes.append("The graph is directed: directions were ignored.")
        warnings.warn(notes[-1], GraphvarWarning, stacklevel=4)
    attributes = by_attribute([data for _, data in graph.nodes(data=True)])
    return Parts(nodes, weights, positions_in(attributes), attributes, notes)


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


def _not_weights(values: Floats) -> Indices:
    return np.flatnonzero(~within_range(values) & (values != 0))


def _check(value: Any, source: object, target: object) -> None:
    try:
        fault = weight_fault(float(value))
    except (TypeError, ValueError, OverflowError):
        fault = "is not a number"
    if fault:
        link = f"{quoted(source)} and {quoted(target)}"
        raise InputError(f"The weight {quoted(value)} between {link} {fault}.")
