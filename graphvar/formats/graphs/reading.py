"""Recognise a graph file by its content, and hand it to its reader."""

import os
import re

from graphvar.errors import FormatError, InputError
from graphvar.formats.graphs.catalogue import FORMATS, UNSUPPORTED_FORMATS, has_graph_name
from graphvar.formats.graphs.parsed import ParsedGraph, assemble
from graphvar.formats.graphs.readers.edgelist import read_edge_list
from graphvar.formats.graphs.readers.matrix import read_matrix
from graphvar.formats.graphs.readers.node_table import add_node_table
from graphvar.formats.input.documents import Document, open_document, read_bytes
from graphvar.formats.input.xml_stream import root_of
from graphvar.formats.options import Options, ParseContext
from graphvar.formats.tables.columns import is_header
from graphvar.formats.tables.dialect import read_table, sample_of, sniff_header
from graphvar.formats.tables.matrix_layout import find_matrix
from graphvar.formats.tables.neighbours import refuse_lists_of_neighbours
from graphvar.formats.workspace import Workspace
from graphvar.graph.network import Network
from graphvar.utils.wording import listed, quoted


def read_graph(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    part: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    source: str | None = None,
    target: str | None = None,
    bipartite: bool | None = None,
    weight: str | bool = True,
    lengths: bool = False,
    add_directions: bool = False,
) -> Network:
    """Return the graph in a file, with all of its components, labels, positions and attributes.

    The format is recognised by content, in a compressed file too. Nodes are named by text, as
    they stand in the file. The graph's ``notes`` say what was read, merged and dropped.

    Whatever is None is detected. ``format`` is "edgelist", "matrix", "mtx", "gml", "graphml",
    "gexf", "pajek", "json", "sif" or "networkx". ``part`` names a workbook's sheet or a file in an
    archive. ``source``, ``target`` and ``weight`` name columns, or give their numbers from "1" if
    there is no header; ``weight=False`` ignores weights. With ``lengths`` a link weighs 1/length.
    With ``add_directions`` the weights of a link's two directions add up; otherwise the larger is
    kept. With ``bipartite`` the sources and the targets are separate sets of nodes.

    Raises FormatError, naming the cause, if the file cannot be read or is ambiguous, and
    TooLargeError if it passes a limit.
    """
    options = Options(
        format=format,
        part=part,
        encoding=encoding,
        separator=separator,
        decimal=decimal,
        header=header,
        source=source,
        target=target,
        bipartite=bipartite,
        weight=weight,
        lengths=lengths,
        add_directions=add_directions,
    )
    return parse_graph(read_bytes(path), ParseContext(options, os.fsdecode(path)))


def parse_graph(data: bytes, context: ParseContext | None = None) -> Network:
    """Return the graph in the content of a file.

    >>> parse_graph(b"from;to;value\\nAnn;Bob;0,5").weights.toarray().tolist()
    [[0.0, 0.5], [0.5, 0.0]]
    """
    found = parse_file(data, context or ParseContext())
    return found.network if isinstance(found, Workspace) else found


def parse_file(data: bytes, context: ParseContext) -> Network | Workspace:
    """Return the graph in a file, or all that a workspace holds. ``context`` is filled in."""
    wanted = context.options.format
    if wanted is not None and wanted not in FORMATS:
        raise InputError(
            f"There is no format {quoted(wanted)}. Choose {listed(list(FORMATS), 20)}."
        )
    document = open_document(data, context, _holds_links, has_graph_name)
    context.offer("format", list(FORMATS))
    name = context.use("format", None if wanted else _recognised(document, context))
    read = FORMATS[name].read if name else None
    found = read(document.text, context) if read else _read_table(document, context)
    return found if isinstance(found, Workspace) else assemble(found, context)


def _recognised(document: Document, context: ParseContext) -> str | None:
    options, opening = context.options, document.text[:10_000]
    if document.is_sheet:
        return None
    for title, pattern in UNSUPPORTED_FORMATS.items():
        if re.search(pattern, opening, re.MULTILINE | re.IGNORECASE):
            raise FormatError(
                f"This looks like a {title} file, which cannot be read. "
                "Save the graph as GraphML or as an edge list."
            )
    # Whoever names a column knows that the file is a table.
    is_a_table = any((options.source, options.target, options.separator, options.header))
    for name, row in FORMATS.items():
        ruled_out = is_a_table and row.resembles_table
        if row.recognises and not ruled_out and row.recognises(document.text, context.name):
            return name
    root = root_of(document.text)
    if root and (opening.lstrip().startswith(("<?xml", "<!")) or f"</{root}>" in document.text):
        raise FormatError(
            f"This is XML or a web page that starts with {quoted(root)}, not GraphML or GEXF. "
            "Save the graph as one of those, or download the raw file."
        )
    return None


def _read_table(document: Document, context: ParseContext) -> ParsedGraph:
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
    if document.node_table:
        add_node_table(parsed, *document.node_table, context)
    return parsed


def _holds_links(sheet: str) -> bool:
    return sniff_header(sample_of(sheet), ["\t"], is_header) is not None
