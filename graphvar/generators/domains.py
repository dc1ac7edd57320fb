"""Shapes on which geometric graphs are drawn: named ones in the unit square, or a user's own."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from graphvar.errors import InputError
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import counted, listed, quoted

#: A name, a shapely polygon, a list of corners, or a list of rings: the outline and then the holes.
DomainLike: TypeAlias = Any

MAX_CORNERS, MAX_CORNERS_GIVEN, MAX_CROSSINGS = 1_000, 100_000, 200
# Of the square around a shape. Points are drawn from the box around it, until enough fall inside.
MIN_AREA = 0.005
# Of the shape's area. A smaller hole is a slip of the hand, and would still count as boundary.
MIN_HOLE = 1e-4
_FARTHEST = 1e9
_NO_AREA = "This shape has no inside. Give it three corners or more that are not in one line."


class Domain(NamedTuple):
    title: str
    shape: Callable[[], Any]


def _shapely() -> Any:
    import shapely

    return shapely


def _letter_a() -> Any:
    outer = [(0, 0), (0.23, 0), (0.3, 0.2), (0.7, 0.2), (0.77, 0), (1, 0), (0.62, 1), (0.38, 1)]
    return _shapely().Polygon(outer, holes=[[(0.365, 0.38), (0.635, 0.38), (0.5, 0.76)]])


def _disc(radius: float = 0.5, x: float = 0.5) -> Any:
    return _shapely().Point(x, 0.5).buffer(radius, quad_segs=32)


def _star() -> Any:
    angles, radii = np.arange(10) * np.pi / 5, np.tile([0.52, 0.23], 5)
    return _shapely().Polygon(
        np.column_stack([0.5 + radii * np.sin(angles), 0.45 + radii * np.cos(angles)])
    )


DOMAINS = {
    "A": Domain("Letter A", _letter_a),
    "disc": Domain("Disc", _disc),
    "square": Domain("Square", lambda: _shapely().box(0, 0, 1, 1)),
    "ring": Domain("Ring", lambda: _disc() - _disc(0.27)),
    "L": Domain("Letter L", lambda: _shapely().box(0, 0, 1, 1) - _shapely().box(0.42, 0.42, 1, 1)),
    "star": Domain("Star", _star),
    "dumbbell": Domain(
        "Dumbbell",
        lambda: _disc(0.19, 0.19) | _disc(0.19, 0.81) | _shapely().box(0.2, 0.445, 0.8, 0.555),
    ),
}


def shape_of(domain: DomainLike) -> Any:
    """Return a domain's polygon. Its name may be in either case."""
    return shape_and_notes(domain)[0]


def shape_and_notes(domain: DomainLike) -> tuple[Any, list[str]]:
    """Return a domain as one valid polygon, and a sentence on each repair that this took.

    >>> shape, notes = shape_and_notes([(0, 0), (3, 3), (3, 0), (0, 1.5)])
    >>> shape.area, notes[-1]
    (3.0, 'The shape is in 2 pieces, and only the largest is used.')
    """
    if not isinstance(domain, str):
        return _repaired(_pieces(domain))
    for name, known in DOMAINS.items():
        if name.lower() == domain.lower():
            return known.shape(), []
    raise InputError(f"There is no domain {quoted(domain)}. Choose {listed(list(DOMAINS), 10)}.")


def outline_of(domain: DomainLike) -> list[Floats]:
    """Return the closed curves that bound a domain, the outer one first."""
    return _rings(shape_of(domain))


def span_of(shape: Any) -> float:
    """Return the longer side of the box around a shape."""
    left, bottom, right, top = shape.bounds
    return max(right - left, top - bottom)


def enclosed(corners: Any) -> Any:
    """Return all that a closed line goes round, even if it crosses itself. That may be nothing."""
    shapely = _shapely()
    ring = _thinned(shapely.LinearRing(_ring(corners)))
    if ring.is_simple:
        return shapely.Polygon(ring)
    points = shapely.get_coordinates(ring)
    sides = shapely.linestrings(np.stack([points[:-1], points[1:]], axis=1))
    if shapely.STRtree(sides).query(sides, "crosses").shape[1] > 2 * MAX_CROSSINGS:
        raise InputError("This line crosses itself too often to be an outline.")
    return shapely.union_all(shapely.get_parts(shapely.polygonize([shapely.node(ring)])))


