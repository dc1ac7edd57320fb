"""NumPy and MATLAB files: choose the array that is the graph, and what describes its nodes."""

import csv
import io
import re
from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from graphvar.errors import AmbiguityError, FormatError
from graphvar.formats.graphs.nodes import Attributes, node_names, node_positions
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.readers.market import matrix_graph, without_missing
from graphvar.formats.graphs.readers.table import read_graph_table
from graphvar.formats.graphs.spellings import clean_value
from graphvar.formats.input import limits
from graphvar.formats.input.arrays import arrays_in
from graphvar.formats.input.documents import Document, choose_part
from graphvar.formats.input.signatures import unsupported
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.weights import Weights, choose_weight
from graphvar.utils.wording import listed, quoted

# Each format's title, and the number that its users give the first row.
_KINDS = {"numpy": ("NumPy", 0), "matlab": ("MATLAB", 1)}
_COORDINATES = re.compile(r"coor|xy|^pos|centroid", re.IGNORECASE)
_NAMES = re.compile(r"label|name|^nodes?$", re.IGNORECASE)
_WEIGHTS = re.compile(r"(edge_?)?(weights?|attr)|w", re.IGNORECASE)
_FACES = re.compile(r"(.*\.)?(f|faces?|tris?|triangles?|simplices|elements)", re.IGNORECASE)
_ROWS_AT_ONCE = 2**16


def read_arrays(data: bytes, kind: str, context: ParseContext) -> ParsedGraph:
    arrays, title = arrays_in(data, kind), _KINDS[kind][0]
    wanted = context.options.format
    context.offer("format", [kind, "matrix", "edgelist"])
    if wanted not in (None, kind, "matrix", "edgelist"):
        raise FormatError(f"This is a {title} file. Read it as {kind!r}, 'matrix' or 'edgelist'.")
    if not arrays:
        raise FormatError(f"The {title} file holds no matrix. Save the adjacency matrix in it.")
    name = choose_part(list(arrays), _candidates(arrays), "array", context)
    array = _checked(arrays.pop(name))
    if name.endswith("edge_index") and array.shape[0] == 2:
        array = array.T
    if not sparse.issparse(array) and _lists_links(array, context):
        if 3 in array.shape and _FACES.fullmatch(name) and not wanted:
            raise unsupported("triangle mesh")
        return _read_links(array, arrays, context)
    context.used["format"] = kind
    return _described(_read_matrix(array, kind, context), arrays, context)


def read_square(data: bytes, kind: str, context: ParseContext, zeros: bool) -> ParsedGraph:
    """Read numbers on pairs of nodes. With ``zeros``, a dense matrix's zeros are entries too."""
    arrays = arrays_in(data, kind)
    squares = [name for name, array in arrays.items() if array is not None and _side(array)]
    if not squares:
        raise FormatError(
            "The file holds no square matrix of numbers. Save one with a row and a column for "
            "each node, or the pairs as CSV."
        )
    array = _checked(arrays.pop(choose_part(squares, squares, "array", context)))
    # The options for a graph's matrix do not apply.
    own = ParseContext(notes=context.notes)
    return _described(_read_matrix(array, kind, own, zeros), arrays, own)


def _described(parsed: ParsedGraph, arrays: dict[str, Any], context: ParseContext) -> ParsedGraph:
    if attributes := _beside(arrays, len(parsed.names)):
        context.notes.append(
            f"Took the nodes' attributes {listed(list(attributes))} from the file."
        )
        parsed.names = node_names(list(parsed.names), attributes, context.notes)
        parsed.attributes, parsed.positions = attributes, node_positions(attributes, context.notes)
    return parsed


def _candidates(arrays: dict[str, Any]) -> list[str]:
    """Return the arrays that could be the graph. One with a row for each node describes those."""
    if "Problem.A" in arrays:
        return ["Problem.A"]
    tables = {n: a for n, a in arrays.items() if a is not None and sum(s > 1 for s in a.shape) > 1}
    sizes = {n: size for n, a in tables.items() if (size := _side(a))}
    sides = set(sizes.values())
    links = [
        name
        for name, array in tables.items()
        if array.ndim == 2 and sides.isdisjoint(array.shape) and _has_ends(array)
    ]
    return [*sizes, *links] or list(tables)


def _side(array: Any) -> int:
    """Return the number of nodes of a square matrix or a stack of them, and otherwise zero."""
    sides = sorted(side for side in array.shape if side > 1)
    is_square = len(sides) > 1 and sides.count(sides[1]) > 1 and array.dtype.kind in "biufc"
    return sides[1] if is_square else 0


def _checked(array: Any) -> Any:
    if array is None:
        raise FormatError(
            "The array holds Python objects, as a pickle that can run code, and is not opened. "
            "Save a plain array, or a sparse one with scipy.sparse.save_npz."
        )
    if array.ndim > 2:
        array = array.reshape([side for side in array.shape if side != 1])
    shape = " by ".join(f"{side:,}" for side in array.shape) or "one value"
    if array.ndim > 2:
        raise FormatError(
            f"The array is a stack of matrices, {shape}. Save one of them, or their mean."
        )
    if array.dtype.kind == "c":
        raise FormatError("The matrix is complex, and weights must be real. Save its magnitudes.")
    if array.ndim != (1 if array.dtype.names else 2) or 0 in array.shape:
        raise FormatError(
            f"The array is neither a matrix nor a list of links: its shape is {array.shape}. "
            "Save the square matrix, or two columns of nodes."
        )
    return array


def _by_rows(array: Any) -> Any:
    """PyTorch Geometric and others keep links in two rows."""
    return array.T if array.ndim == 2 and len(array) in (2, 3) and array.shape[1] > 3 else array


