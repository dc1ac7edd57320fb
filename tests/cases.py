"""Graphs for the tests: exact cases, random strategies, and other people's data where present."""

import json
import os
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import strategies as st

from graphvar.errors import TooLargeError

ROOT = Path(__file__).parents[1]
# Worked out in rational arithmetic and proved against C1-C3.
EXACT = json.loads((ROOT / "tests/data/exact.json").read_text())


def exact_graph(name, scale=1.0, shuffle=None):
    nodes = list(range(len(EXACT[name]["layers"])))
    if shuffle is not None:
        np.random.default_rng(shuffle).shuffle(nodes)
    graph = nx.empty_graph(nodes)
    graph.add_weighted_edges_from((u, v, w * scale) for u, v, w in EXACT[name]["edges"])
    return graph


def shared_file(name):
    """Return a file that is not ours to ship, or skip the test."""
    path = Path(os.environ.get("GRAPHVAR_SHARED", ROOT.parent / "shared")) / "data" / name
    if not path.exists():
        pytest.skip(f"{name} is third-party data; set GRAPHVAR_SHARED to a folder that holds it")
    return path


def dense_resistances(graph):
    """Return Ω by the textbook route, the pseudoinverse."""
    inverse = np.linalg.pinv(nx.laplacian_matrix(graph).toarray(), hermitian=True, rtol=1e-12)
    return inverse.diagonal()[:, None] + inverse.diagonal() - 2 * inverse


# Small whole weights make ties common; the others make them rare.
tie_prone_weights = st.integers(1, 3)
mild_weights = st.floats(0.05, 20)


@st.composite
def connected_graphs(draw, weights=mild_weights, most_nodes=12, extra_links=True):
    size = draw(st.integers(2, most_nodes))
    graph = nx.empty_graph(size)
    links = [(node, draw(st.integers(0, node - 1))) for node in range(1, size)]
    if extra_links:
        node = st.integers(0, size - 1)
        links += draw(st.lists(st.tuples(node, node), max_size=2 * size))
    graph.add_weighted_edges_from((u, v, draw(weights)) for u, v in links if u != v)
    return graph


def distributions(size):
    masses = st.lists(st.integers(0, 100), min_size=size, max_size=size).filter(any)
    return masses.map(lambda values: np.array(values) / sum(values))


def with_weights(graph, decades):
    """Give a graph seeded weights that range over so many powers of ten."""
    powers = np.random.default_rng(1).uniform(-decades / 2, decades / 2, graph.number_of_edges())
    nx.set_edge_attributes(graph, dict(zip(graph.edges, 10**powers, strict=True)), "weight")
    return graph


def social_graph(size=400, decades=0):
    """Return a small graph like a friendship network: communities, hubs, twins and tails."""
    graph = nx.disjoint_union(
        nx.powerlaw_cluster_graph(size // 2, 5, 0.3, seed=1),
        nx.gnm_random_graph(size // 2, 2 * size, seed=1),
    )
    rng = np.random.default_rng(1)
    graph.add_edges_from((i, size // 2 + i) for i in range(10))
    for length in rng.integers(1, 4, size // 5).tolist():
        nx.add_path(graph, [int(rng.integers(len(graph))), *range(len(graph), len(graph) + length)])
    graph = graph.subgraph(max(nx.connected_components(graph), key=len))
    return with_weights(nx.convert_node_labels_to_integers(graph), decades)


def mesh_and_core(side=22):
    """Return a square grid, one of whose sides is linked to a random graph."""
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
    graph = nx.disjoint_union(grid, nx.random_regular_graph(12, 300, seed=1))
    graph.add_edges_from((i, side**2 + i) for i in range(side))
    return graph


def iterate(monkeypatch, factorise=False):
    """Give every new Network the iterative solver, which by default may not factorise it."""
    monkeypatch.setattr("graphvar.laplacian.factory.fills_in", lambda weights: True)
    monkeypatch.setattr("graphvar.laplacian.iterative.solver.DENSE_SPEEDUP", 0)
    if not factorise:
        monkeypatch.delattr("graphvar.laplacian.iterative.IterativeInverse._factorise")


def refuse_to_factorise(monkeypatch):
    """Give every new Network the iterative solver, and no room for a factorisation."""

    def refuse(_):
        raise TooLargeError("No room.")

    iterate(monkeypatch, factorise=True)
    monkeypatch.setattr("graphvar.laplacian.iterative.IterativeInverse._factorise", refuse)
