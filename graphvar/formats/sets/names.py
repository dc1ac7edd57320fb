"""Tell the names of nodes from titles in a file of sets or pairs, and match them to a graph."""

from collections.abc import Collection, Container, Sequence

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.header import settle_header
from graphvar.formats.tables.node_names import NodeLookup, numbered, respelled
from graphvar.formats.tables.profile import shape
from graphvar.formats.tables.table import MAX_TITLES, Table
from graphvar.formats.tables.titles import end_names
from graphvar.utils.arrays import Mask
from graphvar.utils.wording import listed


def match_names(names: Sequence[str], lookup: NodeLookup, context: ParseContext) -> NodeLookup:
    """Return the lookup for these names. They may count from 1 where the graph does from 0."""
    nodes = list(dict.fromkeys(lookup.values()))
    lookup, size = respelled(names, lookup) | lookup, len(nodes)
    if not any(name in lookup for name in names):
        encoding = context.used.get("encoding") or "utf"
        guessed = not (context.options.encoding or encoding.startswith("utf"))
        doubt = f" Check also the encoding, which was guessed as {encoding}." * guessed
        raise FormatError(
            f"None of the names in the file ({listed(list(dict.fromkeys(names)), 3)}) is a node "
            f"of the graph ({listed(nodes, 3)}). Check the graph and the file's columns.{doubt}"
        )
    ours = int("0" not in lookup)
    own = numbered(size, ours) if str(size - 1) in lookup else []
    if not own or not all(name in lookup for name in own):
        return lookup
    theirs: NodeLookup = {n: lookup[o] for n, o in zip(numbered(size, 1 - ours), own, strict=True)}
    theirs |= respelled(names, theirs)
    if not all(name in theirs for name in names) or all(name in lookup for name in names):
        return lookup
    numbering = f"its nodes from {1 - ours}, and the graph from {ours}"
    if len({theirs[name] for name in names}) < size:
        raise FormatError(f"The file seems to number {numbering}. Number them alike.")
    context.notes.append(f"The file numbers {numbering}, so they were matched in that order.")
    return theirs


def take_header(table: Table, nodes: Container[str], context: ParseContext) -> None:
    """Settle the header. Failing one, short lines on top may still be titles."""
    if table.separator == " " and not table.header and len(table.rows):
        # The mark before a header is no cell of it.
        mark, *cells = table.rows.cells(0)
        if mark == "~" and cells and context.options.header is not False:
            table.header, table.rows = cells, table.rows[1:]
    settle_header(table, context, nodes)
    if context.notes and context.notes[-1].startswith("Took line"):
        context.notes[-1] += " If that is data, say that the file has no header."
    if not table.header and context.options.header is None:
        skip_titles(table, table.rows.widths < table.width, nodes, context)


def skip_titles(table: Table, short: Mask, nodes: Container[str], context: ParseContext) -> None:
    """Skip the short rows on top that have no node, and nothing in common with the rest."""
    rows, uses = table.rows, np.bincount(table.rows.codes)
    for top in range(min(len(rows), MAX_TITLES)):
        cells, last = rows.cells(top), shape(rows.cells(-1)[0][:100])
        # The names "p1" and "p20" are of one kind.
        numbered_alike = "0" in last and shape(cells[0][:100]) == last
        recurs = uses[rows[top : top + 1].filled()[2]].max() > 1
        if not short[top] or numbered_alike or recurs or any(cell in nodes for cell in cells):
            return table.skip(np.arange(len(rows)) < top, "above the table", context)
    return None


def refuse_nodes_as_header(table: Table, columns: Collection[int], lookup: NodeLookup) -> None:
    """A header that was only asked for must not take a row of data."""
    header = table.header or []
    titles = [title for i, title in enumerate(header) if i in columns]
    if not titles or not all(title in lookup for title in titles) or end_names(header):
        return
    above_numbers = any(t[:1].isalpha() and table.is_numeric(i) for i, t in enumerate(header[:9]))
    if not (above_numbers or header[not header[0] :][:2] == ["0", "1"]):
        raise FormatError(
            f"The first row ({listed(header, 3)}) is no header: it names nodes like the other "
            "rows. Read the file without one, or give its columns other titles."
        )
