"""Turn the latitudes and longitudes of nodes into positions on a map."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from graphvar.utils.arrays import Floats
from graphvar.utils.wording import counted, quoted

_KM_PER_DEGREE = 6371.0088 * np.pi / 180
_LATITUDE, _LONGITUDE = re.compile(r"lat(?:itude)?"), re.compile(r"lon(?:gitude|g)?|lng")
# A map of the world keeps its usual edge, unless this many degrees elsewhere are empty.
_WIDE_GAP = 90
_NEAR_NULL_ISLAND = 10


def map_positions(attributes: Mapping[str, Sequence[Any]]) -> tuple[Floats | None, list[str]]:
    """Return positions in kilometres east and north of the map's centre, if any, and notes.

    The projection is equirectangular, true to scale at the middle latitude. No position is made
    up: if some node has no coordinates, there is only a note.

    >>> points, notes = map_positions({"stop_lat": [60, 60], "stop_lon": [179, -179]})
    >>> points.round().tolist()
    [[-56.0, 0.0], [56.0, 0.0]]
    """
    norths, easts = (_by_affixes(word, attributes) for word in (_LATITUDE, _LONGITUDE))
    shared = [affixes for affixes in norths if affixes in easts]
    if not shared:
        return None, []
    plainest = min(shared, key=lambda affixes: len("".join(affixes)))
    names = norths[plainest], easts[plainest]
    north, east = (np.array([_degrees(value) for value in attributes[name]]) for name in names)
    source = " and ".join(map(quoted, names))
    known = (np.abs(north) <= 90) & (np.abs(east) <= 360)
    # Databases write (0, 0) for a place that they do not know.
    zero = (north == 0) & (east == 0)
    others = np.column_stack([north, east])[known & ~zero]
    if not len(others) or max(*others.min(axis=0), *-others.max(axis=0)) > _NEAR_NULL_ISLAND:
        known &= ~zero
    if not known.all():
        lacking = counted(int((~known).sum()), "node")
        return None, [f"No map was made from {source}: {lacking} had no place in degrees."]
    east = _in_one_piece(east)
    middle = (north.min() + north.max()) / 2
    across = (east - (east.min() + east.max()) / 2) * np.cos(np.radians(middle))
    points = _KM_PER_DEGREE * np.column_stack([across, north - middle])
    return points, [f"Positions are a map of {source}, in kilometres."]


def _by_affixes(word: re.Pattern[str], attributes: Mapping[str, Any]) -> dict[tuple[str, ...], str]:
    """Return the names that hold the word, by what stands before and after it."""
    plain_names = ((re.sub(r"\(.*|[\W_]", "", str(n)[:100].lower()), n) for n in attributes)
    return {
        (plain[: found.start()], plain[found.end() :]): name
        for plain, name in plain_names
        for found in word.finditer(plain)
    }


def _degrees(value: Any) -> float:
    try:
        return float(value.replace(",", ".").replace("−", "-") if isinstance(value, str) else value)
    except (TypeError, ValueError, OverflowError):
        return np.nan


def _in_one_piece(longitudes: Floats) -> Floats:
    """Cut the globe where no node is, so that a graph across the antimeridian stays whole."""
    east = (longitudes + 180) % 360 - 180
    ordered = np.sort(east)
    gaps = np.diff(ordered, append=ordered[0] + 360)
    if gaps.max() <= max(gaps[-1], _WIDE_GAP):
        return east
    return np.where(east <= ordered[gaps.argmax()], east + 360, east)
