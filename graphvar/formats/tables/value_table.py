"""From a text to the values on a graph's nodes. A distribution is the case of one column."""

import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from itertools import compress

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.input import limits
from graphvar.formats.input.documents import Document
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.dialect import read_table
from graphvar.formats.tables.header import settle_header
from graphvar.formats.tables.node_names import NodeLookup, look_alikes, nodes_by_id, nodes_by_name
from graphvar.formats.tables.numbers import MISSING, is_number
from graphvar.formats.tables.rows import Rows, distinct
from graphvar.formats.tables.table import Table
from graphvar.formats.tables.value_columns import (
    GAPS,
    REPEATS,
    Roles,
    TableOptions,
    heads_values,
    roles_of_masses,
    roles_of_values,
)
from graphvar.graph.network import Network
from graphvar.graph.node_table import NodeTable, empty_table, given_away
from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.wording import counted, listed, quoted

# A long table with this share of all possible rows has gaps, where a sparser one has zeros.
NEARLY_FULL = 0.95
_YEAR = re.compile(r"(1[89]|20)\d\d")


def node_table_in(
    document: Document,
    network: Network,
    context: ParseContext,
    options: TableOptions,
    *,
    masses: bool = False,
    more: Mapping[str, Floats] | None = None,
) -> NodeTable:
    """Return a text's columns of values, or with ``masses`` its one column that is not negative.

    ``more`` are further columns that were never text, with an entry for each line below the first.
    """
    table = _table_in(document, network, context, options)
    if not masses:
        _take_years_as_header(table, network, context)
    roles = (roles_of_masses if masses else roles_of_values)(table, network, context, options)
    lookup, titles = roles.rows.lookup, [table.column_names[i] for i in roles.values]
    kept = _rows_with_values(table, roles, context, bool(more))
    names = list(compress(roles.rows.names, kept))
    numbers = empty_table(len(names), len(titles) + len(more or ()))
    for i, column in enumerate(roles.values):
        codes = table.rows.column(column)
        rows = np.flatnonzero(~table.is_missing[codes])
        remedy = "remove the line" if masses else f"leave out {table.called(column)}"
        numbers[rows, i] = table.numbers(
            codes[rows], rows, "value", f"Mend it, or {remedy}.", context
        )
    for i, extra in enumerate((more or {}).values(), len(titles)):
        numbers[:, i] = extra[table.rows.lines - 2]
    if masses:
        refuse_negatives(numbers[:, 0], names, table.line)

    source = table.called(roles.values[0]) if table.header else "the table"
    read = f"Read {counted(int((~np.isnan(numbers)).sum()), 'value')} from "
    context.notes.insert(
        0, f"{read}{source if numbers.shape[1] == 1 else counted(numbers.shape[1], 'column')}."
    )
    known = _known(names, lookup, table, context, options.skip_unknown)
    if not known.all():
        table.rows, numbers = table.rows[known], numbers[known]
    nodes = np.array([network.index(lookup[name]) for name in compress(names, known)], np.intp)
    keys, key = _keys(table, roles.keys)
    titles += more or ()
    matrix = _gathered(len(network), nodes, key, numbers, table, context, options)
    if roles.keys:
        context.notes += look_alikes(keys, "columns")
        titles = keys if len(titles) == 1 else [f"{t} {k}" for k in keys for t in titles]
    if not masses:
        unlisted = np.full((len(network), len(keys)), bool(roles.keys))
        unlisted[nodes, key] = False
        _settle_gaps(matrix, unlisted.repeat(numbers.shape[1], axis=1), context, options)
    return NodeTable(network.nodes, _unlike(titles), given_away(matrix), context.notes)


def refuse_negatives(
    numbers: Floats, nodes: Sequence[Hashable], locate: Callable[[int], str]
) -> None:
    if negative := np.flatnonzero(numbers < 0).tolist():
        first, *others = (nodes[i] for i in negative)
        alike = f", like that of {listed(others)}" if others else ""
        raise FormatError(
            f"{locate(negative[0])}: the value of {quoted(first)} is negative{alike}. "
            "A mass must be zero or more."
        )


