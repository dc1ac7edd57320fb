"""Forward and back substitution with a factorisation, for dense and for sparse right-hand sides.

A sparse right-hand side changes only the indices in its *reach*, so only those get a row.

References
----------
Gilbert and Peierls, Sparse partial pivoting in time proportional to arithmetic operations, SIAM
Journal on Scientific and Statistical Computing 9(5), 1988.
"""

import numpy as np

from graphvar.laplacian.direct.factorisation import BlockColumn, Factorisation
from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.blas import one_thread
from graphvar.utils.memory import reserve

FAULT = "Solving on this graph"


@one_thread()
def solve(factorisation: Factorisation, currents: Floats) -> Floats:
    """Return ``G @ currents`` in node order, with G the grounded inverse."""
    x = _forward_substitution(factorisation, currents)
    x[:-1].T[:] /= factorisation.pivots
    x[-1] = 0
    for block in reversed(factorisation.block_columns):
        block.back_substitute(x)
    potentials = np.zeros(currents.shape)
    potentials[factorisation.order] = x[:-1]
    return potentials


@one_thread()
def energies(factorisation: Factorisation, currents: Floats) -> Floats:
    """Return ``cᵀGc`` for each column c, which needs no back substitution."""
    return (1 / factorisation.pivots) @ _forward_substitution(factorisation, currents)[:-1] ** 2


def reach(factorisation: Factorisation, nodes: Indices) -> tuple[Mask, list[BlockColumn]]:
    """Return the indices and the block columns that forward substitution from these nodes uses."""
    reached = np.zeros(len(factorisation.order) + 1, dtype=bool)
    reached[factorisation.index[nodes]] = reached[-1] = True
    return reached, [block for block in factorisation.block_columns if block.extend_reach(reached)]


@one_thread()
def inverse_submatrix(factorisation: Factorisation, nodes: Indices) -> Floats:
    """Return the rows and the columns of G for these nodes, by sparse forward substitution."""
    reached, blocks = reach(factorisation, nodes)
    row_of = np.cumsum(reached) - 1
    reserve(FAULT, 8 * len(nodes) * (2 * int(row_of[-1]) + 2 * len(nodes)))
    x = np.zeros((row_of[-1] + 1, len(nodes)))
    x[row_of[factorisation.index[nodes]], np.arange(len(nodes))] = 1
    for block in blocks:
        block.forward_substitute_sparse(x, reached, row_of)
    x = x[:-1]
    x /= np.sqrt(factorisation.pivots[reached[:-1], None])
    return x.T @ x


def _forward_substitution(factorisation: Factorisation, currents: Floats) -> Floats:
    """Return ``L⁻¹ currents`` by index, with one more row for the ground."""
    reserve(FAULT, 3 * 8 * currents.size)
    x = np.zeros((len(factorisation.order) + 1, *currents.shape[1:]))
    x[:-1] = currents[factorisation.order]
    for block in factorisation.block_columns:
        block.forward_substitute(x)
    return x
