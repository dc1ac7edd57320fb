"""What the titles of columns say: which pair up as a link's ends, and which name no nodes."""

import re
from collections.abc import Sequence

from graphvar.formats.tables.numbers import is_number
from graphvar.formats.tables.table import MAX_COLUMNS
from graphvar.formats.tables.weights import WEIGHT_NAMES
from graphvar.graph.listed import LENGTH_NAMES
from graphvar.utils.wording import normal_name

Pair = tuple[int, int]
NODE_TITLES = ["node", "name", "label", "vertex", "nodeid", "id"]
ROW_NUMBER = re.compile(r"|(edge|link|row)?(id|index|no|number)|edge|unnamed0")
TOTAL = re.compile(r"(grand |row |column )?(totals?|sum)", re.IGNORECASE)
_SURE = [
    ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"),
    ("src", "trg"), ("source", "destination"), ("source", "dest"), ("source", "sink"),
    ("origin", "destination"), ("origin", "dest"), ("sender", "receiver"),
    ("sender", "recipient"), ("ego", "alter"), ("parent", "child"), ("vertex1", "vertex2"),
]  # fmt: skip
# These name nodes in small examples as often as they name columns.
_USUAL = [*_SURE, ("u", "v"), ("i", "j"), ("start", "end"), ("head", "tail")]
_OPPOSITES = [
    *_USUAL, ("1", "2"), ("0", "1"), ("a", "b"), ("f", "t"), ("o", "d"), ("init", "term"),
    ("pre", "post"), ("presynaptic", "postsynaptic"), ("orig", "dest"), ("first", "second"),
    ("left", "right"), ("begin", "end"), ("start", "stop"), ("departure", "arrival"),
    ("dep", "arr"), ("pickup", "dropoff"), ("pu", "do"), ("home", "away"), ("citing", "cited"),
    ("exporter", "importer"), ("bait", "prey"), ("upstream", "downstream"),
]  # fmt: skip
_THIRD = {"0": "2", "1": "3", "a": "c"}
_DECORATION = re.compile(r"^(node|id)(?=..)|(?<=..)(node)?(id|name|label|node)$")
_WORD = re.compile(r"\d+|[A-Z]+(?![^\W\dA-Z_])|[A-Z]?[^\W\dA-Z_]+")
_MEASURES = {
    *WEIGHT_NAMES, *LENGTH_NAMES, "mass", "score", "time", "timestamp", "date", "datetime", "year",
    "month", "day", "hour", "minute", "duration", "lat", "latitude", "lon", "lng", "long",
    "longitude", "coord", "pos", "position", "age", "degree", "rating",
}  # fmt: skip
_IDS = {"id", "ids", "code", "key", "uid", "number", "no"}


def words(title: str) -> list[str]:
    """Return the words of a title.

    >>> words("PULocationID"), words("bus0"), words("Start_lat (°)")
    (['pu', 'location', 'id'], ['bus', '0'], ['start', 'lat'])
    """
    return [word.lower() for word in _WORD.findall(title[:100])]


def names_a_measure(title: str) -> bool:
    """Return whether numbers under this title would be amounts, times or coordinates."""
    found = set(words(title))
    # A letter beside other words may stand for anything, as in "w_geocode" for the workplace.
    found = {word for word in found if len(word) > 1} or found
    return bool(found & _MEASURES) and not found & _IDS


def names_an_id(title: str) -> bool:
    return not _IDS.isdisjoint(words(title))


def is_header(cells: list[str]) -> bool:
    """Return whether a row is surely the header of an edge list."""
    cells = cells[:MAX_COLUMNS]
    if usual_pairs(cells, _SURE):
        return True
    if any(map(is_number, cells)):
        return False
    # Among a few cells, "start_x, end_x" could still be nodes.
    paired = opposite_pairs(cells, [*_SURE, ("start", "end")]) if len(cells) > 3 else []
    qualified = any(len(words(cells[i])) > 1 and not re.search(r"\d", cells[i]) for i, _ in paired)
    return qualified or "weight" in map(normal_name, cells[2:])


def usual_pairs(titles: Sequence[str], pairs: Sequence[tuple[str, str]] = _USUAL) -> list[Pair]:
    """Return the columns called "source, target" or the like, or else "source_id, target_id"."""
    exact = [normal_name(title[:100]) for title in titles[:MAX_COLUMNS]]
    for first, second in pairs:
        if first in exact and second in exact and (first, second) in _SURE:
            return [(exact.index(first), exact.index(second))]
    bare = [_DECORATION.sub("", name) for name in exact]
    for first, second in pairs:
        if first in bare and second in bare:
            sides = ([i for i, name in enumerate(bare) if name == end] for end in (first, second))
            return list(zip(*sides, strict=False))
    return []


def opposite_pairs(
    titles: Sequence[str], opposites: Sequence[tuple[str, str]] = _OPPOSITES
) -> list[Pair]:
    """Return the columns whose titles differ only by a pair of opposites.

    >>> opposite_pairs(["End Station", "bus0", "bus1", "Start Station", "e1", "e2", "e3"])
    [(1, 2), (3, 0)]
    """
    split = [words(title) for title in titles[:MAX_COLUMNS]]
    index = {"".join(parts): i for i, parts in reversed(list(enumerate(split)))}
    found = []
    for i, parts in enumerate(split):
        name = "".join(parts)
        cuts = [("".join(parts[:k]), word, "".join(parts[k + 1 :])) for k, word in enumerate(parts)]
        for first, second in (pair for pair in opposites if pair[0] in name):
            # Titles such as "fbus" and "nodea" run their words together.
            joined = [("", name[: len(first)], name[len(first) :]), (name[:-1], name[-1:], "")]
            for before, word, after in cuts + joined:
                if word == first and (before or after or len(word) > 1):
                    in_a_series = first in _THIRD and before + _THIRD[first] + after in index
                    if before + second + after in index and not in_a_series:
                        found.append((i, index[before + second + after]))
    return list(dict.fromkeys(found))


def end_names(names: Sequence[str]) -> tuple[str, str] | None:
    """Return which of these names stand for a link's two ends."""
    paired = (pair for pair in opposite_pairs(names) if not names_a_measure(names[pair[0]]))
    ends = next(iter(usual_pairs(names)), None) or next(paired, None)
    return ends and (names[ends[0]], names[ends[1]])
