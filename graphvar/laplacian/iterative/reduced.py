"""A connected graph's Laplacian, reduced to its core and prepared for many solves.

A current need not sum to zero here. What is left over leaves through the *sink*, a distribution on
the core in proportion to its degrees, and potentials have mean zero under it. So wide a ground adds
hardly any resistance, or noise, of its own.
"""

from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

import numpy as np
from scipy import sparse

from graphvar.errors import TooLargeError
from graphvar.laplacian.iterative.blocks import Block, links_within, thin_part
from graphvar.laplacian.iterative.conjugate_gradients import ConjugateGradients, Solved, is_graded
from graphvar.laplacian.iterative.elimination import eliminate_outer_nodes
from graphvar.laplacian.iterative.spanning_tree import heaviest_tree
from graphvar.laplacian.solver import SolverFactory
from graphvar.utils.arrays import Floats, Indices, Sparse
from graphvar.utils.blas import one_thread
from graphvar.utils.memory import Budget
from graphvar.utils.threads import in_threads, thread_count

Result = TypeVar("Result")
#: A column for each current.
Currents: TypeAlias = "Floats | sparse.csc_array"

# The relative errors at which an energy, and a potential, count as exact. A potential's error is
# the root of its tolerance, and the true errors are some hundred times smaller than their bounds.
EXACT_ENERGY, EXACT_POTENTIAL = 1e-12, 1e-22
# Wider blocks make the sparse product quicker for each column, until they outgrow the cache.
MIN_WIDTH, MAX_WIDTH, BLOCK_CELLS = 8, 32, 10_000_000
BYTES_PER_LINK_END, BYTES_PER_NODE = 100, 300
FAULT = "This graph is large: solving on it"


class ReducedSystem:
    """The exact elimination of the outer nodes, and conjugate gradients on the core."""

    @one_thread()
    def __init__(self, weights: Sparse, direct: SolverFactory) -> None:
        self.size, self.graded = weights.shape[0], is_graded(weights)
        Budget(FAULT).require(BYTES_PER_LINK_END * weights.nnz + BYTES_PER_NODE * self.size)
        self.core, self.weights, self.extension, self.outer = eliminate_outer_nodes(weights)
        thin = thin_part(self.weights)
        within = links_within(self.weights, thin) if thin.any() else None
        self.thin = self._block = (
            None if within is None else Block(self.weights, thin, within, direct)
        )
        tree = heaviest_tree(self.weights) if self.graded else None
        if tree is not None:
            kept = tree if within is None else tree.maximum(within)
            # One node stays outside, so that the block has a ground even if no link is cut.
            self._block = Block(self.weights, np.arange(len(thin)) > 0, kept, direct)
        self.solver = ConjugateGradients(
            self.weights,
            0,
            graded=self.graded,
            tree=tree,
            precondition=None if self._block is None else _block_jacobi(self.weights, self._block),
        )
        self.sink = self.solver.degrees / self.solver.degrees.sum()
        #: The arithmetic of one step, for one column.
        self.step_flops = self.weights.nnz + 8 * len(self.core)
        self.width = MAX_WIDTH
        while self.width > MIN_WIDTH and self.width * len(self.core) > BLOCK_CELLS:
            self.width //= 2

    def potentials(
        self, currents: Currents, rows: Indices | None = None, tolerance: float = EXACT_POTENTIAL
    ) -> Floats:
        """Return the potentials of these nodes, or of all, with a column for each current."""
        extension = self.extension if rows is None else self.extension[rows]
        outer = self.outer if rows is None else self.outer[rows]
        Budget(FAULT).require(16 * outer.shape[0] * currents.shape[1])

        def solve(columns: slice) -> Floats:
            on_outer, _, solved = self._solve(currents[:, columns], tolerance)
            on_core = solved.potentials - self.sink @ solved.potentials
            return extension @ on_core + _dense(outer @ on_outer)

        return np.hstack(self.in_blocks("Solving", solve, currents.shape[1]))

    def energies(
        self, currents: Currents, tolerance: float = EXACT_ENERGY
    ) -> tuple[Floats, Floats]:
        """Return a lower bound on each current's energy, and how much more it may be."""

        def solve(columns: slice) -> Floats:
            _, outer_energies, solved = self._solve(currents[:, columns], tolerance)
            return np.array([outer_energies + solved.energies, solved.errors])

        energies, errors = np.hstack(self.in_blocks("Solving", solve, currents.shape[1]))
        return energies, errors

    def in_blocks(self, stage: str, work: Callable[[slice], Result], count: int) -> list[Result]:
        """Share out the columns, in blocks that do not depend on the machine."""
        # A short list is halved, for two threads.
        width = min(self.width, max(MIN_WIDTH, -(-count // 8) * 4))
        if count <= MIN_WIDTH and self._block is None:
            # SciPy's product with a narrow block is slower than those with its columns.
            width = 1
        blocks = [slice(start, min(start + width, count)) for start in range(0, count or 1, width)]
        link_bytes = 8 if self.graded else 2
        each = min(width, count) * (
            72 * len(self.core) + 32 * self.size + link_bytes * self.weights.nnz
        )
        budget, threads = Budget(FAULT), min(thread_count(), len(blocks))
        try:
            budget.require(threads * each)
        except TooLargeError:
            budget.require(each)
            threads = 1
        return in_threads(stage, work, blocks, threads)

    def _solve(self, currents: Currents, tolerance: float) -> tuple[Any, Floats, Solved]:
        """Return the currents in terms of ``outer``, their energies there, and the core's solve."""
        on_outer, on_core = self.outer.T @ currents, _dense(self.extension.T @ currents)
        energies = (on_outer * on_outer).sum(axis=0)
        on_core -= self.sink[:, None] * currents.sum(axis=0)
        return on_outer, energies, self.solver.solve(on_core, tolerance, tolerance * energies)


def _block_jacobi(weights: Sparse, block: Block) -> Callable[[Floats], Floats]:
    degrees = weights.sum(axis=1)[:, None]

    def precondition(currents: Floats) -> Floats:
        potentials = currents / degrees
        potentials[block.nodes] = block.solve(currents)
        return potentials

    return precondition


def _dense(matrix: Any) -> Floats:
    return matrix.toarray(order="C") if sparse.issparse(matrix) else matrix
