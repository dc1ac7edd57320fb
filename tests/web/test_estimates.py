"""The routes and jobs on a graph that is slow to factorise, which none may do unasked."""

import csv
import io
import json

import networkx as nx
import numpy as np
import pytest

import graphvar as gv
from graphvar.measures.maxvar import sampled
from graphvar.measures.presets import PRESETS
from graphvar.web.covariance import heatmap
from graphvar.web.covariance import jobs as covariance_jobs
from tests.cases import dense_resistances, iterate, social_graph
from tests.web.asking import STUDY, about, run

GRAPH = social_graph(200)
OMEGA, SIZE = dense_resistances(GRAPH), len(GRAPH)
MASS = np.random.default_rng(1).random(SIZE)
VARIANCE = MASS @ OMEGA @ MASS / 2 / MASS.sum() ** 2


def upload(client, graph=GRAPH):
    sent = {"nodes": [{"id": node} for node in graph], "links": list(graph.edges)}
    return about(client.post("/files", json=sent).json["address"])


@pytest.fixture
def graph(client, monkeypatch):
    """Any attempt to factorise this graph fails the test."""
    iterate(monkeypatch)
    return upload(client)


def export(client, graph, kind, layers=(0,) * SIZE):
    work = {"component": 1, "paintings": [{"component": 1, "mass": MASS.tolist()}], "settings": {}}
    return client.post(f"/exports/{kind}", json={**graph, **work, "layers": list(layers)}).text


def test_the_explorers_numbers_come_with_their_errors(client, graph):
    path = f"/graphs/{graph['graph']}"
    found = client.post(f"{path}/measure/resistance", data=MASS.tobytes()).json
    assert found["sampled"]
    assert 0 < abs(found["variance"] - VARIANCE) < 4 * found["error"]
    uniform = client.get(f"{path}/uniform/resistance").json
    assert abs(uniform["variance"] - OMEGA.mean() / 2) < 4 * uniform["error"]
    indices = client.get(f"{path}/indices").json
    exact = {"kirchhoff": OMEGA.sum() / 2, "kemeny": nx.kemeny_constant(GRAPH)}
    assert all(abs(indices[name] - exact[name]) < 4 * indices["errors"][name] for name in exact)
    assert len(indices["errors"]["curvature"]) == SIZE
    best = client.get(f"{path}/maximum/resistance").json
    assert (best["exact"], best["failureChance"]) == (True, 1e-6)
    assert (OMEGA[:, best["support"]] @ best["masses"]).max() == pytest.approx(2 * best["variance"])
    assert all(max(client.get(f"{path}/preset/{name}").json) == 1 for name in PRESETS)


def test_who_asks_gets_exact_numbers_and_other_visitors_keep_theirs(client, monkeypatch):
    iterate(monkeypatch, factorise=True)
    path = f"/graphs/{upload(client)['graph']}"
    before = client.post(f"{path}/measure/resistance", data=MASS.tobytes()).json
    found = client.post(f"{path}/measure/resistance?exact=1", data=MASS.tobytes()).json
    assert (found["variance"], found["error"]) == (pytest.approx(VARIANCE), 0)
    assert client.get(f"{path}/maximum/resistance?exact=1").json["failureChance"] == 0
    assert client.get(f"{path}/indices?exact=1").json["errors"] == {}
    assert client.post(f"{path}/measure/resistance", data=MASS.tobytes()).json == before


def test_layers_stop_where_sampling_cannot_prove_them_and_go_on_exactly(client, monkeypatch):
    ties = nx.random_regular_graph(6, 400, seed=1)
    ties = nx.convert_node_labels_to_integers(ties)
    boundary = gv.max_variance(ties).support
    iterate(monkeypatch, factorise=True)
    monkeypatch.setattr(sampled, "FULL_EFFORT", sampled.LEAST_EFFORT)
    graph = upload(client, ties)
    assert "Compute exactly" in run(client, "layers", graph)["error"]
    lines = client.post("/jobs/layers", json={**graph, "exact": True}).text.splitlines()
    assert next(e["layer"] for e in map(json.loads, lines) if "layer" in e) == boundary


def test_exports_and_the_script_say_what_rests_on_sampling(client, graph, capsys):
    first, *_, last = csv.DictReader(
        io.StringIO(export(client, graph, "csv", [1] + [0] * (SIZE - 1)))
    )
    assert ("curvature" in first, "curvature_error" in first) == (False, True)
    assert (first["layer_failure_chance"], last["layer_failure_chance"]) == ("1e-06", "")
    assert last["max_variance_failure_chance"] == "1e-06"
    link = nx.parse_graphml(export(client, graph, "graphml"))["0"]["5"]
    assert {"effective_resistance_estimate", "link_curvature_error"} < link.keys()
    exec(export(client, graph, "py"), {})
    printed = dict(line.split(": ", 1) for line in capsys.readouterr().out.splitlines())
    value, error = map(float, printed["Spread (variance)"].removeprefix("≈").split("±"))
    assert abs(value - VARIANCE) < 4 * error
    assert printed["Chance that this certificate, by sampling, fails"] == "1e-06"


@pytest.mark.parametrize("kind", ["link", "walk"])
def test_covariance_is_estimated_for_a_walker_too(client, monkeypatch, kind):
    exact = gv.correlation(GRAPH, gv.joint(GRAPH, kind))
    iterate(monkeypatch)
    monkeypatch.setattr(covariance_jobs, "MAX_NODES_FOR_MODES", 10)
    found = run(client, "joint", upload(client), kind=kind, time=1, distance="resistance")[
        "numbers"
    ]
    assert 0 < abs(found["correlation"] - exact) < 4 * found["errors"]["correlation"]


def test_two_paintings_are_an_exact_distance_apart(client, graph):
    found = run(client, "comparison", graph, a=MASS.tolist(), b=[1] * SIZE)["comparison"]
    a, b = MASS / MASS.sum(), np.full(SIZE, 1 / SIZE)
    assert found["apart"] ** 2 == pytest.approx(-(a - b) @ OMEGA @ (a - b) / 2)
    assert abs(found["pooled"] - (a + b) @ OMEGA @ (a + b) / 8) < 4 * max(found["errors"].values())


@pytest.mark.parametrize(
    ("job", "fields"),
    [
        ("nulls", {"kind": "link", "distance": "resistance", "draws": 2, "seed": 0}),
        ("study", {**STUDY, "distance": "resistance", "coherence": 0.5}),
        ("flow", {"mass": MASS.tolist()}),
        ("falling", {}),
    ],
)
def test_work_that_has_no_estimate_waits_to_be_asked(client, pages, monkeypatch, job, fields):
    iterate(monkeypatch, factorise=True)
    graph = upload(client)
    # A long job's own process would not take this graph for a slow one.
    start = next(page.jobs[job] for page in pages if job in page.jobs).run
    with pytest.raises(gv.TooLargeError, match="Compute exactly"):
        next(start({**graph, **fields}))
    assert list(start({**graph, **fields, "exact": True}))


def test_the_heat_map_never_lets_scipy_sort_the_neighbours_of_a_great_hub(monkeypatch):
    monkeypatch.delattr("scipy.sparse.csgraph.reverse_cuthill_mckee")
    size = heatmap.MAX_NEIGHBOURS_TO_SORT + 2
    order = heatmap.heat_map(gv.Network(nx.wheel_graph(size)), None, None)["order"]
    assert sorted(order) == list(range(size))
