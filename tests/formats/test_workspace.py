import json

import numpy as np
import pytest

import graphvar as gv
from graphvar.formats import ParseContext, parse_file
from graphvar.formats.workspace import NamedTable, NoGraphError, Workspace, write_workspace
from graphvar.formats.workspace.attachments import ATTACHMENTS
from tests.cases import ROOT

# Each was saved when its version was new. They stand for users' files: never rewrite them.
VERSION_1 = ROOT / "tests/data/workspace-1.json"
VERSION_2 = ROOT / "tests/data/workspace-2.json"


def test_a_version_1_workspace_opens_whole():
    workspace = parse_file(VERSION_1.read_bytes(), ParseContext())
    network = workspace.network
    assert (workspace.title, workspace.component) == ("two parts.json", 1)
    assert list(network.to_networkx().edges(data="weight")) == [
        ("a", "b", 1), ("b", "c", 2), ("c", "d", 1), ("d", "e", 4), ("x", "y", 1)
    ]  # fmt: skip
    assert network.positions.tolist() == [[i, i * i % 3] for i in range(7)]
    assert network.attributes["team"][:2] == (None, "Zoë's")
    assert network.notes == ["Read node-link JSON, with weights from 'weight'."]
    paintings = {painting.component: painting for painting in workspace.paintings}
    assert (paintings[1].mass, paintings[2].mass) == ([1, 0, 0, 0, 0.5], [0, 0.5])
    assert paintings[1].x[:2] == [0, 250]
    assert {
        "view": "layers",
        "distance": "geodesic",
        "peel": 2,
    }.items() <= workspace.settings.items()
    assert (workspace.table, workspace.pages) == (None, {})
    again = parse_file(write_workspace(workspace), ParseContext())
    assert (again.paintings, again.settings) == (workspace.paintings, workspace.settings)


def test_the_library_reads_a_workspaces_graph():
    assert gv.read_graph(VERSION_1).edge_count == 5


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 3}, "version 3.*Upgrade"),
        ({"graph": None}, "'graph' is missing"),
        ({"component": 3}, "'component'"),
        ({"paintings": [{"component": 1, "mass": [1]}]}, "'mass'"),
        ({"settings": {"view": "<script>"}}, "'view'"),
        ({"settings": {"selected": 5}}, "'selected'"),
    ],
)
def test_a_workspace_that_does_not_fit_is_refused_whole(change, cause):
    changed = json.loads(VERSION_1.read_bytes()) | change
    with pytest.raises(gv.FormatError, match=cause):
        parse_file(json.dumps(changed).encode(), ParseContext())


def test_a_version_2_workspace_opens_whole():
    workspace = parse_file(VERSION_2.read_bytes(), ParseContext())
    network = workspace.network
    assert gv.variance(network, {"Ash", "Oak"}) == pytest.approx((3 + 6) / 4)
    assert gv.variance(network, {"Ash", "Oak"}, "geodesic") == pytest.approx((4 + 6) ** 2 / 4)
    assert network.positions.tolist() == [[0, 0], [1, 1], [2, 0], [4, 0], [4, 1]]
    assert (network.attributes["people"], network.notes) == ((30, None, 10, 1, 2), ["Two lines."])
    assert (workspace.paintings[0].mass, workspace.settings) == (
        [1, 0, 1],
        {"distance": "geodesic"},
    )
    name, table = workspace.table
    assert (name, table.columns, table.notes) == (
        "votes.csv",
        ("turnout", "swing"),
        ["Two columns."],
    )
    assert list(table.nodes) == ["Ash", "Elm", "Oak", "Fir", "Yew"]
    np.testing.assert_array_equal(table.matrix.T, [[3, np.nan, 1, 0, 2], [-1, 0, 1, 0.5, np.nan]])
    assert workspace.pages == {
        "values": {"column": "swing", "other": None, "signed": "shift", "sort": "polarisation"},
        "covariance": {
            "view": "pairs",
            "kind": "file",
            "time": 0.5,
            "distance": "own",
            "draws": 39,
            "selected": 1,
        },
        "corpus": {"view": "least", "coherence": 0.25, "prune": True},
        "diffusion": {"frame": 70},
    }
    again = json.loads(write_workspace(workspace))
    saved = json.loads(VERSION_2.read_bytes())
    assert {key: again[key] for key in saved} == saved


