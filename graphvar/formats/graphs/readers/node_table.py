"""A table of nodes beside an edge list, as Gephi, NodeXL and Kumu keep one."""

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.records import Records
from graphvar.formats.input.text import decode
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.finding import read_table
from graphvar.formats.tables.numbers import plain_number
from graphvar.utils.wording import normal_name, quoted

_NODE_COLUMNS = ["id", "nodeid", "node", "vertex", "name", "label"]


def add_node_table(listing: ParsedGraph, name: str, data: bytes, reading: ParseContext) -> None:
    """Give the listing the table's labels, positions and attributes, and its unlinked nodes."""
    aside = ParseContext()
    try:
        described = _described(listing, data, aside)
    except FormatError as error:
        reading.notes.append(f"Did not use {quoted(name)}. {error}")
        return
    listing.names, listing.attributes = described.names, described.attributes
    listing.sources, listing.targets = (
        described.sources[ends] for ends in (listing.sources, listing.targets)
    )
    listing.positions = described.positions
    reading.notes += [f"Took the nodes' attributes from {quoted(name)}.", *aside.notes]


def _described(listing: ParsedGraph, data: bytes, reading: ParseContext) -> ParsedGraph:
    """Return the table's nodes, with a self-loop on each of the listing's to show its new place."""
    table = read_table(decode(data, reading), _names_a_node_column, reading)
    if not table.header:
        raise FormatError("It has no header with a column 'id'.")
    table.require_no_spare_cells()
    header, linked = table.column_names, set(listing.names)
    columns = [
        i for known in _NODE_COLUMNS for i, h in enumerate(header) if normal_name(h) == known
    ]
    matches = {
        i: len(linked.intersection(table.rows.spelled(table.rows.column(i)))) for i in columns
    }
    key = max(matches, key=matches.__getitem__)
    if not matches[key]:
        raise FormatError("It names none of the linked nodes.")
    records = Records(reading)
    for row in range(len(table.rows)):
        cells = dict(enumerate(table.rows.cells(row)))
        attributes = {
            header[i]: cell if i in columns or (number := plain_number(cell)) is None else number
            for i, cell in cells.items()
            if i != key
        }
        records.add_node(cells.get(key), attributes, table.line(row))
    for node in listing.names:
        records.add_link(node, node, {}, 0)
    return records.listing("")


def _names_a_node_column(cells: list[str]) -> bool:
    return any(normal_name(cell) in _NODE_COLUMNS for cell in cells[:100])
