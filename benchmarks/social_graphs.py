"""Graphs whose factor fills in, as bare weight matrices. Each is seeded and connected."""

import os
from pathlib import Path

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

SHARED = Path(os.environ.get("GRAPHVAR_SHARED", "../shared"))


def from_links(first, second):
    """Return the largest component of the simple graph with these links."""
    size, apart = max(first.max(), second.max()) + 1, first != second
    ends = first[apart].astype(np.int32), second[apart].astype(np.int32)
    one_way = sparse.csr_array((np.ones(apart.sum()), ends), shape=(size, size))
    weights = ((one_way + one_way.T) > 0).astype(float)
    labels = csgraph.connected_components(weights)[1]
    kept = np.flatnonzero(labels == np.bincount(labels).argmax())
    return weights[kept][:, kept].sorted_indices()


def developers():
    """GitHub's developers who follow each other, or None without the file."""
    path = SHARED / "data/values/developers_links.csv.gz"
    if not path.exists():
        return None
    return from_links(*np.loadtxt(path, delimiter=",", skiprows=1, dtype=int).T)


def friendships(size=48_500, links=235_000):
    """Towns of circles of friends, with log-normal degrees and no great hubs."""
    rng = np.random.default_rng(0)
    activity = np.cumsum(rng.lognormal(0, 0.8, size))
    first = np.searchsorted(activity, rng.random(links) * activity[-1])
    # A friend is from one's circle, one's town, or anywhere.
    reach = rng.choice([40, 2_500, size], links, p=[0.4, 0.5, 0.1])
    start = first // reach * reach
    low, high = np.append(0, activity)[[start, np.minimum(start + reach, size)]]
    second = np.searchsorted(activity, rng.uniform(low, high))
    shuffled = rng.permutation(size)
    return from_links(shuffled[first], shuffled[second])


def chung_lu(size, exponent=2.4, mean_degree=6):
    """Each link's ends are drawn in proportion to a power law. Lone nodes are left out."""
    rng = np.random.default_rng(0)
    expected = rng.permutation((np.arange(size) + 10.0) ** (-1 / (exponent - 1)))
    return from_links(*rng.choice(size, (2, size * mean_degree // 2), p=expected / expected.sum()))


def barabasi_albert(size):
    return from_links(*np.array(nx.barabasi_albert_graph(size, 3, seed=0).edges).T)


def random_regular(size):
    return from_links(*np.array(nx.random_regular_graph(6, size, seed=0).edges).T)


def graded_friendships(decades):
    """The weights are uniform in their logarithm."""
    upper = sparse.triu(friendships(), format="csr")
    upper.data = 10 ** np.random.default_rng(0).uniform(-decades / 2, decades / 2, upper.nnz)
    return upper + upper.T


def mesh_and_core(side, core_size):
    """A square grid, one of whose sides is linked to a random graph of mean degree 20."""
    rng, grid = np.random.default_rng(0), core_size + np.arange(side**2).reshape(side, side)
    parts = [
        rng.integers(core_size, size=(2, 10 * core_size)),
        [grid[1:].ravel(), grid[:-1].ravel()],
        [grid[:, 1:].ravel(), grid[:, :-1].ravel()],
        [grid[0], rng.integers(core_size, size=side)],
    ]
    return from_links(*np.hstack(parts))
