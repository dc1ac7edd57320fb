"""Data frames of any library that narwhals knows: a labelled matrix, links, or values on nodes."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import compress
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple

import narwhals as nw
import numpy as np

from graphvar.errors import AmbiguityError, InputError
from graphvar.graph.links import SHORTEST
from graphvar.graph.listed import ABSENT, ListedGraph, is_missing, numbered_ends
from graphvar.graph.node_table import NodeTable
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import counted, listed, quoted

if TYPE_CHECKING:
    from graphvar.graph.network import Network

# The roles of the columns are judged on the first rows, up to this many cells.
_CELLS_JUDGED = 2_000_000


class LabelledMatrix(NamedTuple):
    nodes: Sequence[Hashable]
    matrix: Floats


def as_frame(given: Any) -> nw.DataFrame[Any] | None:
    """Return a data frame behind one interface, or None for anything else."""
    try:
        frame = nw.from_native(given, pass_through=True)
    except nw.exceptions.DuplicateError:
        raise InputError("Two columns of the data frame have one title. Rename one.") from None
    frame = frame.collect() if isinstance(frame, nw.LazyFrame) else frame
    return frame if isinstance(frame, nw.DataFrame) else None


def from_frame(
    frame: nw.DataFrame[Any],
    source: str | None,
    target: str | None,
    weight: str | bool,
    lengths: bool,
) -> LabelledMatrix | ListedGraph:
    """Return a frame's matrix or its links. Nodes are the frame's own values, not their text."""
    if not all(frame.shape):
        raise InputError("The data frame is empty.")
    may_be_matrix = source is None and target is None and not isinstance(weight, str)
    if may_be_matrix and (matrix := _labelled_matrix(frame)):
        return matrix
    frame = _with_named_index(frame)
    columns = list(frame.iter_columns())
    # Columns must have the roles that they would have in a file, and only the readers know those.
    # This import runs upwards, so it waits until it is needed.
    from graphvar.formats.graphs.frame_roles import roles_of

    judged = max(2, _CELLS_JUDGED // len(columns))
    cells = [_cells(column.head(judged)) for column in columns]
    options = {"source": source, "target": target, "weight": weight, "lengths": lengths}
    roles = roles_of(frame.columns, cells, may_be_matrix, options)
    if roles is not None:
        return _links(columns, *roles)
    if len(frame) != len(columns) or not all(map(_is_numeric, columns)):
        raise _unlike_labels(cells[0], frame.columns[1:])
    return LabelledMatrix(frame.columns, _numbers(columns))


def node_values_of(frame: nw.DataFrame[Any], network: "Network", options: Any = None) -> NodeTable:
    """Return a frame's values on the nodes. ``options`` are those that a file would take."""
    from graphvar.formats.graphs.frame_roles import values_of

    if not all(frame.shape):
        raise InputError("The data frame is empty.")
    titles: list[Any] = frame.columns
    columns, index = list(frame.iter_columns()), nw.maybe_get_index(frame)
    is_titled = titles != list(range(len(titles)))
    more = {}
    if len(frame) * len(titles) > _CELLS_JUDGED and is_titled and titles[-1] not in network:
        # Writing them out would take long, and fractions past the first can only be values.
        fractions = [c for c in columns if c.dtype.is_float() and (c.to_numpy() % 1 > 0).any()]
        chosen = getattr(options, "columns", None)
        more = {str(c.name): c.to_numpy() for c in fractions[1:] if not chosen}
        columns = [column for column in columns if str(column.name) not in more]
    titles, cells = [column.name for column in columns], list(map(_cells, columns))
    if index is not None and (any(index.names) or [*index] != [*range(len(index))]):
        titles = [*(name or "" for name in index.names), *titles]
        cells = [*(index.get_level_values(i).tolist() for i in range(index.nlevels)), *cells]
        is_titled = True
    cells = [[int(v) if isinstance(v, bool) else v for v in column] for column in cells]
    return values_of(titles * is_titled, cells, more, network, options)


def _labelled_matrix(frame: nw.DataFrame[Any]) -> LabelledMatrix | None:
    """Return the matrix whose rows are labelled by its index or first column, or not at all."""
    columns, index = list(frame.iter_columns()), nw.maybe_get_index(frame)
    titles: list[Any] = frame.columns
    untitled = titles == list(range(len(titles)))
    # Links without titles may have as many rows as columns, and words for nodes.
    is_square = len(frame) == len(titles) and (not untitled or all(map(_is_numeric, columns)))
    if index is not None and is_square and (found := _by_label([*index], columns)):
        # Two or three links without titles have the labels of a matrix, too.
        if untitled and len(titles) in (2, 3) and not _is_plain(found.matrix):
            raise AmbiguityError(
                "So small a data frame could be a matrix or a list of links. Give a matrix as a "
                "NumPy array, or say which columns hold the ends of the links.",
                "source",
                "target",
            )
        return found
    if index is not None and not untitled and _names_most(index, titles):
        raise _unlike_labels([*index], titles)
    if not all(map(_is_numeric, columns[1:])):
        return None
    if len(titles) - 1 == len(frame) > 1 and (
        found := _by_label(columns[0].to_list(), columns[1:])
    ):
        return found
    if not _is_numeric(columns[0]):
        if len(titles) > 2 and _names_most(labels := columns[0].to_list(), titles[1:]):
            raise _unlike_labels(labels, titles[1:])
        return None
    if index is not None and index.nlevels == 1:
        # A pivot table names its columns as a whole, where a table of links at most names its rows.
        is_pivot = frame.to_native().columns.name is not None
        if is_pivot or (index.inferred_type != "integer" and index.name is None):
            raise _unlike_labels([*index], titles)
    if is_square and _is_plain(matrix := _numbers(columns)):
        # A small square of whole numbers may well be links, which its titles then show.
        return (
            LabelledMatrix(titles, matrix)
            if len(titles) > 3 or (matrix != matrix.round()).any()
            else None
        )
    return None


