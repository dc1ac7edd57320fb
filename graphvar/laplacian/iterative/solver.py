"""The iterative solver, behind the protocols of `graphvar.laplacian.solver`."""

import contextlib
from collections.abc import Iterator

import numpy as np
from scipy import sparse

from graphvar.errors import TooLargeError
from graphvar.laplacian.iterative.conjugate_gradients import (
    ConjugateGradients,
    ConvergenceError,
    Solved,
    is_graded,
)
from graphvar.laplacian.iterative.reduced import (
    EXACT_ENERGY,
    EXACT_POTENTIAL,
    FAULT,
    ReducedSystem,
)
from graphvar.laplacian.iterative.sampling import Sample
from graphvar.laplacian.solver import GroundedInverse, LaplacianSolver, SolverFactory, with_ground
from graphvar.utils.arrays import Floats, Indices, Mask, Sparse, induced, link_ends
from graphvar.utils.blas import one_thread
from graphvar.utils.memory import Budget
from graphvar.utils.threads import Lazy

# A lone solve first tries the whole graph, since this many steps cost about what reducing it does.
MAX_PLAIN_STEPS = 200
PLAIN_BYTES_PER_LINK_END, PLAIN_BYTES_PER_NODE = 24, 160
# Up to the first number of solves are always made, and more than the second only if a
# factorisation does not fit. In between, the two are compared.
FEW_SOLVES, MAX_SOLVES = 16, 1_000
# An exact solve takes about this many steps, and dense arithmetic is that many times as quick.
EXACT_STEPS, DENSE_SPEEDUP = 60, 3.5
# To count a factorisation's arithmetic takes as long as about this many steps.
COUNTING_STEPS = 5_000


class IterativeSolver(LaplacianSolver):
    """Conjugate gradients, with a direct solver in reserve that is made only if it is needed."""

    def __init__(self, weights: Sparse, make_direct: SolverFactory, choose: SolverFactory) -> None:
        self.weights, self.ground_priority = weights, np.diff(weights.indptr)
        self.make_direct, self._choose = make_direct, choose
        self._direct = Lazy[LaplacianSolver]()

    def grounded(self, grounds: Mask) -> "IterativeInverse":
        return IterativeInverse(self, grounds)

    def leaking(self, leaks: Floats) -> GroundedInverse:
        weights, ground = with_ground(self.weights, leaks)
        return IterativeSolver(weights, self.make_direct, self._choose).grounded(ground)

    def subgraph(self, kept: Mask) -> LaplacianSolver:
        # What is left may no longer fill in, or may be a small part that broke off.
        return self if kept.all() else self._choose(induced(self.weights, kept))

    def direct(self) -> LaplacianSolver:
        return self._direct.get(lambda: self.make_direct(self.weights))


