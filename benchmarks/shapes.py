"""Connected graphs of any size, as SciPy matrices, by a number of nodes and a seed."""

from collections.abc import Callable

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

import graphvar as gv
from graphvar.utils.arrays import Indices, Sparse

MEAN_DEGREE = 14


def _linked(size: int, first: Indices, second: Indices) -> Sparse:
    one_way = sparse.csr_array((np.ones(len(first)), (first, second)), shape=(size, size))
    return gv.Network(one_way + one_way.T).largest_component().weights.copy()


def _of(graph: nx.Graph) -> Sparse:
    return gv.Network(graph).weights.copy()


def geometric(size: int, seed: int) -> Sparse:
    points = KDTree(np.random.default_rng(seed).random((size, 2)))
    radius = (MEAN_DEGREE / np.pi / size) ** 0.5
    return _linked(size, *points.query_pairs(radius, output_type="ndarray").T)


def grid(size: int, seed: int) -> Sparse:
    side = round(size**0.5)
    row, same = _of(nx.path_graph(side)), sparse.eye_array(side)
    return sparse.csr_array(sparse.kron(row, same) + sparse.kron(same, row))


SHAPES: dict[str, Callable[[int, int], Sparse]] = {
    "geometric": geometric,
    "tree": lambda size, seed: _of(nx.random_labeled_tree(size, seed=seed)),
    "path": lambda size, seed: _linked(size, np.arange(size - 1), np.arange(1, size)),
    "cycle": lambda size, seed: _linked(size, np.arange(size), np.arange(1, size + 1) % size),
    "grid": grid,
    "scale-free": lambda size, seed: _of(nx.barabasi_albert_graph(size, 3, seed=seed)),
    "dense": lambda size, seed: _of(nx.fast_gnp_random_graph(size, 0.3, seed=seed)),
}


def expander(size: int, seed: int) -> Sparse:
    return _linked(size, *np.random.default_rng(seed).integers(0, size, (2, 3 * size)))
