"""Which figure each part of a lesson shows, and what that figure takes from the page."""

from collections.abc import Callable
from typing import Annotated, Any, TypeVar

from pydantic import ConfigDict

from graphvar.web.jobs import Events, Job, Jobs
from graphvar.web.learn import parameters as sent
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
from graphvar.web.learn.figures.figure import Figure
from graphvar.web.parameters import Parameters, one_of

P = TypeVar("P", bound=Parameters)


def _taking(model: type[P], figure: Callable[[P], Figure]) -> Callable[[Any], Figure]:
    return lambda fields: figure(model.parse(fields))


#: Each part of a lesson, by its anchor.
FIGURES = {
    "spread/line": _taking(sent.Painted, lambda p: spread.on_a_line(p.mass)),
    "spread/ring": _taking(sent.Painted, lambda p: spread.on_a_ring(p.mass)),
    "spread/network": _taking(sent.Members, lambda p: spread.on_a_network(p.members)),
    "resistance/routes": _taking(sent.Routes, lambda p: routes.between_the_ends(p.count, p.detour)),
    "maximum/conditions": _taking(sent.Painted, lambda p: conditions.check_painting(p.mass)),
    "maximum/solver": _taking(sent.Puzzle, lambda p: conditions.solver_steps(p.example)),
    "families/tree": _taking(sent.Tree, lambda p: families.on_a_tree(p.parents)),
    "families/path": _taking(sent.Path, lambda p: families.on_a_path(p.weights)),
    "families/symmetric": _taking(
        sent.Symmetric, lambda p: families.on_a_symmetric_graph(p.shape, p.bonds)
    ),
    "star/twins": _taking(sent.Star, lambda p: stars.star_and_twin(p.k, p.odd)),
    "layers/peeling": _taking(sent.Example, lambda p: layers.peeled(p.example)),
    "indices/kirchhoff": _taking(sent.Weighted, lambda p: indices.kirchhoff(p.weights)),
    "indices/kemeny": _taking(sent.Walk, lambda p: indices.kemeny(p.weights, p.start)),
    "indices/modularity": _taking(sent.Grouped, lambda p: indices.modularity(p.weights, p.groups)),
    "geometry/simplex": _taking(sent.Weighted, lambda p: simplex.embedded(p.weights)),
    "geometry/fiedler": _taking(sent.Weighted, lambda p: simplex.fiedler(p.weights)),
    "geometry/schur": _taking(sent.Reduced, lambda p: simplex.without(p.weights, p.removed)),
    "geometry/magnitude": _taking(
        sent.PaintedAndWeighted, lambda p: simplex.diverse(p.weights, p.mass)
    ),
}


class Lesson(Parameters):
    """The part's own model reads the other fields."""

    model_config = ConfigDict(extra="allow")
    part: Annotated[str, one_of(*FIGURES)]


def lesson_events(lesson: Lesson) -> Events:
    yield {"figure": FIGURES[lesson.part](lesson.model_extra)}


JOBS: Jobs = {"lesson": Job(Lesson, lesson_events)}
