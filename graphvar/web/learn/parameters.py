"""What the lessons' figures send. A part reads only its own fields of its lesson's state."""

from typing import Annotated, TypeAlias

from pydantic import Field

from graphvar.web.learn.figures import families, indices, routes, stars
from graphvar.web.learn.figures.figure import EXAMPLES
from graphvar.web.parameters import Parameters, one_of

# Masses and weights lie in a range that keeps rounding out of sight.
LIGHTEST, HEAVIEST, MAX_DABS, MAX_GROUPS = 0.01, 100, 1_000_000, 4

_Zero: TypeAlias = Annotated[float, Field(ge=0, le=0)]
_Weight: TypeAlias = Annotated[float, Field(ge=LIGHTEST, le=HEAVIEST)]
_Mass: TypeAlias = Annotated[float, Field(ge=LIGHTEST, le=MAX_DABS)] | _Zero


class Painted(Parameters):
    mass: list[_Mass]


class Members(Parameters):
    members: list[_Mass]


class Weighted(Parameters):
    """A weight of zero leaves its link out."""

    weights: list[_Weight | _Zero]


class Routes(Parameters):
    count: int = Field(alias="routes", ge=1, le=routes.MAX_ROUTES)
    detour: int = Field(ge=2, le=routes.MAX_LINKS)


class Example(Parameters):
    example: Annotated[str, one_of(*EXAMPLES)]


class Puzzle(Parameters):
    example: Annotated[str, one_of("puzzle", *EXAMPLES)]


class Tree(Parameters):
    parents: list[Annotated[int, Field(ge=0, lt=families.MAX_TREE_NODES)]]


class Path(Parameters):
    weights: list[_Weight]


class Symmetric(Parameters):
    shape: Annotated[str, one_of(*families.SYMMETRIC)]
    bonds: list[_Weight] | None = None


class Star(Parameters):
    k: float = Field(ge=0.5, le=2)
    odd: float = Field(ge=stars.LIGHTEST, le=stars.HEAVIEST)


class Walk(Weighted):
    start: int = Field(ge=0, le=indices.NODES - 1)


class Grouped(Weighted):
    groups: list[Annotated[int, Field(ge=0, lt=MAX_GROUPS)]]


class Reduced(Weighted):
    removed: int = Field(ge=0, le=3)


class PaintedAndWeighted(Weighted, Painted):
    pass
