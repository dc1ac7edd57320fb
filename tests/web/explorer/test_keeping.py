"""Exports, workspaces and links, through their routes."""

import json
import shutil
import time

import networkx as nx
import pytest

from graphvar.distances import Geodesic
from graphvar.web.shared.kernels import kernel_of
from graphvar.web.shared.sources.addresses import source_at
from graphvar.web.shared.sources.opening import opening
from graphvar.web.store import Store

NAMES = ['"""\nraise SystemExit(3)\n#', "\\'); import os #", "{0}%s\u2028é"]


def work(address, mass, **settings):
    paintings = [{"component": 1, "mass": mass}]
    shown = {"address": address, "component": 1, "layers": [1] * len(mass)}
    return {**shown, "paintings": paintings, "settings": settings}


def printed(script, capsys):
    exec(compile(script, "script", "exec"), {})
    return dict(line.split(": ", 1) for line in capsys.readouterr().out.splitlines())


@pytest.mark.parametrize(
    ("distance", "variance"), [("resistance", 3 / 8), ("geodesic", 9 / 16), ("euclidean", 25 / 4)]
)
def test_the_script_prints_the_pages_numbers_whatever_the_names(client, capsys, distance, variance):
    nodes = [{"id": name, "x": 1.5 * i, "y": 2 * i} for i, name in enumerate(NAMES)]
    graph = {"nodes": nodes, "links": [[*NAMES[:2], 2], [*NAMES[1:], 1]]}
    address = client.post("/files", query_string={"name": NAMES[0]}, json=graph).json["address"]
    script = client.post("/exports/py", json=work(address, [1, 0, 1], distance=distance)).data
    numbers = printed(script, capsys)
    assert float(numbers["Spread (variance)"]) == pytest.approx(variance)
    # The two ends of a path are its maximum under each distance.
    assert float(numbers["Maximum variance"]) == pytest.approx(variance)
    assert (float(numbers["Kirchhoff index"]), numbers["Core layers"]) == (pytest.approx(3), "2")


def test_the_script_of_a_generated_graph_generates_it_painted_or_not(client, capsys):
    script = client.post("/exports/py", json=work("graph=star&weights=1,1,1,3", [0] * 5)).data
    assert b"gv.generate('star', weights='1,1,1,3')" in script
    assert float(printed(script, capsys)["Maximum variance"]) == pytest.approx(2 / 3)


def test_a_files_own_attribute_survives_beside_a_result_of_that_name(client):
    graph = {"nodes": [{"id": "a", "mass": 70}, {"id": "b", "mass": 80}], "links": [["a", "b"]]}
    address = client.post("/files", json=graph).json["address"]
    back = nx.parse_graphml(client.post("/exports/graphml", json=work(address, [3, 1])).text)
    assert (back.nodes["a"]["mass"], back.nodes["a"]["original_mass"]) == (0.75, 70)


def test_a_link_to_a_generated_graph_opens_its_generator_on_another_worker(client, tmp_path):
    token = client.post("/links", json=work("graph=path&n=3", [1, 0, 2], view="gain")).json["token"]
    Store(tmp_path).attach(client.application)
    source, fault, restore = opening({"link": token})
    assert (source.address, fault, restore["settings"]) == (
        "graph=path&n=3",
        None,
        {"view": "gain"},
    )
    assert [work["mass"] for work in restore["works"].values()] == [[1, 0, 2]]


def test_a_workspace_keeps_its_own_graph_if_the_generator_now_makes_another(client):
    saved = json.loads(client.post("/exports/json", json=work("graph=path&n=3", [1, 0, 2])).data)
    answer = client.post("/files", json=saved | {"address": "graph=cycle&n=3"}).json
    source = source_at(answer["address"])
    assert (source.is_generated, source.network.edge_count) == (False, 2)


def test_a_link_outlives_the_cache_but_not_its_lifetime(client, tmp_path, monkeypatch):
    address = client.post("/files", data="a b").json["address"]
    token = client.post("/links", json=work(address, [1, 2])).json["token"]
    shutil.rmtree(tmp_path / "entries")
    assert "graph has expired" in opening({"graph": address.removeprefix("graph=")})[1]
    start, lifetime = time.time(), 90 * 24 * 3600
    for lifetimes in 0.9, 1.8:
        monkeypatch.setattr(time, "time", lambda passed=lifetimes: start + passed * lifetime)
        assert opening({"link": token})[0].network.nodes == ("a", "b")
    monkeypatch.setattr(time, "time", lambda: start + 2.9 * lifetime)
    for link in token, "../cache.db":
        assert "link has expired" in opening({"link": link})[1]


@pytest.mark.parametrize(
    ("route", "sent"),
    [
        ("/exports/exe", work("graph=path&n=2", [1, 1])),
        ("/exports/csv", work("graph=path&n=2", [1])),
        ("/exports/py", work("graph=path&n=2", [1, 1], distance="'); import os #")),
        ("/links", work("graph=path&n=2", [1, -1])),
        ("/links", []),
    ],
)
def test_work_that_does_not_fit_is_refused(client, route, sent):
    assert client.post(route, json=sent).status_code == 422


def test_a_refused_file_can_be_read_again_with_the_choices_that_it_offers(client):
    answer = client.post("/files", data="from,to,value,km\na,b,-1,4").json
    fields = {field["name"]: dict(field["choices"]) for field in answer["reading"]["fields"]}
    assert "negative" in answer["error"]
    assert list(fields["weight"]) == [True, "value", "km", False]
    again = f"/files/{answer['reading']['file']}"
    address = client.post(again, json={"weight": "km", "lengths": True}).json["address"]
    assert source_at(address).network.total_weight == 0.25
    assert client.post(again, json={"colour": "red"}).status_code == 422


def test_parallel_lengths_survive_an_edit_a_link_the_script_and_the_kernel(client, capsys):
    lines = "from,to,length\na,b,4\na,b,12\nb,c,6\nc,d,1"
    file = client.post("/files", data=lines).json["reading"]["file"]
    address = client.post(f"/files/{file}", json={"lengths": True}).json["address"]
    removal = {"edit": {"kind": "remove", "from": "d"}}
    address = client.post("/edits", json=work(address, [1, 0, 1, 0]) | removal).json["address"]
    token = client.post("/links", json=work(address, [1, 0, 1])).json["token"]
    source = opening({"link": token})[0]
    assert kernel_of(Geodesic(source.shown)).arrays["lengths"].tolist() == [4, 4, 6, 6]
    for distance, variance in ("geodesic", 10**2 / 4), ("resistance", 9 / 4):
        script = client.post("/exports/py", json=work(source.address, [1, 0, 1], distance=distance))
        assert float(printed(script.data, capsys)["Spread (variance)"]) == pytest.approx(variance)
