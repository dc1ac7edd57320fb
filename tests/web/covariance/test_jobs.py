import numpy as np
import pytest

import graphvar as gv
from tests.web.asking import about, attach, run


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
