"""A distribution as a table of ``node,value`` rows."""

import math
import os

from graphvar.errors import FormatError
from graphvar.formats.numbers import is_number, read_numbers
from graphvar.formats.table import Table, normal_name, read_table
from graphvar.formats.text import decode, read_bytes
from graphvar.network import Network
from graphvar.wording import counted, listed, quoted

_NODE_NAMES = ["node", "name", "label", "vertex", "nodeid", "id"]
_VALUE_NAMES = ["value", "mass", "probability", "p", "weight", "count"]


def read_values(
    path: str | os.PathLike[str], network: Network, encoding: str | None = None
) -> tuple[dict[str, float], list[str]]:
    """Return the mass that a file gives to nodes of the network, and notes on the reading."""
    text, notes = decode(read_bytes(path), encoding)
    table = read_table(text, lambda cells: _named_columns(cells) is not None)
    if table.header is None and table.rows:
        first = table.rows[0].cells
        if len(first) == 2 and first[0] not in network and not is_number(first[1]):
            table.header = table.rows.pop(0).cells
    if not table.rows:
        raise FormatError("The file has no values: each line needs a node and a number.")
    columns = _named_columns(table.header or [])
    if columns is None and table.width != 2:
        raise FormatError(
            f"Expected two columns, a node and its value, but found {table.width}. "
            "Add a header that names the 'node' and 'value' columns."
        )
    table.require_no_spare_cells()
    masses = _masses(table, *(columns or (0, 1)))
    if unknown := [node for node in masses if node not in network]:
        raise FormatError(f"These nodes are not in the graph: {listed(unknown)}.")
    if repeats := len(table.rows) - len(masses):
        notes.append(f"Added up {counted(repeats, 'value')} for nodes that were listed before.")
    return masses, notes + table.notes


def _named_columns(cells: list[str]) -> tuple[int, int] | None:
    names = [normal_name(cell) for cell in cells]
    node = next((names.index(name) for name in _NODE_NAMES if name in names), None)
    value = next((names.index(name) for name in _VALUE_NAMES if name in names), None)
    return None if node is None or value is None else (node, value)


def _masses(table: Table, node_column: int, value_column: int) -> dict[str, float]:
    cells, lines = table.column(value_column), [row.line for row in table.rows]
    values = read_numbers(cells, lines, "value", decimal_commas=table.separator == ";")
    masses: dict[str, float] = {}
    for line, node, value in zip(lines, table.column(node_column), values, strict=True):
        if not 0 <= value < math.inf:
            fault = "negative" if value < 0 else "too large"
            raise FormatError(f"Line {line}: the value of {quoted(node)} is {fault}.")
        masses[node] = masses.get(node, 0.0) + value
    return masses
