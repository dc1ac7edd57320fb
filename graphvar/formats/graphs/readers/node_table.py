"""A table of nodes beside an edge list, as Gephi, NodeXL and Kumu keep one."""

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.records import Records
from graphvar.formats.input.text import decode
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.dialect import read_table
from graphvar.formats.tables.numbers import plain_number
from graphvar.utils.wording import normal_name, quoted

_NODE_COLUMNS = ["id", "nodeid", "node", "vertex", "name", "label"]


def add_node_table(parsed: ParsedGraph, name: str, data: bytes, context: ParseContext) -> None:
    """Give the graph the table's labels, positions and attributes, and its unlinked nodes."""
    aside = ParseContext()
    try:
        described = _described(parsed, data, aside)
    except FormatError as error:
        context.notes.append(f"Did not use {quoted(name)}. {error}")
        return
    parsed.names, parsed.attributes = described.names, described.attributes
    parsed.sources, parsed.targets = (
        described.sources[ends] for ends in (parsed.sources, parsed.targets)
    )
    parsed.positions = described.positions
    context.notes += [f"Took the nodes' attributes from {quoted(name)}.", *aside.notes]


def _described(parsed: ParsedGraph, data: bytes, context: ParseContext) -> ParsedGraph:
    """Return the table's nodes, with a self-loop on each of the graph's to show its new index."""
    table = read_table(decode(data, context), _names_a_node_column, context)
    if not table.header:
        raise FormatError("It has no header with a column 'id'.")
    table.require_no_spare_cells()
    header, linked = table.column_names, set(parsed.names)
    columns = [
        i for known in _NODE_COLUMNS for i, h in enumerate(header) if normal_name(h) == known
    ]
    matches = {
        i: len(linked.intersection(table.rows.spelled(table.rows.column(i)))) for i in columns
    }
    key = max(matches, key=matches.__getitem__)
    if not matches[key]:
        raise FormatError("It names none of the linked nodes.")
    records = Records(context)
    for row in range(len(table.rows)):
        cells = dict(enumerate(table.rows.cells(row)))
        attributes = {
            header[i]: cell if i in columns or (number := plain_number(cell)) is None else number
            for i, cell in cells.items()
            if i != key
        }
        records.add_node(cells.get(key), attributes, table.line(row))
    for node in parsed.names:
        records.add_link(node, node, {}, 0)
    return records.parsed("")


def _names_a_node_column(cells: list[str]) -> bool:
    return any(normal_name(cell) in _NODE_COLUMNS for cell in cells[:100])
