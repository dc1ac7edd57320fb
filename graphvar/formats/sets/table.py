"""Open a table of sets. Its rows may have any length, and its cells may hold lists."""

import re

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.graphs.catalogue import has_graph_name
from graphvar.formats.input.documents import decoded, open_table
from graphvar.formats.options import ParseContext
from graphvar.formats.sets import titles
from graphvar.formats.sets.lists import are_printed_lists, likeliest_mark
from graphvar.formats.sets.options import LAYOUTS, SetOptions
from graphvar.formats.tables import node_names
from graphvar.formats.tables.dialect import read_table, sample_of, sniff_header
from graphvar.formats.tables.header import settle_header
from graphvar.formats.tables.table import MAX_COLUMNS, MAX_TITLES, Table
from graphvar.graph.network import Network

_NOT_A_TABLE = re.compile(r"""\s*(\[\s*[\[{"']|\[\s*\d+\s*,|\{\s*["']|<[?!])""")


def read_set_table(
    data: bytes, network: Network, choices: SetOptions, context: ParseContext
) -> tuple[Table, node_names.NodeLookup]:
    by_name, by_id = node_names.nodes_by_name(network), node_names.nodes_by_id(network)
    either = by_id | by_name

    def is_header(cells: list[str]) -> bool:
        return titles.is_header(cells) and not all(cell in either for cell in cells)

    def holds_sets(sheet: str) -> bool:
        return sniff_header(sample_of(sheet), ["\t"], is_header) is not None

    document = decoded(open_table(data, context, holds_sets, has_graph_name), context, by_name)
    text, separator = document.text, "\t" if document.is_sheet else None
    context.offer("layout", list(LAYOUTS))
    for option in ["header"] if separator else ["header", "separator"]:
        context.offer(option, [])
    if are_printed_lists([line for _, line in sample_of(text)]):
        separator = separator or context.use("separator", "\t")
    elif choices.layout is None and _NOT_A_TABLE.match(text):
        raise FormatError("This looks like JSON or XML. Save the sets as rows of set and node.")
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
    if table.separator == ";":
        lookup = node_names.with_decimal_commas(texts, lookup) | lookup
    top = table.rows[:MAX_TITLES]
    cells = {cell for row in range(len(top)) for cell in top.cells(row)[:MAX_COLUMNS]}
    lists = {cell for cell in cells if likeliest_mark([cell[:2000]], lookup)[1]}
    settle_header(table, context, lookup.keys() | lists, any_length=True)
    if not len(table.rows):
        raise FormatError("The file has no sets: each line needs a set and a node, or a whole set.")
    return table, lookup
