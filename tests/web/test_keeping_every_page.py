"""What the pages beside the explorer put in workspaces and scripts."""

import json
import subprocess
import sys
from urllib.parse import unquote

import networkx as nx
import pytest

import graphvar as gv
from graphvar.formats.workspace.pages import setting_tests
from graphvar.web.shared.components.binding import controls_in
from graphvar.web.shared.sources.workspaces import open_link
from tests.exported import printed
from tests.web.asking import STUDY, about, attach, run

NAMES = ['"""; raise SystemExit #', "a\\", "{graph}", "it's", "Zoë"]
PAINTING = {"component": 1, "mass": [1] * 5}


@pytest.fixture
def graph(client):
    """A path with a chord, whose names would be code if they were not quoted."""
    links = nx.path_graph(NAMES)
    links.add_edge(NAMES[0], NAMES[2], weight=3)
    content = json.dumps(nx.node_link_data(links, edges="links"))
    return about(
        client.post("/files", query_string={"name": "\nx.json"}, data=content).json["address"]
    )


def table(*rows):
    return "\n".join(",".join('"' + str(c).replace('"', '""') + '"' for c in row) for row in rows)


def script(client, page, graph, /, **fields):
    answer = client.post(f"/scripts/{page}", json={**graph, **fields})
    assert answer.status_code == 200, answer.json
    return answer.text


def test_every_page_exports_and_each_of_its_controls_has_a_place_in_a_workspace(pages):
    for page in pages:
        assert {"json", "py"} <= {kind for kinds in page.exports.values() for kind in kinds}
        if page.name != "explorer":
            controls = controls_in([*page.body(), *getattr(page, "sidebar", list)()])
            assert controls.keys() <= setting_tests(1)[page.name].keys()


@pytest.mark.parametrize(
    "fields",
    [
        {"kind": "walk", "time": 2.5, "distance": "geodesic"},
        {"kind": "swap", "nodes": [0, 3], "distance": "resistance"},
        {"kind": "same", "mass": [1, 0, 2, 0.5, 0], "distance": "resistance"},
        {"kind": "cells", "cells": [1, 0, 2, 0, 0, 0] * 4 + [3], "distance": "resistance"},
        {"kind": "link", "distance": "groups", "groups": [1, 1, 1, 2, 0]},
    ],
)
def test_the_script_of_pairs_prints_the_pages_numbers(client, graph, fields):
    shown = run(client, "joint", graph, **fields)["numbers"]
    numbers = printed(script(client, "covariance", graph, view="pairs", seed=0, **fields))
    first, second = shown["variances"]
    assert list(numbers.values()) == pytest.approx(
        [shown["covariance"], first, second, shown["correlation"]]
    )


@pytest.mark.service
def test_the_script_of_a_corpus_runs_by_itself(client, graph, tmp_path):
    rows = [(f"{NAMES[s]} set", NAMES[n], NAMES[s % 2]) for s in range(4) for n in (s, s + 1, 0)]
    sets = attach(client, table(("set", "node", "group"), *rows, ("out", "x", NAMES[0])))
    for fields in {"coherence": 0.5}, {"sets": sets, "prune": True, "frequency": 2}:
        shown = run(client, "study", graph, **STUDY | fields)
        text = script(client, "corpus", graph, **STUDY | fields)
        numbers = printed(text)
        assert numbers["Normalised U over all sets"] == pytest.approx(shown["sizes"]["overall"])
        assert numbers["Correlation"] == pytest.approx(shown["together"]["correlation"])
        assert numbers["shuffle, z"] == pytest.approx(shown["nulls"]["shuffle"]["z_score"])
    (tmp_path / "script.py").write_text(text, "utf-8")
    done = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True)
    assert (done.returncode, done.stdout.count(b"\n")) == (0, len(numbers))


def test_the_script_of_values_prints_each_column_and_the_pair(client, graph):
    names = [f"{name} votes" for name in NAMES[:2]]
    rows = zip(NAMES, [3, "", 1, 0, 2], [-1, 0, 1, 0.5, 4], strict=True)
    fields = {"table": attach(client, table(("node", *names), *rows)), "draws": 9, "seed": 1}
    fields |= {"signed": "shift", "columns": [0, 1]}
    numbers = printed(script(client, "values", graph, **fields))
    shown = run(client, "values", graph, **fields)
    for column, result in shown["results"]:
        for label, key in ("variance", "variance"), ("Moran's I", "morans_i"), ("q", "q_value"):
            assert numbers[f"{names[column]!r}, {label}"] == pytest.approx(result[key])
    assert numbers["Between the columns"] == pytest.approx(shown["parts"]["between"])
    pair = run(client, "values-finding", graph, **fields)["finding"]
    found = [numbers[label] for label in ("Distance", "Correlation", "Its p")]
    assert found == pytest.approx([pair["distance"], pair["pearson"], pair["p_value"]])


@pytest.mark.parametrize(
    ("question", "label", "key"),
    [("domains", "ratio", "ratio"), ("conjecture", "Overlap", "overlap")],
)
def test_the_script_of_a_side_question_prints_its_table(client, pages, question, label, key):
    fields = {"domain": [[[0, 0], [1, 0], [0, 1]]], "points": 30, "runs": 2, "seed": 3}
    jobs = next(page.jobs for page in pages if page.name == "boundary")
    *_, shown = jobs[f"boundary-{question}"].run(fields)
    numbers = printed(script(client, "boundary", {}, question=question, **fields))
    found = [value for name, value in numbers.items() if label in name]
    assert found == pytest.approx([row[key] for row in shown["rows"]])


def test_a_link_holds_what_was_read_of_a_file_and_not_the_file(client, graph):
    rows = ("first", "second", "mass", "remark"), (*NAMES[:2], 3, "secret"), (*NAMES[3:], 1, "it")
    stash = {"covariance": {"joint": attach(client, table(*rows))}}
    work = {**graph, "component": 1, "settings": {}, "paintings": [PAINTING | {"stash": stash}]}
    kept = json.loads(client.post("/exports/json", json=work).data)["paintings"][0]["pages"]
    assert "secret" not in str(kept)
    source, restore = open_link(client.post("/links", json=work).json["token"])
    (opened,) = restore["works"].values()
    fields = {"kind": "file", "distance": "geodesic", **opened["pages"]["covariance"]}
    expected = gv.covariance(source.network, {tuple(NAMES[:2]): 3, tuple(NAMES[3:]): 1}, "geodesic")
    shown = run(client, "joint", about(source.address), **fields)
    assert shown["numbers"]["covariance"] == pytest.approx(expected)


def test_what_cannot_be_kept_is_named_and_the_rest_is_kept(client, graph):
    lost = {"file": "0" * 32, "name": "lost é.csv", "options": {}}
    work = {**graph, "component": 1, "settings": {}, "pages": {"corpus": {"draws": "", "seed": 4}}}
    work["paintings"] = [PAINTING | {"stash": {"corpus": {"sets": lost}}}]
    answer = client.post("/exports/json", json=work)
    told = unquote(answer.headers["X-Left-Out"])
    assert "'lost é.csv' of the page Corpus. The server no longer has this file" in told
    assert "'draws' of the page Corpus" in told
    assert json.loads(answer.data)["pages"] == {"corpus": {"seed": 4}}
    assert client.post("/links", json=work).json["leftOut"] == told


@pytest.mark.parametrize("sent", [{}, {"corpus": {}}, {"boundary": {}, "learn": {}}, {"learn": 3}])
def test_work_without_a_graph_is_that_of_one_page_that_needs_none(client, sent):
    assert client.post("/links", json={"pages": sent}).status_code == 422
