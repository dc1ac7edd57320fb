"""Take any graph in memory apart into what a Network holds."""

import os
import sys
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from graphvar.errors import GraphvarWarning, InputError
from graphvar.graph.links import (
    HEAVIEST,
    SHORTEST,
    LinkRule,
    ListedLinks,
    SimpleLinks,
    entries,
    restricted,
    simplify,
    within_range,
)
from graphvar.graph.listed import (
    ABSENT,
    ListedGraph,
    from_igraph,
    from_networkx,
    from_rows,
    is_like_a_length,
    is_square_of_numbers,
    weight_attribute,
)
from graphvar.utils.arrays import Floats, Indices, link_ends
from graphvar.utils.wording import counted, listed, quoted

_PACKAGE = f"{Path(__file__).parents[1]}{os.sep}"


class Parts(NamedTuple):
    nodes: Sequence[Hashable]
    links: SimpleLinks
    positions: Floats | None
    attributes: Mapping[str, Sequence[Any]]
    notes: Sequence[str]


@dataclass(frozen=True, kw_only=True)
class GraphOptions(LinkRule):
    """The options of `read_graph` that apply to a graph in memory."""

    source: str | None = None
    target: str | None = None
    weight: str | bool = True

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.weight, str | bool):
            raise InputError(
                f"The option weight takes a name, True or False, not {quoted(self.weight)}."
            )


_DEFAULTS = GraphOptions()


def take_apart(graph: Any, options: GraphOptions) -> Parts:
    """Return the parts of a graph in any of the forms that `Network` takes, or of a Network."""
    is_matrix = isinstance(graph, np.ndarray) or sparse.issparse(graph)
    # A graph of another library can only exist once the user has imported that.
    is_networkx, is_igraph = (
        isinstance(graph, getattr(sys.modules.get(library), "Graph", ()))
        for library in ("networkx", "igraph")
    )
    if not (is_matrix or is_networkx or is_igraph or isinstance(graph, list | tuple)):
        # narwhals is slow to import, and most programs never need it.
        from graphvar.graph.frames import LabelledMatrix, as_frame, from_frame

        if (frame := as_frame(graph)) is not None:
            chosen = options.source, options.target, options.weight, bool(options.lengths)
            found = from_frame(frame, *chosen)
            if isinstance(found, LabelledMatrix):
                return _from_labelled(*found, options)
            return _from_listed(found, options)
    if options.source is not None or options.target is not None:
        raise InputError("The options source and target name columns, so they need a data frame.")
    if isinstance(graph, Parts):
        return graph if options == _DEFAULTS else _from_parts(graph, options)
    if isinstance(graph, SimpleLinks):
        parts = _from_matrix(graph.weights, options)
        weights = parts.links.weights
        return parts._replace(links=SimpleLinks(weights, restricted(graph.shortest, weights)))
    if is_matrix:
        return _from_matrix(graph, options)
    if is_networkx or is_igraph:
        links = from_networkx(graph) if is_networkx else from_igraph(graph)
    elif not isinstance(graph, Iterable) or isinstance(graph, str | bytes | Mapping):
        raise InputError(
            "A graph must be a Network, a networkx or igraph graph, an adjacency matrix, a data "
            f"frame or a list of links, not a {type(graph).__name__}. To open a file, use "
            "read_graph."
        )
    elif _is_nested_matrix(rows := list(graph)):
        return _from_matrix(np.array(rows, dtype=float), options)
    else:
        links = from_rows(rows)
    if len(links.sources):
        links.weight = weight_attribute(links.names, options.weight, options.lengths)
    return _from_listed(links, options)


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


