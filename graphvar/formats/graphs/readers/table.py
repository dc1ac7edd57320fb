"""A table of links, an adjacency matrix or an adjacency list: tell which it is, and read it."""

import re

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.readers.adjacency_list import is_adjacency_list, read_adjacency_list
from graphvar.formats.graphs.readers.edgelist import read_edge_list
from graphvar.formats.graphs.readers.matrix import read_matrix
from graphvar.formats.input.documents import Document
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.dialect import read_table, sample_of, sniff_header
from graphvar.formats.tables.matrix_layout import find_matrix
from graphvar.formats.tables.table import MAX_COLUMNS, Table
from graphvar.formats.tables.titles import is_header

_OPEN_TUPLE = re.compile(r"\((-?[\d.]+|'[^']*'|np\.\w+\([^()]*\)),?")


def read_graph_table(document: Document, context: ParseContext) -> ParsedGraph:
    options = context.options
    kind = options.format or ("edgelist" if options.source or options.target else None)
    table = read_table(
        document.text,
        is_header if kind in (None, "edgelist") else lambda cells: False,
        context,
        "\t" if document.is_sheet else None,
    )
    _refuse_split_tuples(table)
    if kind == "adjlist" or (kind is None and is_adjacency_list(table, context)):
        context.used["format"] = "adjlist"
        return read_adjacency_list(table, context)
    context.offer("bipartite", [])
    for option in ("source", "target") * (kind != "matrix"):
        context.offer(option, table.column_names[:MAX_COLUMNS])
    if kind != "edgelist" and (layout := find_matrix(table, context, surely=kind == "matrix")):
        context.used["format"] = "matrix"
        for option in "source", "target":
            context.used.pop(option, None)
        return read_matrix(table, layout, context)
    context.used["format"] = "edgelist"
    return read_edge_list(table, context)


def holds_links(sheet: str) -> bool:
    return sniff_header(sample_of(sheet), ["\t"], is_header) is not None


def _refuse_split_tuples(table: Table) -> None:
    cells = table.column(0).cells[1:] or table.column(0).cells
    if cells and all(map(_OPEN_TUPLE.fullmatch, cells)):
        raise FormatError(
            "The nodes are named by tuples, such as (0, 1), which the separator cuts apart. "
            "Write the file with tabs between its columns, or number the nodes."
        )
