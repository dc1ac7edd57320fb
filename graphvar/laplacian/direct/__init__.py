"""The direct solver: a supernodal multifrontal LDLᵀ factorisation, with selected inversion.

It works on link weights, not on the Laplacian's signed entries. Eliminating node x of degree k
(its *pivot*) links each two of its neighbours by ``c_xi c_xj / k``, which is the Schur complement.
Its *multipliers* ``c_xi / k`` are the entries of L, without their sign, and sum to one.

Cholesky finds each pivot by subtraction, which wipes out a weak link beside a strong one. Here it
is summed afresh from the node's remaining links, as in the GTH algorithm, so every number keeps
its relative accuracy however widely the weights range.

Within this package a node's *index* is its number in the elimination order. All grounded nodes
are merged into one, which has the last index.

References
----------
Grassmann, Taksar and Heyman, Regenerative analysis and steady state distributions for Markov
chains, Operations Research 33(5), 1985.
"""

from graphvar.laplacian.direct.solver import DirectSolver

__all__ = ["DirectSolver"]
