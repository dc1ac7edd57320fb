"""Decide which columns of an edge list hold the two ends and the weight."""

import re
from typing import NamedTuple

from graphvar.errors import FormatError
from graphvar.formats.numbers import is_number
from graphvar.formats.table import Table, normal_name
from graphvar.wording import listed, quoted

# Best first: a table with both "weight" and "count" is weighted by "weight".
WEIGHT_NAMES = ["weight", "weights", "edgeweight", "conductance", "value", "strength", "count", "w"]
_PAIRS = [
    ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"),
    ("src", "trg"), ("source", "destination"), ("source", "dest"), ("source", "sink"),
    ("origin", "destination"), ("origin", "dest"), ("sender", "receiver"),
    ("sender", "recipient"), ("ego", "alter"), ("parent", "child"),
]  # fmt: skip
# These name nodes in small examples as often as they name columns.
_DOUBTFUL_PAIRS = [("u", "v"), ("i", "j"), ("start", "end"), ("head", "tail"), ("tail", "head")]
_DECORATION = re.compile(r"^(node|id)(?=..)|(?<=..)(node)?(id|name|label|node)$")
_ROW_NUMBER_NAMES = {"", "id", "index", "edge", "edgeid", "unnamed0"}


class Columns(NamedTuple):
    source: int
    target: int
    weight: int | None


def names_the_ends(cells: list[str]) -> bool:
    return _named_ends(cells, _PAIRS) is not None


def choose_columns(table: Table, weight: str | bool, header: bool | None) -> Columns:
    """Return the columns to use, moving a first row that is a header out of the data."""
    if table.header is None and (header or (header is None and _opens_with_a_header(table))):
        table.header = table.rows.pop(0).cells
    if table.header is None:
        return _by_place(table, weight)

    names = [normal_name(cell) for cell in table.header]
    skip = int(len(names) > 2 and names[0] in _ROW_NUMBER_NAMES)
    ends = _named_ends(table.header, _PAIRS + _DOUBTFUL_PAIRS) or (skip, skip + 1)
    if ends[1] >= len(names) or (len(names) == 2 and names[1] in ("weight", "value", "mass")):
        raise FormatError(
            f"An edge list needs two columns of nodes, but this table has {listed(table.header)}."
        )
    others = [i for i in range(len(names)) if i not in ends]
    if isinstance(weight, str):
        matches = [i for i in others if table.header[i].lower() == weight.lower()]
        if not matches:
            raise FormatError(
                f"There is no weight column {quoted(weight)}. "
                f"The columns are {listed(table.header, most=12)}."
            )
    else:
        matches = [i for name in WEIGHT_NAMES for i in others if weight and names[i] == name]
    chosen = matches[0] if matches else None
    for i in sorted({*ends, *matches[:1]}):
        if names[i] and [cell.lower() for cell in table.header].count(table.header[i].lower()) > 1:
            raise FormatError(f"Two columns are called {quoted(table.header[i])}. Rename one.")
    if weight and chosen is None and table.rows:
        numeric = [i for i in others if names[i] not in _ROW_NUMBER_NAMES and _is_numeric(table, i)]
        if numeric:
            table.notes.append(
                f"The numbers in {listed([table.header[i] for i in numeric])} were not used. "
                "To use a column as weights, call it 'weight'."
            )
    return Columns(*ends, chosen)


def _named_ends(cells: list[str], pairs: list[tuple[str, str]]) -> tuple[int, int] | None:
    exact = [normal_name(cell) for cell in cells]
    for names in exact, [_DECORATION.sub("", name) for name in exact]:
        for source, target in pairs:
            if source in names and target in names:
                return names.index(source), names.index(target)
    return None


def _opens_with_a_header(table: Table) -> bool:
    """Return whether a first row with names of its own choosing is a header."""
    first, rest = table.rows[0].cells, Table(table.separator, None, table.rows[1:])
    if len(first) < 2 or not rest.rows or any(map(is_number, first)):
        return False
    names = [normal_name(cell) for cell in first]
    if any(name in WEIGHT_NAMES for name in names[2:]):
        return True
    nodes = {*rest.column(0), *rest.column(1)}
    if first[0] in nodes or first[1] in nodes:
        return False
    if any(_is_numeric(rest, i) for i in range(len(first))) or _named_ends(first, _DOUBTFUL_PAIRS):
        return True
    # "person1, person2" or "gene A, gene B", unless the nodes below are named that way too.
    stem = names[0][:-1]
    twins = names[1][:-1] == stem and names[0][-1:] + names[1][-1:] in ("12", "ab")
    return bool(stem) and twins and not any(normal_name(node).startswith(stem) for node in nodes)


def _by_place(table: Table, weight: str | bool) -> Columns:
    if isinstance(weight, str):
        raise FormatError(f"The file has no header, so no column is called {quoted(weight)}.")
    if table.width > 4:
        raise FormatError(
            f"This does not look like an edge list: its lines have {table.width} columns and no "
            "header. If it is one, add a header that names the 'source' and 'target' columns."
        )
    first = table.rows[0]
    if not any(map(is_number, first.cells)) and len(first.cells) > 1:
        table.notes.append(
            f"No header was found, so line {first.line} ({listed(first.cells[:2])}) is a link. "
            "If it is a header, call its columns 'source' and 'target'."
        )
    if table.width < 3 or not weight:
        return Columns(0, 1, None)
    if _are_timestamps(table.column(2)):
        table.notes.append(
            "Column 3 looks like timestamps, and was not used. "
            "To use it as weights, add the header 'source target weight'."
        )
        return Columns(0, 1, None)
    return Columns(0, 1, 2)


def _is_numeric(table: Table, index: int) -> bool:
    return all(is_number(cell) for cell in table.column(index)[:200])


def _are_timestamps(cells: list[str]) -> bool:
    """Return whether these are dates, or seconds or milliseconds since 1970 from about 1985 on."""
    stamp = re.compile(r"([5-9]\d{8}|[12]\d{9})(\d{3}|\.\d+)?|\d{4}-\d\d-\d\d.*")
    round_number = re.compile(r"\d+000000(\.0*)?")
    return all(map(stamp.fullmatch, cells)) and not all(map(round_number.fullmatch, cells))