def _names_most(labels: Iterable[Any], titles: Sequence[Any]) -> bool:
    return 2 * len({*map(str, titles)}.intersection(map(str, labels))) > len(titles)


def _is_plain(matrix: Floats) -> bool:
    """Return whether a square is symmetric with a constant diagonal, as links hardly ever are."""
    diagonal = np.nan_to_num(matrix.diagonal())
    symmetric = np.allclose(matrix, matrix.T, atol=0, equal_nan=True)
    return symmetric and np.allclose(diagonal, diagonal[0])


def _by_label(labels: list[Any], columns: list[nw.Series[Any]]) -> LabelledMatrix | None:
    """Match columns to rows by their text: read from a file, only the titles are text."""
    by_title = {str(column.name): column for column in columns}
    if len(by_title) < len(columns) or {*map(str, labels)} != by_title.keys():
        return None
    return LabelledMatrix(labels, _numbers([by_title[str(label)] for label in labels]))


def _unlike_labels(rows: Sequence[Any], columns: Sequence[Any]) -> AmbiguityError:
    return AmbiguityError(
        f"The data frame looks like a matrix, but its rows ({listed(rows, 3)}) and its columns "
        f"({listed(columns, 3)}) do not name the same nodes, once each. Make them agree, or if it "
        "lists links, say which columns hold their ends.",
        "source",
        "target",
    )


def _with_named_index(frame: nw.DataFrame[Any]) -> nw.DataFrame[Any]:
    """After a groupby, and in OSMnx's tables, pandas holds the ends in the index."""
    names = list(getattr(nw.maybe_get_index(frame), "names", [None]))
    if names == [None] or {*names} & {*frame.columns}:
        return frame
    return nw.from_native(frame.to_native().reset_index(), eager_only=True)


def _links(
    columns: list[nw.Series[Any]], source: int, target: int, weight: int | None
) -> ListedGraph:
    used = [columns[i] for i in (source, target, weight) if i is not None]
    whole = ~np.any([_missing(column) for column in used], axis=0)
    ends = zip(_cells(columns[source]), _cells(columns[target]), strict=True)
    others = {c.name: c for i, c in enumerate(columns) if i not in (source, target)}
    weights = "no weights" if weight is None else f"weights from {quoted(used[2].name)}"
    notes = [
        f"Read a data frame: links between {quoted(used[0].name)} and {quoted(used[1].name)}, "
        f"{weights}."
    ]
    numeric = [name for name, column in others.items() if _is_numeric(column) and name != SHORTEST]
    if weight is None and numeric:
        notes.append(f"The numbers in {listed(numeric)} were not used.")
    if not whole.all():
        lacking = "two ends" if weight is None else "two ends and a weight"
        notes.append(f"Skipped {counted(int((~whole).sum()), 'row')} without {lacking}.")
    return ListedGraph(
        *numbered_ends(compress(ends, whole)),
        list(others),
        lambda name: [ABSENT if v is None else v for v in compress(_cells(others[name]), whole)],
        weight=None if weight is None else used[2].name,
        notes=notes,
    )


def _is_numeric(column: nw.Series[Any]) -> bool:
    if column.dtype in (nw.Object, nw.Unknown):
        return all(is_missing(v) or isinstance(v, Real | np.bool_) for v in column.to_list())
    return column.dtype.is_numeric() or column.dtype == nw.Boolean


def _missing(column: nw.Series[Any]) -> Any:
    missing = column.is_null().to_numpy()
    if column.dtype.is_float():
        return missing | np.isnan(column.fill_null(0).to_numpy())
    if column.dtype == nw.String:
        return missing | (column.fill_null("") == "").to_numpy().astype(bool)
    return missing


def _cells(column: nw.Series[Any]) -> list[Any]:
    """Return a column with None in its gaps. In pandas, one gap turns integers into floats."""
    cells = [None if gap else v for v, gap in zip(column.to_list(), _missing(column), strict=True)]
    if column.dtype.is_float() and all(v is None or v.is_integer() for v in cells):
        return [None if v is None else int(v) for v in cells]
    return cells


def _numbers(columns: list[nw.Series[Any]]) -> Floats:
    """Return the columns as a matrix, with NaN in its gaps."""
    matrix = np.empty((len(columns[0]), len(columns)))
    for i, column in enumerate(columns):
        try:
            typed = column.dtype.is_numeric()
            matrix[:, i] = column.cast(nw.Float64).to_numpy() if typed else _cells(column)
        except (TypeError, ValueError):
            raise InputError(
                f"The matrix must hold numbers, but its column {quoted(column.name)} does not."
            ) from None
    return matrix