def _is_nested_matrix(rows: list[Any]) -> bool:
    """Two pairs, or three triples, of numbers are a square too. What could be both is refused."""
    if not is_square_of_numbers(rows):
        return False
    if len(rows) not in (2, 3):
        return True
    square = np.array(rows, dtype=float)
    symmetric, diagonal, ends = np.array_equal(square, square.T), square.diagonal(), square[:, :2]
    if all(isinstance(row, tuple) for row in rows):
        # As links, a matrix would have fractions for nodes, self-loops, a zero weight or repeats.
        odd = (ends != ends.round()).any() or (ends[:, 0] == ends[:, 1]).any()
        like_a_matrix = (diagonal == diagonal[0]).all() and (symmetric or not diagonal.any())
        if not (odd or (len(rows) == 3 and (like_a_matrix or np.isin(square, (0, 1)).all()))):
            return False
        links = "a networkx graph"
    elif symmetric and not diagonal.any() and (len(rows) == 3 or square[0, 1] == 1):
        return True
    else:
        links = "tuples"
    raise InputError(
        f"These {len(rows)} rows could be an adjacency matrix or {len(rows)} links. Give a matrix "
        f"as a NumPy array, and links as {links}."
    )


def _from_labelled(nodes: Sequence[Hashable], matrix: Floats, options: GraphOptions) -> Parts:
    """In a data frame, as in a file, a missing entry is no link."""
    missing = np.isnan(matrix)
    parts = _from_matrix(np.where(missing, 0, matrix), options, nodes)
    gaps = int(missing.sum() - missing.diagonal().sum())
    notes = [f"Took {counted(gaps, 'missing value')} as no link."] if gaps else []
    return parts._replace(notes=[*notes, *parts.notes])


def _from_matrix(matrix: Any, options: GraphOptions, labels: Sequence[Hashable] = ()) -> Parts:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        links = matrix.ndim == 2 and matrix.shape[1] in (2, 3)
        raise InputError(
            f"An adjacency matrix must be square, but its shape is {matrix.shape}."
            + " If its rows are links, give them as a list." * links
        )
    if matrix.dtype.kind not in "biuf":
        raise InputError(f"An adjacency matrix must hold real numbers, not {matrix.dtype}.")
    # Duplicates are summed by rows, which is much quicker than sorting all of the entries.
    rows = sparse.csr_array(matrix.astype(float))
    rows.sum_duplicates()
    rows.eliminate_zeros()
    nodes, columns = labels or range(matrix.shape[0]), rows.T.tocsr()
    same = all(
        np.array_equal(getattr(rows, part), getattr(columns, part))
        for part in ("indptr", "indices", "data")
    )
    as_it_is = options == _DEFAULTS
    if as_it_is and same and not rows.diagonal().any() and within_range(rows.data).all():
        return Parts(nodes, SimpleLinks(rows), None, {}, [])
    links, notes = _simple(nodes, *link_ends(rows), _own_values(rows.data, options), options)
    notes = [] if as_it_is else notes
    if not (same or options.add_directions):
        one_way = sparse.triu(rows, 1, "csr"), sparse.triu(columns, 1, "csr")
        if (abs(one_way[0] - one_way[1]) > 1e-12 * abs(one_way[0] + one_way[1])).nnz:
            notes.append("The matrix is not symmetric: of the two directions, the larger was kept.")
            _warn(notes[-1])
    return Parts(nodes, links, None, {}, notes)


def _from_parts(parts: Parts, options: GraphOptions) -> Parts:
    weights, shortest = parts.links
    upper = sparse.triu(weights, format="csr")
    ends, stated = link_ends(upper), None
    if shortest is not None:
        stated = np.where(lengths := entries(shortest, *ends), lengths, np.nan)
    values = _own_values(upper.data, options)
    links, notes = _simple(parts.nodes, *ends, values, options, shortest=stated)
    return parts._replace(links=links, notes=list(dict.fromkeys([*parts.notes, *notes])))


def _own_values(values: Floats, options: GraphOptions) -> Floats | None:
    if options.weight not in (True, False, "weight"):
        raise InputError(
            f"There is no link attribute {quoted(options.weight)}: a matrix or a Network has "
            "only its weights."
        )
    return values if options.weight else None


