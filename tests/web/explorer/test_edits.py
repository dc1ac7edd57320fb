import networkx as nx
import numpy as np
import pytest

from graphvar.web.shared.scene import scene_of
from graphvar.web.shared.sources import addresses as sources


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