class IterativeInverse(GroundedInverse):
    """Everything that the protocol returns is exact. Only `sample` estimates.

    The diagonal, and what follows from it, takes a factorisation. So does a solve that does not
    converge. Once the factorisation exists, it does all solves.
    """

    def __init__(self, solver: IterativeSolver, grounds: Mask) -> None:
        self.grounds, self._solver = grounds, solver
        # All grounds are merged into the first, which makes the graph connected.
        self._kept, self._ground = ~grounds, int(grounds.argmax())
        self._kept[self._ground] = True
        self._index = np.where(grounds, self._ground, self._kept.cumsum() - 1)
        #: The merged graph.
        self.weights = solver.weights if self._kept.all() else _merged(solver.weights, self._index)
        self._plain, self._tries_plain = Lazy[ConjugateGradients](), True
        self._system, self._factorised = Lazy[ReducedSystem](), Lazy[GroundedInverse]()
        self._samples: dict[int, Lazy[Sample | ConvergenceError]] = {}
        self._dense_flops, self._solves = Lazy[float](), 0

    @property
    def is_factorised(self) -> bool:
        return self._factorised.value is not None

    def system(self) -> ReducedSystem:
        return self._system.get(lambda: ReducedSystem(self.weights, self._solver.make_direct))

    def sample(self, seed: int) -> Sample:
        """Return the sample for this seed. The last one asked for is kept."""
        lazy = self._samples.setdefault(seed, Lazy())
        self._samples = {seed: lazy}
        found = lazy.get(lambda: self._draw(seed))
        if isinstance(found, ConvergenceError):
            raise ConvergenceError(*found.args)
        return found

    def factorises_within(self, steps: float) -> bool:
        """Return whether a factorisation fits, and is quicker than so many steps for one column."""
        return steps > 2 * COUNTING_STEPS and (
            self._dense_flops.get(self._count) < DENSE_SPEEDUP * steps * self.system().step_flops
        )

    def outspends_factorising(self, solves: int) -> bool:
        """Note a wish for so many solves. Return whether all so far outweigh a factorisation."""
        if solves <= FEW_SOLVES:
            return False
        self._solves += solves
        return self.factorises_within(self._solves * EXACT_STEPS)

    def solve(self, currents: Floats) -> Floats:
        columns = currents.reshape(len(currents), -1)
        if self._iterates(columns.shape[1]):
            with contextlib.suppress(ConvergenceError):
                balanced, scales = self._balanced(columns)
                plain = self._solve_plainly(balanced, EXACT_POTENTIAL)
                found = plain.potentials if plain else self.system().potentials(balanced)
                return ((found - found[self._ground]) * scales)[self._index].reshape(currents.shape)
        return self._fallback().solve(currents)

    def energies(self, currents: Floats) -> Floats:
        if self._iterates(currents.shape[1]):
            with contextlib.suppress(ConvergenceError):
                balanced, scales = self._balanced(currents)
                plain = self._solve_plainly(balanced, EXACT_ENERGY)
                found = plain.energies if plain else self.system().energies(balanced)[0]
                return found * scales * scales
        return self._fallback().energies(currents)

    def submatrix(self, nodes: Indices) -> Floats:
        if self._iterates(len(nodes)):
            with contextlib.suppress(ConvergenceError):
                rows, count = np.append(self._index[nodes], self._ground), len(nodes)
                units = unit_currents(rows, self.weights.shape[0])
                currents = sparse.csc_array(units[:, :-1] - units[:, np.full(count, count)])
                found = self.system().potentials(currents, rows)
                found = found[:-1] - found[-1]
                return (found + found.T) / 2
        return self._fallback().submatrix(nodes)

    def submatrix_cells(self, nodes: Indices) -> int:
        if self._iterates(len(nodes)):
            return len(nodes) ** 2
        return self._fallback().submatrix_cells(nodes)

    def diagonal(self) -> Floats:
        return self._exact().diagonal()

    def diagonal_bound(self) -> Floats:
        return np.where(self.grounds, 0, len(self.grounds) / self.weights.data.min(initial=np.inf))

    def curvature(self) -> Floats:
        return self._exact().curvature()

    def link_resistances(self) -> Sparse:
        return self._exact().link_resistances()

    def _draw(self, seed: int) -> Sample | ConvergenceError:
        """A failure is kept too, since it is slow to find."""
        try:
            return Sample(self.system(), seed)
        except ConvergenceError as error:
            return ConvergenceError(*error.args)

    def _count(self) -> float:
        try:
            return self._solver.direct().flops(self.grounds)
        except TooLargeError:
            return np.inf

    def _iterates(self, solves: int) -> bool:
        if self.is_factorised or self.grounds.all():
            return False
        if solves > MAX_SOLVES:
            with contextlib.suppress(TooLargeError):
                self._exact()
        return not self.is_factorised

    def _balanced(self, currents: Floats) -> tuple[Floats, Floats]:
        """Return the merged graph's currents, scaled to at most one, and their scales."""
        Budget(FAULT).require(16 * currents.size)
        balanced = currents[self._kept].astype(float, copy=False)
        balanced[self._ground] = 0
        scales = np.ldexp(1.0, np.frexp(abs(balanced).max(axis=0))[1] - 1)
        balanced /= scales
        balanced[self._ground] = -balanced.sum(axis=0)
        return balanced, scales

    @one_thread()
    def _solve_plainly(self, currents: Floats, tolerance: float) -> Solved | None:
        """Solve on the whole graph, if that is likely to be quicker than to reduce it first."""
        if currents.shape[1] == 1 and self._tries_plain and self._system.value is None:
            if not is_graded(self.weights):
                with contextlib.suppress(ConvergenceError):
                    return self._plain.get(self._make_plain).solve(currents, tolerance)
            self._tries_plain = False
        return None

    def _make_plain(self) -> ConjugateGradients:
        links, size = self.weights.nnz, self.weights.shape[0]
        Budget(FAULT).require(PLAIN_BYTES_PER_LINK_END * links + PLAIN_BYTES_PER_NODE * size)
        return ConjugateGradients(self.weights, self._ground, max_steps=MAX_PLAIN_STEPS)

    def _exact(self) -> GroundedInverse:
        with _adding("estimate_variance gives a variance without factorising, with its error."):
            return self._factorised.get(self._factorise)

    def _fallback(self) -> GroundedInverse:
        with _adding("Conjugate gradients, which need less, did not converge on it."):
            return self._factorised.get(self._factorise)

    def _factorise(self) -> GroundedInverse:
        inverse = self._solver.direct().grounded(self.grounds)
        # Done here, under the lock, it is done once.
        inverse.diagonal()
        return inverse


def unit_currents(nodes: Indices, size: int) -> sparse.csc_array:
    """Return these columns of the identity."""
    entries = np.ones(len(nodes)), nodes, np.arange(len(nodes) + 1)
    return sparse.csc_array(entries, shape=(size, len(nodes)))


def _merged(weights: Sparse, index: Indices) -> Sparse:
    rows, columns = (index[ends] for ends in link_ends(weights))
    apart, size = rows != columns, int(index.max()) + 1
    ends = rows[apart].astype(np.int32), columns[apart].astype(np.int32)
    return sparse.csr_array((weights.data[apart], ends), shape=(size, size))


@contextlib.contextmanager
def _adding(sentence: str) -> Iterator[None]:
    try:
        yield
    except TooLargeError as error:
        raise TooLargeError(f"{error} {sentence}") from None
