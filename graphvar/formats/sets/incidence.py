"""Build the incidence matrix of sets and members, from a table whose columns are known."""

from collections.abc import Hashable
from dataclasses import replace
from itertools import chain

import numpy as np
from scipy import sparse

from graphvar.errors import FormatError
from graphvar.formats.input import limits
from graphvar.formats.options import ParseContext
from graphvar.formats.sets.columns import Columns
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.sets.lists import likeliest_mark, names_in
from graphvar.formats.tables.node_names import NodeLookup, match_names
from graphvar.formats.tables.numbers import MISSING
from graphvar.formats.tables.rows import EMPTY, as_indices, distinct
from graphvar.formats.tables.table import SAMPLE, Table
from graphvar.formats.tables.titles import end_names
from graphvar.graph.sets import Sets
from graphvar.utils.arrays import Indices
from graphvar.utils.wording import counted, listed, quoted


def build_sets(evidence: Evidence, columns: Columns, context: ParseContext) -> Sets:
    """Return the sets. Their only note says how much was read, and from where."""
    table = evidence.table
    if columns.nodes is not None:
        # Without a header, a column of groups may be there for only a few of the rows.
        last = max(columns.nodes, columns.sets or 0, columns.groups or 0)
        replace(table, header=[""] * max(evidence.usual_width, last + 1)).require_no_spare_cells()
    names, set_of_row = _sets(table, columns, context)
    row, index, mentioned = _mentions(table, columns, evidence.lookup)
    members, member_of_name, outside = _members(mentioned, evidence.lookup, context)
    member = member_of_name[index]
    kept = member >= 0
    entries = np.ones(int(kept.sum())), (set_of_row[row[kept]], member[kept])
    mentions = sparse.csr_array(entries, shape=(len(names), len(members)))
    if columns.nodes is None and context.options.header is None:
        _ask_about_a_title(table, mentions[:SAMPLE], outside, context)
    if empty := int((np.diff(mentions.indptr) == 0).sum()):
        context.notes.append(f"Kept {counted(empty, 'set')} without any member.")

    roles = {"sets": columns.sets, "nodes": columns.nodes, "groups": columns.groups}
    where = ", ".join(f"{role} in {table.called(i)}" for role, i in roles.items() if i is not None)
    by_rows = {"rows": "one mention per row", "lists": "a list per row"}
    how = by_rows.get(columns.layout, "one set per line")
    how += table.separated(context) * (table.width > 1)
    total = f"{counted(len(names), 'set')} and {counted(int(kept.sum()), 'mention')}"
    summary = f"Read {total}, {how}{': ' * bool(where)}{where}."
    groups = _groups(evidence, columns, set_of_row, len(names))
    return Sets(names=names, members=members, mentions=mentions, groups=groups, notes=[summary])


def _sets(table: Table, columns: Columns, context: ParseContext) -> tuple[list[str], Indices]:
    """Return the names and each row's set, having taken the rows without one out of the table."""
    rows = table.rows
    if columns.sets is None:
        return [f"line {line}" for line in rows.lines.tolist()], np.arange(len(rows))
    # Among codes of two letters, NA is Namibia.
    coded = all(len(name) == 2 and name.isalpha() for name in table.column(columns.sets).cells)
    codes = rows.column(columns.sets)
    table.skip(codes == EMPTY if coded else table.is_missing[codes], "without a set", context)
    rows = table.rows
    unique, _, rank = distinct(rows.column(columns.sets))
    if columns.layout == "named-lines" and (again := len(rows) - len(unique)):
        context.notes.append(f"Added {counted(again, 'line')} to an earlier set of the same name.")
    return rows.spelled(unique), rank


def _mentions(
    table: Table, columns: Columns, lookup: NodeLookup
) -> tuple[Indices, Indices, list[str]]:
    """Return each mention's row and its index in the names, and the names."""
    row: Indices
    if columns.nodes is None:
        row, column, codes = table.rows.filled()
        kept = ~np.isin(column, columns.aside)
        row, codes = row[kept], codes[kept]
    else:
        row, codes = np.arange(len(table.rows)), table.rows.column(columns.nodes)
    unique, _, rank = distinct(codes)
    cells = table.rows.spelled(unique)
    if columns.layout != "lists":
        return row, rank, cells
    mark, _ = likeliest_mark(table.column(columns.nodes or 0).cells, lookup)
    index_of: dict[str, int] = {}
    lists = [
        [index_of.setdefault(n, len(index_of)) for n in names_in(c, mark, lookup)] for c in cells
    ]
    lengths = as_indices([len(names) for names in lists])[rank]
    limits.CELLS.admit(int(lengths.sum()))
    indices = np.fromiter(chain.from_iterable(map(lists.__getitem__, rank.tolist())), np.intp)
    return np.repeat(row, lengths), indices, list(index_of)


def _members(
    names: list[str], lookup: NodeLookup, context: ParseContext
) -> tuple[list[Hashable], Indices, Indices]:
    """Return the members, each name's index among them or else -1, and which are no nodes."""
    # A spreadsheet's #N/A stands for a name that it did not find, so it stays in its set.
    blank = {"", *(name for name in MISSING - {"#N/A"} if name not in lookup)}
    if not (filled := [name for name in names if name not in blank]):
        raise FormatError("The sets have no members. Choose another layout or node column.")
    if missing := [name for name in names if name and name in blank]:
        context.notes.append(f"Took the cells that hold {listed(missing)} as empty.")
    lookup = match_names(filled, lookup, context)
    unknown = [name for name in filled if name not in lookup]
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
    return list(index_of), as_indices(indices), as_indices([index_of[name] for name in unknown])


def _ask_about_a_title(
    table: Table, mentions: sparse.csr_array, outside: Indices, context: ParseContext
) -> None:
    """A title such as "Table 1" may name a node, and a set may name none."""
    counts, first = mentions[:, outside].sum(axis=1), table.rows.cells(0)
    shares = counts / np.maximum(mentions.sum(axis=1), 1)
    if context.used["header"]:
        titled = any(map(str.isdigit, "".join(table.header or []))) or end_names(table.header or [])
        doubt = shares.max() == 1 and context.used["layout"] == "lines" and not titled
        line = "The first line, which names no node,"
    else:
        among_numbers = first[0].isalpha() and table.rows.cells(-1)[0].isdigit()
        doubt = len(shares) > 1 and shares[0] >= 0.5 and shares[0] > shares[1:].max()
        doubt = doubt and (among_numbers or counts[0] > 1 + first[0].isdigit())
        line = f"{table.line(0)} ({listed(first, 3)})"
    if doubt:
        raise table.question(context, f"{line} could be a header or a set.", "header")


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
