"""Linear algebra on the Laplacian, sparse and accurate however widely the weights range."""

from graphvar.laplacian.elimination import Elimination
from graphvar.laplacian.ordering import elimination_ranks
from graphvar.laplacian.resistances import Resistances

__all__ = [
    "Elimination",
    "Resistances",
    "elimination_ranks",
]
