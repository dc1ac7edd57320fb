"""The maximum variance on a graph that fills in, with a proof by sampling.

Write ``|c|²`` for a current's energy. C3 says that ``|e_i − p|²`` is at most the variance of p. For
a given p, one solve gives that for all nodes at once, but for the term ``|e_i − sink|²``. Sampling
bounds those terms from above. The bounds hold for all nodes together and do not involve p, so they
stay valid whatever is chosen by looking at them.

This is an active-set method. It solves the problem exactly on a working set, and a node is *open*
while its bound allows it to violate C3. Open nodes are closed by the cheapest means: by their
curvature, by more samples, by a loose solve of their own, or else by joining the working set.
"""

import contextlib
from typing import NamedTuple

import numpy as np

from graphvar.laplacian.iterative import ConvergenceError, IterativeInverse, Sample
from graphvar.laplacian.iterative.solver import unit_currents
from graphvar.measures.maxvar.active_set import MAX_AMPLIFICATION, solve_subproblem
from graphvar.utils.arrays import Floats, Indices, Mask, Sparse, link_ends
from graphvar.utils.blas import one_thread
from graphvar.utils.progress import report

MAX_FAILURE_CHANCE = 1e-6
# The fraction of the variance that covers the errors of the exact solves, and that of a loose one.
MARGIN, LOOSE_TOLERANCE = 1e-10, 1e-4
# A mass up to the first is a tie, and one below the second is too near a tie to tell.
TIE, MIN_MASS = 1e-11, 1e-8
MIN_NEW_NODES = 16


class Effort(NamedTuple):
    """The most nodes in the working set, fields in the sample, and loose solves."""

    working_set: int
    fields: int
    loose_solves: int


# The second is for a graph with so many near ties that the first could not close them.
FULL_EFFORT, LEAST_EFFORT = Effort(1_000, 1_024, 3_000), Effort(64, 128, 0)


class SampledMaximum(NamedTuple):
    p: Floats
    #: The exact variance of p.
    variance: float
    gap: float
    #: Whether p is the maximiser, and its support is clear of rounding.
    proved: bool


@one_thread()
def sampled_maximum(inverse: IterativeInverse, seed: int, chance: float) -> SampledMaximum | None:
    """Return the best distribution found, with a gap that fails with at most this chance.

    It is None if the solves do not converge, or cannot tell the nodes of the support apart.
    """
    try:
        return _search(inverse.sample(seed), inverse.weights, chance)
    except ConvergenceError:
        return None


def is_quicker_to_factorise(inverse: IterativeInverse, seed: int) -> bool:
    """Return whether the proof would take longer, as it can on a graph without tails."""
    with contextlib.suppress(ConvergenceError):
        sample = inverse.sample(seed)
        support, unsure = _forecast(sample)
        # In loose solves. An open node takes one, and about one more field.
        return inverse.factorises_within((3 * support + 2 * unsure) * sample.steps)
    return False


def _search(sample: Sample, weights: Sparse, chance: float) -> SampledMaximum | None:
    system, rounds = sample.system, sample.diagonal_bounds(chance)
    fields, estimates, bounds = next(rounds)
    expected, open_nodes = _forecast(sample)
    effort = FULL_EFFORT if open_nodes <= 2 * FULL_EFFORT.loose_solves else LEAST_EFFORT
    expected = min(expected, effort.working_set)
    working, eligible = _WorkingSet(sample), _Eligible(sample, weights)
    refined = np.zeros(system.size, dtype=bool)
    new = eligible.best(np.arange(system.size), estimates, max(MIN_NEW_NODES, expected))
    while True:
        report("Finding the boundary")
        if len(new) and not working.extend(new):
            return None
        limits, new = working.limits(), new[:0]
        unsure = eligible.among(np.flatnonzero(bounds > limits))
        likely = unsure[refined[unsure] | (estimates[unsure] > limits[unsure])]
        if len(likely) and (room := effort.working_set - len(working.nodes)) > 0:
            count = min(room, max(MIN_NEW_NODES, len(working.support)))
            new = eligible.best(likely, estimates - limits, count)
        elif len(unsure) > fields and fields < effort.fields:
            fields, sampled, sampled_bounds = next(rounds)
            estimates = np.where(refined, estimates, sampled)
            bounds = np.minimum(bounds, sampled_bounds)
        elif len(unsure) and not len(likely) and refined.sum() + len(unsure) <= effort.loose_solves:
            least, errors = system.energies(unit_currents(unsure, system.size), LOOSE_TOLERANCE)
            estimates[unsure], bounds[unsure], refined[unsure] = least, least + errors, True
        else:
            break
    gap = max(0.0, working.gap, (bounds - limits)[unsure].max(initial=0))
    # No variance exceeds the squared radius of a ball that holds all nodes.
    gap = min(gap, bounds.max() * (1 + MARGIN) - working.variance) if len(unsure) else gap
    return SampledMaximum(
        working.p, working.variance, float(gap), working.clear and not len(unsure)
    )


