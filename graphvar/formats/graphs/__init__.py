"""Recognise a graph file by its content, and hand it to its reader."""

import contextlib
import os
import re
from pathlib import Path

from graphvar.errors import AmbiguityError, FormatError, InputError
from graphvar.formats.graphs.catalogue import FORMATS, has_graph_name
from graphvar.formats.graphs.parsed import ParsedGraph, assemble
from graphvar.formats.graphs.readers.arrays import read_arrays
from graphvar.formats.graphs.readers.node_table import add_node_table, share_described
from graphvar.formats.graphs.readers.table import holds_links, read_graph_table
from graphvar.formats.graphs.unsupported import refuse_other_text, refuse_other_xml
from graphvar.formats.input.archives import Members
from graphvar.formats.input.documents import Document, File, Shortlist, decoded, read_bytes, unpack
from graphvar.formats.options import Options, ParseContext
from graphvar.formats.workspace import Workspace
from graphvar.graph.network import Network
from graphvar.utils.wording import listed, quoted

_NAMED_FOR_NODES = re.compile(r"node|vert(ex|ices)|map|station|attribute", re.IGNORECASE)
_NAMED_FOR_LINKS = re.compile(r"edge|link|net", re.IGNORECASE)
# A file that cannot be read as it is counts for less. A wrong reading fits half at most.
_IN_DOUBT, _COLUMNS_TRIED = 0.6, 12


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
    negative: str | None = None,
    min_weight: float | None = None,
    nodes: str | os.PathLike[str] | None = None,
) -> Network:
    r"""Return the graph in a file, with all of its components, labels, positions and attributes.

    The format is recognised by content, and an option that is None is detected. Nodes are named by
    text, as they stand in the file. The graph is made simple: self-loops are dropped, and the
    weights of a link that is repeated in one direction add up.

    Parameters
    ----------
    path
        The file. It may be packed with gzip, bzip2, xz, zip or tar, or be a workbook.
    format
        The name of a format, such as ``"edgelist"``, ``"matrix"``, ``"graphml"`` or ``"json"``.
        The manual's page on files lists them all, and so does ``graphvar info --help``.
    part
        The sheet of a workbook, the file in an archive, the array in a NumPy or MATLAB file, or
        the network in a Pajek project.
    encoding
        The text encoding, such as ``"cp1250"``.
    separator
        The character between cells: a tab, ``";"``, ``","``, ``"|"`` or a space.
    decimal
        The decimal mark, ``"."`` or ``","``.
    header
        Whether an edge list opens with a header.
    source
        The column with each link's first node: its name, or without a header its number as text,
        from ``"1"``.
    target
        The column with each link's second node, given in the same way.
    bipartite
        Whether the sources and the targets, or a matrix's rows and columns, are two sets of nodes.
    weight
        The column or link attribute with the weights, which are conductances. True looks for one
        under the usual names, and False gives every link weight 1.
    lengths
        Whether the numbers are lengths, so that a link weighs 1/length.
    add_directions
        Whether the weights of a link's two directions add up. Otherwise the larger is kept.
    negative
        What becomes of negative weights, which are otherwise refused: ``"drop"`` leaves their
        links out, and ``"absolute"`` takes their absolute values.
    min_weight
        Leave out the links that weigh less than this.
    nodes
        A file with a table of the nodes: their ids or labels, and any positions, latitudes and
        longitudes, and other attributes.

    Returns
    -------
    Network
        The graph. Its ``notes`` say what was read, merged and dropped.

    Raises
    ------
    FormatError
        If the file is damaged or ambiguous, or a weight is not valid. The message names the cause.
    InputError
        If the file cannot be opened, or an option is not valid.
    TooLargeError
        If the file passes a limit on its size.

    Examples
    --------
    >>> import tempfile
    >>> from pathlib import Path
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = Path(folder, "roads.csv")
    ...     _ = path.write_text("from;to;km\nAsh;Elm;0,5\nElm;Oak;2")
    ...     roads = read_graph(path, weight="km", lengths=True)
    >>> roads.nodes, roads.degrees.tolist()
    (('Ash', 'Elm', 'Oak'), [2.0, 2.5, 0.5])
    >>> roads.notes[0]
    "Read an edge list with semicolons: links between 'from' and 'to', weights from 'km'."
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
        negative=negative,
        min_weight=min_weight,
    )
    return parse_graph(*load_file(path, options, nodes))


def load_file(
    path: str | os.PathLike[str], options: Options, nodes: str | os.PathLike[str] | None
) -> tuple[bytes, ParseContext]:
    """Return a file's content, and the context in which to parse it with its table of nodes."""
    data, context = read_bytes(path), ParseContext(options, os.fsdecode(path))
    if nodes is not None:
        content = read_bytes(nodes)
        context.node_table = Path(os.fsdecode(nodes)).name, content
    return data, context


def parse_graph(data: bytes, context: ParseContext | None = None) -> Network:
    r"""Return the graph in the content of a file, as `read_graph` does for a path.

    Parameters
    ----------
    data
        The content of the file.
    context
        The options. It is filled in with what was detected, also if parsing fails.

    Returns
    -------
    Network
        The graph. Of a workspace, everything else is left out.

    Raises
    ------
    FormatError
        If the content is damaged or ambiguous.
    InputError
        If an option is not valid.
    TooLargeError
        If the content passes a limit on its size.

    Examples
    --------
    >>> parse_graph(b"from;to;value\nAnn;Bob;0,5").weights.toarray().tolist()
    [[0.0, 0.5], [0.5, 0.0]]
    """
    found = parse_file(data, context or ParseContext())
    return found.network if isinstance(found, Workspace) else found


