"""The mathematics beside the dense implementations, and beside one sparse factorisation.

Each timed call starts from a bare matrix, so nothing is kept from an earlier one. Name the parts to
run, such as `python -m benchmarks.engine small files`; by default all of them run.
"""

import contextlib
import os
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from typing import Any

import cvxpy as cp
import networkx as nx
import numpy as np
from netneurotools.metrics import effective_resistance, network_variance
from scipy import sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import splu

import graphvar as gv
from benchmarks.measuring import peak_megabytes, seconds
from benchmarks.shapes import SHAPES, expander, geometric
from graphvar.graph.layout import drawing_positions
from graphvar.utils.arrays import Sparse

SMALL, REPEATS = 2_000, 5
LARGE = {
    **{shape: [100_000, 1_000_000] for shape in ("geometric", "tree", "path", "cycle", "grid")},
    "scale-free": [20_000],
    "dense": [4_000],
}
FILES = Path(os.environ.get("GRAPHVAR_SHARED", Path(__file__).parents[2] / "shared"), "data/graphs")


def with_cvxpy(weights: Sparse) -> None:
    inverse = np.linalg.pinv(csgraph.laplacian(weights).toarray(), hermitian=True, rtol=1e-12)
    p = cp.Variable(len(inverse), nonneg=True)
    variance = inverse.diagonal() @ p - cp.quad_form(p, inverse, assume_PSD=True)
    cp.Problem(cp.Maximize(variance), [cp.sum(p) == 1]).solve(solver=cp.CLARABEL)


def with_netneurotools(weights: Sparse) -> None:
    omega = effective_resistance(weights.toarray(), directed=False)
    network_variance(np.ones(len(omega)), np.sqrt(omega.clip(0)))


def first_variance(graph: Any) -> None:
    gv.variance(graph, np.ones(graph.shape[0] if sparse.issparse(graph) else len(graph)))


def splu_seconds(weights: Sparse) -> float:
    grounded = sparse.csc_array(csgraph.laplacian(weights))[1:, 1:]
    options = {"permc_spec": "MMD_AT_PLUS_A", "diag_pivot_thresh": 0}
    return seconds(lambda: splu(grounded, **options, options={"SymmetricMode": True}))


def _in_turn(weights: Sparse, given: Callable[[Sparse], Any]) -> list[float]:
    """Time each beside its yardstick, since a shared machine's speed drifts within a minute."""
    first, other = seconds(first_variance, given(weights)), seconds(with_netneurotools, weights)
    maximum, dense = seconds(gv.max_variance, given(weights)), seconds(with_cvxpy, weights)
    layers = seconds(gv.core_layers, given(weights))
    return [maximum, dense / maximum, layers, layers / dense, first, other / first]


def beside_dense(
    name: str, graphs: list[Sparse], given: Callable[[Sparse], Any] = sparse.csr_array
) -> str:
    count = max(gv.core_layers(graphs[0]).values())
    medians = np.median([_in_turn(graph, given) for graph in graphs], axis=0)
    maximum, by_cvxpy, layers, of_cvxpy, first, by_other = medians
    return (
        f"  {name:<26}{graphs[0].shape[0]:>6,} nodes: maximum {1000 * maximum:4.0f} ms, "
        f"{by_cvxpy:4.0f} times as fast as cvxpy; {count:>4} layers {layers:.2f} s, "
        f"{of_cvxpy:.2f} of it; variance {1000 * first:3.0f} ms, "
        f"{by_other:5.1f} times as fast as netneurotools"
    )


def small() -> Iterator[str]:
    for name, make in SHAPES.items():
        graphs = [make(SMALL, seed) for seed in range(REPEATS)]
        yield beside_dense(name, graphs)
        if make is geometric:
            yield beside_dense("geometric, from networkx", graphs, nx.from_scipy_sparse_array)


def files() -> Iterator[str]:
    if not FILES.is_dir():
        yield "  None were found. Set GRAPHVAR_SHARED to a folder that holds data/graphs."
    for path in sorted(set(FILES.glob("*")) - {FILES / "manifest.json"}):
        yield beside_dense(path.name, [gv.read_graph(path).largest_component().weights])


def _alone(weights: Sparse) -> tuple[float, float, int]:
    gv.max_variance(geometric(SMALL, 0))
    sizes: list[int] = []
    taken = seconds(lambda: sizes.append(len(gv.max_variance(weights).support)))
    return taken, peak_megabytes(), sizes[0]


def large() -> Iterator[str]:
    for name, size in ((name, size) for name, sizes in LARGE.items() for size in sizes):
        weights = SHAPES[name](size, 1)
        # In a process of its own, so that the peak memory is its own.
        with ProcessPoolExecutor(1, get_context("spawn")) as other:
            taken, megabytes, support = other.submit(_alone, weights).result()
        once = splu_seconds(weights)
        yield (
            f"  {name:<12}{size:>10,} nodes: maximum {taken:5.2f} s, {taken / once:.1f} times splu "
            f"({once:.2f} s); peak {megabytes:,.0f} MB; support {support:,}"
        )


def others() -> Iterator[str]:
    def refuse(weights: Sparse) -> None:
        with contextlib.suppress(gv.TooLargeError):
            gv.max_variance(weights, method="exact")
            raise RuntimeError("The expander was not refused.")

    for size in 100_000, 1_000_000:
        taken = seconds(refuse, expander(size, 1))
        yield f"  factorising an expander of {size:,} nodes is refused in {taken:.1f} s"
    for name in "geometric", "tree", "scale-free":
        taken = seconds(drawing_positions, gv.Network(SHAPES[name](5_000, 1)))
        yield f"  layout of 5,000 nodes, {name}: {taken:.1f} s"
    weights, rng = geometric(SMALL, 1), np.random.default_rng(1)
    sets = [dict.fromkeys(row, 1) for row in rng.integers(0, 1900, (20_000, 5)).tolist()]
    for distance in "resistance", "geodesic":
        batch, network = seconds(gv.variances, weights, sets, distance), gv.Network(weights)
        gv.variance(network, np.ones(len(network)), distance)
        each = median(seconds(gv.variance, network, p, distance) for p in sets[:200])
        yield (
            f"  {len(sets):,} sets of five, {distance}: {batch:.2f} s with all preparation, "
            f"{each * len(sets) / batch:.0f} times as fast as one by one"
        )


if __name__ == "__main__":
    for warm_up in gv.max_variance, with_cvxpy, with_netneurotools:
        warm_up(geometric(300, 0))
    for part in small, files, large, others:
        if part.__name__ in (sys.argv[1:] or [part.__name__]):
            print(part.__name__)
            for line in part():
                print(line, flush=True)
