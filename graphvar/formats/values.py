"""A distribution from a table of ``node,value`` rows, or from a node attribute."""

import os
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import compress

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.graphs.catalogue import has_graph_name
from graphvar.formats.input.documents import Document, open_document, read_bytes
from graphvar.formats.options import Options, ParseContext
from graphvar.formats.tables.dialect import read_table, sample_of, sniff_header
from graphvar.formats.tables.header import settle_header
from graphvar.formats.tables.node_names import NodeLookup, nodes_by_id, nodes_by_name
from graphvar.formats.tables.numbers import MISSING, is_number, read_numbers
from graphvar.formats.tables.rows import Rows
from graphvar.formats.tables.table import MAX_COLUMNS, Table
from graphvar.formats.tables.titles import NODE_TITLES
from graphvar.formats.tables.value_columns import VALUE_TITLES, nodes_of_rows, value_columns
from graphvar.formats.tables.weights import column_called
from graphvar.graph.network import GraphLike, Network, as_network
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import counted, listed, normal_name, quoted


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
    repeated node add up, and missing values are skipped. A table that names no nodes, and has an
    entry for each, is taken in node order.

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
    table = _table_of_values(document, network, context, (column, node_column))
    chosen = table.find(column)
    nodes_at, names, by_name = nodes_of_rows(table, network, context, node_column, [chosen])
    table.show(context, {nodes_at: "node"})
    values_at = _value_column(table, nodes_at, chosen, context)
    table.show(context, {nodes_at: "node", values_at: "value"})
    gaps = table.is_missing[table.rows.column(values_at)]
    if nodes_at is not None:
        gaps |= np.array([name in MISSING and name not in by_name for name in names])
    if gaps.all():
        raise FormatError(f"No node has a value in {table.called(values_at)}.")
    table.skip(gaps, "without a node or a value", context)
    names = list(compress(names, ~gaps))
    numbers = table.numbers_in(values_at, "value", "Mend it, or remove the line.", context)
    _refuse_negatives(numbers, names, table.line)

    source = table.called(values_at) if table.header else "the table"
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
        if name.lower() not in (*NODE_TITLES, "index", "shared_name")
        and any(value is not None for value in column)
        and all(v is None or type(v) in (int, float) or is_number(str(v)) for v in column)
    ]


def _is_header(cells: list[str]) -> bool:
    names = set(map(normal_name, cells[:MAX_COLUMNS]))
    return bool(names.intersection(NODE_TITLES) and names.intersection(VALUE_TITLES))


def _holds_values(sheet: str) -> bool:
    return sniff_header(sample_of(sheet), ["\t"], _is_header) is not None


def _table_of_values(
    document: Document, network: Network, context: ParseContext, named: Sequence[str | None]
) -> Table:
    lookup = nodes_by_id(network) | nodes_by_name(network)
    separator = "\t" if document.is_sheet else None
    table = read_table(document.text, _is_header, context, separator, lookup, named)
    if table.header and table.separator == ",":
        # Decimal commas would pass for R's row numbers.
        table.require_no_spare_cells()
    _stand_a_row_upright(table, len(network), lookup)
    settle_header(table, context, lookup)
    if not len(table.rows):
        raise FormatError("The file has no values: each line needs a node and a number.")
    table.least_width = 2 * bool(table.column(1).is_numeric and table.column(0).kind == "text")
    table.require_no_spare_cells()
    return table


def _stand_a_row_upright(table: Table, size: int, lookup: NodeLookup) -> None:
    """One line may hold a number for each node, or for those named in the line above it."""
    rows = table.rows
    if table.header or len(rows) not in (1, 2) or np.ptp(rows.widths):
        return
    first, width = rows.cells(0), int(rows.widths[0])
    if len(rows) == 1:
        fits = width == size and (size > 2 or first[0] not in lookup)
    else:
        fits = width > 1 and all(name in lookup and not is_number(name) for name in first)
    if fits and all(cell in MISSING or is_number(cell) for cell in rows.cells(len(rows) - 1)):
        codes = rows.filled()[2].reshape(len(rows), width).T.ravel()
        starts, widths = len(rows) * np.arange(width), np.full(width, len(rows))
        table.rows = Rows(rows.texts, codes, starts, widths, rows.lines[-1:].repeat(width))


def _value_column(
    table: Table, nodes: int | None, chosen: int | None, context: ParseContext
) -> int:
    titles, found = table.column_names, value_columns(table, nodes)
    context.offer("column", [titles[i] for i in found])
    usual = [i for name in VALUE_TITLES for i in found if normal_name(titles[i]) == name]
    others = [column.index for column in table.columns if column.index != nodes]
    candidates = (usual[:1] or found or others) if chosen is None else [chosen]
    if candidates in ([], [nodes]):
        raise FormatError("The nodes and the values need a column each, as in 'Ann,2'.")
    if len(candidates) > 1:
        sentence = f"The values could be in {listed([titles[i] for i in candidates], 12)}."
        raise table.question(context, sentence, "column")
    context.used["column"] = titles[candidates[0]]
    return candidates[0]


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
