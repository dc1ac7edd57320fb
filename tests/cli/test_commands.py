import json
import subprocess
import sys

import networkx as nx
import pytest

from graphvar.cli import main
from graphvar.cli.arguments import parse_arguments


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    """Run the command beside a path of five nodes that has a stray pair next to it."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "links").write_text("source,target\na,b\nb,c\nc,d\nd,e\nx,y\n")

    def run(line, values=""):
        (tmp_path / "values").write_text(values)
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def test_info_counts_all_components(run):
    status, out, _ = run("info links --json")
    counts = {"nodes": 7, "edges": 5, "components": 2, "largest_component": 5, "total_weight": 5}
    assert status == 0
    assert counts.items() <= json.loads(out).items()
    assert "edge list" in json.loads(out)["notes"][0]


@pytest.mark.parametrize("method", ["exact", "cvxpy"])
def test_maxvar_takes_the_largest_component_and_says_so(run, method):
    _, out, err = run(f"maxvar links --json --method {method}")
    best = json.loads(out)
    assert (best["variance"], best["support"]) == (pytest.approx(1), ["a", "e"])
    assert best["distribution"] == pytest.approx({"a": 0.5, "b": 0, "c": 0, "d": 0, "e": 0.5})
    assert best["gap"] < 1e-12
    assert "largest of 2 components: 5 nodes of 7" in err


def test_cores_peels_the_largest_component_or_all(run):
    layers = {"a": 1, "b": 2, "c": 3, "d": 2, "e": 1}
    assert json.loads(run("cores links --json")[1])["layers"] == layers
    everything = json.loads(run("cores links --json --all-components")[1])
    assert everything["layers"] == layers | {"x": 1, "y": 1}
    assert run("cores links")[1].splitlines()[:3] == ["node\tlayer", "a\t1", "e\t1"]


@pytest.mark.parametrize(
    ("flags", "values", "variance", "note"),
    [
        ("", "a,1\ne,1", "1", "the largest of 2 components"),
        ("--distance geodesic", "Value;Node\n0,5;a\n0,5;e", "4", ""),
        ("", "who how\na 1\ne 0.5\ne 0.5", "1", "Added up 1 value"),
        ("", "a,1\ne,1\nx,2", "1", "Left out 1 node with 50% of the mass"),
        ("--component 2", "a,1\nx,1\ny,1", "0.25", "Left out 1 node"),
        ("--skip-unknown", "a,1\ne,1\nzed,1", "1", "not in the graph: 'zed'"),
        ("--column now", "node,then,now\na,1,1\ne,0,1", "1", "from 'now'"),
        ("", "x,1\ny,1", "0.25", "number 2 of 2 components"),
    ],
)
def test_variance_reads_a_table_of_values(run, flags, values, variance, note):
    status, out, err = run(f"variance links values {flags}", values)
    assert (status, out.strip()) == (0, variance)
    assert note in err


@pytest.mark.parametrize(
    ("line", "values", "cause"),
    [
        ("info nowhere", "", "Cannot open 'nowhere'"),
        ("maxvar values", "a,b,-1", "Line 1: the weight '-1' is negative"),
        ("variance links values", "a,1\nzed,1", "not in the graph: 'zed'"),
        ("variance links values", "a,1\nb,-1", "Line 2: the value of 'b' is negative"),
        ("variance links values", "a,much\nb,1", "Line 1: the value 'much' is not a number"),
        ("variance links values", "a,0", "empty"),
        ("variance links values --distance euclidean", "a,1", "positions"),
        ("variance links values --distance far", "a,1", "invalid choice"),
        ("info links --encoding klingon", "", "no text encoding"),
        ("variance links", "", "VALUES"),
        ("variance links values extra", "a,1", "unrecognized arguments: extra"),
        ("variance links values --attribute size", "a,1", "not both"),
        ("variance links --attribute size", "", "no node attribute 'size'"),
        ("maxvar links --component 3", "", "no component 3"),
        ("info links --separator x", "", "separator takes"),
        ("export links out.xyz", "", "End it in '.graphml'"),
        ("export links nowhere/out.csv", "", "Cannot write"),
        ("serve --port 70000", "", "port"),
        ("serve --workers 0", "", "worker"),
        ("paint", "", "invalid choice"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(run, line, values, cause):
    status, out, err = run(line, values)
    assert (status, out, len(err.splitlines())) == (2, "", 1)
    assert cause in err


def test_flags_reach_the_reader(run):
    table = "km|from|to\n0,5|a|b\n0,25|b|a"
    flags = "--separator bars --decimal comma --weight km --lengths --add-directions --json"
    assert json.loads(run(f"info values {flags}", table)[1])["total_weight"] == 6
    assert json.loads(run("maxvar links --component 2 --json")[1])["support"] == ["x", "y"]
    assert run("variance links --distance geodesic values", "a,1\ne,1")[1] == "4\n"


def test_an_export_carries_the_results_and_replaces_nothing_unasked(run):
    assert run("export links out.gexf --values values", "a,3\ne,1")[0] == 0
    graph = nx.read_gexf("out.gexf")
    assert dict(graph.nodes(data="layer")) == {"a": 1, "b": 2, "c": 3, "d": 2, "e": 1}
    assert graph.nodes["a"] == {
        "label": "a", "mass": 0.75, "max_variance_mass": 0.5, "layer": 1, "curvature": 0.5
    }  # fmt: skip
    assert run("variance out.gexf --attribute max_variance_mass")[1] == "1\n"
    assert "--force" in run("export links out.gexf")[2]
    assert run("export links out.gexf --force")[0] == 0


def test_the_bare_command_serves_on_this_machine_only():
    arguments = parse_arguments([])
    assert (arguments.command, arguments.host, arguments.port) == ("serve", "127.0.0.1", 8050)
    assert parse_arguments(["--port", "9000"]).port == 9000


def test_the_library_and_the_command_load_neither_dash_nor_cvxpy():
    code = "import sys, graphvar.cli; print({'dash', 'cvxpy', 'flask'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_lower_bound_is_never_called_the_maximum(run, tmp_path):
    (tmp_path / "claw").write_text("a b\na c\na d\n")
    status, out, err = run("maxvar claw --distance geodesic")
    assert (status, out.split()[:3]) == (0, ["lower", "bound", "1.333333333"])
    assert "not concave" in err
    assert json.loads(run("maxvar claw --distance geodesic --json")[1])["exact"] is False
    assert json.loads(run("maxvar links --distance geodesic --json")[1])["exact"] is True


def test_progress_goes_to_standard_error_and_is_wiped_from_a_terminal(run, monkeypatch):
    monkeypatch.setattr("graphvar.cli.progress.FIRST_LOG_SECONDS", 0)
    _, out, err = run("cores links --json")
    assert json.loads(out)["layers"]["c"] == 3
    assert err.startswith("Peeling layers: 0%\n")

    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    *drawn, wiped, notes = filter(None, run("cores links")[2].split("\r"))
    assert drawn[-1].startswith("Peeling layers [")
    assert wiped == " " * len(drawn[-1])
    assert notes.startswith("Read ")


def test_covariance_of_a_file_of_pairs_leaves_other_components_out(run):
    pairs = "first,second,n\na,e,1\nx,y,3"
    status, out, err = run("covariance links --symmetric values --distance geodesic --json", pairs)
    assert (status, json.loads(out)["covariance"], json.loads(out)["correlation"]) == (0, -4, -1)
    assert "75% of the mass" in err


def test_covariance_takes_the_users_distances_and_tests_against_chance(run):
    rows = "\n".join(",".join(str(3 * abs(i - j)) for j in range(5)) for i in range(5))
    status, out, err = run("covariance links --joint same --distances values --draws 9", rows)
    assert (status, out.split()[:4]) == (0, ["covariance", "18", "correlation", "1"])
    assert out.splitlines()[-1].split()[:2] == ["shuffle", "9"]
    assert "does not follow the links" in err


def test_covariance_under_groups_is_half_the_modularity(run, tmp_path):
    club = nx.karate_club_graph()
    nx.write_graphml(club, tmp_path / "club.graphml")
    out = run("covariance club.graphml --joint link --groups club --json")[1]
    parts = nx.utils.groups(nx.get_node_attributes(club, "club")).values()
    assert 2 * json.loads(out)["covariance"] == pytest.approx(nx.community.modularity(club, parts))


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("", "either a file"),
        ("values --joint link", "either a file"),
        ("--joint link --time 2", "Only --joint walk"),
    ],
)
def test_covariance_needs_one_joint_distribution(run, flags, cause):
    status, _, err = run(f"covariance links {flags}")
    assert (status, err.count("\n"), cause in err) == (2, 1, True)
