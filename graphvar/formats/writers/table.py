"""Any table as CSV that is safe to open in a spreadsheet."""

import csv
import io
from collections.abc import Iterable
from itertools import chain

from graphvar.formats.tables.numbers import plain_number


def csv_text(header: Iterable[object], rows: Iterable[Iterable[object]]) -> str:
    r"""Return a table as text, to be saved as UTF-8. None is an empty cell.

    >>> csv_text(["name", "value"], [["=A1", -0.5], ["b", None]])
    "name,value\r\n'=A1,-0.5\r\nb,\r\n"
    """
    buffer = io.StringIO()
    csv.writer(buffer).writerows(map(_inert, row) for row in chain([header], rows))
    text = buffer.getvalue()
    # Excel takes a file for UTF-8 only after a byte-order mark.
    return text if text.isascii() else "\ufeff" + text


def _inert(value: object) -> str:
    """Return a cell that a spreadsheet would run as a formula behind an apostrophe."""
    cell = "" if value is None else str(value)
    runs = cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r"))
    return f"'{cell}" if runs and plain_number(cell) is None else cell
