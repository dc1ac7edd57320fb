"""The roles of a data frame's columns: those that they would have if it were saved as CSV."""

import csv
import io
from collections.abc import Mapping, Sequence
from typing import Any

from graphvar.errors import AmbiguityError, FormatError, InputError
from graphvar.formats.graphs.readers.table import read_graph_table
from graphvar.formats.input.documents import Document
from graphvar.formats.options import Options, ParseContext
from graphvar.formats.tables.value_columns import TableOptions
from graphvar.formats.tables.value_table import node_table_in
from graphvar.graph.network import Network
from graphvar.graph.node_table import NodeTable
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import listed

_LONGEST_CELL = 200


def roles_of(
    titles: Sequence[Any],
    columns: Sequence[Sequence[Any]],
    may_be_matrix: bool,
    options: Mapping[str, Any],
) -> tuple[int, int, int | None] | None:
    """Return the indices of the source, the target and the weight, or None for a matrix.

    Columns that are titled 0, 1, 2 and so on are those of a file without a header.
    """
    has_header = list(titles) != list(range(len(titles)))
    # A reader would take these marks off a header, or the header for a comment.
    plain = [_text(title).lstrip("#~% ") * has_header for title in titles]
    names = [name or f"column {i + 1}" for i, name in enumerate(plain)]
    by_title = dict(zip(map(str, titles), names, strict=True))
    chosen: dict[str, Any] = {
        option: value if isinstance(value, bool | None) else by_title.get(str(value), str(value))
        for option, value in options.items()
    }
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerows([names] * has_header)
    writer.writerows(zip(*(map(_text, column) for column in columns), strict=True))
    kind = None if may_be_matrix else "edgelist"
    context = ParseContext(
        Options(format=kind, separator=",", decimal=".", header=has_header, **chosen)
    )
    try:
        read_graph_table(Document(text.getvalue()), context)
    except AmbiguityError as question:
        if {*question.options} <= options.keys():
            raise
        raise _unsettled(titles) from None
    except FormatError as fault:
        raise InputError(f"The data frame was read as a CSV file would be. {fault}") from None
    if context.used["format"] == "matrix":
        return None
    found = [context.used.get(role) for role in ("source", "target", "weight")]
    if not {*found[:2], found[2] or found[0]} <= {*names}:
        raise _unsettled(titles)
    source, target, *weight = (names.index(name) for name in found if name)
    return source, target, next(iter(weight), None)


def values_of(
    titles: Sequence[Any],
    columns: Sequence[Sequence[Any]],
    more: Mapping[str, Floats],
    network: Network,
    options: TableOptions | None,
) -> NodeTable:
    """Return the values on the nodes in these columns, and in ``more`` that hold only numbers."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL)
    writer.writerows([map(_text, titles)] * bool(titles))
    writer.writerows(zip(*(map(_text, column) for column in columns), strict=True))
    context = ParseContext(Options(separator=",", decimal=".", header=bool(titles)))
    document, options = Document(text.getvalue()), options or TableOptions()
    try:
        return node_table_in(document, network, context, options, more=more)
    except AmbiguityError:
        raise
    except FormatError as fault:
        raise FormatError(f"The data frame was read as a CSV file would be. {fault}") from None


def _unsettled(titles: Sequence[Any]) -> AmbiguityError:
    return AmbiguityError(
        f"It is not clear which of the data frame's columns ({listed(titles, 12)}) hold the ends "
        "of the links. If it is a matrix, give it as a NumPy array.",
        "source",
        "target",
    )


def _text(value: Any) -> str:
    return "" if value is None else " ".join(str(value)[:_LONGEST_CELL].split())
