"""The numbers from which the browser follows the variance while a stroke is in progress.

Each distance gives its most compact form of ``D``; the browser's kernels.js multiplies by it.
Where there is none, or it is too large to send, the browser asks the server during the stroke.
"""

from functools import singledispatch
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphvar.distances import Distance, Euclidean, Geodesic, Resistance

MAX_BYTES, BYTES_PER_MULTIPLIER = 26_000_000, 12
# On more, one search for shortest paths takes the browser much of a frame.
MAX_LINK_ENDS = 400_000


class Kernel(NamedTuple):
    kind: str
    arrays: dict[str, NDArray[Any]]

    def packed(self) -> tuple[list[tuple[str, str, int]], bytes]:
        """Return each array's name, type and length, and their bytes, aligned for the browser."""
        widest_first = sorted(self.arrays.items(), key=lambda item: -item[1].itemsize)
        layout = [(name, array.dtype.name, array.size) for name, array in widest_first]
        return layout, b"".join(array.tobytes() for _, array in widest_first)


NO_KERNEL = Kernel("none", {})


@singledispatch
def kernel_of(distance: Distance) -> Kernel:
    return NO_KERNEL


@kernel_of.register
def _(distance: Geodesic) -> Kernel:
    lengths = distance.lengths
    if lengths.nnz > MAX_LINK_ENDS:
        return NO_KERNEL
    arrays = {"starts": lengths.indptr, "neighbours": lengths.indices, "lengths": lengths.data}
    return Kernel("paths", arrays)


@kernel_of.register
def _(distance: Euclidean) -> Kernel:
    return Kernel("points", {"points": distance.points})


@kernel_of.register
def _(distance: Resistance) -> Kernel:
    factor = distance.operator.inverse.factor(max_entries=MAX_BYTES // BYTES_PER_MULTIPLIER)
    if factor is None:
        return NO_KERNEL
    arrays = {
        "toGround": distance.operator.to_ground,
        "order": factor.order.astype(np.int32),
        "pivots": factor.pivots,
        "starts": factor.multipliers.indptr.astype(np.int32),
        "receivers": factor.multipliers.indices.astype(np.int32),
        "shares": factor.multipliers.data,
    }
    return Kernel("factor", arrays)
