"""Linear algebra on the Laplacian, sparse and accurate however widely the weights range."""

from graphvar.laplacian.elimination import Elimination
from graphvar.laplacian.ordering import elimination_ranks
from graphvar.laplacian.resistances import Resistances
from graphvar.laplacian.search import maximum_of
from graphvar.laplacian.sweep import sweep_out_negative_mass

__all__ = [
    "Elimination",
    "Resistances",
    "elimination_ranks",
    "maximum_of",
    "sweep_out_negative_mass",
]
