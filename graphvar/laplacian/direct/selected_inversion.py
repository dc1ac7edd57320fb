"""Selected inversion: the effective resistances on the factor's sparsity pattern, and no others.

This is Takahashi's recurrence, written for resistances instead of the inverse. It visits the nodes
in reverse elimination order. If x has pivot k and multipliers ``a``, its resistance to a later
node y is

    ω_xy = 1/k + (Ωa)_y − ½ aᵀΩa

The subtracted term is at most the number of neighbours over k, while ω_xy is at least 1/k, so no
range of weights can make it cancel badly. The blocked form is much quicker but has no such bound,
so it is used only where its terms are seen to be small.

References
----------
Erisman and Tinney, On computing certain elements of the inverse of a sparse matrix, Communications
of the ACM 18(3), 1975.

Lin, Yang, Meza, Lu, Ying and E, SelInv: an algorithm for selected inversion of a sparse symmetric
matrix, ACM Transactions on Mathematical Software 37(4), 2011.
"""

from typing import NamedTuple

import numpy as np

from graphvar.laplacian.direct import pivot_blocks
from graphvar.laplacian.direct.factorisation import Factorisation
from graphvar.laplacian.direct.independent_sets import IndependentSet
from graphvar.laplacian.direct.multifrontal import Front, gather, with_progress
from graphvar.laplacian.direct.pivot_blocks import PivotBlock, diagonal_view
from graphvar.utils.arrays import Floats
from graphvar.utils.blas import one_thread, product

# How much larger than a node's least resistance the terms of the blocked form may be.
MAX_CANCELLATION = 24


class SelectedResistances(NamedTuple):
    #: For each node, in node order.
    to_ground: Floats
    #: For each row of the factorisation's link table.
    along_links: Floats


@one_thread()
def selected_inversion(factorisation: Factorisation) -> SelectedResistances:
    """Return each node's resistance to the ground, and the resistance between each link's ends."""
    pivots, to_ground = factorisation.pivots, np.zeros(len(factorisation.order) + 1)
    along_links = _invert_fronts(factorisation.fronts, pivots, to_ground)
    for independent_set in reversed(factorisation.independent_sets):
        along_links = _invert_independent_set(independent_set, along_links, pivots, to_ground)
    return SelectedResistances(to_ground[factorisation.index], along_links)


def _invert_fronts(fronts: list[Front], pivots: Floats, to_ground: Floats) -> Floats:
    """Write ``to_ground``, and return the resistances along the links that the fronts assembled."""
    along_links = np.empty(fronts[-1].link_rows.stop if fronts else 0)
    from_parent: dict[Front, Floats] = {}
    for front in with_progress("Finding resistances", fronts[::-1]):
        omega = np.empty((len(front.indices), len(front.indices)))
        omega[front.width :, front.width :] = from_parent.pop(front, 0)
        for block in reversed(front.blocks):
            first = block.start - front.start
            _invert_block(block, omega[first:, first:], pivots[block.start : block.stop])
        to_ground[front.start : front.stop] = omega[: front.width, -1]
        along_links[front.link_rows] = omega[front.link_cells]
        for child in front.children:
            from_parent[child] = gather(omega, child.in_parent)
    return along_links


def _invert_block(block: PivotBlock, omega: Floats, pivots: Floats) -> None:
    """Write the block's rows and columns of ``omega``, given the rest of it."""
    width = len(pivots)
    if width < pivot_blocks.MIN_BLOCKED_WIDTH or not _try_blocked_form(block, omega, pivots):
        _recurrence(block.multipliers, omega, pivots)
    omega[width:, :width] = omega[:width, width:].T


def _try_blocked_form(block: PivotBlock, omega: Floats, pivots: Floats) -> bool:
    width = len(pivots)
    # The inverse on the block, with all later nodes grounded.
    inverse = (block.triangle_inverse / pivots) @ block.triangle_inverse.T
    if not (block.degrees * inverse.diagonal()).max() <= MAX_CANCELLATION:
        return False
    # The probability that a random walk from each node of the block leaves it at each later node.
    exits = block.triangle_inverse @ block.off_diagonal
    exits /= exits.sum(axis=1, keepdims=True)
    to_later = product(exits, omega[width:, width:])
    within = to_later @ exits.T
    if not (block.degrees * within.diagonal()).max() <= MAX_CANCELLATION:
        return False
    offset = inverse.diagonal() - within.diagonal() / 2
    np.add(to_later, offset[:, None], out=omega[:width, width:])
    within -= 2 * inverse
    within += offset
    np.add(within, offset[:, None], out=omega[:width, :width])
    diagonal_view(omega[:width])[:] = 0
    return True


def _recurrence(multipliers: Floats, omega: Floats, pivots: Floats) -> None:
    width = len(multipliers)
    # The part of each Ωa that lies beyond the block is known already, so it is one product.
    omega[:width, width:] = product(multipliers[:, width:], omega[width:, width:])
    for i in reversed(range(width)):
        a, row, inside = multipliers[i, i + 1 :], omega[i, i + 1 :], width - i - 1
        row[:inside] = omega[i + 1 : width, i + 1 :] @ a
        row[inside:] += a[:inside] @ omega[i + 1 : width, width:]
        row += 1 / pivots[i] - (a @ row) / 2
        omega[i, i], omega[i + 1 : width, i] = 0, row[:inside]


def _invert_independent_set(
    nodes: IndependentSet, along_later: Floats, pivots: Floats, to_ground: Floats
) -> Floats:
    """Write ``to_ground``, and return the resistances along the links before this elimination."""
    own, a, (first, second) = slice(nodes.start, nodes.stop), nodes.multipliers.data, nodes.pairs
    along_fill, along_untouched = np.split(along_later[nodes.destinations], [len(first)])
    half_forms = a[first] * a[second] * along_fill
    offset = 1 / pivots[own] - np.bincount(nodes.rows[first], half_forms, nodes.stop - nodes.start)
    to_ground[own] = offset + nodes.multipliers @ to_ground[nodes.stop :]
    along_own = offset[nodes.rows]
    along_own += np.bincount(first, a[second] * along_fill, len(a))
    along_own += np.bincount(second, a[first] * along_fill, len(a))
    return np.concatenate([along_own, along_untouched])