def _table_in(
    document: Document, network: Network, context: ParseContext, options: TableOptions
) -> Table:
    lookup = nodes_by_id(network) | nodes_by_name(network)
    separator = "\t" if document.is_sheet else None
    named = [options.node_column, options.name_column, *(options.columns or ())[:1]]
    table = read_table(document.text, heads_values, context, separator, lookup, named)
    if table.header and table.separator == ",":
        # Decimal commas would pass for R's row numbers.
        table.require_no_spare_cells()
    rows = table.rows
    if (
        len(rows) > 2
        and rows.cells(0) == [str(len(rows) - 2), str(rows.widths[1])]
        and not any(map(is_number, rows.cells(1)))
    ):
        # GeoDa's text files start so.
        table.rows = rows[1:]
        context.notes.append(f"Skipped line {rows.lines[0]}, which counts the rows and columns.")
    _stand_upright(table, len(network), lookup, context, options)
    settle_header(table, context, lookup)
    if not len(table.rows):
        raise FormatError("The file has no values: each line needs a node and a number.")
    table.least_width = 2 * bool(table.column(1).is_numeric and table.column(0).kind == "text")
    table.require_no_spare_cells()
    return table


def _take_years_as_header(table: Table, network: Network, context: ParseContext) -> None:
    """Years look like any other numbers, but are titles above a row for each node."""
    if table.header or context.options.header is False or len(table.rows) != len(network) + 1:
        return
    first, names = table.rows.cells(0), nodes_by_name(network)
    if len(set(first)) == table.width and all(_YEAR.fullmatch(c) and c not in names for c in first):
        context.notes.append(f"Took line {table.rows.lines[0]} ({listed(first, 3)}) as the header.")
        table.take_header()
        context.used["header"] = True


def _stand_upright(
    table: Table, size: int, lookup: NodeLookup, context: ParseContext, options: TableOptions
) -> None:
    """Transpose a table that has a column for each node."""
    rows = table.rows
    if table.header or not len(rows) or options.layout not in (None, "transposed"):
        return
    first, width = rows.cells(0), int(rows.widths.max())
    starts = rows.spelled(rows.column(0))
    is_labelled = not is_number(starts[-1]) and starts[-1] not in MISSING
    heads, below = first[is_labelled:], starts[len(rows) > 1 :]
    nodes = {name for name in heads if name in lookup}
    in_words = not any(map(is_number, heads))
    is_named = len(rows) > 1 and len(heads) > 1 and 2 * len(nodes) > len(heads) == len(set(heads))
    is_named &= in_words or len(nodes) >= 0.9 * size
    is_bare = width - is_labelled == size > 1 and (
        len(rows) == 1 or size not in (len(rows), len(rows) - 1)
    )
    is_bare &= all(cell in MISSING or is_number(cell) for cell in heads)
    # Upright, the nodes would be in the first column. Whole numbers may be there by chance.
    is_upright = 2 * sum(name in lookup for name in below) > len(below)
    is_upright &= is_labelled or (not in_words and (len(rows) > 1 or size < 3))
    last = rows.cells(len(rows) - 1)[is_labelled:]
    is_numeric = all(cell in MISSING or is_number(cell) for cell in last)
    if options.layout is None and not ((is_named or is_bare) and is_numeric and not is_upright):
        return
    limits.CELLS.admit(width * len(rows))
    row, column, codes = rows.filled()
    turned = np.zeros((width, len(rows)), dtype=np.int32)
    turned[column, row] = codes
    lines, widths = rows.lines[-1:].repeat(width), np.full(width, len(rows))
    table.rows = Rows(rows.texts, turned.ravel(), len(rows) * np.arange(width), widths, lines)
    if is_labelled:
        table.take_header()
    context.used["layout"] = "transposed"
    if len(rows) > 1 + is_named:
        context.notes.append("The table has a column for each node, so its rows became columns.")


def _rows_with_values(table: Table, roles: Roles, context: ParseContext, all_have: bool) -> Mask:
    """Skip the other rows, and return which were kept."""
    gaps = np.full(len(table.rows), not all_have)
    for column in roles.values:
        gaps &= table.is_missing[table.rows.column(column)]
    if roles.keys and not gaps.all():
        # A long table may omit its zeros, so a row that says "missing" must be told from no row.
        gaps &= [name not in roles.rows.lookup for name in roles.rows.names]
    if roles.rows.column is not None:
        gaps |= np.array([n in MISSING and n not in roles.rows.lookup for n in roles.rows.names])
    if gaps.all():
        raise FormatError(f"No node has a value in {table.called(roles.values[0])}.")
    table.skip(gaps, "without a node or a value", context)
    return ~gaps


