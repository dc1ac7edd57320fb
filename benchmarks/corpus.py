"""The study of a corpus, beside the plain ways to do it.

It uses the paper's data where GRAPHVAR_SHARED holds it, and else generated data of the same size.
Name the parts to run, such as `python -m benchmarks.corpus rewiring`; by default all of them run.
"""

import os
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path
from statistics import median

import networkx as nx
import numpy as np
from scipy import sparse

import graphvar as gv
from benchmarks.measuring import peak_megabytes, seconds
from benchmarks.shapes import SHAPES
from graphvar.formats.sets import read_sets
from graphvar.graph.sets import Sets
from graphvar.studies.corpus import build_corpus, generate_corpus, measure_sets, study_corpus
from graphvar.studies.corpus.cooccurrence import count_pairs
from graphvar.studies.nulls import iter_null_test
from graphvar.utils.arrays import Floats, Sparse, link_ends

SHARED = os.environ.get("GRAPHVAR_SHARED", Path(__file__).parents[2] / "shared")
FILES = Path(SHARED, "data/knowledge")
REPEATS = 3


def data(links: str = "links.csv", nodes: int = 1060) -> tuple[gv.Network, Sets]:
    if FILES.is_dir():
        network = gv.read_graph(FILES / links)
        return network, read_sets(FILES / "mentions.csv.gz", network)
    network = gv.Network(SHAPES["scale-free"](nodes, 1))
    return network, generate_corpus(network, 0.5, 111_205)


def one_by_one(squared: Floats, mentions: Sparse) -> None:
    for start, stop in zip(mentions.indptr, mentions.indptr[1:], strict=False):
        p = np.zeros(len(squared))
        p[mentions.indices[start:stop]] = mentions.data[start:stop]
        p /= p.sum()
        _ = p @ squared @ p / 2


def variances() -> Iterator[str]:
    network, sets = data()
    corpus = build_corpus(network, sets, "geodesic")
    squared = gv.squared_distances(corpus.network, "geodesic")
    mentions = corpus.mentions[corpus.inside]
    # A new Network has found no paths yet, whereas the yardstick is handed all distances.
    fresh = (replace(corpus, network=gv.Network(corpus.network)) for _ in range(REPEATS))
    times = [(seconds(measure_sets, one), seconds(one_by_one, squared, mentions)) for one in fresh]
    yield (
        f"  {mentions.shape[0]:,} variances, with the path searches: "
        f"{_beside(times)} one dense p @ D @ p each (target 30)"
    )


def with_networkx(graph: nx.Graph, seed: int) -> None:
    nx.connected_double_edge_swap(graph, 2 * graph.number_of_edges(), seed=seed)
    dict(nx.all_pairs_shortest_path_length(graph))


def rewiring() -> Iterator[str]:
    network, sets = data("links-774.csv", 774)
    pairs = count_pairs(build_corpus(network, sets).mentions)
    draws = iter_null_test(network, pairs, "rewire", "geodesic")
    next(draws)
    graph = nx.Graph(np.column_stack(link_ends(network.weights)).tolist())
    times = [
        (seconds(next, draws), seconds(with_networkx, graph.copy(), seed))
        for seed in range(3 * REPEATS)
    ]
    yield (
        f"  a draw on {len(network)} nodes, with its correlation: "
        f"{_beside(times)} networkx's swaps and paths (target 3)"
    )


def _whole_study() -> tuple[float, float]:
    return seconds(lambda: study_corpus(*data(), "geodesic")), peak_megabytes()


def memory() -> Iterator[str]:
    # In a process of its own, so that the peak memory is its own.
    with ProcessPoolExecutor(1, get_context("spawn")) as other:
        taken, megabytes = other.submit(_whole_study).result()
    yield f"  the whole study, from its files: {taken:.0f} s, peak {megabytes:,.0f} MB (limit 1 GB)"


def growth() -> Iterator[str]:
    network, sets = data()
    tenfold = Sets(
        names=[*sets.names] * 10,
        members=sets.members,
        mentions=sparse.vstack([sets.mentions] * 10, format="csr"),
        groups=[*sets.groups] * 10,
    )

    def study(corpus: Sets, virtual: int) -> None:
        # The draws are left out: they cost the same for any corpus, and would flatter the ratio.
        study_corpus(gv.Network(network), corpus, "geodesic", virtual=virtual, draws=0)

    study(sets, 1)
    once, ten = seconds(study, sets, 2_000), seconds(study, tenfold, 20_000)
    yield (
        f"  {len(sets):,} sets {once:.1f} s; ten times the real and the virtual sets {ten:.1f} s, "
        f"{ten / once:.1f} times as long (target about 10)"
    )


def _beside(times: list[tuple[float, float]]) -> str:
    ratio = median(other / own for own, other in times)
    return f"{median(own for own, _ in times):.2f} s, {ratio:.1f} times as fast as"


if __name__ == "__main__":
    if not FILES.is_dir():
        print("The paper's data was not found, so these figures are for generated data.")
    for part in variances, rewiring, memory, growth:
        if part.__name__ in (sys.argv[1:] or [part.__name__]):
            print(part.__name__)
            for line in part():
                print(line, flush=True)
