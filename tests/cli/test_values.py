import csv
import json
from pathlib import Path

import networkx as nx
import pytest

from graphvar.cli import main
from graphvar.studies.values import TABLES
from tests.cases import iterate, social_graph

TABLE = "node,ends,left,vote\na,1,1,1\nb,0,1,0\nc,0,0,0\nd,0,0,0\ne,1,0,-1\n"


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    """Study a table on a path of five nodes that has a stray pair next to it."""
    monkeypatch.chdir(tmp_path)
    Path("links").write_text("source,target\na,b\nb,c\nc,d\nd,e\nx,y\n")

    def run(flags="", table=TABLE, files="links table"):
        Path("table").write_bytes(table.encode() if isinstance(table, str) else table)
        return main(f"values {files} --draws 39 {flags}".split()), *capsys.readouterr()

    return run


def as_json(result):
    status, out, err = result
    assert status == 0, err
    return json.loads(out, parse_constant=pytest.fail)


def test_json_holds_the_study_with_null_for_what_is_undefined(run):
    study = as_json(run("--json"))
    ends, left, vote = study["columns"].values()
    assert [ends["variance"], ends["share_of_maximum"], left["variance"]] == pytest.approx(
        [1, 1, 1 / 4]
    )
    assert (vote["variance"], vote["polarisation"]) == (None, pytest.approx(2))
    assert all(None not in (one["z_score"], one["p_value"], one["q_value"]) for one in (left, vote))
    assert study["distances"]["ends"]["left"] == pytest.approx(3**0.5)
    assert study["pearson"]["ends"]["vote"] == pytest.approx(0, abs=1e-12)
    assert study["components"]["within"] == pytest.approx(5 / 8)
    assert "largest of 2 components" in " ".join(study["notes"])


def test_the_readable_table_has_a_row_for_each_column_and_pair(run):
    status, out, _ = run()
    rows = [line.split() for line in out.splitlines()]
    assert (status, rows[1][:3], rows[3][:5]) == (0, ["ends", "1", "100.0%"], ["vote", *"---2"])
    assert ["ends", "left", "1.73205"] in [row[:3] for row in rows]
    assert "See --signed." in out


def test_flags_reach_the_study(run):
    Path("groups").write_text("column,group\nends,g\nleft,h\nvote,h\n")
    flags = "--signed negative --groups groups --column-weights equal --no-pairs"
    study = as_json(run(f"{flags} --distance squared_resistance --json"))
    assert [one["variance"] for one in study["columns"].values()] == pytest.approx([4, 1 / 4, 0])
    assert study["components"]["within"] == pytest.approx(17 / 12)
    assert study["components"]["within_groups"] == pytest.approx(2 / 3 * (51 / 16 - 1 / 8))
    assert study["distances"] is None
    assert run("--json --seed 1") == run("--json --seed 1") != run("--json")


@pytest.mark.parametrize("own", ["", "table-"])
def test_the_table_takes_reading_flags(run, own):
    table = "node;černá;other\na;1,500;1\ne;0,500;1\nq;1;1".encode("cp1250")
    flags = f"--{own}encoding cp1250 --{own}decimal comma --column černá --skip-unknown --json"
    ((name, column),) = as_json(run(flags, table))["columns"].items()
    assert (name, column["variance"]) == ("černá", pytest.approx(0.75))


def test_own_distances_may_be_squared_already(run):
    Path("pair").write_text("a,b\n")
    Path("apart").write_text(",a,b\na,0,4\nb,4,0\n")
    for flag, variance in ("", 4), ("--squared", 1):
        study = as_json(run(f"--distances apart {flag} --json", "node,v\na,1\nb,1", "pair table"))
        assert study["columns"]["v"]["variance"] == pytest.approx(variance)


def test_without_a_table_the_attributes_are_studied(run):
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {0: 1, 1: 0, 2: 1}, "people")
    nx.write_gml(graph, "towns.gml")
    study = as_json(run("--json", files="towns.gml"))
    assert study["columns"]["people"]["variance"] == pytest.approx(0.5)


def test_tables_are_saved_and_replaced_only_by_force(run):
    assert run("--tables out", TABLE.replace("left", "=left"))[0] == 0
    tables = {
        p.stem: [*csv.DictReader(p.read_text("utf-8-sig").splitlines())]
        for p in Path("out").iterdir()
    }
    assert set(tables) == set(TABLES)
    ends, left, vote = tables["columns"]
    assert (float(ends["variance"]), left["column"], vote["variance"]) == (
        pytest.approx(1),
        "'=left",
        "",
    )
    assert len(tables["null_draws"]) == 39
    status, _, err = run("--tables out")
    assert (status, "--force" in err, run("--tables out --force")[0]) == (2, True, 0)


def test_names_cannot_steer_the_terminal(run):
    status, out, err = run("", TABLE.replace("vote", "\u202evote"))
    assert (status, "\u202e" in out + err) == (0, False)


@pytest.mark.parametrize(
    ("flags", "table", "cause"),
    [
        ("", "node,v\na,1\na,-1", "--repeats"),
        ("", "node,v\na,1\nq,1", "not in the graph: 'q'"),
        ("", 'node,v\na,"1,500"\nb,2', "decimal mark"),
        ("", "node,v\nx,1\ny,2", "component"),
        ("--squared", TABLE, "--distances"),
        ("--draws -1", TABLE, "draws"),
        ("--groups links", TABLE, "needs a group"),
        ("--groups table", TABLE, "group"),
        ("--groups nowhere", TABLE, "nowhere"),
    ],
)
def test_bad_input_gets_one_line(run, flags, table, cause):
    status, out, err = run(flags, table)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_estimates_are_labelled_unless_exact_ones_are_asked_for(run, monkeypatch):
    iterate(monkeypatch, factorise=True)
    nx.write_edgelist(graph := social_graph(), "social", data=False)
    table = "node,v\n" + "".join(f"{node},{node % 7}\n" for node in graph)
    estimated, exact = (run(flag, table, "social table")[1] for flag in ("", "--exact"))
    _, about, value, within, error, *_ = estimated.splitlines()[1].split()
    assert (about, within, "≈" in exact) == ("≈", "±", False)
    assert abs(float(value) - float(exact.splitlines()[1].split()[1])) < 4 * float(error)
