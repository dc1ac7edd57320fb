"""A distribution from a table of ``node,value`` rows, or from a node attribute."""

import os
import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.graphs.catalogue import has_graph_name
from graphvar.formats.input.documents import open_document, read_bytes
from graphvar.formats.options import Options, ParseContext
from graphvar.formats.tables.dialect import read_table, sample_of, sniff_header
from graphvar.formats.tables.node_names import best_lookup, nodes_by_name, numbered
from graphvar.formats.tables.numbers import is_number, read_numbers
from graphvar.formats.tables.table import Table
from graphvar.formats.tables.weights import column_called
from graphvar.graph.network import GraphLike, Network, as_network
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import counted, listed, normal_name, quoted

_NODE_NAMES = ["node", "name", "label", "vertex", "nodeid", "id"]
_VALUE_NAMES = ["value", "mass", "probability", "p", "weight", "count"]
_NOT_VALUES = {"", "id", "index", "unnamed0", "time", "timestamp", "date", "year"}
_MAX_COLUMNS_JUDGED = 100


class Values(dict[Hashable, float]):
    """A dictionary from node to mass, as `read_values` and `attribute_values` return it.

    It can be passed wherever a distribution is taken. The masses are not normalised, and a node
    that was given none is not a key.

    Parameters
    ----------
    pairs
        Each node with its mass.
    notes
        Sentences on how the masses were read.

    Attributes
    ----------
    notes
        Sentences on what was used, added up and skipped.

    Examples
    --------
    >>> values = Values([("Ash", 30.0), ("Oak", 10.0)], ["From the census."])
    >>> values, values.notes
    ({'Ash': 30.0, 'Oak': 10.0}, ['From the census.'])
    """

    def __init__(self, pairs: Iterable[tuple[Hashable, float]], notes: list[str]) -> None:
        super().__init__(pairs)
        self.notes = notes