def parse_file(data: bytes, context: ParseContext) -> Network | Workspace:
    r"""Return the graph in the content of a file, or all that a workspace holds.

    Parameters
    ----------
    data
        The content of the file.
    context
        The options. It is filled in with what was detected, also if parsing fails.

    Returns
    -------
    Network or Workspace
        A workspace, with its paintings and settings, if the file is one. Otherwise the graph.

    Raises
    ------
    FormatError
        If the content is damaged or ambiguous.
    InputError
        If an option is not valid.
    TooLargeError
        If the content passes a limit on its size.

    Examples
    --------
    >>> context = ParseContext()
    >>> parse_file(b"Ann|Bob\nBob|Cy", context)
    <Network of 3 nodes and 2 links>
    >>> context.used["format"], context.used["separator"]
    ('edgelist', '|')
    """
    wanted = context.options.format
    if wanted is not None and wanted not in FORMATS:
        raise InputError(
            f"There is no format {quoted(wanted)}. Choose {listed(list(FORMATS), 20)}."
        )
    found, beside = _read(data, context, _by_name_or_content)
    if isinstance(found, Workspace):
        if context.node_table:
            raise FormatError("A workspace has its own nodes. Open it without a table of nodes.")
        return found
    if node_table := context.node_table or beside:
        add_node_table(found, node_table, context)
    return assemble(found, context)


def links_and_nodes(first: File, second: File) -> bool:
    r"""Return whether the first of two files has the links, and the second describes their nodes.

    It is False if it is the other way round. Their names only break a tie.

    >>> links_and_nodes(("a", b"id,age\nAnn,30\nBob,41"), ("b", b"from,to\nAnn,Bob"))
    False
    """
    (one, links_in_one), (other, links_in_other) = _fit(first, second), _fit(second, first)
    # A file that is surely a graph is no table of nodes, whatever its columns hold.
    one, other = one * (not links_in_other), other * (not links_in_one)
    both = f"{quoted(first[0])} and {quoted(second[0])}"
    if not one and not other:
        raise FormatError(
            f"Neither of {both} is a table of the other's nodes. Open one graph at a time, or give "
            "the table a column that names the linked nodes."
        )
    if one == other:
        one, other = (
            bool(_NAMED_FOR_LINKS.search(name)) - bool(_NAMED_FOR_NODES.search(name))
            for name, _ in (first, second)
        )
    if one == other:
        raise FormatError(
            f"Both {both} could hold the links. Open that one alone, then add the other."
        )
    return one > other


def _fit(links: File, nodes: File) -> tuple[float, bool]:
    """Return the share of a file's nodes that the other describes, and if it must be a graph."""
    context = ParseContext(name=links[0])
    try:
        found = _read(links[1], context, _by_name)[0]
    except FormatError as error:
        if not context.table:
            return _IN_DOUBT * isinstance(error, AmbiguityError), False
        # Its nodes are not known until the fault is settled, but they are in some column.
        columns = list(zip(*context.table.rows, strict=True))[:_COLUMNS_TRIED]
        shares = (share_described(nodes, [*dict.fromkeys(c)], {}, None) for c in columns)
        return _IN_DOUBT * max(shares, default=0), False
    if isinstance(found, Workspace):
        return 0, True
    kind = context.used.get("format")
    is_square = kind == "matrix" and not context.used.get("bipartite")
    return share_described(nodes, found.names, found.attributes, kind), is_square


def _read(
    data: bytes, context: ParseContext, shortlist: Shortlist
) -> tuple[ParsedGraph | Workspace, File | None]:
    """Return what the file holds, and the table of nodes that is packed with it."""
    wanted, unpacked = context.options.format, unpack(data, context, holds_links, shortlist)
    if unpacked.arrays:
        return read_arrays(unpacked.data, unpacked.arrays, context), unpacked.node_table
    document = decoded(unpacked, context)
    context.offer("format", list(FORMATS))
    if wanted in ("numpy", "matlab"):
        raise FormatError(f"This is text, not a {FORMATS[wanted].title} file. Choose its format.")
    name = context.use("format", None if wanted else _recognised(document, context))
    read = FORMATS[name].read if name else None
    found = read(document.text, context) if read else read_graph_table(document, context)
    return found, document.node_table


def _by_name(parts: Members, main: list[str], nodes: list[str]) -> tuple[list[str], list[str]]:
    return list(filter(has_graph_name, main)), nodes


def _by_name_or_content(
    parts: Members, main: list[str], nodes: list[str]
) -> tuple[list[str], list[str]]:
    """Of two tables under any names, such as VOSviewer's, one may describe the other's nodes."""
    if len(main) == 2 and not nodes and not any(map(has_graph_name, main)):
        with contextlib.suppress(FormatError):
            in_order = links_and_nodes(*((name, parts[name](None)) for name in main))
            return ([main[0]], [main[1]]) if in_order else ([main[1]], [main[0]])
    return _by_name(parts, main, nodes)


def _recognised(document: Document, context: ParseContext) -> str | None:
    options = context.options
    if document.is_sheet:
        return None
    refuse_other_text(document.text, context.name)
    # Whoever names a column knows that the file is a table.
    is_a_table = any((options.source, options.target, options.separator, options.header))
    for name, row in FORMATS.items():
        ruled_out = is_a_table and row.resembles_table
        if row.recognises and not ruled_out and row.recognises(document.text, context.name):
            return name
    refuse_other_xml(document.text)
    return None
