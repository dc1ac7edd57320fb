"""The nodes and their attributes as CSV that is safe to open in a spreadsheet."""

import csv
import io
from collections.abc import Iterator

from graphvar.formats.numbers import plain_number
from graphvar.formats.writers.columns import columns_of, names_of
from graphvar.network import Network


def write_node_table(network: Network) -> Iterator[str]:
    columns, text = columns_of(network, ("node",)), io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(_inert, ["node", *columns]))
    for node, name in enumerate(names_of(network)):
        writer.writerow(map(_inert, [name, *(c.text(node) or "" for c in columns.values())]))
    # Excel takes a file for UTF-8 only after a byte-order mark.
    yield text.getvalue() if text.getvalue().isascii() else "\ufeff" + text.getvalue()


def _inert(cell: str) -> str:
    """Return a cell that a spreadsheet would run as a formula behind an apostrophe."""
    runs = cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r"))
    return f"'{cell}" if runs and plain_number(cell) is None else cell
