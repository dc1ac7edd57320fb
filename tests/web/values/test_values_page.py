import json

import networkx as nx
import numpy as np
import pytest

from graphvar.studies.values import pairs
from graphvar.web.values import heatmap
from tests.cases import ROOT, iterate, social_graph
from tests.web.asking import about, attach, run

PATH = "graph=path&n=4"
TABLE = "node,west,east,vote\n0,1,0,-1\n1,1,0,-1\n2,0,1,\n3,0,3,2"


def studied(client, text=TABLE, name="values", **fields):
    return run(client, name, about(PATH), table=attach(client, text), seed=0, **fields)


def lead(client, text, **query):
    return client.post("/values", query_string={"address": PATH, **query}, data=text).json["lead"]


def test_a_columns_null_distribution_is_the_one_behind_its_p_value_in_the_list(client):
    listed = dict(studied(client)["results"])
    assert [listed[i]["variance"] for i in range(3)] == pytest.approx([1 / 4, 3 / 16, None])
    for column, result in listed.items():
        found = studied(client, name="values-finding", columns=[column])["finding"]
        assert found["p_value"] == result["p_value"]
        assert np.mean(found["test"]["draws"]) == pytest.approx(result["chance"])


def test_a_heat_map_above_its_limit_is_a_note_that_states_the_limit(client, monkeypatch):
    monkeypatch.setattr(pairs, "MAX_COLUMNS_FOR_PAIRS", 2)
    found = studied(client)
    assert "limited to 2 columns" in found["maps"]["distances"]
    assert len(found["results"]) == 3


def test_a_heat_map_of_many_columns_shows_a_sample_of_true_pairs(client, monkeypatch):
    monkeypatch.setattr(heatmap, "MAX_ROWS", 3)
    # Between single nodes of a path, the squared distance is the number of links.
    found = studied(client, "node,a,b,c,d\n0,1,0,0,0\n1,0,1,0,0\n2,0,0,1,0\n3,0,0,0,1")
    order, cells = found["maps"]["distances"].values()
    assert len(order) == 3
    assert np.square(cells) == pytest.approx(abs(np.subtract.outer(order, order)).ravel())


@pytest.mark.parametrize(
    ("signed", "mass"),
    [(None, [0, 0, 0, 1]), ("negative", [1, 1, 0, 0]), ("shift", [0, 0, 0, 1])],
)
def test_a_signed_column_paints_with_a_part_and_says_so(client, signed, mass):
    sent = {**about(PATH), "table": attach(client, TABLE), "columns": [2], "signed": signed}
    painting = client.post("/columns/painting", json=sent).json
    assert painting["mass"] == mass
    assert "signed" in painting["note"]
    assert "1 node without a value" in painting["note"]


@pytest.mark.parametrize(
    ("text", "title"),
    [
        (TABLE, "all 3 columns"),
        ("node,vote\n0,-1\n3,1", "signed"),
        (
            "country,product,value\nPeru,0,50\nPeru,1,9\nMali,2,7\nMali,3,7\nMali,0,8",
            "all 2 columns",
        ),
    ],
)
def test_a_table_that_is_no_single_painting_leads_to_the_page(client, text, title):
    found = lead(client, text)
    assert title in found["title"]
    assert run(client, "values", about(PATH), table=found["table"], seed=0)["done"]


@pytest.mark.parametrize("text", ["node,people\n0,1\n3,2", "no table at all", ""])
def test_any_other_table_leads_nowhere(client, text):
    assert lead(client, text) is None


def test_a_workspaces_table_is_saved_again_whole_from_any_component(client):
    saved = (ROOT / "tests/data/workspace-2.json").read_bytes()
    opened = client.post("/files", data=saved).json
    work = {"component": 2, "paintings": [], "settings": {}, **opened["restore"]}
    again = json.loads(client.post("/exports/json", json=work).data)
    expected = json.loads(saved)
    assert (again["table"], again["pages"]) == (expected["table"], expected["pages"])

    graph, table = about(opened["address"]), opened["restore"]["table"]
    results = dict(run(client, "values", graph, table=table, seed=0)["results"])
    assert results[0]["variance"] == pytest.approx((3 + 6) * 3 / 16)


def test_a_graph_that_is_slow_to_factorise_gets_estimates_until_exactness_is_asked_for(
    client, monkeypatch
):
    iterate(monkeypatch, factorise=True)
    graph = social_graph()
    links = "\n".join(["source,target", *(f"n{u},n{v}" for u, v in graph.edges)])
    table = attach(client, "\n".join(["node,one", *(f"n{node},1" for node in graph)]))
    shown = about(client.post("/files", data=links).json["address"])
    uniform = np.linalg.pinv(nx.laplacian_matrix(graph, weight=None).toarray()).trace() / len(graph)
    sampled, exact = (
        dict(run(client, "values", shown, table=table, seed=0, exact=wanted)["results"])[0]
        for wanted in (False, True)
    )
    assert 0 < abs(sampled["variance"] - uniform) < 5 * sampled["variance_error"]
    assert (exact["variance"], exact["variance_error"]) == (pytest.approx(uniform), 0)
