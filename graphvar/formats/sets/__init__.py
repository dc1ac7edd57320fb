"""Sets of nodes from a file: rows of ``set,node[,group]``, or one set per line."""

import os
from dataclasses import replace

from graphvar.formats.input.documents import read_bytes
from graphvar.formats.options import Options, ParseContext
from graphvar.formats.sets.columns import choose_columns
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.sets.incidence import build_sets
from graphvar.formats.sets.options import SetOptions
from graphvar.formats.sets.table import read_set_table
from graphvar.graph.network import GraphLike, Network, as_network
from graphvar.graph.sets import Sets


def read_sets(
    path: str | os.PathLike[str],
    graph: GraphLike,
    *,
    layout: str | None = None,
    set_column: str | None = None,
    node_column: str | None = None,
    group_column: str | bool | None = None,
    header: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    part: str | None = None,
) -> Sets:
    r"""Return the sets of nodes in a table, such as papers with the concepts that they mention.

    An option that is None is detected, with the graph's nodes as evidence. A repeated mention
    counts again, and a name that the graph lacks stays a member, as text.

    Parameters
    ----------
    path
        The file. It may be packed with gzip, bzip2, xz, zip or tar, or be a workbook.
    graph
        The graph whose nodes the sets mention.
    layout
        ``"rows"`` for ``set,node[,group]``, ``"lists"`` if the node cell holds several nodes,
        ``"lines"`` for one set per line, or ``"named-lines"`` if each line starts with its name.
    set_column
        The column that names the sets: its name, or without a header its number as text, from
        ``"1"``.
    node_column
        The column with the nodes, given in the same way.
    group_column
        The column with each set's group, given in the same way. False reads no groups.
    header
        Whether the table opens with a header.
    separator
        The character between cells: a tab, ``";"``, ``","``, ``"|"`` or a space.
    encoding
        The text encoding, such as ``"cp1250"``.
    part
        The sheet of a workbook, or the file in an archive.

    Returns
    -------
    Sets
        The corpus, for `study_corpus`. Its ``notes`` say how the file was read.

    Raises
    ------
    FormatError
        If the file is ambiguous, names no node of the graph, or puts a set in two groups.
    InputError
        If the file cannot be opened, or an option is not valid.
    TooLargeError
        If the file passes a limit on its size.

    Examples
    --------
    >>> import tempfile
    >>> from pathlib import Path
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = Path(folder, "papers.csv")
    ...     _ = path.write_text("paper,concept\np1,a\np1,b\np2,b\np2,c")
    ...     papers = read_sets(path, nx.path_graph("abc"))
    >>> papers.names, papers.members, papers.mentions.toarray().tolist()
    (['p1', 'p2'], ['a', 'b', 'c'], [[1.0, 1.0, 0.0], [0.0, 1.0, 1.0]])
    """
    choices = SetOptions(layout, set_column, node_column, group_column)
    options = Options(part=part, encoding=encoding, separator=separator, header=header)
    return parse_sets(read_bytes(path), as_network(graph), ParseContext(options), choices)


def parse_sets(
    data: bytes, network: Network, context: ParseContext, choices: SetOptions | None = None
) -> Sets:
    r"""Return the sets in the content of a file, as `read_sets` does for a path.

    Parameters
    ----------
    data
        The content of the file.
    network
        The graph whose nodes the sets mention.
    context
        The options. It is filled in with what was detected, also if parsing fails.
    choices
        The layout and the columns. By default they are detected.

    Returns
    -------
    Sets
        The corpus, with notes on how it was read.

    Raises
    ------
    FormatError
        If the content is ambiguous, names no node of the graph, or puts a set in two groups.
    InputError
        If an option is not valid.
    TooLargeError
        If the content passes a limit on its size.

    Examples
    --------
    >>> sets = parse_sets(b"a,b,b\nc", as_network(nx.path_graph("abc")), ParseContext())
    >>> sets.names, sets.members, sets.mentions.toarray().tolist()
    (['line 1', 'line 2'], ['a', 'b', 'c'], [[1.0, 2.0, 0.0], [0.0, 0.0, 1.0]])
    """
    choices = choices or SetOptions()
    context.used |= choices.given()
    evidence = Evidence(*read_set_table(data, network, choices, context))
    sets = build_sets(evidence, choose_columns(evidence, choices, context), context)
    context.note_unused_options()
    return replace(sets, notes=[*sets.notes, *context.notes])
