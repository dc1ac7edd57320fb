"""Decide which columns of an edge list hold the two ends and the weight."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.metadata import (
    LONGEST_RUN_OF_WEIGHTS,
    kind_of_metadata,
    rising_numbers,
    ticks_like_a_clock,
)
from graphvar.formats.tables.numbers import is_number
from graphvar.formats.tables.row_names import name_the_row_numbers, opens_above_row_numbers
from graphvar.formats.tables.table import Table
from graphvar.formats.tables.titles import end_names as end_names
from graphvar.formats.tables.titles import is_header as is_header
from graphvar.formats.tables.weights import WEIGHT_NAMES, choose_weight, column_called
from graphvar.utils.wording import counted, listed, normal_name, quoted

_PAIRS = [
    ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"),
    ("src", "trg"), ("source", "destination"), ("source", "dest"), ("source", "sink"),
    ("origin", "destination"), ("origin", "dest"), ("sender", "receiver"),
    ("sender", "recipient"), ("ego", "alter"), ("parent", "child"), ("vertex1", "vertex2"),
]  # fmt: skip
# These name nodes in small examples as often as they name columns.
_DOUBTFUL_PAIRS = [("u", "v"), ("i", "j"), ("start", "end"), ("head", "tail"), ("tail", "head")]
_DECORATION = re.compile(r"^(node|id)(?=..)|(?<=..)(node)?(id|name|label|node)$")
_ROW_NUMBER = re.compile(r"|(edge|link|row)?(id|index|no|number)|edge|unnamed0")
_NOT_A_NODE = re.compile(rf"{_ROW_NUMBER.pattern}|time(stamp)?|date|year")
_MAX_COLUMNS_WITHOUT_HEADER = 4
_MAX_COLUMNS_JUDGED = 100


class Columns(NamedTuple):
    source: int
    target: int
    weight: int | None


def choose_columns(table: Table, context: ParseContext) -> Columns:
    """Return the columns to use, moving a first row that is a header out of the data."""
    if table.header is None:
        _settle_header(table, context)
    context.use("header", table.header is not None)
    name_the_row_numbers(table, context)
    names = table.column_names
    ends = _choose_ends(table, context)
    others = [i for i in range(min(len(names), _MAX_COLUMNS_JUDGED)) if i not in ends]
    if table.header:
        usual, numeric = None, [i for i in others if table.is_numeric(i)]
        numeric = [i for i in numeric if not _ROW_NUMBER.fullmatch(normal_name(table.header[i]))]
    else:
        later = [i for i in others if i > min(ends)]
        usual, numeric = _weight_by_position(table, later, context), []
    name = choose_weight([names[i] for i in others], [names[i] for i in numeric], context, usual)
    weight = None if name is None else names.index(name)
    for i in ends if weight is None else (*ends, weight):
        if [name.lower() for name in names].count(names[i].lower()) > 1:
            raise FormatError(f"Two columns are called {quoted(names[i])}. Rename one.")
    if not table.header and (unused := [names[i] for i in later[1:] if i != weight]):
        context.notes.append(f"Did not use {', '.join(unused[:5])}.")
    return Columns(*ends, weight)


def _named_ends(cells: Sequence[str], pairs: list[tuple[str, str]]) -> tuple[int, int] | None:
    exact = [normal_name(cell[:100]) for cell in cells]
    for names in exact, [_DECORATION.sub("", name) for name in exact]:
        for source, target in pairs:
            if source in names and target in names:
                return names.index(source), names.index(target)
    return None


def _twins(cells: Sequence[str]) -> tuple[int, int] | None:
    """Return the columns with names such as "person1, person2" or "gene A, gene B"."""
    names = [normal_name(cell) for cell in cells[:_MAX_COLUMNS_JUDGED]]
    for i, name in enumerate(names):
        twin = name[:-1] + {"1": "2", "a": "b"}.get(name[-1:], "?")
        if len(name) > 1 and twin in names and name[:-1] not in WEIGHT_NAMES:
            return i, names.index(twin)
    return None


def _settle_header(table: Table, context: ParseContext) -> None:
    """Find a header with names of its own choosing, perhaps under a title."""
    wanted, rows = context.options.header, table.rows
    if wanted is not False and opens_above_row_numbers(table):
        table.take_header()
        return
    # A title fills one cell, or with spaces as separators any number but that of the columns.
    spaced = table.separator == " "
    titles = int((rows.widths == rows.usual_width).argmax()) if spaced else rows.lone_cells_on_top
    if wanted is not False and (wanted or _opens_with_a_header(Table("", None, rows[titles:]))):
        if titles:
            context.notes.append(f"Skipped {counted(titles, 'line')} above the header.")
        table.rows = rows[titles:]
        table.take_header()
        _name_a_header_of_counts(table)
    elif wanted is None and len(first := rows.cells(0)) > 1:
        if not any(map(is_number, first)):
            context.notes.append(
                f"No header was found, so line {rows.lines[0]} ({listed(first[:2])}) is a link. "
                "If it is a header, say that the file has one."
            )
        elif len(rows) > 5 and first[-1] == str(len(rows) - 1):
            context.notes.append(
                f"Line {rows.lines[0]} ({listed(first)}) was read as a link. If it counts the "
                "nodes and links, say that the file has a header."
            )
        elif table.separator == "," and (
            first == ["0", "1", "2", "3"][: max(3, len(first))]
            or (first[2:] == ["0"] and not any(map(is_number, first[:2])))
        ):
            context.notes.append(
                f"Line {rows.lines[0]} ({listed(first)}) was read as a link. If it numbers the "
                "columns, as pandas does, say that the file has a header."
            )


def _name_a_header_of_counts(table: Table) -> None:
    """A graph may have as many links as nodes, and two columns cannot share a name."""
    header = table.header or []
    if all(map(str.isdigit, header)) and len(set(header)) < len(header):
        table.header = [f"column {i + 1}" for i in range(len(header))]


def _opens_with_a_header(table: Table) -> bool:
    first, rest = table.rows.cells(0)[:_MAX_COLUMNS_JUDGED], Table("", None, table.rows[1:])
    if len(first) < 2 or not len(rest.rows):
        return False
    if any(map(is_number, first)):
        # pandas numbers the columns that have no names, and leaves the one of its index blank.
        counting = first[not first[0] :] == list(map(str, range(len(first) - (not first[0]))))
        return counting and (not first[0] or not any(map(is_number, rest.sample(0))))
    if any(normal_name(cell) in WEIGHT_NAMES for cell in first[2:]):
        return True
    nodes = set(rest.rows.spelled(np.union1d(rest.rows.column(0), rest.rows.column(1))))
    if (first[0] and first[0] in nodes) or first[1] in nodes:
        return False
    if any(map(rest.is_numeric, range(len(first)))) or _named_ends(first, _DOUBTFUL_PAIRS):
        return True
    # "node1, node2" is a header, unless the nodes below are named that way too.
    twins = _twins(first)
    stem = twins and normal_name(first[twins[0]])[:-1]
    return bool(stem) and not any(normal_name(node).startswith(str(stem)) for node in nodes)


def _choose_ends(table: Table, context: ParseContext) -> tuple[int, int]:
    names, options = table.column_names, context.options
    context.offer("source", names)
    context.offer("target", names)
    source, target = (
        None if wanted is None else names.index(column_called(wanted, names, "column"))
        for wanted in (options.source, options.target)
    )
    if source is None or target is None:
        usual = _ends_by_name(table) if table.header else _ends_by_position(table, context)
        if source is None:
            source = usual[0] if usual[0] != target else usual[1]
        if target is None:
            target = usual[1] if usual[1] != source else usual[0]
    if source == target:
        raise FormatError("The source and the target are the same column. Choose two.")
    if max(source, target) >= len(names):
        line = table.line(0) if len(table.rows) else "The header"
        raise FormatError(
            f"{line} does not name two nodes, nor do most others. "
            "An edge list has one link per line, such as 'Ann,Bob'."
        )
    context.used |= {"source": names[source], "target": names[target]}
    return source, target


def _ends_by_name(table: Table) -> tuple[int, int]:
    header = (table.header or [])[:_MAX_COLUMNS_JUDGED]
    if named := _named_ends(header, _PAIRS + _DOUBTFUL_PAIRS) or _twins(header):
        return named
    names = [normal_name(cell) for cell in header]
    if {"interaction", "sharedname"} <= set(names):
        raise FormatError(
            "This is Cytoscape's table of edges, which has no columns for their ends. "
            "Export the network instead, as GraphML or Cytoscape JSON."
        )
    free = [i for i, name in enumerate(names) if name not in ("weight", "value", "mass")]
    # In "id, friend" the ids repeat, and are nodes.
    repeated = [i for i in free if names[i] == "id" and len(set(s := table.sample(i))) < len(s)]
    ends = [i for i in free if i in repeated or not _NOT_A_NODE.fullmatch(names[i])]
    ends = ends if len(ends) > 1 else [i for i in free if i in ends or names[i] == "id"]
    if len(ends) < 2:
        raise FormatError(
            f"An edge list needs two columns of nodes, but this table has {listed(header)}. "
            "If it gives values for nodes, load the graph first and then the values."
        )
    share_nodes = not set(table.sample(ends[0])).isdisjoint(table.sample(ends[1]))
    return (None if share_nodes else _qualified_ends(names)) or (ends[0], ends[1])


def _qualified_ends(names: list[str]) -> tuple[int, int] | None:
    """Return the columns with names such as "origin airport, destination airport"."""
    for source, target in _PAIRS:
        for i, name in enumerate(names):
            rest = name.removeprefix(source)
            if rest != name and target + rest in names and not re.search("time|date|year", rest):
                return i, names.index(target + rest)
    return None


def _ends_by_position(table: Table, context: ParseContext) -> tuple[int, int]:
    if table.width > _MAX_COLUMNS_WITHOUT_HEADER:
        raise FormatError(
            f"This does not look like an edge list: its lines have {table.width} columns and no "
            "header. Nor is it a square matrix. If it lists links, choose the source and target "
            "columns."
        )
    if table.width > 2 and len(table.rows) > 1 and (kind := kind_of_metadata(table, 0, 2)):
        if not table.is_numeric(2) or kind == "timestamps":
            context.notes.append(f"Column 1 looks like {kind}, and was not used.")
            return 1, 2
        if len(table.rows) > LONGEST_RUN_OF_WEIGHTS:
            context.notes.append(
                f"Column 1 could be {kind}. If so, choose the source and target columns."
            )
    elif table.width > 2 and ticks_like_a_clock(table.sample(0)):
        context.notes.append(
            "Column 1 could be times. If so, choose the source and target columns."
        )
    return 0, 1


def _weight_by_position(table: Table, others: list[int], context: ParseContext) -> str | None:
    if not others or context.options.weight is not True:
        return None
    column = others[0]
    cells = table.sample(column)
    kind = kind_of_metadata(table, column, LONGEST_RUN_OF_WEIGHTS + 1)
    # Words that differ from row to row may be nodes, so those are left to raise an error.
    words = all(cell[0].isalpha() for cell in cells)
    if not kind and words and 2 * len(set(cells)) <= len(cells):
        kind = "kinds of links"
    # Seconds since the first link start at 0. Weights in order of size seldom do.
    if not kind and 2 * len(set(rising := rising_numbers(cells))) > len(cells):
        if rising[0] == 0:
            kind = "timestamps"
        else:
            context.notes.append(
                f"Column {column + 1} only ever rises. If it holds times, ignore the weights."
            )
    if not kind:
        return table.column_names[column]
    context.notes.append(
        f"Column {column + 1} looks like {kind}, and was not used. "
        "If it holds weights, choose it as the weight column."
    )
    return None
