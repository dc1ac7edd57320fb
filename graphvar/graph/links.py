"""What a weight may be, and the one rule that turns listed links into a simple graph."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from graphvar.utils.arrays import Floats, Mask, Sparse
from graphvar.utils.wording import counted

# Within this range, sums of squared path lengths neither overflow nor underflow.
LIGHTEST, HEAVIEST = 1e-100, 1e100
#: What can become of negative weights, as in a matrix of correlations.
NEGATIVE = {"drop": "Drop them", "absolute": "Take absolute values"}


def within_range(weights: Floats) -> Mask:
    """Return which of these numbers a link may weigh. Zero is no link."""
    return (weights >= LIGHTEST) & (weights <= HEAVIEST)


def weight_fault(weight: float) -> str | None:
    """Return what is wrong with a weight, as the end of a sentence, or None."""
    if weight == 0 or LIGHTEST <= weight <= HEAVIEST:
        return None
    if weight < 0:
        return "is negative, but a weight is the strength of a link"
    if not np.isfinite(weight):
        return "is not a finite number"
    return f"is outside the range from {LIGHTEST:g} to {HEAVIEST:g}; rescale the weights"


def simplify(
    size: int,
    sources: ArrayLike,
    targets: ArrayLike,
    weights: ArrayLike | None,
    add_directions: bool = False,
) -> tuple[Sparse, list[str]]:
    """Return the symmetric weight matrix of the listed links, and notes on what was done.

    Self-loops go, and a zero weight is no link. Without weights every link weighs 1, however
    often it is listed. With weights, repeats in one direction add up, and of the two directions
    the larger is kept, or with ``add_directions`` their sum.

    >>> matrix, notes = simplify(2, [0, 0, 1], [1, 1, 0], [1.0, 2.0, 2.5])
    >>> matrix.toarray().tolist()
    [[0.0, 3.0], [3.0, 0.0]]
    """
    start, end = np.asarray(sources, dtype=np.intp), np.asarray(targets, dtype=np.intp)
    values = np.ones(len(start)) if weights is None else np.asarray(weights, dtype=float)
    loops = start == end
    zeros = (values == 0) & ~loops
    kept = ~(loops | zeros)
    directed = sparse.csr_array((values[kept], (start[kept], end[kept])), shape=(size, size))
    reverse = directed.T.tocsr()
    matrix = directed + reverse if add_directions else directed.maximum(reverse)
    repeats = int(kept.sum()) - directed.nnz
    both_ways = directed.nnz - matrix.nnz // 2

    notes = []
    if loops.any():
        notes.append(f"Dropped {counted(int(loops.sum()), 'self-loop')}.")
    if zeros.any():
        notes.append(f"Dropped {counted(int(zeros.sum()), 'link')} of weight zero.")
    if weights is None:
        matrix.data[:] = 1
        if repeats + both_ways:
            notes.append(f"Merged {counted(repeats + both_ways, 'repeated or reversed link')}.")
        return matrix, notes
    if repeats:
        notes.append(f"Added up the weights of {counted(repeats, 'repeated link')}.")
    if both_ways and add_directions:
        notes.append(f"Added up the two weights of {counted(both_ways, 'link')} listed both ways.")
    elif both_ways:
        # The directions differ for each link that is listed one way, and for the unequal ones.
        unequal = (directed != reverse).nnz // 2 - (matrix.nnz // 2 - both_ways)
        kept_larger = f", and kept the larger weight of the {unequal:,} that had two" * bool(
            unequal
        )
        notes.append(f"Merged {counted(both_ways, 'link')} listed both ways{kept_larger}.")
    return matrix, notes
