"""The multifrontal method: eliminate each supernode in a dense frontal matrix of its neighbours.

A front is assembled from the supernode's own links and the update matrices of its children in the
assembly tree. Eliminating the supernode leaves the update matrix for its parent.

References
----------
Duff and Reid, The multifrontal solution of indefinite sparse symmetric linear equations, ACM
Transactions on Mathematical Software 9(3), 1983.
"""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate, pairwise

import numpy as np

from graphvar.laplacian.direct import pivot_blocks
from graphvar.laplacian.direct.link_table import LinkTable
from graphvar.laplacian.direct.pivot_blocks import PivotBlock
from graphvar.utils.arrays import Floats, Indices
from graphvar.utils.blas import product
from graphvar.utils.memory import Budget
from graphvar.utils.progress import report

# Up to this many cells, one flat index is the quickest way to scatter or gather a submatrix.
MAX_FLAT_CELLS = 100_000
# The arithmetic that takes as long as the Python around one front does.
OVERHEAD_FLOPS = 3_000_000
FAULT = "This graph is large and well connected: factorising it"


class Front:
    """The supernode of the indices ``start`` to ``stop``, and the later indices that it updates."""

    __slots__ = (
        "blocks", "children", "in_parent", "indices", "link_cells", "link_rows", "start", "stop",
        "width",
    )  # fmt: skip

    def __init__(self, start: int, stop: int, indices: Indices, children: list["Front"]) -> None:
        self.start, self.stop, self.width = start, stop, stop - start
        #: The index of each row of the frontal matrix. The last is always the ground.
        self.indices = indices
        #: The fronts whose update matrices are assembled here.
        self.children = children
        #: The supernode's rows of the link table, and their cells in the frontal matrix.
        self.link_rows = slice(0)
        self.link_cells = indices[:0], indices[:0]
        #: The relative indices: where each row of the update matrix lies in the parent's front.
        self.in_parent = indices[:0]
        self.blocks: list[PivotBlock] = []

    @property
    def flops(self) -> int:
        return OVERHEAD_FLOPS + self.width * len(self.indices) ** 2


def symbolic_factorisation(links: LinkTable, bounds: list[int]) -> tuple[list[Front], int]:
    """Return the front of each supernode and the bytes to factorise them, if those can be had."""
    ground, budget = bounds[-1], Budget(FAULT)
    first_rows = np.searchsorted(links.earlier, bounds).tolist()
    children_of: list[list[Front]] = [[] for _ in bounds]
    all_indices, row_of = np.arange(ground + 1), np.empty(ground + 1, dtype=np.intp)
    # Sizes are in doubles. The stack holds the update matrices that wait for their parents.
    fronts, factor_size, stack_size, peak_workspace = [], 12 * len(links.weights), 0, 0
    for number, (start, stop) in enumerate(pairwise(bounds)):
        children, rows = children_of[number], slice(*first_rows[number : number + 2])
        updated = [child.indices[child.width :] for child in children]
        listed = np.concatenate(
            [all_indices[start:stop], links.later[rows], all_indices[-1:], *updated]
        )
        # This drops repeats without sorting them: only an index's last write survives.
        row_of[listed] = writes = np.arange(len(listed))
        indices = listed[row_of[listed] == writes]
        indices.sort()
        size = len(indices)
        row_of[indices] = all_indices[:size]

        front = Front(start, stop, indices, children)
        front.link_rows = rows
        front.link_cells = links.earlier[rows] - start, row_of[links.later[rows]]
        for child, update in zip(children, updated, strict=True):
            child.in_parent = row_of[update]
        fronts.append(front)
        children_of[bisect_right(bounds, indices[front.width]) - 1].append(front)

        factor_size += front.width * (size + min(front.width, pivot_blocks.MAX_WIDTH)) + 3 * size
        peak_workspace = max(peak_workspace, stack_size + 2 * size**2)
        budget.check(8 * (factor_size + peak_workspace))
        stack_size += (size - front.width) ** 2 - sum(len(update) ** 2 for update in updated)
    return fronts, 8 * (factor_size + peak_workspace)


def numeric_factorisation(fronts: list[Front], links: LinkTable, pivots: Floats) -> None:
    """Give each front its pivot blocks, and write the pivots."""
    updates: dict[Front, Floats] = {}
    for front in with_progress("Factorising", fronts):
        matrix = np.zeros((len(front.indices), len(front.indices)))
        matrix[front.link_cells] = matrix[front.link_cells[::-1]] = links.weights[front.link_rows]
        for child in front.children:
            _extend_add(matrix, child.in_parent, updates.pop(child))
        width, own = front.width, pivots[front.start : front.stop, None]
        count = -(-width // pivot_blocks.MAX_WIDTH)
        # Left-looking: a block takes the updates of the earlier ones just before its own turn.
        for first, last in pairwise(width * part // count for part in range(count + 1)):
            rows = matrix[first:last, first:]
            if first:
                earlier = matrix[:first, first:]
                rows += product((earlier[:, : last - first] / own[:first]).T, earlier)
            front.blocks.append(PivotBlock(front.indices[first:], rows, pivots))
        off_diagonal = matrix[:width, width:]
        updates[front] = product((off_diagonal / own).T, off_diagonal)
        updates[front] += matrix[width:, width:]


def with_progress(stage: str, fronts: list[Front]) -> Iterator[Front]:
    """Yield the fronts, and report the fraction of their arithmetic that is done."""
    work = [front.flops for front in fronts]
    total = sum(work)
    for front, done in zip(fronts, accumulate(work, initial=0), strict=False):
        report(stage, done / total)
        yield front


def gather(matrix: Floats, rows: Indices) -> Floats:
    """Return these rows and columns of a frontal matrix, which is the reverse of extend-add."""
    if len(rows) == len(matrix):
        return matrix
    if len(rows) * len(matrix) <= MAX_FLAT_CELLS:
        return matrix.take(rows, axis=0).take(rows, axis=1)
    part = np.empty((len(rows), len(rows)))
    for row, values in zip(rows.tolist(), part, strict=True):
        matrix[row].take(rows, out=values, mode="clip")
    return part


def _extend_add(matrix: Floats, rows: Indices, update: Floats) -> None:
    if len(rows) == len(matrix):
        matrix += update
    elif update.size <= MAX_FLAT_CELLS:
        np.add.at(matrix.ravel(), (rows[:, None] * len(matrix) + rows).ravel(), update.ravel())
    else:
        for row, values in zip(rows.tolist(), update, strict=True):
            np.add.at(matrix[row], rows, values)