def _from_listed(graph: ListedGraph, options: GraphOptions) -> Parts:
    notes = list(graph.notes)
    doubts: list[str] = []
    values = shortest = None
    if graph.weight is not None:
        values, lacking = _numbers(graph, graph.weight, 1.0)
        if lacking:
            noun = "length" if options.lengths else "weight"
            gave = f"Gave {noun} 1 to {counted(lacking, 'link')} without {quoted(graph.weight)}."
            (doubts if options.lengths else notes).append(gave)
        if graph.weight == "weight" and SHORTEST in graph.names:
            shortest = _numbers(graph, SHORTEST, np.nan)[0]
    others = [name for name in graph.names if name not in (graph.weight, SHORTEST)]
    links, merged = _simple(
        graph.nodes,
        graph.sources,
        graph.targets,
        values,
        options,
        undirected=graph.directed is False,
        shortest=shortest,
        others=others,
    )
    notes += merged
    if graph.directed:
        directed = "The graph is directed: directions were ignored."
        (notes if options.add_directions else doubts).append(directed)
    unused = [name for name in others if is_like_a_length(name)]
    if unused and options.weight is True and not options.lengths:
        doubts.append(
            f"The links' {quoted(unused[0])} was not used. To measure by it, use "
            f"Network(graph, weight={quoted(unused[0])}, lengths=True). To do without, use "
            f"weight={False if graph.weight is None else quoted(graph.weight)}."
        )
    elif graph.weight is not None and is_like_a_length(graph.weight) and not options.lengths:
        notes.append(
            f"Took {quoted(graph.weight)} as weights, so more is closer. If more is further, "
            "use lengths=True."
        )
    for doubt in doubts:
        _warn(doubt)
    positions = positions_in(graph.attributes)
    return Parts(graph.nodes, links, positions, graph.attributes, [*notes, *doubts])


def _simple(
    nodes: Sequence[Hashable],
    sources: Indices,
    targets: Indices,
    values: Floats | None,
    options: GraphOptions,
    *,
    undirected: bool = False,
    shortest: Floats | None = None,
    others: Sequence[Any] = (),
) -> tuple[SimpleLinks, list[str]]:
    def subject(link: int, noun: str, value: float) -> str:
        return f"The {noun} {value:.12g} {_between(nodes, sources[link], targets[link])}"

    ignored = not options.weight
    fault = options.fault_without_weights(ignored, bool(others))
    if fault and values is None and len(sources):
        remedy = (
            f"Choose weight= from {listed([*map(str, others)], 12)}."
            if others
            else "Leave that option out."
        )
        raise InputError(f"{fault} {'Leave out weight=False.' if ignored else remedy}")
    links = ListedLinks(len(nodes), sources, targets, values, subject, undirected, shortest)
    return simplify(links, options)


def _numbers(graph: ListedGraph, name: Any, default: float) -> tuple[Floats, int]:
    """Return the values of a link attribute, and how many links lack it."""
    cells = graph.column(name)
    try:
        return np.fromiter(map(float, cells), float, len(cells)), 0
    except (TypeError, ValueError, OverflowError):
        values = np.full(len(cells), default)
    present = [link for link, cell in enumerate(cells) if cell is not ABSENT]
    for link in present:
        try:
            values[link] = float(cells[link])
        except (TypeError, ValueError, OverflowError):
            where = _between(graph.nodes, graph.sources[link], graph.targets[link])
            raise InputError(f"The {name} {quoted(cells[link])} {where} is not a number.") from None
    return values, len(cells) - len(present)


def _between(nodes: Sequence[Hashable], source: int, target: int) -> str:
    return f"between {quoted(nodes[source])} and {quoted(nodes[target])}"


def _warn(sentence: str) -> None:
    """Python shows a warning once for each line, so the line must be the caller's own."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(sentence, GraphvarWarning, stacklevel=level)