def sample_points(shape: Any, count: int, rng: np.random.Generator) -> Floats:
    """Return points drawn uniformly from a shape."""
    points = np.empty((0, 2))
    while len(points) < count:
        drawn = rng.uniform(shape.bounds[:2], shape.bounds[2:], size=(2 * count, 2))
        points = np.vstack([points, drawn[_shapely().contains_xy(shape, *drawn.T)]])
    return points[:count]


def _rings(polygon: Any) -> list[Floats]:
    return [_shapely().get_coordinates(ring) for ring in (polygon.exterior, *polygon.interiors)]


def _polygons(geometry: Any) -> list[Any]:
    return [part for part in _shapely().get_parts(geometry) if part.geom_type == "Polygon"]


def _ring(corners: Any) -> Floats:
    try:
        ring = np.array(corners, dtype=float)
    except (TypeError, ValueError, OverflowError):
        ring = np.empty(0)
    if ring.ndim != 2 or ring.shape[1] != 2 or not (abs(ring) <= _FARTHEST).all():
        raise InputError(f"Each corner must be two numbers, x and y, within ±{_FARTHEST:g}.")
    if len(ring) > MAX_CORNERS_GIVEN:
        raise InputError(f"An outline can have at most {MAX_CORNERS_GIVEN:,} corners.")
    too_close = np.ptp(ring, axis=0).max() < max(1, abs(ring).max()) / _FARTHEST
    if len(np.unique(ring, axis=0)) < 3 or too_close:
        raise InputError(_NO_AREA)
    return ring


def _pieces(domain: DomainLike) -> list[list[Floats]]:
    """Return the rings of each piece of what a user gave."""
    if isinstance(domain, _shapely().Geometry):
        pieces = [_rings(part) for part in _polygons(domain) if not part.is_empty]
    else:
        try:
            pieces = [[domain] if np.ndim(domain[0][0]) == 0 else list(domain)]
        except (TypeError, ValueError, LookupError):
            raise InputError(
                "A domain is a name, a shapely polygon, a list of corners or a list of rings, "
                f"not {quoted(domain)}."
            ) from None
    if sum(map(len, pieces)) > MAX_CORNERS // 10:
        raise InputError(f"A shape can have at most {MAX_CORNERS // 10} pieces and holes.")
    return [[_ring(ring) for ring in rings] for rings in pieces]


def _repaired(pieces: list[list[Floats]]) -> tuple[Any, list[str]]:
    shapely, notes = _shapely(), []
    given = shapely.MultiPolygon([shapely.Polygon(rings[0], rings[1:]) for rings in pieces])
    whole = given
    if not given.is_valid:
        notes.append("The outline crosses itself or a hole, and has been mended.")
        whole = shapely.union_all(
            [
                enclosed(outer) - shapely.union_all([enclosed(hole) for hole in holes])
                for outer, *holes in pieces
            ]
        )
    parts = _polygons(whole)
    if not whole.area:
        raise InputError(_NO_AREA)
    if len(parts) > 1:
        notes.append(f"The shape is in {len(parts)} pieces, and only the largest is used.")
    shape = max(parts, key=lambda part: part.area)
    holes = [h for h in shape.interiors if shapely.Polygon(h).area >= MIN_HOLE * shape.area]
    if filled := len(shape.interiors) - len(holes):
        notes.append(f"Too small to matter, and so filled in: {counted(filled, 'hole')}.")
    shape = shapely.Polygon(shape.exterior, holes)
    if shape.area < MIN_AREA * span_of(shape) ** 2:
        raise InputError("This shape is too thin to hold a graph. Make it wider.")
    if shapely.get_num_coordinates(shape) > MAX_CORNERS:
        notes.append(f"The outline has been simplified to at most {MAX_CORNERS:,} corners.")
    return _thinned(shape), notes


def _thinned(geometry: Any) -> Any:
    """Return a geometry with few enough corners, moved by at most a fiftieth of its width."""
    thinner, tolerances = geometry, iter(np.geomspace(1e-4, 0.02, 6) * span_of(geometry))
    while _shapely().get_num_coordinates(thinner) > MAX_CORNERS:
        if (tolerance := next(tolerances, None)) is None:
            raise InputError(f"This outline is too jagged: keep to {MAX_CORNERS:,} corners.")
        thinner = geometry.simplify(tolerance)
    return thinner
