"""Open a table of sets. Its rows may have any length, and its cells may hold lists."""

import re
from dataclasses import replace

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.graphs.catalogue import has_graph_name
from graphvar.formats.input.documents import open_document
from graphvar.formats.options import SEPARATORS, ParseContext
from graphvar.formats.sets import titles
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.sets.lists import are_printed_lists, likeliest_mark, names_in
from graphvar.formats.sets.names import refuse_nodes_as_header, skip_titles, take_header
from graphvar.formats.sets.options import LAYOUTS, SetOptions
from graphvar.formats.tables import node_names
from graphvar.formats.tables.dialect import declares_separator, read_table, sample_of, sniff_header
from graphvar.formats.tables.node_names import NodeLookup, with_decimal_commas
from graphvar.formats.tables.rows import cells_of
from graphvar.formats.tables.table import MAX_COLUMNS, MAX_TITLES, Table
from graphvar.graph.network import Network

_NOT_A_TABLE = re.compile(r"""\s*(\[\s*[\[{"']|\[\s*\d+\s*,|\{\s*["']|<[?!])""")


def open_table(
    data: bytes, network: Network, choices: SetOptions, context: ParseContext
) -> Evidence:
    by_name, by_id = node_names.nodes_by_name(network), node_names.nodes_by_id(network)
    either = by_id | by_name

    def is_header(cells: list[str]) -> bool:
        return titles.is_header(cells) and not all(cell in either for cell in cells)

    def holds_sets(sheet: str) -> bool:
        return sniff_header(sample_of(sheet), ["\t"], is_header) is not None

    document = open_document(data, context, holds_sets, has_graph_name, by_name)
    text, separator = document.text, "\t" if document.is_sheet else None
    context.offer("layout", list(LAYOUTS))
    for option in ["header"] if separator else ["header", "separator"]:
        context.offer(option, [])
    opening = sample_of(text)
    lines = [line for _, line in opening]
    if choices.layout is None and _NOT_A_TABLE.match(text) and not are_printed_lists(lines):
        raise FormatError("This looks like JSON or XML. Save the sets as rows of set and node.")
    known = separator or context.options.separator or declares_separator(text)
    if not (known or sniff_header(opening, list(SEPARATORS), is_header)):
        separator = context.use("separator", _separator(lines, either))
    named = choices.set_column, choices.node_column, choices.group_column
    table = read_table(text, is_header, context, separator, either, named)

    texts, uses = table.rows.texts, np.bincount(table.rows.codes).tolist()
    ids, names = (
        sum(n for text, n in zip(texts, uses, strict=False) if text in nodes) if by_id else 0
        for nodes in (by_id, by_name)
    )
    # The numbers of sets may be ids by chance, so ids are used only where names hardly are.
    lookup = by_id if ids > 20 * names else by_name
    context.notes += [node_names.BY_ID] * (lookup is by_id)
    lookup = (with_decimal_commas(texts, lookup) if table.separator == ";" else {}) | lookup
    _settle_header(table, lookup, context)
    table.show(context)
    if not len(table.rows):
        raise FormatError("The file has no sets: each line needs a set and a node, or a whole set.")
    return Evidence(table, lookup, lists=True)


def _separator(lines: list[str], lookup: NodeLookup) -> str | None:
    """Return the separator that finds the most nodes, or None if the graph does not tell."""
    if are_printed_lists(lines):
        return "\t"
    lines = [line[:2000] for line in lines]

    def merit(separator: str) -> tuple[int, bool, int]:
        rows = [cells_of(line, separator) for line in lines]
        cells = [cell for row in rows for cell in row]
        known = with_decimal_commas(cells, lookup)
        whole = sum(cell in lookup or cell in known for cell in cells)
        # "p1,a;b;c" has as many nodes either way, but only its commas make columns.
        widths = {len(row) for row in rows[len(rows) // 3 :]}
        if len(widths) != 1 or widths.pop() < 2:
            return whole, False, whole
        mark, _ = likeliest_mark(cells, lookup)
        lists = [[name in lookup for name in names_in(cell, mark, lookup)] for cell in cells]
        return max(whole, sum(map(sum, lists))), True, sum(sum(one) for one in lists if all(one))

    merits = {separator: merit(separator) for separator in SEPARATORS}
    # Spaces also find "York" in "New York", so they must do far better than a mark that is there.
    marked = [s for s in merits if s != " " and any(s in line for line in lines)]
    found, regular, _ = merits[" "]
    if any(found < (merits[s][0] + 2 if regular else 2 * merits[s][0]) for s in marked):
        del merits[" "]
    best = max(merits, key=merits.__getitem__)
    return best if merits[best][0] else None


def _settle_header(table: Table, lookup: NodeLookup, context: ParseContext) -> None:
    """Among lines of many lengths, a line's length does not show it to be a title."""
    rows, wanted = table.rows, context.options.header
    opening = [rows.cells(row)[:MAX_COLUMNS] for row in range(min(len(rows), MAX_TITLES))]
    lists = {cell for row in opening for cell in row if likeliest_mark([cell[:2000]], lookup)[1]}
    start = next((i for i, row in enumerate(opening) if lists.intersection(row)), len(opening))
    nodes = lookup.keys() | lists
    if table.header and not table.column(0).counts_rows:
        # Under "basket,items", a cell more in each row is a second item, and not R's row name.
        context.use("header", True)
    elif table.header or wanted is False or len(np.unique(rows.widths[start:])) < 2:
        take_header(table, nodes, context)
    else:
        short = (rows.widths < rows.widths[start:].max()) | (table.separator == " ")
        skip_titles(table, short, nodes, context)
        top = len(rows) - len(table.rows)
        if not (short[top] or 0 < top >= start):
            take_header(table, nodes, context)
        elif wanted and not top:
            refuse_nodes_as_header(replace(table, header=opening[0]), range(MAX_COLUMNS), lookup)
            table.skip(np.arange(len(rows)) == 0, "above the table", context)
        context.use("header", len(table.rows) < len(rows))
