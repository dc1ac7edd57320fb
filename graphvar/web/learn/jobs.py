"""Check what a lesson's figure asks for, and pass it to graphvar/lessons/."""

from collections.abc import Callable

from graphvar.errors import InputError
from graphvar.web.jobs import Events
from graphvar.web.learn.figures import (
    conditions,
    families,
    indices,
    layers,
    routes,
    simplex,
    spread,
    stars,
)
from graphvar.web.learn.figures.figure import EXAMPLES, Figure
from graphvar.web.parameters import Asked

LIGHTEST, HEAVIEST, MAX_DABS, MAX_GROUPS = 0.01, 100, 1_000_000, 4


def _sizes(asked: Asked, name: str, most: float, zero: bool = True) -> list[float]:
    """Return masses or weights, which lie in a range that keeps rounding out of sight."""
    values = asked.numbers(name, -1)
    if not (((values >= LIGHTEST) & (values <= most)) | (zero & (values == 0))).all():
        raise InputError(f"What the page sent as {name!r} does not fit this figure.")
    return values.tolist()


def _mass(asked: Asked, name: str = "mass") -> list[float]:
    return _sizes(asked, name, MAX_DABS)


def _weights(asked: Asked) -> list[float]:
    return _sizes(asked, "weights", HEAVIEST)


def _wholes(asked: Asked, name: str, below: int) -> list[int]:
    return asked.places(name, -1, below).tolist()


def _symmetric(asked: Asked) -> Figure:
    weights = _sizes(asked, "bonds", HEAVIEST, zero=False) if "bonds" in asked else None
    return families.on_a_symmetric_graph(asked.text("shape", families.SYMMETRIC), weights)


#: Each part of a lesson, by its anchor.
FIGURES: dict[str, Callable[[Asked], Figure]] = {
    "spread/line": lambda asked: spread.on_a_line(_mass(asked)),
    "spread/ring": lambda asked: spread.on_a_ring(_mass(asked)),
    "spread/network": lambda asked: spread.on_a_network(_mass(asked, "members")),
    "resistance/routes": lambda asked: routes.between_the_ends(
        asked.whole("routes", 1, routes.MAX_ROUTES), asked.whole("detour", 2, routes.MAX_LINKS)
    ),
    "maximum/conditions": lambda asked: conditions.check_painting(_mass(asked)),
    "maximum/solver": lambda asked: conditions.solver_steps(
        asked.text("example", ["puzzle", *EXAMPLES])
    ),
    "families/tree": lambda asked: families.on_a_tree(
        _wholes(asked, "parents", families.MAX_TREE_NODES)
    ),
    "families/path": lambda asked: families.on_a_path(
        _sizes(asked, "weights", HEAVIEST, zero=False)
    ),
    "families/symmetric": _symmetric,
    "star/twins": lambda asked: stars.star_and_twin(
        asked.number("k", 0.5, 2), asked.number("odd", stars.LIGHTEST, stars.HEAVIEST)
    ),
    "layers/peeling": lambda asked: layers.peeled(asked.text("example", EXAMPLES)),
    "indices/kirchhoff": lambda asked: indices.kirchhoff(_weights(asked)),
    "indices/kemeny": lambda asked: indices.kemeny(
        _weights(asked), asked.whole("start", 0, indices.NODES - 1)
    ),
    "indices/modularity": lambda asked: indices.modularity(
        _weights(asked), _wholes(asked, "groups", MAX_GROUPS)
    ),
    "geometry/simplex": lambda asked: simplex.embedded(_weights(asked)),
    "geometry/fiedler": lambda asked: simplex.fiedler(_weights(asked)),
    "geometry/schur": lambda asked: simplex.without(_weights(asked), asked.whole("removed", 0, 3)),
    "geometry/magnitude": lambda asked: simplex.diverse(_weights(asked), _mass(asked)),
}


def lesson_events(asked: Asked) -> Events:
    yield {"figure": FIGURES[asked.text("part", FIGURES)](asked)}
