"""Build the incidence matrix of sets and members, from a table whose layout is known."""

from collections.abc import Hashable
from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy import sparse

from graphvar.errors import FormatError
from graphvar.formats.input import limits
from graphvar.formats.options import ParseContext
from graphvar.formats.sets.columns import Columns
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.sets.lists import likeliest_mark, names_in
from graphvar.formats.tables.node_names import NodeLookup, respelled
from graphvar.formats.tables.rows import EMPTY, as_indices, distinct
from graphvar.formats.tables.table import Table
from graphvar.graph.sets import Sets
from graphvar.utils.arrays import Indices
from graphvar.utils.wording import counted, listed, quoted

# What R writes in the place of an empty cell.
_MISSING = "NA"


class _Mentions(NamedTuple):
    """For each mention, its row and its index in ``names``."""

    rows: Indices
    indices: Indices
    names: list[str]


def build_sets(evidence: Evidence, columns: Columns, layout: str, context: ParseContext) -> Sets:
    """Return the sets, without notes."""
    table, lookup = evidence.table, evidence.lookup
    if layout == "lists" and columns.nodes is not None:
        found = _in_lists(table, columns.nodes, lookup)
    else:
        found = _in_cells(table, columns)
    # If no name is a node, the columns are mere guesses, so that is the error to raise first.
    members, member_of_name = _members(found.names, lookup, context)
    names, set_of_row = _sets(table, columns.sets)
    if layout == "named-lines" and (again := len(table.rows) - len(names)):
        context.notes.append(f"Added {counted(again, 'line')} to an earlier set of the same name.")
    member = member_of_name[found.indices]
    kept = member >= 0
    entries = np.ones(int(kept.sum())), (set_of_row[found.rows[kept]], member[kept])
    mentions = sparse.csr_array(entries, shape=(len(names), len(members)))
    if empty := int((np.diff(mentions.indptr) == 0).sum()):
        context.notes.append(f"Kept {counted(empty, 'set')} without any member.")
    groups = _groups(evidence, columns, set_of_row, len(names))
    return Sets(names=names, members=members, mentions=mentions, groups=groups)


def _sets(table: Table, column: int | None) -> tuple[list[str], Indices]:
    rows = table.rows
    if column is None:
        return [f"line {line}" for line in rows.lines.tolist()], np.arange(len(rows))
    codes = rows.column(column)
    for row in np.flatnonzero(codes == EMPTY)[:1]:
        raise FormatError(f"{table.line(row)} names no set. Fill it in, or remove the line.")
    unique, _, rank = distinct(codes)
    return rows.spelled(unique), rank


def _in_cells(table: Table, columns: Columns) -> _Mentions:
    row: Indices
    if columns.nodes is not None:
        row, codes = np.arange(len(table.rows)), table.rows.column(columns.nodes)
    else:
        row, column, codes = table.rows.filled()
        aside = [i for i in (columns.sets, columns.groups, *columns.unused) if i is not None]
        kept = ~np.isin(column, aside)
        row, codes = row[kept], codes[kept]
    unique, _, rank = distinct(codes)
    return _Mentions(row, rank, table.rows.spelled(unique))


def _in_lists(table: Table, column: int, lookup: NodeLookup) -> _Mentions:
    mark, _ = likeliest_mark(table.sample(column), lookup)
    unique, _, rank = distinct(table.rows.column(column))
    index_of: dict[str, int] = {}
    lists = [
        [index_of.setdefault(name, len(index_of)) for name in names_in(cell, mark, lookup)]
        for cell in table.rows.spelled(unique)
    ]
    lengths = as_indices([len(names) for names in lists])[rank]
    limits.CELLS.check(int(lengths.sum()))
    indices = np.fromiter(chain.from_iterable(map(lists.__getitem__, rank.tolist())), np.intp)
    return _Mentions(np.repeat(np.arange(len(rank)), lengths), indices, list(index_of))


def _members(
    names: list[str], lookup: NodeLookup, context: ParseContext
) -> tuple[list[Hashable], Indices]:
    """Return the members, and each name's index among them, which is -1 for an empty cell."""
    lookup = respelled(names, lookup) | lookup
    blank = {""} if _MISSING in lookup else {"", _MISSING}
    if _MISSING in blank and _MISSING in names:
        context.notes.append(f"Took the cells that hold {quoted(_MISSING)} as empty.")
    unknown = [name for name in names if name not in lookup and name not in blank]
    if not any(name in lookup for name in names):
        nodes = list(dict.fromkeys(lookup.values()))
        encoding = context.used.get("encoding") or "utf"
        guessed = not (context.options.encoding or encoding.startswith("utf"))
        doubt = f" Check also the encoding, which was guessed as {encoding}." * guessed
        raise FormatError(
            f"None of the names in the file ({listed(unknown, 3)}) is a node of the graph "
            f"({listed(nodes, 3)}). Check the graph, the separator and the node column.{doubt}"
            if unknown
            else "The sets have no members. Choose another layout or node column."
        )
    by_letters = {name.casefold(): name for name in lookup} if unknown else {}
    if near := [name for name in unknown if name.casefold() in by_letters]:
        context.notes.append(
            f"Some names differ from a node only in case, such as {quoted(near[0])} and "
            f"{quoted(by_letters[near[0].casefold()])}. They are outside the graph."
        )
    index_of: dict[Hashable, int] = {}
    indices = [
        -1 if n in blank else index_of.setdefault(lookup.get(n, n), len(index_of)) for n in names
    ]
    return list(index_of), as_indices(indices)


def _groups(
    evidence: Evidence, columns: Columns, set_of_row: Indices, count: int
) -> list[str | None]:
    if columns.sets is None or columns.groups is None:
        return []
    table = evidence.table
    codes = table.rows.column(columns.groups)
    there = codes != EMPTY
    if (row := evidence.clash(columns.sets, columns.groups)) is not None:
        earlier = int((there & (set_of_row == set_of_row[row])).argmax())
        cells, before = table.rows.cells(row), table.rows.cells(earlier)
        raise FormatError(
            f"{table.line(row)} puts the set {quoted(cells[columns.sets])} in the group "
            f"{quoted(cells[columns.groups])}, but {table.line(earlier).lower()} in "
            f"{quoted(before[columns.groups])}. Give each set one group, or choose no group column."
        )
    of_set = np.full(count, EMPTY)
    of_set[set_of_row[there]] = codes[there]
    return [name or None for name in table.rows.spelled(of_set)] if there.any() else []