@pytest.mark.parametrize(("version", "absent"), [(1, False), (2, True)])
def test_links_are_one_over_their_weight_long_in_version_1_and_by_default(version, absent):
    document = json.loads(VERSION_2.read_bytes()) | {"version": version}
    if absent:
        del document["graph"]["links"]["shortest"]
    network = parse_file(json.dumps(document).encode(), ParseContext()).network
    assert gv.variance(network, {"Ash", "Oak"}, "geodesic") == pytest.approx((3 + 6) ** 2 / 4)


@pytest.mark.parametrize("shortest", [[4], [2, None, None], ["4", None, None], [0, None, None], 4])
def test_lengths_that_do_not_fit_the_links_are_refused(shortest):
    document = json.loads(VERSION_2.read_bytes())
    document["graph"]["links"]["shortest"] = shortest
    with pytest.raises(gv.FormatError, match=r"damaged.*'shortest'"):
        parse_file(json.dumps(document).encode(), ParseContext())


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("columns", ["swing", "swing"]),
        ("columns", []),
        ("values", [[1, 2, 3, 4, 5]]),
        ("values", [[1, 2, 3, 4, 5], [1, 2, 3, 4]]),
        ("values", [[1, 2, 3, 4, 5], [1, 2, 3, 4, "5"]]),
        ("name", None),
    ],
)
def test_a_table_that_does_not_fit_is_refused(field, value):
    document = json.loads(VERSION_2.read_bytes())
    document["table"][field] = value
    with pytest.raises(gv.FormatError, match=f"damaged.*'{field}'"):
        parse_file(json.dumps(document).encode(), ParseContext())


def test_a_pages_setting_that_does_not_fit_is_refused():
    document = json.loads(VERSION_2.read_bytes()) | {"pages": {"values": {"signed": "both"}}}
    with pytest.raises(gv.FormatError, match=r"damaged.*'signed'"):
        parse_file(json.dumps(document).encode(), ParseContext())


def test_a_table_opens_again_whatever_characters_its_names_hold():
    network = gv.generate("path", n=2)
    table = NamedTable("bell\a", gv.read_node_table({"a\ufffe": [1, 2]}, network))
    saved = write_workspace(Workspace("path", network, table=table))
    name, again = parse_file(saved, ParseContext()).table
    assert (name, again.columns) == (r"bell\x07", (r"a\ufffe",))


def test_pairs_distances_and_sets_open_as_the_numbers_that_were_saved():
    workspace = parse_file(VERSION_2.read_bytes(), ParseContext())
    whole, shown = workspace.network, workspace.network.component(1)
    work = {key: one for page in workspace.paintings[0].pages.values() for key, one in page.items()}
    joint, distances, sets = (
        ATTACHMENTS[kind].from_data(work[kind], whole, shown)
        for kind in ("joint", "distances", "sets")
    )
    assert gv.covariance(shown, joint, distances) == pytest.approx(-(5**2) / 4)
    study = gv.study_corpus(whole, sets, draws=0)
    np.testing.assert_allclose(study.variances, [2 / 9 * (3 + 6), np.nan])
    assert (work["groups"], work["kept"], sets.groups) == ([1, 1, 0], [0, 1, 0], ["near", None])


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("covariance groups", [1, 1]),
        ("covariance cells", [1, 0, 0]),
        ("covariance kept", [0, 0, 0]),
        ("covariance swapped", [0, 3]),
        ("covariance joint", "trips.csv"),
        ("covariance joint row", [0, 3]),
        ("covariance joint value", [0, 0]),
        ("covariance joint name", None),
        ("covariance distances above", [3, 5, -4]),
        ("corpus sets column", [0, 1]),
        ("corpus sets value", [2, 1, 0.5]),
        ("corpus sets members", ["Ash", "Ash", "Box"]),
        ("corpus sets groups", ["near"]),
    ],
)
def test_a_pages_work_that_does_not_fit_is_refused(path, value):
    document = json.loads(VERSION_2.read_bytes())
    record, (*way, field) = document["paintings"][0]["pages"], path.split()
    for step in way:
        record = record[step]
    record[field] = value
    with pytest.raises(gv.FormatError, match=f"damaged.*'{field}'"):
        parse_file(json.dumps(document).encode(), ParseContext())


def test_a_workspace_without_a_graph_names_its_page():
    with pytest.raises(NoGraphError, match="page Boundary, and no graph") as raised:
        gv.read_graph(ROOT / "tests/data/workspace-2-boundary.json")
    assert raised.value.settings["domain"] == [[[0, 0], [2, 0], [0, 1], [0, 0]]]
