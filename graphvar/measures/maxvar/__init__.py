"""The distribution of maximum variance.

The modules refer to the optimality conditions of docs/mathematics.md by name. C1: p is a
distribution. C2: ``(Dp)_i = pᵀDp`` on its support. C3: ``(Dp)_i ≤ pᵀDp`` elsewhere.
"""

from graphvar.measures.maxvar.maximum import METHODS, max_variance, maximum_with_warning
from graphvar.measures.maxvar.result import MaxVariance

__all__ = ["METHODS", "MaxVariance", "max_variance", "maximum_with_warning"]
