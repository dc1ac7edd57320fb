"""The LDLᵀ factorisation of a grounded Laplacian: independent sets first, and then the fronts."""

from itertools import pairwise
from typing import TypeAlias

import numpy as np
from scipy import sparse

from graphvar.laplacian.direct.independent_sets import IndependentSet
from graphvar.laplacian.direct.link_table import link_table
from graphvar.laplacian.direct.multifrontal import (
    FAULT,
    numeric_factorisation,
    symbolic_factorisation,
)
from graphvar.laplacian.direct.ordering import group_bounds
from graphvar.laplacian.direct.pivot_blocks import PivotBlock
from graphvar.utils.arrays import Indices, Mask, Sparse
from graphvar.utils.blas import one_thread
from graphvar.utils.memory import reserve

#: The multipliers of consecutive indices, which substitution applies together.
BlockColumn: TypeAlias = IndependentSet | PivotBlock

BYTES_PER_NODE, BYTES_PER_LINK_END = 500, 80


def reserve_for_analysis(weights: Sparse) -> None:
    """The ordering and the symbolic factorisation take memory in proportion to the graph."""
    needed = BYTES_PER_NODE * weights.shape[0] + BYTES_PER_LINK_END * weights.nnz
    reserve("Factorising this graph", needed)


class Analysis:
    """All that comes before the dense arithmetic. It raises TooLargeError if that would not fit."""

    @one_thread()
    def __init__(self, weights: Sparse, keys: Indices, grounds: Mask) -> None:
        reserve_for_analysis(weights)
        #: The node at each index, and the index of each node.
        self.order = order = np.flatnonzero(~grounds)[np.argsort(keys[~grounds], kind="stable")]
        self.index = np.full(len(grounds), len(order))
        self.index[order] = np.arange(len(order))
        #: The graph's own links, without fill.
        self.links = links = link_table(weights, self.index)
        self.pivots = np.empty(len(order))
        set_bounds, supernode_bounds = group_bounds(keys[order])
        self.independent_sets = [
            IndependentSet(start, stop, len(order)) for start, stop in pairwise(set_bounds)
        ]
        for independent_set in self.independent_sets:
            links = independent_set.eliminate(links, self.pivots)
        self.fronts, self.bytes_needed = symbolic_factorisation(links, supernode_bounds)
        self._links_left = links


class Factorisation(Analysis):
    """The pivots and multipliers from eliminating all nodes but the grounds, by their keys."""

    @one_thread()
    def __init__(self, weights: Sparse, keys: Indices, grounds: Mask) -> None:
        super().__init__(weights, keys, grounds)
        reserve(FAULT, self.bytes_needed)
        numeric_factorisation(self.fronts, self._links_left, self.pivots)
        del self._links_left
        self.block_columns: list[BlockColumn] = [*self.independent_sets]
        self.block_columns += [block for front in self.fronts for block in front.blocks]

    def frontal_entries(self) -> int:
        """Return the number of multipliers in the fronts. Any other node has at most two."""
        blocks = (block for front in self.fronts for block in front.blocks)
        return sum(int(np.count_nonzero(block.multipliers)) for block in blocks)

    def multipliers(self) -> Sparse:
        """Return all multipliers as one sparse matrix, with a row for each eliminated index."""
        shape = len(self.order), len(self.order) + 1
        if not self.block_columns:
            return sparse.csr_array(shape)
        parts = zip(*(block.entries() for block in self.block_columns), strict=True)
        rows, columns, multipliers = map(np.concatenate, parts)
        return sparse.csr_array((multipliers, (rows, columns)), shape=shape)
