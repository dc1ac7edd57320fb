"""Sets of nodes from a file: rows of ``set,node[,group]``, or one set per line."""

import os
import re
from dataclasses import replace

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.graphs.catalogue import has_graph_name
from graphvar.formats.input.documents import open_document, read_bytes
from graphvar.formats.options import SEPARATORS, Options, ParseContext
from graphvar.formats.sets.columns import Columns, columns_of_named_lines, columns_of_rows
from graphvar.formats.sets.dialect import note_a_set_like_a_header, settle_header, split_table
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.sets.incidence import build_sets
from graphvar.formats.sets.layouts import detect_layout
from graphvar.formats.sets.lists import are_printed_lists
from graphvar.formats.sets.options import LAYOUTS, SetOptions
from graphvar.formats.sets.titles import is_header
from graphvar.formats.tables.dialect import sample_of, sniff_header
from graphvar.formats.tables.node_names import (
    BY_ID,
    NodeLookup,
    nodes_by_id,
    nodes_by_name,
    respelled,
    with_decimal_commas,
)
from graphvar.formats.tables.table import Table
from graphvar.graph.network import GraphLike, Network, as_network
from graphvar.graph.sets import Sets
from graphvar.utils.wording import counted, listed, quoted

_COLUMN_OPTIONS = ["set_column", "node_column", "group_column"]
_NOT_A_TABLE = re.compile(r"""\s*(\[\s*[\[{"']|\[\s*\d+\s*,|\{\s*["']|<[?!])""")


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
    by_name, by_id = nodes_by_name(network), nodes_by_id(network)
    document = open_document(data, context, _holds_sets, has_graph_name, by_name)
    context.offer("layout", list(LAYOUTS))
    context.offer("header", [])
    if not document.is_sheet:
        context.offer("separator", [])
    if choices.layout is None and _is_json_or_xml(document.text):
        raise FormatError("This looks like JSON or XML. Save the sets as rows of set and node.")
    table = split_table(document, by_id | by_name, context)
    lookup = _node_lookup(table, by_name, by_id, context)
    settle_header(table, lookup, context)
    if not len(table.rows):
        raise FormatError("The file has no sets: each line needs a set and a node, or a whole set.")
    evidence = Evidence(table, lookup)
    layout, columns = _layout_and_columns(evidence, choices, context)
    sets = build_sets(evidence, columns, layout, context)
    if columns.nodes is None:
        note_a_set_like_a_header(table, sets, lookup, context)
    if columns.unused:
        context.notes.append(f"Did not use {listed([evidence.names[i] for i in columns.unused])}.")
    context.note_unused_options()
    summary = _describe(sets, evidence, columns, layout, context)
    return replace(sets, notes=[summary, *context.notes])


def _is_json_or_xml(text: str) -> bool:
    """JSON lines are not meant, if each is a plain list of names."""
    if not _NOT_A_TABLE.match(text):
        return False
    return not are_printed_lists([line for _, line in sample_of(text)])


def _holds_sets(sheet: str) -> bool:
    return sniff_header(sample_of(sheet), ["\t"], is_header) is not None


def _node_lookup(
    table: Table, by_name: NodeLookup, by_id: NodeLookup, context: ParseContext
) -> NodeLookup:
    """The numbers of sets may be ids by chance, so ids are used only where names hardly are."""
    texts, uses = table.rows.texts, np.bincount(table.rows.codes)

    def cells_in(lookup: NodeLookup) -> int:
        return sum(n for text, n in zip(texts, uses.tolist(), strict=False) if text in lookup)

    lookup = by_name
    if by_id and cells_in(by_id) > 20 * cells_in(by_name):
        context.notes.append(BY_ID)
        lookup = by_id
    floats = with_decimal_commas(texts, lookup) if table.separator == ";" else {}
    return floats | respelled(texts, lookup) | lookup


def _layout_and_columns(
    evidence: Evidence, choices: SetOptions, context: ParseContext
) -> tuple[str, Columns]:
    """Return the layout and the columns, and record the options that apply to them."""
    for option in _COLUMN_OPTIONS:
        context.offer(option, evidence.names)
    layout = context.used["layout"] = choices.layout or detect_layout(evidence, choices, context)
    if layout == "lines":
        columns, idle = Columns(unused=(0,) * evidence.is_index(0)), _COLUMN_OPTIONS
    elif layout == "named-lines":
        columns, idle = columns_of_named_lines(evidence, choices), ["node_column"]
    else:
        columns, idle = columns_of_rows(evidence, choices, context), []
        if choices.layout is None and columns.nodes in evidence.list_marks:
            layout = context.used["layout"] = "lists"
        _require_no_spare_cells(evidence.table, columns)
    for option, column in zip(_COLUMN_OPTIONS, columns[:3], strict=True):
        context.used[option] = False if column is None else evidence.names[column]
    for option in idle:
        del context.used[option], context.offers[option]
    if given := [option for option in idle if option in choices.given()]:
        context.notes.append(f"These options do not apply to this layout: {listed(given)}.")
    return layout, columns


def _require_no_spare_cells(table: Table, columns: Columns) -> None:
    """Without a header, a column of groups may be there for only a few of the rows."""
    last = max(column or 0 for column in columns[:3])
    width = len(table.header) if table.header else max(table.width, last + 1)
    replace(table, header=[""] * width).require_no_spare_cells()


def _describe(
    sets: Sets, evidence: Evidence, columns: Columns, layout: str, context: ParseContext
) -> str:
    def name(i: int) -> str:
        return quoted(evidence.names[i]) if evidence.table.header else f"column {i + 1}"

    roles = zip(("sets", "nodes", "groups"), columns[:3], strict=True)
    where = ", ".join(f"{role} in {name(i)}" for role, i in roles if i is not None)
    how = {"rows": "one mention per row", "lists": "a list per row"}.get(layout, "one set per line")
    if "separator" in context.used and evidence.width > 1:
        how += f", with {SEPARATORS[evidence.table.separator]}"
    mentions = counted(int(sets.mentions.sum()), "mention")
    return f"Read {counted(len(sets), 'set')} and {mentions}, {how}{': ' * bool(where)}{where}."