def _has_ends(array: Any) -> bool:
    if sparse.issparse(array) or _by_rows(array).shape[1] not in (2, 3):
        return False
    ends = _by_rows(array)[:, :2]
    limits.LINKS.admit(len(ends))
    if ends.dtype.kind not in "iuf":
        return ends.dtype.kind in "US"
    # Only zeros and ones make a matrix of memberships sooner than links between two nodes.
    is_whole = ends.dtype.kind != "f" or not ((ends > np.floor(ends)) | np.isinf(ends)).any()
    return is_whole and bool((ends > 1).any()) and not (ends < 0).any()


def _lists_links(array: Any, context: ParseContext) -> bool:
    options = context.options
    if array.dtype.kind not in "biuf" or options.format == "edgelist" or options.source:
        return True
    height, width = array.shape
    if options.format == "matrix":
        return False
    if height == width:
        if height > 3 or not _has_ends(array) or (array == array.T).all():
            return False
        if not (np.abs(array.diagonal()) > 0).any() or not np.isfinite(array.diagonal()).any():
            return False
        raise AmbiguityError(
            f"The array could be a matrix of {height} nodes or an edge list of {height} links.",
            "format",
        )
    if _has_ends(array):
        return True
    if options.bipartite is None:
        context.offer("bipartite", [])
        raise AmbiguityError(
            f"The array is {height:,} by {width:,}, so it is neither an adjacency matrix nor a "
            "list of links. It is a graph only if its rows and its columns are two sets of nodes.",
            "bipartite",
        )
    return False


def _read_matrix(array: Any, kind: str, context: ParseContext, zeros: bool = False) -> ParsedGraph:
    title, first = f"a {_KINDS[kind][0]} matrix", _KINDS[kind][1]
    limits.NODES.admit(max(array.shape))
    if sparse.issparse(array):
        array.eliminate_zeros()
        rows, columns, values = array.row, array.col, array.data
    else:
        limits.LINKS.admit(array.size if zeros else int(np.count_nonzero(array)))
        rows, columns = np.nonzero(np.ones(array.shape, bool) if zeros else array)
        values = array[rows, columns].astype(float)
    kept = without_missing(values, (rows == columns) & (array.shape[0] == array.shape[1]), context)
    rows, columns, weights = rows[kept].astype(np.intp), columns[kept].astype(np.intp), None
    if choose_weight(["value"], [], context):
        weights = Weights(
            values[kept], lambda link: f"Row {rows[link] + first}, column {columns[link] + first}"
        )
    return matrix_graph(title, array.shape, (rows, columns), weights, first, context)


def _read_links(array: Any, others: dict[str, Any], context: ParseContext) -> ParsedGraph:
    """Hand the array over as text, so that its columns get their roles as any table's do."""
    array = _by_rows(array)
    limits.LINKS.admit(len(array))
    titles = list(array.dtype.names or ())
    limits.LINE_LENGTH.check(len(titles) or array.shape[1])
    columns = [array[title] for title in titles] or list(array.T)
    for name, other in others.items():
        is_column = isinstance(other, np.ndarray) and other.size == len(array)
        if is_column and len(columns) == 2 and _WEIGHTS.fullmatch(name.rpartition(".")[2]):
            titles, columns = (
                [*(titles or ("source", "target")), "weight"],
                [*columns, other.ravel()],
            )
            context.notes.append(f"Took the weights from the array {quoted(name)}.")
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    writer.writerows([titles] * bool(titles))
    for top in range(0, len(array), _ROWS_AT_ONCE):
        cells = (map(_text, column[top : top + _ROWS_AT_ONCE].tolist()) for column in columns)
        writer.writerows(zip(*cells, strict=True))
        limits.UNPACKED_BYTES.check(text.tell())
    # Numbers alone have no header, and were found to be links.
    options = context.options
    if array.dtype.kind in "biuf" or titles:
        context.options = replace(options, format="edgelist", header=bool(titles))
    elif options.format in _KINDS:
        context.options = replace(options, format=None)
    try:
        return read_graph_table(Document(text.getvalue(), is_sheet=True), context)
    finally:
        context.options = options


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e16 else repr(cell)
    return str(_value(cell))


def _value(cell: Any) -> Any:
    """MATLAB pads the rows of a matrix of characters with spaces."""
    value = clean_value(cell.decode(errors="replace") if isinstance(cell, bytes) else cell)
    return value.strip() if isinstance(value, str) else value


def _beside(arrays: dict[str, Any], size: int) -> Attributes:
    """Return the arrays with one value or one point for each node, under their last names."""
    plain = {
        name.rpartition(".")[2]: array
        for name, array in arrays.items()
        if isinstance(array, np.ndarray) and array.dtype.kind in "biufUS" and size in array.shape
    }
    limits.ATTRIBUTE_VALUES.admit(len(plain) * size)
    vectors = {name: array for name, array in plain.items() if array.size == size}
    attributes = {
        name: list(map(_value, array.ravel().tolist())) for name, array in vectors.items()
    }
    texts = [name for name, array in vectors.items() if array.dtype.kind in "US"]
    labels = [name for name in texts if _NAMES.search(name)] or texts
    if len(labels) == 1 and "label" not in attributes and len(set(attributes[labels[0]])) == size:
        attributes["label"] = attributes.pop(labels[0])
    points = [
        array if len(array) == size else array.T
        for name, array in plain.items()
        if _COORDINATES.search(name) and array.ndim == 2 and array.size in (2 * size, 3 * size)
    ]
    if len(points) == 1:
        for axis, column in zip("xyz", points[0].T.tolist(), strict=False):
            attributes.setdefault(axis, list(map(_value, column)))
    return attributes
