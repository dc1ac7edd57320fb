"""Cells that hold several nodes, as ``a; b`` or as pandas and R print a list."""

import re

from graphvar.formats.tables.node_names import NodeLookup

_MARKS = [";", "|", ",", " "]
_BRACKETED = re.compile(r"\[(.*)\]|\{(.*)\}|c?\((.*)\)", re.DOTALL)
_FLAT_LIST = re.compile(r'\s*+"?\[[^\[\]{}]*+\]"?\s*+')
_ITEM = re.compile(r"""'((?:[^'\\]|\\.)*+)'|"((?:[^"\\]|\\.)*+)"|([^\s,]++)""")


def are_printed_lists(lines: list[str]) -> bool:
    """Return whether each line, perhaps below a header, is one list in brackets and no more."""
    return bool(lines) and all(map(_FLAT_LIST.fullmatch, lines[len(lines) > 1 :]))


def names_in(cell: str, mark: str, lookup: NodeLookup) -> list[str]:
    """Return the names that a cell lists. One that is itself a node is never split.

    >>> names_in("a; b;", ";", {}), names_in("['a', 'b, c']", ";", {})
    (['a', 'b'], ['a', 'b, c'])
    """
    if cell in lookup:
        return [cell]
    if bracketed := _BRACKETED.fullmatch(cell):
        cell = "".join(bracketed.groups(""))
        if mark not in cell or cell.startswith(("'", '"')):
            return [re.sub(r"\\(.)", r"\1", "".join(item)) for item in _ITEM.findall(cell)]
    return [name for part in cell.split(mark) if (name := part.strip())]


def likeliest_mark(cells: list[str], lookup: NodeLookup) -> tuple[str, float]:
    """Return the mark that finds the most nodes in these cells, and their share of all names."""

    def found(mark: str) -> tuple[int, float]:
        names = [name for cell in cells for name in names_in(cell, mark, lookup)]
        known = sum(name in lookup for name in names)
        # A space also finds "York" in "New York", so it must find little else.
        if mark == " " and known < 0.75 * len(names):
            known = 0
        return known, known / max(len(names), 1)

    scores = {mark: found(mark) for mark in _MARKS}
    best = max(scores, key=scores.__getitem__)
    return best, scores[best][1]