def read_values(
    path: str | os.PathLike[str],
    graph: GraphLike,
    *,
    column: str | None = None,
    node_column: str | None = None,
    skip_unknown: bool = False,
    part: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> Values:
    r"""Return the mass that a table of ``node,value`` rows gives to the graph's nodes.

    The table is read like an edge list, and an option that is None is detected. The values of a
    repeated node add up.

    Parameters
    ----------
    path
        The file. It may be packed with gzip, bzip2, xz, zip or tar, or be a workbook.
    graph
        The graph whose nodes the table names, by their names or all by their ids.
    column
        The name of the column with the values, where there are several columns of numbers.
    node_column
        The column that names the nodes. By default it is the one that matches the graph.
    skip_unknown
        Whether to skip the rows of nodes that the graph lacks, with a note.
    part
        The sheet of a workbook, or the file in an archive.
    encoding
        The text encoding, such as ``"cp1250"``.
    decimal
        The decimal mark, ``"."`` or ``","``.

    Returns
    -------
    Values
        A dictionary from node to mass, not normalised. Its ``notes`` say how it was read.

    Raises
    ------
    FormatError
        If the table is ambiguous, a value is negative or not a number, or a node is not in the
        graph and ``skip_unknown`` is not set.
    InputError
        If the file cannot be opened, or an option is not valid.
    TooLargeError
        If the file passes a limit on its size.

    Examples
    --------
    >>> import tempfile
    >>> from pathlib import Path
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = Path(folder, "visits.csv")
    ...     _ = path.write_text("node,2023,2024\na,1,2\nc,3,4")
    ...     visits = read_values(path, nx.path_graph("abc"), column="2024")
    >>> visits
    {'a': 2.0, 'c': 4.0}
    """
    context = ParseContext(Options(part=part, encoding=encoding, decimal=decimal))
    return parse_values(
        read_bytes(path), as_network(graph), context, column, skip_unknown, node_column
    )


def parse_values(
    data: bytes,
    network: Network,
    context: ParseContext,
    column: str | None = None,
    skip_unknown: bool = False,
    node_column: str | None = None,
) -> Values:
    """Return the values in the content of a file. ``context`` is filled in."""
    document = open_document(data, context, _holds_values, has_graph_name)
    table = read_table(document.text, _is_header, context, "\t" if document.is_sheet else None)
    by_name = nodes_by_name(network)
    if table.header is None:
        _settle_header(table, by_name, context)
    if not len(table.rows):
        raise FormatError("The file has no values: each line needs a node and a number.")
    table.require_no_spare_cells()
    names_at, value_column = _columns(table, by_name, column, context)
    names = table.rows.spelled(table.rows.column(names_at))
    numbers = table.numbers_in(value_column, "value", "Mend it, or remove the line.", context)
    _refuse_negatives(numbers, names, table.line)
    by_name = best_lookup(names, by_name, network, context)

    source = quoted(table.column_names[value_column]) if table.header else "the table"
    values = Values((), [f"Read {counted(len(names), 'value')} from {source}.", *context.notes])
    if unknown := [name for name in dict.fromkeys(names) if name not in by_name]:
        context.offer("skip_unknown", [])
        if not skip_unknown:
            raise FormatError(
                f"These nodes are not in the graph: {listed(unknown)} (first on "
                f"line {table.rows.lines[names.index(unknown[0])]}). Correct or skip them."
            )
        values.notes.append(f"Skipped nodes that are not in the graph: {listed(unknown)}.")
    for name, number in zip(names, numbers.tolist(), strict=True):
        if name in by_name:
            values[by_name[name]] = values.get(by_name[name], 0.0) + number
    if repeats := sum(name in by_name for name in names) - len(values):
        values.notes.append(
            f"Added up {counted(repeats, 'value')} for nodes that were listed before."
        )
    return values


def attribute_values(graph: GraphLike, name: str) -> Values:
    """Return the mass that a numeric node attribute gives. A node that lacks it has none.

    Parameters
    ----------
    graph
        A graph with node attributes.
    name
        The attribute. True counts as 1 and False as 0.

    Returns
    -------
    Values
        A dictionary from node to mass, not normalised. Its ``notes`` count the nodes without one.

    Raises
    ------
    FormatError
        If there is no such attribute, or a value is negative or not a number.

    Examples
    --------
    >>> graph = nx.path_graph(3)
    >>> nx.set_node_attributes(graph, {0: 2, 2: 6}, "people")
    >>> attribute_values(graph, "people")
    {0: 2.0, 2: 6.0}
    """
    network = as_network(graph)
    columns = {str(key): column for key, column in network.attributes.items()}
    name = column_called(str(name), list(columns), "node attribute")
    held = [(n, v) for n, v in zip(network.nodes, columns[name], strict=True) if v is not None]
    nodes = [node for node, _ in held]
    cells = [str(int(v) if isinstance(v, bool | np.bool_) else v).strip() for _, v in held]
    numbers = read_numbers(
        cells, lambda i: f"Node {quoted(nodes[i])}", "value", "Choose a numeric attribute."
    )
    _refuse_negatives(numbers, nodes, lambda i: f"In {quoted(name)}")
    notes = [f"Took the values from the attribute {quoted(name)}."]
    if lacking := len(network) - len(held):
        notes.append(f"Gave no mass to {counted(lacking, 'node')} without it.")
    return Values(zip(nodes, numbers.tolist(), strict=True), notes)


def numeric_attributes(network: Network) -> list[str]:
    """Return the attributes that hold only numbers, apart from those that name a node."""
    return [
        name
        for name, column in network.attributes.items()
        if name.lower() not in (*_NODE_NAMES, "index", "shared_name")
        and any(value is not None for value in column)
        and all(v is None or type(v) in (int, float) or is_number(str(v)) for v in column)
    ]


def _is_header(cells: list[str]) -> bool:
    names = set(map(normal_name, cells[:_MAX_COLUMNS_JUDGED]))
    return bool(names.intersection(_NODE_NAMES) and names.intersection(_VALUE_NAMES))


def _holds_values(sheet: str) -> bool:
    return sniff_header(sample_of(sheet), ["\t"], _is_header) is not None


def _settle_header(table: Table, by_name: dict[str, Hashable], context: ParseContext) -> None:
    """A first row of words that names no node is a header, and a lone cell above it a title."""
    titles = table.rows.lone_cells_on_top
    below = replace(table, rows=table.rows[titles:])
    first = below.rows.cells(0) if len(below.rows) else []
    # pandas writes ",0" above a Series.
    words = not any(cell in by_name or is_number(cell) for cell in first) or first == ["", "0"]
    if len(first) > 1 and (words or _has_years_for_titles(first, by_name)):
        if titles:
            context.notes.append(f"Skipped {counted(titles, 'line')} above the header.")
        context.notes.append(f"Took line {below.rows.lines[0]} ({listed(first, 3)}) as the header.")
        table.rows = below.rows
        table.take_header()


def _has_years_for_titles(cells: list[str], by_name: dict[str, Hashable]) -> bool:
    """One year could be a value, unless a title such as "node" stands beside it."""
    years = [cell for cell in cells if re.fullmatch(r"(1[89]|20)\d\d", cell)]
    others = [cell for cell in cells if cell not in years]
    if not others or any(cell in by_name or is_number(cell) for cell in others):
        return False
    return len(set(years)) > 1 or any(normal_name(cell) in _NODE_NAMES for cell in others)


def _columns(
    table: Table, by_name: dict[str, Hashable], wanted: str | None, context: ParseContext
) -> tuple[int, int]:
    titles = table.column_names[:_MAX_COLUMNS_JUDGED]
    names = [normal_name(cell) for cell in (table.header or titles)[:_MAX_COLUMNS_JUDGED]]
    if len(names) < 2:
        raise FormatError(
            f"{table.line(0)} has one column. Each line needs a node and a number, such as 'Ann,2'."
        )

    def known(column: int) -> int:
        return len(by_name.keys() & table.sample(column))

    named = [names.index(name) for name in _NODE_NAMES if name in names]
    # Values can be whole numbers that are nodes too, so numbers name nodes only in column 1.
    unnamed = [i for i in range(len(names)) if i == 0 or not table.is_numeric(i)]
    node = max(named + unnamed[bool(named) :], key=known)
    others = [i for i in range(len(names)) if i != node]
    numeric = [i for i in others if names[i] not in _NOT_VALUES and table.is_numeric(i)]
    usual = [i for name in _VALUE_NAMES for i in others if names[i] == name]
    context.offer("column", [titles[i] for i in others if i in numeric + usual])
    if wanted is not None:
        value = titles.index(column_called(wanted, [titles[i] for i in others], "column"))
    elif len(candidates := usual[:1] or numeric or others) == 1:
        value = candidates[0]
    else:
        raise FormatError(
            f"The values could be in {listed([titles[i] for i in candidates], 12)}. "
            "Choose the column."
        )
    context.used["column"] = titles[value]
    if node == 0 and names[0] in ("", "index", "unnamed0"):
        _refuse_row_numbers(table, [i for i in others if i != value], by_name)
    return node, value


def _refuse_row_numbers(table: Table, others: list[int], by_name: dict[str, Hashable]) -> None:
    """pandas and R number the rows in column 1, and those numbers may be nodes by chance."""
    first = table.sample(0)
    if first not in (numbered(len(first), 0), numbered(len(first), 1)):
        return
    for column in others:
        cells = table.sample(column)
        if cells != first and len(by_name.keys() & cells) == len(first):
            raise FormatError(
                f"The nodes could be in column 1 or in {quoted(table.column_names[column])}. "
                "Call their column 'node'."
            )


def _refuse_negatives(
    numbers: Floats, nodes: Sequence[Hashable], locate: Callable[[int], str]
) -> None:
    if negative := np.flatnonzero(numbers < 0).tolist():
        first, *others = (nodes[i] for i in negative)
        alike = f", like that of {listed(others)}" if others else ""
        raise FormatError(
            f"{locate(negative[0])}: the value of {quoted(first)} is negative{alike}. "
            "A mass must be zero or more."
        )
