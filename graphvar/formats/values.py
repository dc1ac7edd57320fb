"""Values on the nodes from a file or from attributes: a table of them, or one distribution."""

import os
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from graphvar.errors import FormatError, InputError
from graphvar.formats.graphs.catalogue import has_graph_name
from graphvar.formats.input.arrays import arrays_in
from graphvar.formats.input.documents import Unpacked, choose_part, decoded, open_table, read_bytes
from graphvar.formats.options import Options, ParseContext
from graphvar.formats.tables.dialect import read_table, sample_of, sniff_header
from graphvar.formats.tables.node_columns import in_node_order
from graphvar.formats.tables.numbers import MISSING, is_number, read_numbers
from graphvar.formats.tables.titles import NODE_TITLES
from graphvar.formats.tables.value_columns import TableOptions, heads_values
from graphvar.formats.tables.value_table import node_table_in, refuse_negatives
from graphvar.formats.tables.weights import column_called
from graphvar.graph.frames import as_frame, node_values_of
from graphvar.graph.network import GraphLike, Network, as_network
from graphvar.graph.node_table import NodeTable
from graphvar.graph.values import TableLike, as_node_table, from_matrix
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import counted, listed, quoted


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
    options = TableOptions(
        None if column is None else [column], node_column, skip_unknown=skip_unknown
    )
    document = decoded(open_table(data, context, _holds_values, has_graph_name), context)
    table = node_table_in(document, network, context, options, masses=True)
    masses = table[table.columns[0]].items()
    return Values(((node, mass) for node, mass in masses if not np.isnan(mass)), table.notes)


def read_node_table(
    path: "str | os.PathLike[str] | TableLike | None",
    graph: GraphLike,
    *,
    columns: Sequence[str] | None = None,
    node_column: str | None = None,
    name_column: str | None = None,
    layout: str | None = None,
    missing: str | None = None,
    repeats: str | None = None,
    skip_unknown: bool = False,
    header: bool | None = None,
    part: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    decimal: str | None = None,
) -> NodeTable:
    r"""Return the columns of real numbers that a table gives to the graph's nodes.

    A *wide* table has a row for each node. A *long* one has a row for each node and column, such as
    ``country,product,value``. A matrix that names no nodes is taken in node order. Columns of text,
    ids and times are left out, with a note. An option that is None is detected.

    Parameters
    ----------
    path
        A file as for `read_values`, or one from NumPy or MATLAB. It may also be a data frame, a
        mapping from name to values, a matrix, or a list of node attributes. None takes every
        numeric node attribute.
    graph
        The graph whose nodes the table names, by their names or all by their ids.
    columns
        The titles of the columns with the values. By default all numbers are taken.
    node_column
        The column that names the nodes. By default it is the one that matches the graph.
    name_column
        In a long table, the column that names the columns of the result.
    layout
        ``"wide"``, ``"long"``, or ``"transposed"`` for a table with a column for each node.
    missing
        Whether a value that the table does not give is missing (``"omit"``) or ``"zero"``. Zero is
        assumed only for the rows that a long table lacks, if it has no negative values and is less
        than 95% full.
    repeats
        Whether a node that is listed again gets the ``"sum"`` or the ``"mean"``. Values are added
        up unless some are negative, when this must be given.
    skip_unknown
        Whether to skip the rows of nodes that the graph lacks, with a note.
    header
        Whether the first row holds titles.
    part
        The sheet of a workbook, the file in an archive, or the array among several.
    encoding
        The text encoding, such as ``"cp1250"``.
    separator
        The character between cells: a tab, ``";"``, ``","``, ``"|"`` or a space.
    decimal
        The decimal mark, ``"."`` or ``","``.

    Returns
    -------
    NodeTable
        The columns, with a row for each node of the graph. Its ``notes`` say how it was read.

    Raises
    ------
    FormatError
        If the table is ambiguous, a value is not a number, or a node is not in the graph and
        ``skip_unknown`` is not set.
    InputError
        If the file cannot be opened, an option is not valid, or the table does not fit the graph.
    TooLargeError
        If the file passes a limit on its size, or the table would not fit in memory.

    Examples
    --------
    >>> import tempfile
    >>> from pathlib import Path
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = Path(folder, "exports.csv")
    ...     _ = path.write_text("country,product,value\nPeru,a,5\nPeru,b,1\nMali,a,2")
    ...     table = read_node_table(path, nx.path_graph("abc"))
    >>> table.columns, table["Mali"]
    (('Peru', 'Mali'), {'a': 2.0, 'b': 0.0, 'c': 0.0})
    """
    network = as_network(graph)
    if isinstance(columns, str) or not isinstance(columns, Iterable | None):
        columns = [columns]
    wanted = None if columns is None else list(map(str, columns))
    nodes, names = (None if name is None else str(name) for name in (node_column, name_column))
    options = TableOptions(wanted, nodes, names, layout, missing, repeats, skip_unknown)
    context = ParseContext(
        Options(part=part, encoding=encoding, separator=separator, decimal=decimal, header=header)
    )
    if isinstance(path, str | os.PathLike):
        context.name = os.path.basename(path)  # noqa: PTH119
        return parse_node_table(read_bytes(path), network, context, options)
    if (frame := as_frame(path)) is not None:
        return node_values_of(frame, network, options)
    table = attribute_table(network, wanted) if path is None else as_node_table(network, path)
    return _chosen(table, replace(options, columns=None) if path is None else options)


