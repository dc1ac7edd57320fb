"""Whatever copies, changes or saves a graph keeps the shortest of its parallel lengths."""

import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import graphvar as gv
from graphvar.formats import parse_graph
from graphvar.formats.workspace import Workspace, write_workspace
from graphvar.graph import editing
from graphvar.measures.geometry import schur_complement
from graphvar.studies.nulls.edge_swaps import rewired
from graphvar.web.store.packing import packed, unpacked

ROWS = [("x", "y", 2), ("x", "y", 2), ("a", "b", 4), ("a", "b", 12), ("b", "c", 6), ("c", "d", 1)]


@pytest.fixture
def lines():
    return gv.Network(ROWS, lengths=True)


def apart(network, a="a", b="c"):
    """Return the resistance, and the length of the shortest path."""
    resistance, squared = (4 * gv.variance(network, {a, b}, d) for d in ("resistance", "geodesic"))
    return pytest.approx((resistance, squared**0.5))


@pytest.mark.parametrize(
    "copy",
    [
        lambda network: network,
        lambda network: network.largest_component(),
        lambda network: network.subgraph("cba"),
        lambda network: gv.Network(network, notes=["A copy."]),
        lambda network: gv.Network(network, min_weight=0.1),
        lambda network: network.to_networkx(),
        lambda network: nx.to_pandas_edgelist(network.to_networkx()),
        lambda network: pd.DataFrame(ROWS).pipe(gv.Network, lengths=True),
        lambda network: pickle.loads(pickle.dumps(network)),
        lambda network: unpacked(packed(network)),
        lambda network: parse_graph(write_workspace(Workspace("Lines", network))),
        lambda network: editing.with_node(network, "e", None),
        lambda network: editing.without_node(network, "x"),
        lambda network: editing.with_link(network, "d", "x", 1),
        lambda network: editing.without_link(network, "x", "y"),
        lambda network: schur_complement(network, "d"),
    ],
)
def test_a_copy_has_the_same_resistances_and_paths(lines, copy):
    assert apart(copy(lines)) == (3 + 6, 4 + 6)


@pytest.mark.parametrize("extension", ["graphml", "gexf", "cyjs"])
def test_an_export_reads_back_without_options(lines, tmp_path, extension):
    gv.write_graph(lines, path := tmp_path / f"lines.{extension}")
    assert apart(gv.read_graph(path)) == (9, 10)
    assert apart(gv.read_graph(path, weight=False)) == (2, 2)


@pytest.mark.parametrize(
    ("extension", "read"), [("graphml", nx.read_graphml), ("gexf", nx.read_gexf)]
)
def test_an_export_comes_back_through_networkx(lines, tmp_path, extension, read):
    gv.write_graph(lines, path := tmp_path / f"lines.{extension}")
    assert apart(read(path)) == (9, 10)


def test_a_link_that_is_given_a_new_weight_is_a_single_link(lines):
    assert apart(editing.with_link(lines, "a", "b", 0.5)) == (8, 8)
    assert apart(editing.with_link(editing.without_link(lines, "a", "b"), "a", "b", 1 / 3)) == (
        9,
        9,
    )
    assert apart(gv.Network(lines, weight=False)) == (2, 2)


def test_rewired_links_keep_their_lengths():
    rows = [(i, (i + 1) % 8, i + 1) for i in range(8)] * 2
    other = rewired(gv.Network(rows, lengths=True), np.random.default_rng(1)).network.to_networkx()
    found = sorted((d["shortest_parallel_length"], d["weight"]) for *_, d in other.edges(data=True))
    assert found == [(length, 2 / length) for length in range(1, 9)]
    assert not nx.utils.edges_equal(other.edges, nx.cycle_graph(8).edges)


def test_a_corpus_is_measured_along_the_shortest_links(lines):
    study = gv.study_corpus(lines, [["a", "c"], ["a", "b"]], "geodesic", virtual=10, draws=0)
    assert list(study.variances) == pytest.approx([25, 4])


def test_a_graph_without_parallel_lengths_is_stored_as_ever():
    numbers = [("<f8", [0.25, 0.25]), ("<i4", [1, 0]), ("<i4", [0, 1, 2])]
    stored = b'[["a", "b"], {}, [2, 2, 3, 0]]\n' + b"".join(
        np.array(values, kind).tobytes() for kind, values in numbers
    )
    assert packed(gv.Network([("a", "b", 4), ("b", "a", 5)], lengths=True)) == stored
    assert apart(unpacked(stored), "a", "b") == (4, 4)
    assert packed(gv.Network([("a", "b", 8)] * 2, lengths=True)) != stored
