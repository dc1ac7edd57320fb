"""Shapes in the unit square on which geometric graphs are drawn."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from graphvar.arrays import Floats
from graphvar.errors import InputError
from graphvar.wording import listed, quoted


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


def shape_of(domain: str) -> Any:
    """Return a domain's polygon. Its name may be in either case."""
    for name, known in DOMAINS.items():
        if name.lower() == str(domain).lower():
            return known.shape()
    raise InputError(f"There is no domain {quoted(domain)}. Choose {listed(list(DOMAINS), 10)}.")


def outline_of(domain: str) -> list[Floats]:
    """Return the closed curves that bound a domain."""
    shape = shape_of(domain)
    return [np.array(ring.coords) for ring in (shape.exterior, *shape.interiors)]


def sample_points(shape: Any, count: int, rng: np.random.Generator) -> Floats:
    """Return points drawn uniformly from a shape."""
    points = np.empty((0, 2))
    while len(points) < count:
        drawn = rng.uniform(shape.bounds[:2], shape.bounds[2:], size=(2 * count, 2))
        points = np.vstack([points, drawn[_shapely().contains_xy(shape, *drawn.T)]])
    return points[:count]
