"""The command on a graph that is slow to factorise, against what it gives with a factorisation."""

import json
import re
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import graphvar as gv
from graphvar.cli import main
from graphvar.measures.maxvar import sampled
from tests.cases import dense_resistances, iterate, refuse_to_factorise, social_graph

GRAPH = nx.relabel_nodes(social_graph(200), str)
OMEGA = dense_resistances(GRAPH)
ESTIMATE = r"≈ -?[\d.e-]+ ± [\d.e-]+"


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nx.write_edgelist(GRAPH, "links", data=False)
    (tmp_path / "values").write_text("node,value\n" + "".join(f"{node},1\n" for node in GRAPH))
    # So small a graph could otherwise be measured exactly, by a solve for each node.
    for module in "distances.resistance", "cli.sampling":
        monkeypatch.setattr(f"graphvar.{module}.MAX_SOLVES", 20)

    def run(line, status=0):
        assert main(line.split()) == status
        out, err = capsys.readouterr()
        return json.loads(out) if "--json" in line else out, err

    return run


def test_an_estimate_never_stands_under_the_key_of_an_exact_value(run, monkeypatch):
    iterate(monkeypatch)
    found, notes = run("variance links values --method sampling --json")
    assert (found["variance"], "standard error" in notes) == (None, True)
    error = found["error"]["variance"]
    assert found["estimate"]["variance"] == pytest.approx(OMEGA.mean() / 2, abs=4 * error)
    assert re.fullmatch(ESTIMATE, run("variance links values --method sampling")[0].strip())


def test_unless_asked_to_sample_it_is_exact_and_warns_of_the_wait(run, monkeypatch):
    iterate(monkeypatch, factorise=True)
    found, notes = run("variance links values --json")
    assert found == {"variance": pytest.approx(OMEGA.mean() / 2), "distance": "resistance"}
    assert "--method sampling" in notes


def test_without_room_it_estimates_unless_it_must_be_exact(run, monkeypatch):
    refuse_to_factorise(monkeypatch)
    assert re.fullmatch(ESTIMATE, run("variance links values")[0].strip())
    assert "No room" in run("variance links values --method exact", status=2)[1]


def test_sampling_changes_nothing_on_a_graph_that_factorises(run):
    for line in "variance links values", "covariance links --joint link", "cores links":
        assert run(f"{line} --json --method sampling") == run(f"{line} --json --method exact")


def test_covariance_is_estimated_with_errors(run, monkeypatch):
    exact = run("covariance links --joint link --json")[0]
    refuse_to_factorise(monkeypatch)
    found, notes = run("covariance links --joint link --json --draws 3")
    for key in "covariance", "correlation", "variances":
        assert found[key] is None
        off = np.subtract(found["estimate"][key], exact[key]) / found["error"][key]
        assert np.all(abs(off) < 4)
    assert (found["nulls"], "null models need exact values" in notes) == ({}, True)
    assert len(re.findall(ESTIMATE, run("covariance links --joint link")[0])) == 4


def test_a_proof_by_sampling_says_so(run, monkeypatch):
    exact, layers = run("maxvar links --json")[0], run("cores links --json")[0]["layers"]
    iterate(monkeypatch)
    found = run("maxvar links --json")[0]
    assert (found["support"], found["failure_chance"]) == (exact["support"], 1e-6)
    assert exact["failure_chance"] == 0
    assert "by sampling; chance of failure at most 1e-06" in run("maxvar links")[0]
    found, notes = run("cores links --layers 2 --json")
    outer = {node: layer for node, layer in layers.items() if layer <= 2}
    assert found == {"layers": outer, "failure_chance": 1e-6, "nodes_left": len(GRAPH) - len(outer)}
    assert "rests on sampling" in notes
    assert "zero or more" in run("cores links --layers -1", status=2)[1]


