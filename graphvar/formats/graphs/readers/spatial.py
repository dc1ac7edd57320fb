"""GAL and GWT, the spatial weights of GeoDa, PySAL and R's spdep."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.records import Records
from graphvar.formats.input import limits
from graphvar.formats.input.text import numbered_lines
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.node_names import numbered
from graphvar.formats.tables.numbers import is_number
from graphvar.utils.wording import counted, quoted

Lines = Iterator[tuple[int, list[str]]]
# The number of places alone, or after a zero and before the names of a layer and of its key.
_HEADER = re.compile(r"\s*+(?:(\d{1,18})|0[ \t]++(\d{1,18})[ \t]++\S.*?[ \t][^\s\d]\S*+)[ \t]*+\n")
_PLACES_JUDGED = 20


def is_gal(text: str, name: str) -> bool:
    header = _HEADER.match(text)
    if not header or name.lower().endswith(".gal"):
        return bool(header)
    size, lines = _opened(text)
    judged = 1 if header[2] else min(size, _PLACES_JUDGED)
    try:
        return len(list(islice(_neighbours(lines), judged))) == judged > 0
    except FormatError:
        return False


def is_gwt(text: str, name: str) -> bool:
    """A lone number above a weighted edge list may count its links, so it must fit the places."""
    header = _HEADER.match(text)
    if not header or name.lower().endswith((".gwt", ".kwt")):
        return bool(header)
    size, lines = _opened(text)
    places: set[str] = set()
    for _, words in islice(lines, 1 if header[2] else None):
        places.update(words[:2])
        if len(words) != 3 or not is_number(words[2]) or len(places) > size:
            return False
    return bool(header[2]) or len(places) == size


def read_gal(text: str, context: ParseContext) -> ParsedGraph:
    (size, lines), records, count = _opened(text), Records(context), 0
    for line, place, neighbours in _neighbours(lines):
        records.add_node(place, {}, f"Line {line}")
        count += 1
        for neighbour in neighbours:
            records.add_link(place, neighbour, {}, line)
    _require_places(size, count)
    _require_places(size, len(records.ids))
    return records.parsed("GAL")


def read_gwt(text: str, context: ParseContext) -> ParsedGraph:
    (size, lines), records = _opened(text), Records(context)
    sources: dict[str, None] = {}
    for line, words in lines:
        if len(words) != 3:
            raise FormatError(
                f"Line {line} is not two places and a number: {quoted(' '.join(words))}. Mend it."
            )
        records.add_link(words[0], words[1], {"weight": words[2]}, line)
        sources[words[0]] = None
    places = sources | dict.fromkeys(records.ids)
    _require_places(size, max(size, len(places)))
    if islands := size - len(places):
        context.notes.append(f"Added {counted(islands, 'island')}, which only line 1 counts.")
    # Islands have no line, so their ids are known only where the places are numbered in turn.
    in_turn = numbered(size, int("0" not in places))
    unnamed = (f"island {i + 1}" for i in range(islands))
    every: Iterable[str] = in_turn if places.keys() <= set(in_turn) else [*places, *unnamed]
    for place in every:
        records.add_node(place, {}, "")
    parsed = records.parsed("GWT")
    if parsed.weights and not context.options.lengths and (parsed.weights.values != 1).any():
        context.notes.append("GeoDa writes distances in GWT. If these are, read them as lengths.")
    return parsed


def _opened(text: str) -> tuple[int, Lines]:
    """Return the number of places, and the words of each line below it that has any."""
    header = _HEADER.match(text)
    if not header:
        raise FormatError("Line 1 should give the number of places, as '49' or '0 49 layer id'.")
    limits.LINES.check(text.count("\n"))
    lines = ((line, words) for line, content in numbered_lines(text) if (words := content.split()))
    return int(header[1] or header[2]), islice(lines, 1, None)


def _neighbours(lines: Lines) -> Iterator[tuple[int, str, list[str]]]:
    """Yield each place with its neighbours. An island's empty line may be left out."""
    for line, words in lines:
        if len(words) != 2 or not re.fullmatch(r"[0-9]{1,9}", words[1]):
            raise FormatError(
                f"Line {line} should give a place and the number of its neighbours, but is "
                f"{quoted(' '.join(words))}. Mend it."
            )
        neighbours = next(lines, (0, []))[1] if int(words[1]) else []
        if len(neighbours) != int(words[1]):
            raise FormatError(
                f"Line {line} promises {counted(int(words[1]), 'neighbour')}, but the next has "
                f"{len(neighbours):,}. If the file is not cut short, correct that line."
            )
        yield line, words[0], neighbours


def _require_places(promised: int, found: int) -> None:
    limits.NODES.admit(promised)
    if found != promised:
        raise FormatError(
            f"Line 1 promises {counted(promised, 'place')}, but the file has {found:,}. "
            "If it is not cut short, correct that line."
        )
