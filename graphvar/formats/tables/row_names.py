"""R's write.table gives the row names no title, so every row is one cell longer than the header."""

from graphvar.formats.options import ParseContext
from graphvar.formats.tables.node_names import numbered
from graphvar.formats.tables.numbers import is_number
from graphvar.formats.tables.rows import Rows
from graphvar.formats.tables.table import SAMPLE, Table

ROW_NAMES = (
    "Every line has one cell more than the header, as when R's write.table adds row names. If so, "
    "save the table with row.names=FALSE, or start the header with 'id'."
)


def could_have_row_names(table: Table) -> bool:
    """The header may still be the first row."""
    rows = table.rows
    if table.header:
        return _are_longer(rows, table.header)
    if len(rows) < 2 or not _are_longer(rows[1:], first := rows.cells(0)):
        return False
    below = rows[1 : SAMPLE + 1]
    return not any(map(is_number, first)) and set(first).isdisjoint(
        below.spelled(below.filled()[2])
    )


def opens_above_row_numbers(table: Table) -> bool:
    """Return whether the first row is such a header. Above numbers alone, it may be a title."""
    if not could_have_row_names(table):
        return False
    first, body = table.rows.cells(0), Table(table.separator, None, table.rows[1:])
    invented = first == [f"V{number}" for number in numbered(len(first), 1)]
    return _counts_from_one(body) and (invented or not body.is_numeric(1))


def name_the_row_numbers(table: Table, context: ParseContext) -> None:
    if table.header and could_have_row_names(table) and _counts_from_one(table):
        table.header = ["", *table.header]
        context.notes.append(
            "The header is one cell short, so column 1 was taken as R's row numbers. If it holds "
            "nodes, add a name for the last column to the header."
        )


def _are_longer(rows: Rows, header: list[str]) -> bool:
    if not len(rows) or len(header) < 2 or (rows.widths != len(header) + 1).any():
        return False
    names = rows.column(0)
    return len(set(names.tolist())) == len(names)


def _counts_from_one(table: Table) -> bool:
    first = table.sample(0)
    return len(first) > 1 and first == numbered(len(first), 1)
