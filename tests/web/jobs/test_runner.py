import json
import threading

import flask
import networkx as nx
import numpy as np
import pytest

import graphvar as gv
from graphvar.utils.progress import report
from graphvar.web.jobs import courtesy
from graphvar.web.jobs.threads import ThreadJob
from graphvar.web.shared.scene import scene_of
from graphvar.web.shared.sources import addresses as sources
from tests.serving import until

STUDY = {"distance": "geodesic", "virtual": 50, "frequency": 1, "draws": 2, "seed": 0}


def about(address):
    return {"graph": scene_of(sources.source_at(address), None)["id"], "address": address}


def run(client, name, graph, **fields):
    """Return a job's results as one record."""
    lines = client.post(f"/jobs/{name}", json={**graph, **fields}).text.splitlines()
    return {key: value for line in lines for key, value in json.loads(line).items()}


def attach(client, content, **options):
    return {**client.post("/attachments", data=content).json, "name": "file", "options": options}


def test_work_ends_when_nobody_listens(client):
    ended = threading.Event()

    def endless():
        try:
            while True:
                report("Counting")
        finally:
            ended.set()
        yield

    lines = ThreadJob(client.application, endless).lines()
    assert json.loads(next(lines)) == {"progress": ["Counting", None]}
    lines.close()
    assert ended.wait(60)


def test_a_crash_is_a_sentence_for_the_visitor_and_a_trace_without_names_in_the_log(client, caplog):
    known, names = {"Ann": 1}, ["Ann", "Bob"]
    job = ThreadJob(client.application, lambda: ({"ratio": known[name]} for name in names))
    first, *_, last = (
        event for event in map(json.loads, job.lines()) if len(event) != 1 or "error" in event
    )
    assert (first["ratio"], last) == (1, {"error": "The server failed at this. Its log says why."})
    assert "KeyError" in caplog.text
    assert "Bob" not in caplog.text


@pytest.mark.parametrize("kind", [{"kind": "link"}, {"kind": "walk", "time": 2}])
def test_a_heat_map_in_blocks_holds_the_whole_joint_distribution(client, kind):
    network = gv.generate("grid", rows=13, columns=10)
    found = run(client, "joint", about("graph=grid&rows=13&columns=10"), selected=7, **kind)["map"]
    P = gv.joint(network, **kind).to_matrix().toarray()
    rows = np.split(found["order"], np.cumsum(found["sizes"])[:-1])
    assert sorted(found["order"]) == list(range(130))
    assert found["cells"] == pytest.approx([P[np.ix_(a, b)].mean() for a in rows for b in rows])
    assert found["partners"]["mass"] == pytest.approx(P[7], abs=1e-12)


def test_pairs_in_other_components_are_left_out_with_a_note(client):
    graph = about(client.post("/files", data="a b\nb c\nx y").json["address"])
    pairs = attach(client, "first,second,mass\na,c,1\nc,a,1\nx,y,2")
    notes = client.post("/attachments/joint", json={**graph, "joint": pairs}).json["notes"]
    assert "50% of the mass" in notes[-1]
    found = run(client, "joint", graph, kind="file", joint=pairs, distance="geodesic")
    assert found["numbers"]["covariance"] == -1


def test_a_study_of_a_smaller_component_places_its_sets_in_that_drawing(client):
    links = "a b\nb c\nc d\nd e\ne f\nw x\nx y\ny z"
    graph = about(client.post("/files", data=links).json["address"] + "&component=2")
    sets = attach(client, "set,node\n1,w\n1,x\n2,w\n2,z\n3,a\n3,y\n4,y\n4,z")
    found = run(client, "study", graph, sets=sets, **STUDY)
    assert found["coverage"]["mentions_in_other_components"] == 1
    assert found["extremes"]["least"][0]["members"] == [[0, 1], [3, 1]]
    assert found["done"]