def _known(
    names: list[str], lookup: NodeLookup, table: Table, context: ParseContext, skip: bool
) -> Mask:
    if unknown := [name for name in dict.fromkeys(names) if name not in lookup]:
        context.offer("skip_unknown", [])
        if not skip:
            raise FormatError(
                f"These nodes are not in the graph: {listed(unknown)} (first on "
                f"line {table.rows.lines[names.index(unknown[0])]}). Correct or skip them."
            )
        context.notes.append(f"Skipped nodes that are not in the graph: {listed(unknown)}.")
    return np.fromiter(map(lookup.__contains__, names), bool, len(names))


def _keys(table: Table, columns: list[int]) -> tuple[list[str], Indices]:
    """Return the names that a long table gives its columns, and each row's among them."""
    key: Indices = np.zeros(len(table.rows), dtype=np.intp)
    first = key[:1]
    for column in columns:
        pairs = np.unique(
            key * len(table.rows.texts) + table.rows.column(column), return_inverse=True
        )
        _, first, key = distinct(pairs[1])
    parts = [table.rows.spelled(table.rows.column(column)[first]) for column in columns]
    return [" ".join(words).strip() or "unnamed" for words in zip(*parts, strict=True)] or [""], key


def _gathered(
    size: int,
    nodes: Indices,
    key: Indices,
    numbers: Floats,
    table: Table,
    context: ParseContext,
    options: TableOptions,
) -> Floats:
    """Return a row for each node, and the columns of ``numbers`` for each key."""
    count = int(key.max(initial=0)) + 1
    matrix, cells = empty_table(size, count * numbers.shape[1]), nodes * count + key
    repeats, is_repeated = 0, len(np.unique(cells)) < len(cells)
    for i, column in enumerate(numbers.T):
        held = ~np.isnan(column)
        times = np.bincount(cells[held], minlength=size * count)
        sums = np.bincount(cells[held], column[held], size * count)
        repeats += int(held.sum() - np.count_nonzero(times))
        found = sums / np.where(times, times if options.repeats == "mean" else 1, np.nan)
        matrix[:, i :: numbers.shape[1]] = found.reshape(size, count)
    if is_repeated:
        context.offer("repeats", REPEATS)
    if repeats and options.repeats is None and (numbers < 0).any():
        sentence = "Some nodes are listed again, and signed values could be added up or averaged."
        raise table.question(context, sentence, "repeats")
    if repeats:
        context.used["repeats"] = options.repeats or "sum"
        verb = "Averaged" if options.repeats == "mean" else "Added up"
        context.notes.append(
            f"{verb} {counted(repeats, 'value')} for nodes that were listed before."
        )
    return matrix


def _settle_gaps(
    matrix: Floats, unlisted: Mask, context: ParseContext, options: TableOptions
) -> None:
    """Decide which gaps are zeros. ``unlisted`` are those for which a long table has no row."""
    gaps = np.isnan(matrix)
    if not gaps.any():
        return
    is_sparse = unlisted.mean() > 1 - NEARLY_FULL and not (matrix < 0).any()
    zeros = gaps & (options.missing == "zero") if options.missing else unlisted & is_sparse
    matrix[zeros] = 0
    context.offer("missing", GAPS)
    context.used["missing"] = "zero" if zeros.any() else "omit"
    for cells, taken in (zeros, "zero"), (gaps & ~zeros, "missing, and not as zero"):
        if count := int(cells.sum()):
            context.notes.append(
                f"Took {counted(count, 'value')} that the table does not give as {taken}."
            )


def _unlike(titles: list[str]) -> list[str]:
    """Number the titles that repeat."""
    taken: dict[str, None] = {}
    for i, title in enumerate(titles):
        while title in taken:
            title = f"{title} ({i + 1})"
        taken[title] = None
    return list(taken)
