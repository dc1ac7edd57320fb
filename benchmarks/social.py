"""Graphs whose factor fills in, in units of one solve by SciPy's conjugate gradients.

The unit is `cg` with Jacobi's scaling to 1e-10, on a Laplacian that is already built. Every other
call starts from a bare weight matrix, except for the later paintings. Name the graphs to run, such
as `python -m benchmarks.social developers chung-lu`; by default all of them run.
"""

import importlib.util
import multiprocessing
import sys
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from statistics import median
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import cg

import graphvar as gv
from benchmarks import social_graphs as graphs
from benchmarks.measuring import peak_megabytes, seconds
from graphvar.utils.arrays import Floats, Sparse

#: Name → what it is, and how to make it.
GRAPHS: dict[str, tuple[str, Callable[[], Sparse | None]]] = {
    "developers": ("real", graphs.developers),
    "friendships": ("generated, like a friendship network", graphs.friendships),
    "barabasi-albert": ("generated", partial(graphs.barabasi_albert, 40_000)),
    "random-regular": ("generated", partial(graphs.random_regular, 40_000)),
    "six-decades": ("the friendships, weighted", partial(graphs.graded_friendships, 6)),
    "mesh-and-core": ("generated", partial(graphs.mesh_and_core, 150, 20_000)),
    "chung-lu": ("generated", partial(graphs.chung_lu, 1_000_000)),
}
TOLERANCE, PEER_SECONDS = 1e-10, 30


def values_on(weights: Sparse) -> Floats:
    values = np.random.default_rng(0).standard_normal(weights.shape[0])
    return values - values.mean()


def paintings(weights: Sparse) -> dict[str, Floats]:
    """Return some easy distributions and some hard ones, whose variance lies in few directions."""
    size, rng, degrees = weights.shape[0], np.random.default_rng(0), np.diff(weights.indptr)
    near = csgraph.breadth_first_order(weights, int(rng.integers(size)))[0]
    return {
        "uniform": np.ones(size),
        "by degree": degrees.astype(float),
        "heavy-tailed": rng.pareto(0.7, size),
        "a neighbourhood": np.bincount(near[:300], minlength=size),
        "hubs": np.bincount(np.argsort(-degrees)[:100], minlength=size),
        "scattered": np.bincount(rng.integers(size, size=50), minlength=size),
        "five nodes": np.bincount(rng.integers(size, size=5), minlength=size),
    }


def solve(laplacian: Sparse, currents: Floats, preconditioner: Any) -> None:
    if cg(laplacian, currents, rtol=TOLERANCE, maxiter=100_000, M=preconditioner)[1]:
        raise RuntimeError("Conjugate gradients did not converge.")


def unit_seconds(weights: Sparse) -> float:
    laplacian = sparse.csr_array(csgraph.laplacian(weights))
    jacobi = sparse.diags_array(1 / laplacian.diagonal())
    return median_seconds(solve, laplacian, values_on(weights), jacobi)


def median_seconds(work: Callable[..., object], *arguments: Any) -> float:
    """Repeat what is quick."""
    times = [seconds(work, *arguments)]
    while len(times) < 5 and sum(times) < 2:
        times.append(seconds(work, *arguments))
    return median(times)


def with_approx_chol(weights: Sparse) -> float:
    from approx_chol import factorize

    laplacian = sparse.csr_array(csgraph.laplacian(weights))
    return seconds(lambda: solve(laplacian, values_on(weights), factorize(laplacian)))


def with_pyamg(weights: Sparse) -> float:
    from pyamg import smoothed_aggregation_solver as multigrid

    # Its cycle needs a matrix that is not singular.
    grounded = sparse.csr_array(csgraph.laplacian(weights))[1:, 1:]
    currents = values_on(weights)[1:]
    return seconds(lambda: solve(grounded, currents, multigrid(grounded).aspreconditioner()))


def with_networkit(weights: Sparse) -> float:
    """Python reaches its multigrid solver only for a pair of nodes, and at its own tolerance."""
    import networkit

    links = sparse.triu(weights, format="coo")
    graph = networkit.Graph(weights.shape[0], weighted=True)
    graph.addEdges((links.data, (links.row.astype(np.uint64), links.col.astype(np.uint64))))
    return seconds(lambda: networkit.distance.CommuteTimeDistance(graph).runSinglePair(0, 1))


PEERS = {"approx_chol": with_approx_chol, "pyamg": with_pyamg, "networkit": with_networkit}


def maximum(weights: Sparse) -> tuple[float, str]:
    warnings.simplefilter("ignore", gv.GraphvarWarning)
    gv.max_variance(graphs.chung_lu(20_000), method="sampling")
    found: list[gv.MaxVariance] = []
    taken = seconds(lambda: found.append(gv.max_variance(weights, method="sampling")))
    best = found[0]
    proof = "proved" if best.exact else f"a gap of {best.gap / best.variance:.1%}"
    return taken, f"{proof}; support {len(best.support):,}; peak {peak_megabytes():,.0f} MB"


def apart(work: Callable[[Sparse], Any], weights: Sparse, limit: float | None = None) -> Any:
    """Work in a process of its own, which has its own peak memory and can be stopped."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        pool.apply(values_on, [weights])
        return pool.apply_async(work, [weights]).get(limit)


def measure(weights: Sparse) -> Iterator[str]:
    def line(what: str, taken: float, note: str = "") -> str:
        return f"  {what:<36}{taken:7.2f} s {taken / unit:7.1f} solves  {note}".rstrip()

    unit, x, masses = unit_seconds(weights), values_on(weights), paintings(weights)
    yield line("SciPy's cg", unit)
    for work, arguments in [
        (gv.polarisation, [x]),
        (gv.vector_distance, [x, masses["by degree"]]),
        (gv.distribution_distance, [x > 0, x < 0]),
    ]:
        yield line(work.__name__, median_seconds(work, weights, *arguments))
    network, sampled = gv.Network(weights), {}
    gv.estimate_variance(network, masses["uniform"])
    for name, p in masses.items():
        taken = median_seconds(gv.estimate_variance, network, p)
        found = gv.estimate_variance(network, p)
        yield line(f"later painting: {name}", taken, f"error {found.error / found.value:.3%}")
        if found.error:
            sampled[name] = taken
    del network
    for name in dict.fromkeys(["uniform", max(sampled, key=sampled.__getitem__)]):
        yield line(f"first painting: {name}", seconds(gv.estimate_variance, weights, masses[name]))
    yield line("max_variance by sampling", *apart(maximum, weights))
    for name, peer in PEERS.items():
        if importlib.util.find_spec(name) is None:
            yield f"  {name} is not installed"
            continue
        try:
            yield line(f"{name}, with its setup", apart(peer, weights, PEER_SECONDS))
        except multiprocessing.TimeoutError:
            yield f"  {name} took over {PEER_SECONDS} s, or {PEER_SECONDS / unit:.0f} solves"


if __name__ == "__main__":
    if set(sys.argv[1:]) - set(GRAPHS):
        sys.exit(f"The graphs are: {', '.join(GRAPHS)}.")
    for name in sys.argv[1:] or GRAPHS:
        about, make = GRAPHS[name]
        if (weights := make()) is None:
            print(f"{name} was not found. Set GRAPHVAR_SHARED to a folder that holds data/values.")
            continue
        print(f"{name} ({about}): {weights.shape[0]:,} nodes, {weights.nnz // 2:,} links")
        for text in measure(weights):
            print(text, flush=True)