def test_what_sampling_cannot_prove_is_never_called_the_maximum(run, monkeypatch):
    nx.write_edgelist(nx.random_regular_graph(6, 700, seed=1), "ties", data=False)
    maximum = run("maxvar ties --json")[0]["variance"]
    iterate(monkeypatch)
    monkeypatch.setattr(sampled, "FULL_EFFORT", sampled.LEAST_EFFORT)
    found, notes = run("maxvar ties --method sampling --json")
    assert (found["exact"], "by sampling" in notes) == (False, True)
    assert found["variance"] < maximum <= found["variance"] + found["gap"]
    assert "near ties" in run("cores ties --method sampling", status=2)[1]
    assert "near ties" in run("export ties out.graphml --method sampling")[1]
    names = {name for _, data in nx.read_graphml("out.graphml").nodes(data=True) for name in data}
    bound = {f"lower_bound_{name}" for name in ("mass", "gap", "failure_chance")}
    assert names == {"label", "curvature_estimate", "curvature_error", *bound}


def read_cytoscape(path):
    elements = json.loads(Path(path).read_text())["elements"]
    links = (edge["data"] for edge in elements["edges"])
    return nx.Graph((link.pop("source"), link.pop("target"), link) for link in links)


@pytest.mark.parametrize(
    ("ending", "read"),
    [("graphml", nx.read_graphml), ("gexf", nx.read_gexf), ("cyjs", read_cytoscape)],
)
def test_exported_links_carry_their_results_and_read_back_as_they_were(run, ending, read):
    run(f"export links out.{ending} --layers 1")
    back, curvature = read(f"out.{ending}"), gv.link_curvature(GRAPH)
    for (i, j), expected in curvature.items():
        assert back[i][j]["effective_resistance"] == pytest.approx(OMEGA[int(i), int(j)])
        assert back[i][j]["link_curvature"] == pytest.approx(expected, abs=1e-9)
    assert run(f"info out.{ending} --json")[0]["total_weight"] == GRAPH.number_of_edges()


def test_an_export_names_its_estimates_and_their_errors_cover_the_exact_values(run, monkeypatch):
    run("export links exact.graphml")
    assert all(layer for _, layer in nx.read_graphml("exact.graphml").nodes(data="layer"))
    refuse_to_factorise(monkeypatch)
    assert "_estimate" in run("export links auto.graphml --layers 1")[1]
    notes = run("export links out.graphml --method sampling")[1]
    assert re.search("Stopped after 5 layers.*--layers N", notes)
    exact, found = nx.read_graphml("exact.graphml"), nx.read_graphml("out.graphml")
    for _, data in found.nodes(data=True):
        assert data["max_variance_failure_chance"] == 1e-6
        assert data.get("layer_failure_chance") == (1e-6 if "layer" in data else None)
    for items, name in (
        ("nodes", "curvature"),
        ("edges", "effective_resistance"),
        ("edges", "link_curvature"),
    ):
        rows = [(getattr(exact, items)[key], data) for key, data in getattr(found, items).items()]
        assert not any(name in data for _, data in rows)
        off = np.array([abs(data[f"{name}_estimate"] - true[name]) for true, data in rows])
        errors = np.array([data[f"{name}_error"] for _, data in rows])
        sampled = errors > 1e-6
        assert off[~sampled].max(initial=0) < 1e-4
        assert 0.55 < np.mean(off[sampled] < errors[sampled]) < 0.8
        assert np.mean(off[sampled] < 2 * errors[sampled]) > 0.88


def test_a_corpus_on_few_nodes_is_exact_without_a_factorisation(run, monkeypatch, tmp_path):
    rows = "".join(f"s{i // 3},{7 * i % 18}\n" for i in range(60))
    (tmp_path / "sets").write_text(f"set,node\n{rows}")
    line = "corpus links sets --virtual 20 --draws 2 --json"
    exact = run(line)[0]
    refuse_to_factorise(monkeypatch)
    found, notes = run(line)
    assert found["sizes"]["3"] == pytest.approx(exact["sizes"]["3"])
    assert found["correlation"] == pytest.approx(exact["correlation"])
    assert found["nulls"]["rewire"]["draws"] == pytest.approx(exact["nulls"]["rewire"]["draws"])
    assert "can take minutes" in notes
    assert "Shuffled pairs: No room" in notes