@pytest.mark.parametrize("address", ["graph=path&n=1", "graph=path&n=2", "graph=complete&n=4"])
@pytest.mark.parametrize(
    ("name", "fields"),
    [
        ("joint", {"kind": "walk", "time": 1, "distance": "resistance"}),
        ("nulls", {"kind": "same", **STUDY}),
        ("grouping", {"resolution": 1}),
        ("study", {"coherence": 1, **STUDY}),
        ("flow", {}),
        ("falling", {}),
    ],
)
def test_the_smallest_graphs_get_an_answer_or_a_reason(client, address, name, fields):
    mass = [1] + [0] * (int(address[-1]) - 1)
    found = run(client, name, about(address), mass=mass, **fields)
    assert found.get("done") or "log" not in found["error"]


@pytest.mark.parametrize(
    ("name", "fields", "cause"),
    [
        ("joint", {"kind": "twins"}, "no such kind"),
        ("joint", {"kind": "walk", "time": 1e9}, "from 0 to 1000"),
        ("joint", {"kind": "swap", "nodes": [0, 99]}, "does not fit"),
        ("joint", {"kind": "cells", "cells": [1]}, "does not fit"),
        ("joint", {"kind": "file", "joint": {"file": "../x", "options": {}}}, "Upload it again"),
        ("nulls", {**STUDY, "kind": "link", "draws": 10**9}, "from 1 to 2,000"),
        ("partition", {"groups": "all"}, "does not fit"),
        ("grouping", {"attribute": "age"}, "no such attribute"),
        ("study", {**STUDY, "virtual": 1.5}, "whole number"),
        ("study", {**STUDY, "sets": {"file": "0" * 32, "options": {"x": 1}}}, "no such options"),
        ("flow", {"mass": [None] * 34}, "does not fit"),
    ],
)
def test_a_request_that_the_page_would_not_make_is_refused(client, name, fields, cause):
    assert cause in run(client, name, about("graph=karate"), **fields)["error"]


def edit(client, address, **fields):
    scene = scene_of(sources.source_at(address), "uniform")
    painting = {"component": 1, "mass": scene["firstPainting"], "x": scene["x"], "y": scene["y"]}
    sent = {"address": address, "component": 1, "paintings": [painting], "settings": {}}
    return scene, client.post("/edits", json={**sent, "edit": fields}).json


def test_a_node_that_is_added_in_the_drawing_gets_the_position_that_it_has_there(client):
    address = "graph=rgg&n=30"
    scene, _ = edit(client, address)
    middle = [np.mean(scene[axis][:2]) for axis in "xy"]
    fields = {"kind": "link", "from": "0", "weight": 2, "drawn": middle, "laid": middle}
    after = sources.source_at(edit(client, address, **fields)[1]["address"]).network
    assert after.positions[30] == pytest.approx(after.positions[:2].mean(axis=0), abs=1e-5)
    assert dict(after.to_networkx()[30]) == {0: {"weight": 2}}


def test_both_pieces_of_a_graph_that_is_cut_keep_their_paint(client):
    _, answer = edit(client, "graph=path&n=5", **{"kind": "unlink", "from": "1", "to": "2"})
    source = sources.source_at(answer["address"])
    assert nx.utils.edges_equal(source.network.to_networkx().edges, [(0, 1), (2, 3), (3, 4)])
    assert sorted(w["mass"] for w in answer["restore"]["works"].values()) == [[1, 1], [1, 1, 1]]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"kind": "remove", "from": "9"}, "no node '9'"),
        ({"kind": "unlink", "from": "0", "to": "2"}, "no link between 0 and 2"),
        ({"kind": "link", "from": "0", "to": "0", "weight": 1}, "two different nodes"),
        ({"kind": "link", "from": "0", "to": "2", "weight": -1}, "A weight must be"),
    ],
)
def test_an_edit_that_cannot_be_made_is_refused(client, fields, cause):
    assert cause in edit(client, "graph=path&n=3", **fields)[1]["error"]


def test_background_work_waits_for_a_request_but_not_for_ever(monkeypatch):
    server, order = flask.Flask(__name__), []
    courtesy.watch_requests(server)

    def work():
        order.append("a")
        courtesy.give_way()
        order.append("b")

    worker = threading.Thread(target=work)
    with server.test_request_context():
        server.preprocess_request()
        courtesy.give_way()
        monkeypatch.setattr(courtesy, "QUICK_SECONDS", 120)
        worker.start()
        until(lambda: order)
        worker.join(0.1)
        order.append("answer")
    worker.join()
    assert order == ["a", "answer", "b"]
