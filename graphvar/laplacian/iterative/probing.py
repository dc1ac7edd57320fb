"""Refine one distribution's variance with solves that are made for it: the Hutch++ method.

The variance is the trace of a matrix A on the support, beyond the local part that is known. The
shared sample shows which few directions dominate A, such as a heavy node or the step between two
communities. Each of those gets a solve. Random signs then probe what is left.

Dozens of directions can matter alike, as with many small communities. The earlier probes give a
Nyström approximation of A for free, and that is a control variate for the next ones.

References
----------
Meyer, Musco, Musco and Woodruff, Hutch++: optimal stochastic trace estimation, Symposium on
Simplicity in Algorithms, 2021.
"""

from collections.abc import Iterator

import numpy as np

from graphvar.laplacian.iterative.reduced import FAULT
from graphvar.laplacian.iterative.sampling import FIELDS, Sample
from graphvar.utils.arrays import Floats
from graphvar.utils.blas import one_thread
from graphvar.utils.memory import Budget

MIN_PROBES, MAX_PROBES, MAX_DIRECTIONS, TOLERANCE = 16, 1_024, 16, 1e-4
# A direction dominates if it has this share of the sampled part.
MIN_SHARE = 0.1
# The most probes that the approximation is made of, and the most numbers in a batch of probes.
MAX_SKETCH, MAX_CELLS = 256, 8_000_000
BYTES_PER_CELL = 100


class Probing:
    """Estimates of a distribution's variance from more and more probes."""

    @one_thread()
    def __init__(self, sample: Sample, p: Floats) -> None:
        support = np.flatnonzero(p)
        Budget(FAULT).require(16 * FIELDS * len(support))
        self._sample, self._roots = sample, np.sqrt(p[support])[:, None]
        self._from_core = sample.system.extension[support]
        shares, vectors = np.linalg.eigh(sample.covariances(p))
        # From the smallest up, each is compared with all that would be left with it.
        dominant = np.flatnonzero(shares > MIN_SHARE * shares.cumsum() + 1e-9 * shares[-1])
        count = FIELDS - dominant[dominant >= FIELDS - MAX_DIRECTIONS].min(initial=FIELDS)
        mixed = sample.fields[support] @ vectors[:, FIELDS - count :]
        self._directions = np.linalg.qr(self._centred(self._roots * mixed))[0]
        self._local = sample.local_variance(p)

    def rounds(self) -> Iterator[tuple[float, float]]:
        """Yield ever better estimates, each with its standard error."""
        size, rng = len(self._roots), np.random.default_rng([self._sample.seed, 2])
        widest = max(MIN_PROBES, MAX_CELLS // size)
        known, pending = self._local, self._directions
        sketch = images = pending[:, :0]
        done, total, spread, bias = 0, 0.0, 0.0, 0.0
        while done < MAX_PROBES:
            with one_thread():
                count, first = min(widest, max(MIN_PROBES, done // 16 * 8)), pending.shape[1]
                Budget(FAULT).require(BYTES_PER_CELL * size * count)
                signs = rng.choice([-1.0, 1.0], (size, count))
                probes = self._deflated(signs)
                energies, errors, products = self._apply(np.hstack([pending, probes]))
                known, pending = known + energies[:first].sum(), pending[:, :0]
                # Loose solves make the draws too low, by no more than this.
                bias = max(bias, errors[:first].sum() + errors[first:].mean())
                draws, products = energies[first:], self._deflated(products[:, first:])
                done, total = done + count, total + draws.sum()
                spread += count * _draw_variance(signs, products)
                found = [(np.sqrt(spread) / done, total / done)]
                if sketch.size:
                    control, variance = _control(_nystrom(sketch, images), signs, products)
                    found.append((np.sqrt(variance / count), draws.mean() + control))
            error, value = min(found)
            yield float(known + value), float(max(error, bias))
            room = min(widest, MAX_SKETCH) - sketch.shape[1]
            sketch = np.hstack([sketch, probes[:, :room]])
            images = np.hstack([images, products[:, :room]])

    def _deflated(self, vectors: Floats) -> Floats:
        return vectors - self._directions @ (self._directions.T @ vectors)

    def _centred(self, vectors: Floats) -> Floats:
        return vectors - self._roots * (self._roots.T @ vectors)

    def _apply(self, vectors: Floats) -> tuple[Floats, Floats, Floats]:
        """Return ``vᵀAv`` for each column v, the bound on its error, and roughly Av."""
        system, currents = self._sample.system, self._roots * self._centred(vectors)

        def solve(columns: slice) -> tuple[Floats, Floats, Floats]:
            on_core = self._from_core.T @ currents[:, columns]
            solved = system.solver.solve(on_core, TOLERANCE)
            local = self._sample.local.core_product(on_core)
            energies = solved.energies - np.einsum("ij,ij->j", on_core, local)
            return energies, solved.errors, self._from_core @ (solved.potentials - local)

        parts = zip(*system.in_blocks("Refining", solve, currents.shape[1]), strict=True)
        energies, errors, potentials = map(np.hstack, parts)
        return energies, errors, self._centred(self._roots * potentials)


def _draw_variance(signs: Floats, products: Floats) -> float:
    """Return the variance of ``sᵀAs`` for random signs s, given some and their products As.

    It is twice the sum of A's squares off its diagonal. Found row by row, it is far steadier than
    the variance of a few skewed draws, which is too small just when their mean is.
    """
    return 2 * float((signs * products).var(axis=1, ddof=1).sum())


def _control(factor: Floats, signs: Floats, products: Floats) -> tuple[float, float]:
    """Return ``tr FFᵀ`` less its estimate, whose mean is zero, and a draw's variance with it."""
    parts = factor.T @ signs
    control = np.square(factor).sum() - np.square(parts).sum() / signs.shape[1]
    return control, _draw_variance(signs, products - factor @ parts)


def _nystrom(sketch: Floats, images: Floats) -> Floats:
    """Return an F for which FFᵀ approximates the matrix that takes the sketch to the images."""
    gram = sketch.T @ images
    values, vectors = np.linalg.eigh((gram + gram.T) / 2)
    kept = values > TOLERANCE * abs(values).max()
    return images @ (vectors[:, kept] / np.sqrt(values[kept]))
