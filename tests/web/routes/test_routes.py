import json

import networkx as nx
import numpy as np
import pytest

import graphvar as gv
from graphvar.web.errors import ExpiredError
from graphvar.web.shared import drawing, results
from graphvar.web.shared.scene import scene_of
from graphvar.web.shared.sources import addresses as sources
from graphvar.web.shared.sources.opening import opening
from graphvar.web.store import Store


def scene_at(address):
    return scene_of(sources.source_at(address), None)


@pytest.fixture
def path(client):
    return "/graphs/" + scene_at(client.post("/files", data="a b\nb c").json["address"])["id"]


def test_another_worker_finds_a_graph_under_the_hash_of_its_content(tmp_path):
    network = gv.Network(gv.generate("karate-weighted"), positions=np.arange(68).reshape(34, 2) / 7)
    graph_id = Store(tmp_path).save(network)
    found = Store(tmp_path).network(graph_id)
    assert (found.nodes, found.attributes) == (network.nodes, network.attributes)
    assert np.array_equal(found.weights.toarray(), network.weights.toarray())
    assert np.array_equal(found.positions, network.positions)
    assert Store(tmp_path).save(found) == graph_id != Store(tmp_path).save(gv.generate("karate"))
    with pytest.raises(ExpiredError):
        Store(tmp_path / "elsewhere").network(graph_id)


def test_a_cache_that_cannot_be_made_names_the_setting(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(gv.InputError, match="GRAPHVAR_CACHE_DIR"):
        Store(tmp_path / "file" / "cache")


def test_a_graph_that_cannot_be_factorised_is_still_drawn(client, monkeypatch):
    monkeypatch.setenv("GRAPHVAR_MEMORY_GB", "0.001")
    path = "/graphs/" + scene_at("graph=scale-free&n=2600&links=4")["id"]
    for tail in "indices", "maximum/resistance":
        assert "memory" in client.get(f"{path}/{tail}").json["error"]
    assert "memory" in client.post("/jobs/layers", json={"graph": path.split("/")[-1]}).text
    assert client.get(f"{path}/maximum/geodesic").json["exact"] is False


def test_geodesics_from_too_many_nodes_are_refused(client, path, monkeypatch):
    monkeypatch.setattr(results, "MAX_LINKS_SEARCHED", 10)
    assert client.get(f"{path}/uniform/geodesic").json["variance"] is None
    answers = [
        client.post(f"{path}/measure/geodesic", data=np.array(mass, dtype=float).tobytes()).json
        for mass in ([1, 0, 1], [1, 1, 1])
    ]
    assert answers[0]["variance"] == 1
    assert "up to 2 painted nodes, and 3 are painted" in answers[1]["error"]


def test_thinning_keeps_the_graph_connected_and_the_heaviest_links(monkeypatch):
    monkeypatch.setattr(drawing, "CYTOSCAPE_LINKS", 100)
    novel = gv.generate("les-miserables")
    drawn = drawing.drawing_of(novel)
    links = drawn["links"]
    thinned = nx.Graph(zip(links["from"], links["to"], strict=True))
    assert (len(thinned), thinned.number_of_edges(), nx.is_connected(thinned)) == (77, 100, True)
    assert sorted(links["weight"])[-24:] == sorted(novel.weights.data)[-48::2]
    assert drawn["drawingNote"].startswith("100 of its 254 links are drawn")


@pytest.mark.parametrize(
    ("tail", "mass", "cause"),
    [
        ("measure/resistance", [1, 1], "does not fit"),
        ("measure/resistance", [0, 0, 0], "empty"),
        ("measure/resistance", [1, np.nan, 0], "finite"),
        ("measure/crow", [1, 1, 1], "no distance"),
        ("kernel/euclidean", None, "positions"),
        ("preset/node?node=3", None, "no such preset"),
        ("preset/rainbow", None, "no such preset"),
    ],
)
def test_a_bad_request_gets_a_sentence(client, path, tail, mass, cause):
    if mass is None:
        response = client.get(f"{path}/{tail}")
    else:
        response = client.post(f"{path}/{tail}", data=np.array(mass, dtype=float).tobytes())
    assert response.status_code == 422
    assert cause in response.json["error"]


def test_limits_and_expiry_get_a_sentence(client, monkeypatch):
    assert "no longer has" in client.get(f"/graphs/{'0' * 32}/indices").json["error"]
    assert "larger than" in client.post("/files", data="a b\n" * 30_000).json["error"]
    monkeypatch.setenv("GRAPHVAR_MOST_NODES", "2")
    assert "draws up to 2" in client.post("/files", data="a b\nb c").json["error"]


@pytest.mark.parametrize("text", ["a a", "a b 0", "a b", "a b 1e-100\nb c 1e100\nb d 1\nc d 1e-50"])
def test_the_scene_of_an_extreme_graph_holds_only_finite_numbers(client, text):
    scene = scene_at(client.post("/files", data=text).json["address"])
    assert json.loads(json.dumps(scene, allow_nan=False))["labels"][0] == "a"


def test_an_address_may_carry_strangers_and_repeats(client):
    query = {"graph": "path", "n": ["3", "4"], "utm_source": "mail"}
    source, fault, _ = opening(query)
    assert (source.address, fault) == ("graph=path&n=4", None)
    source, fault, _ = opening({"graph": "moon"})
    assert source.address == "graph=rgg"
    assert "no graph called 'moon'" in fault
