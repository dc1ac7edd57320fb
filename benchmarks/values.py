"""The study of a table of values, beside the dense way to do it.

Name the parts to run, such as `python -m benchmarks.values dense`; by default all of them run.
"""

import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import combinations, count
from multiprocessing import get_context
from statistics import median

import numpy as np
from scipy.sparse import csgraph

import graphvar as gv
from benchmarks.measuring import peak_megabytes, seconds
from benchmarks.shapes import SHAPES
from graphvar.utils.arrays import Floats, Sparse

REPEATS = 5
# Time is linear in the draws, and memory hardly depends on them.
FEW_DRAWS = 19


def columns(nodes: int, width: int) -> Floats:
    return np.random.default_rng(0).exponential(size=(nodes, width))


def dense_route(weights: Sparse, table: Floats) -> list[float]:
    """Return the variances, then the polarisations, then the distances of all pairs."""
    inverse = np.linalg.pinv(csgraph.laplacian(weights).toarray(), hermitian=True, rtol=1e-12)
    omega = inverse.diagonal()[:, None] + inverse.diagonal() - 2 * inverse
    rows = np.ascontiguousarray(table.T)
    found = [p @ omega @ p / 2 for p in rows / rows.sum(axis=1, keepdims=True)]
    found += [np.sqrt(x @ inverse @ x) for x in rows]
    return found + [np.sqrt((x - y) @ inverse @ (x - y)) for x, y in combinations(rows, 2)]


def own_route(weights: Sparse, table: Floats) -> list[float]:
    study = gv.study_values(weights, table, draws=0, kernel=None)
    found = [column.variance for column in study.columns.values()]
    found += [column.polarisation for column in study.columns.values()]
    return found + study.distances[np.triu_indices(table.shape[1], 1)].tolist()


def dense() -> Iterator[str]:
    for shape in "geometric", "grid", "scale-free":
        weights, expected = SHAPES[shape](2_000, 1), []
        table = columns(weights.shape[0], 100)
        other = seconds(lambda *given, to=expected: to.extend(dense_route(*given)), weights, table)
        np.testing.assert_allclose(own_route(weights, table), expected, rtol=1e-8)
        own = median(seconds(own_route, weights, table) for _ in range(REPEATS))
        yield (
            f"  100 columns on a {shape} graph of {len(table):,} nodes: {own * 1000:.0f} ms, "
            f"{other / own:.0f} times as fast as pinv and a product for each (target 50)"
        )


def permutations() -> Iterator[str]:
    seeds = count()
    for shape, size in (
        ("geometric", 2_000),
        ("grid", 2_000),
        ("scale-free", 2_000),
        ("geometric", 20_000),
    ):
        weights = SHAPES[shape](size, 1)
        network, p = gv.Network(weights), columns(weights.shape[0], 1)[:, 0]
        # A new seed each time, so that no test finds its permutations made.
        fresh, kept = (
            [
                median(seconds(gv.variance, graph, p) for _ in range(REPEATS)),
                median(
                    seconds(partial(gv.variance_test, graph, p, seed=next(seeds)))
                    for _ in range(REPEATS)
                ),
            ]
            for graph in (weights, network)
        )
        yield (
            f"  999 on a {shape} graph of {len(p):,} nodes: {kept[1] * 1000:.0f} ms, or "
            f"{kept[1] / kept[0]:.0f} variances on a factorised graph, and "
            f"{fresh[1] / fresh[0]:.1f} from a plain matrix (target 100)"
        )


def _study(width: int, pairs: bool) -> tuple[float, float]:
    weights = SHAPES["geometric"](20_000, 1)
    table = columns(weights.shape[0], width)
    taken = seconds(lambda: gv.study_values(weights, table, draws=FEW_DRAWS, pairs=pairs))
    return taken, peak_megabytes()


def _alone(width: int, pairs: bool) -> tuple[float, float]:
    # In a process of its own, so that the peak memory is its own.
    with ProcessPoolExecutor(1, get_context("spawn")) as other:
        return other.submit(_study, width, pairs).result()


def memory() -> Iterator[str]:
    taken, megabytes = _alone(2_000, pairs=True)
    yield (
        f"  2,000 columns on 20,000 nodes, with all distances: {taken:.0f} s, "
        f"peak {megabytes:,.0f} MB (limit 2 GB)"
    )


def growth() -> Iterator[str]:
    once, ten = (_alone(width, pairs=False)[0] for width in (200, 2_000))
    yield (
        f"  200 columns on 20,000 nodes {once:.1f} s; 2,000 columns {ten:.1f} s, "
        f"{ten / once:.1f} times as long (target about 10)"
    )


if __name__ == "__main__":
    for part in dense, permutations, memory, growth:
        if part.__name__ in (sys.argv[1:] or [part.__name__]):
            print(part.__name__)
            for line in part():
                print(line, flush=True)