def _forecast(sample: Sample) -> tuple[int, int]:
    """Return the expected size of the support, and the nodes that all fields would leave open.

    If nodes hung on the sink apart from each other, the masses would be ``(1 − level/energy)/2``.
    """
    estimates = sample.energies_to_sink()
    highest = -np.sort(-estimates)[: FULL_EFFORT.working_set].clip(max=-np.finfo(float).tiny)
    levels = (np.arange(len(highest)) - 1) / np.cumsum(1 / highest)
    count = int(np.count_nonzero(highest > levels))
    # At the full effort, a bound lies about half of its sampled part above the estimate.
    bounds = 1.5 * estimates - 0.5 * sample.local.diagonal
    return count, int(np.count_nonzero(bounds > levels[count - 1]))


class _WorkingSet:
    """The nodes whose resistances are known exactly, and the maximiser among them."""

    def __init__(self, sample: Sample) -> None:
        self._system = sample.system
        self.nodes: Indices = np.zeros(0, dtype=np.intp)
        self._inverse = np.zeros((0, 0))

    def extend(self, new: Indices) -> bool:
        """Add these nodes and solve again. Return whether that succeeded."""
        system, old = self._system, len(self.nodes)
        self.nodes = nodes = np.append(self.nodes, new)
        columns = system.potentials(unit_currents(new, system.size), nodes)
        across, within = columns[:old], (columns[old:] + columns[old:].T) / 2
        self._inverse = inverse = np.block([[self._inverse, across], [across.T, within]])
        energies = inverse.diagonal()
        omega = energies[:, None] + energies - 2 * inverse
        if (solved := solve_subproblem(omega, TIE)) is None:
            return False
        kept, mass, amplification = solved
        self.support, self.p = nodes[kept], np.zeros(system.size)
        self.p[self.support] = mass
        products = omega[:, kept] @ mass
        self.variance = float(mass @ products[kept]) / 2
        slack = 2 * self.variance - products
        self.gap = float(-slack.min())
        tied = np.count_nonzero(slack <= MARGIN * self.variance) > len(kept)
        sensitivity = max(1, amplification / MAX_AMPLIFICATION)
        self.clear = bool(
            mass.min() > MIN_MASS * sensitivity
            and self.gap <= MARGIN * self.variance
            and not (tied and sensitivity > 1)
        )
        self._potentials = system.potentials(self.p[:, None])[:, 0]
        return True

    def limits(self) -> Floats:
        """Return the energy that each other node may have, and still keep C3 by a margin."""
        potentials = self._potentials
        limits = self.variance * (1 - MARGIN) + 2 * potentials - self.p @ potentials
        limits[self.nodes] = np.inf
        return limits


class _Eligible:
    """The support lies where the curvature is positive, and the local part bounds that above.

    This closes the inner nodes of tails, which can tie with the tips.
    """

    # Beyond this product of a link's weight and its end's energy, its resistance has cancelled.
    MAX_CANCELLATION = 1e9

    def __init__(self, sample: Sample, weights: Sparse) -> None:
        self._local, self._weights = sample.local, weights
        self._checked: Mask = np.zeros(weights.shape[0], dtype=bool)
        self._eligible = ~self._checked

    def among(self, nodes: Indices) -> Indices:
        new = nodes[~self._checked[nodes]]
        links = self._weights[new]
        rows, others = link_ends(links)
        terms = links.data * self._local.resistances(new[rows], others)
        terms[links.data * self._local.diagonal[others] > self.MAX_CANCELLATION] = 0
        self._checked[new] = True
        self._eligible[new] = 1 - np.bincount(rows, terms, len(new)) / 2 > TIE
        return nodes[self._eligible[nodes]]

    def best(self, nodes: Indices, scores: Floats, count: int) -> Indices:
        """Return so many eligible nodes with the highest scores, checking few others."""
        ranked, taken = nodes[np.argsort(-scores[nodes], kind="stable")], count
        while len(found := self.among(ranked[:taken])) < count and taken < len(ranked):
            taken *= 4
        return found[:count]