def parse_node_table(
    data: bytes, network: Network, context: ParseContext, options: TableOptions | None = None
) -> NodeTable:
    """Return the table in the content of a file. ``context`` is filled in."""
    unpacked, options = (
        open_table(data, context, _holds_values, has_graph_name),
        options or TableOptions(),
    )
    if unpacked.arrays:
        return _chosen(_table_in_arrays(unpacked, network, context, options), options)
    return node_table_in(decoded(unpacked, context), network, context, options)


def attribute_table(network: Network, names: Sequence[str] | None = None) -> NodeTable:
    """Return these node attributes, or all numeric ones. A node that lacks one has no value."""
    names = names or numeric_attributes(network)
    if not names:
        raise InputError("The graph has no numeric node attribute.")
    table = as_node_table(network, {name: _attribute(network, name)[1] for name in names})
    table.notes.append(f"Took the values from the attributes {listed(names)}.")
    return table


def read_column_groups(path: str | os.PathLike[str], table: NodeTable) -> dict[str, str]:
    """Return each column's group, from ``column,group`` rows. Other rows are ignored."""
    context = ParseContext()
    document = decoded(
        open_table(read_bytes(path), context, lambda _: True, has_graph_name), context
    )
    separator = "\t" if document.is_sheet else None
    rows = read_table(document.text, lambda _: False, context, separator, table).rows
    sides = [rows.spelled(rows.column(side)) for side in (0, 1)]
    names, groups = sorted(sides, key=lambda side: -len(set(side).intersection(table)))
    found: dict[str, str] = {}
    for line, name, group, width in zip(rows.lines, names, groups, rows.widths, strict=True):
        if name in table and (width != 2 or found.setdefault(name, group) != group):
            raise FormatError(
                f"Line {line} of the groups must give {quoted(name)} its one group, and no more."
            )
    return {name: group for name, group in found.items() if group not in MISSING}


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
    name, numbers = _attribute(network, name)
    refuse_negatives(numbers, network.nodes, lambda i: f"In {quoted(name)}")
    held = [(n, v) for n, v in zip(network.nodes, numbers.tolist(), strict=True) if not np.isnan(v)]
    notes = [f"Took the values from the attribute {quoted(name)}."]
    if lacking := len(network) - len(held):
        notes.append(f"Gave no mass to {counted(lacking, 'node')} without it.")
    return Values(held, notes)


def numeric_attributes(network: Network) -> list[str]:
    """Return the attributes that hold only numbers, apart from those that name a node."""
    return [
        name
        for name, column in network.attributes.items()
        if name.lower() not in (*NODE_TITLES, "index", "shared_name")
        and any(value is not None for value in column)
        and all(v is None or type(v) in (int, float) or is_number(str(v)) for v in column)
    ]


def _attribute(network: Network, name: str) -> tuple[str, Floats]:
    """Return an attribute's own name, and its numbers with NaN where a node has none."""
    columns = {str(key): column for key, column in network.attributes.items()}
    name = column_called(str(name), list(columns), "node attribute")
    cells = [str(int(v) if isinstance(v, bool | np.bool_) else v).strip() for v in columns[name]]
    held, nodes = [i for i, cell in enumerate(cells) if cell not in MISSING], network.nodes
    numbers = np.full(len(network), np.nan)
    numbers[held] = read_numbers(
        [cells[i] for i in held],
        lambda i: f"Node {quoted(nodes[held[i]])}",
        "value",
        "Choose a numeric attribute.",
    )
    return name, numbers


def _holds_values(sheet: str) -> bool:
    return sniff_header(sample_of(sheet), ["\t"], heads_values) is not None


def _table_in_arrays(
    unpacked: Unpacked, network: Network, context: ParseContext, options: TableOptions
) -> NodeTable:
    arrays: dict[str, Any] = arrays_in(unpacked.data, unpacked.arrays or "")
    numeric = [n for n, a in arrays.items() if a is not None and a.dtype.kind in "biuf" and a.ndim]
    if not numeric:
        raise FormatError("The file holds no array of real numbers.")
    fitting = [name for name in numeric if len(network) in arrays[name].shape]
    # A square one beside it is the graph itself.
    oblong = [name for name in fitting if arrays[name].shape != (len(network),) * 2]
    array = arrays[choose_part(numeric, oblong or fitting, "array", context)]
    nodes = in_node_order(network.nodes)
    table = from_matrix(nodes, array.T if options.layout == "transposed" else array)
    context.notes += [
        f"The matrix names no nodes, so the values follow {listed(nodes, 3)}.",
        *table.notes,
    ]
    return as_node_table(network, NodeTable(nodes, table.columns, table.matrix, context.notes))


def _chosen(table: NodeTable, options: TableOptions) -> NodeTable:
    """Apply the options that a table without roles can have."""
    if options.columns:
        table = table.select(
            column_called(name, table.columns, "column") for name in options.columns
        )
    if options.missing == "zero":
        return NodeTable(table.nodes, table.columns, np.nan_to_num(table.matrix), table.notes)
    return table
