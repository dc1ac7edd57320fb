"""A table of links or an adjacency matrix: tell which it is, and read it."""

from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.readers.edgelist import read_edge_list
from graphvar.formats.graphs.readers.matrix import read_matrix
from graphvar.formats.input.documents import Document
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.columns import is_header
from graphvar.formats.tables.dialect import read_table, sample_of, sniff_header
from graphvar.formats.tables.matrix_layout import find_matrix
from graphvar.formats.tables.neighbours import refuse_lists_of_neighbours


def read_graph_table(document: Document, context: ParseContext) -> ParsedGraph:
    options = context.options
    is_matrix = options.format == "matrix"
    may_be_matrix = is_matrix or not (options.format or options.source or options.target)
    table = read_table(
        document.text,
        (lambda cells: False) if is_matrix else is_header,
        context,
        "\t" if document.is_sheet else None,
    )
    context.offer("bipartite", [])
    for option in ("source", "target") * (not is_matrix):
        context.offer(option, table.column_names[:100])
    if may_be_matrix and not is_matrix:
        refuse_lists_of_neighbours(table)
    if may_be_matrix and (layout := find_matrix(table, context, surely=is_matrix)):
        context.used |= {"format": "matrix"}
        for option in "source", "target":
            context.used.pop(option, None)
        parsed = read_matrix(table, layout, context)
    else:
        context.used |= {"format": "edgelist"}
        parsed = read_edge_list(table, context)
    return parsed


def holds_links(sheet: str) -> bool:
    return sniff_header(sample_of(sheet), ["\t"], is_header) is not None
