import csv
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from graphvar.cli import main
from graphvar.studies.corpus.tables import TABLES
from tests.cases import shared_file

SETS = "set,node,group\n1,a,g\n1,b,g\n2,d,h\n2,e,h\n3,a,h\n3,b,h\n3,b,h\n4,x,g\n4,y,g\n"


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    """Study some sets on a path of five nodes that has a stray pair next to it."""
    monkeypatch.chdir(tmp_path)
    Path("links").write_text("source,target\na,b\nb,c\nc,d\nd,e\nx,y\n")

    def run(flags="", sets=SETS):
        Path("sets").write_text(sets, encoding="utf-8")
        line = f"corpus links sets --distance geodesic --virtual 50 --draws 2 {flags}"
        return main(line.split()), *capsys.readouterr()

    return run


def strict_json(text):
    return json.loads(text, parse_constant=pytest.fail)


def test_json_holds_the_study(run):
    status, out, err = run("--json")
    study = strict_json(out)
    assert (status, study["sizes"]["2"]["count"], study["sizes"]["3"]["count"]) == (0, 2, 1)
    assert study["sizes"]["3"]["mean_variance"] == pytest.approx(2 / 9)
    assert {"u_normalised", "p_value"} <= study["sizes"]["2"].keys()
    ends = [0, 0, 0, 3, 1, 1, 1, 4]
    assert study["covariance"] == pytest.approx(np.cov(ends, np.roll(ends, 4), ddof=0)[0, 1])
    assert [len(test["draws"]) for test in study["nulls"].values()] == [2, 2]
    assert "largest of 2 components" in err


def test_what_is_undefined_is_null_or_a_dash(run):
    sets = "set,node\n1,a\n1,a\n"
    study = strict_json(run("--json", sets)[1])
    assert (study["correlation"], study["sizes"]["2"]["p_value"]) == (None, None)
    assert ["2", "1", "0", "-", "-", "-"] in map(str.split, run("", sets)[1].splitlines())


def test_control_characters_do_not_reach_the_terminal(run):
    sets = SETS.replace("\n2,", "\nse\u202et,").replace(",h", ",h\u202e") + "5,no\u202e,g\n"
    status, out, err = run("", sets)
    assert (status, out.count("\\u202e"), "\u202e" in out + err) == (0, 3, False)


def test_flags_choose_the_component_the_filter_and_the_columns(run):
    def study(flags, sets=SETS):
        return strict_json(run(f"--json {flags}", sets)[1])

    assert study("--component 2")["coverage"]["sets_inside"] == 1
    assert study("--min-frequency 2")["coverage"]["mentions_rare"] == 4
    assert study("--prune")["coverage"]["mentions_in_other_components"] == 4
    assert (len(study("")["groups"]), study("--no-groups")["groups"]) == (2, {})
    flags = "--layout rows --set-column 2 --node-column 1 --sets-separator bar --no-sets-header"
    assert study(flags, "a|c\nb|c\ne|d\n")["coverage"]["sets"] == 2


def test_tables_are_saved_safely_and_replaced_only_by_force(run):
    assert run("--tables out/new", SETS.replace("\n1,", "\n=é,"))[0] == 0
    assert {path.stem for path in Path("out/new").iterdir()} == set(TABLES)
    rows = list(csv.reader(Path("out/new/sets.csv").read_text("utf-8").splitlines()))
    assert (rows[0][0], rows[1][:4]) == ("\ufeffset", ["'=é", "g", "2", "0.25"])
    assert "--force" in run("--tables out/new")[2]
    assert run("--tables out/new --force")[0] == 0


@pytest.mark.parametrize(
    "flags", ["--virtual 0", "--draws -1", "--seed -1", "--component 3", "--tables links/in"]
)
def test_bad_input_gets_one_line(run, flags):
    status, out, err = run(flags)
    assert (status, out, err.count("\n")) == (2, "", 1)


def test_the_command_starts_without_the_slow_libraries():
    code = "import sys, graphvar.cli; print({'scipy.stats', 'networkx'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def knowledge(capsys, links, flags):
    files = (str(shared_file(f"knowledge/{name}")) for name in (links, "mentions.csv.gz"))
    assert main(["corpus", *files, *f"--distance geodesic --json --no-groups {flags}".split()]) == 0
    return strict_json(capsys.readouterr().out)


def test_the_papers_table_is_reproduced(capsys):
    study = knowledge(capsys, "links.csv", "--draws 0")
    counts, means, chances = (
        [study["sizes"][str(size)][key] for size in range(3, 11)]
        for key in ("count", "mean_variance", "u_normalised")
    )
    assert study["coverage"]["sets_inside"] == 111_205
    assert counts == [25716, 17578, 11742, 7449, 4545, 2629, 1428, 785]
    assert means == pytest.approx(
        [3.651721, 3.596744, 3.593211, 3.614124, 3.749139, 3.879689, 4.015242, 4.138535], abs=1e-6
    )
    assert chances == pytest.approx([0.62, 0.70, 0.75, 0.78, 0.80, 0.82, 0.82, 0.83], abs=0.015)
    assert study["correlation"] == pytest.approx(0.142750211316, abs=1e-12)


def test_the_papers_correlation_and_null_draws_are_reproduced(capsys):
    study = knowledge(capsys, "links-774.csv", "--virtual 10 --draws 10")
    found = [study[key] for key in ("covariance", "marginal_variance", "correlation")]
    assert found == pytest.approx([0.785051188637, 6.399833407113, 0.122667441275], abs=1e-12)
    assert np.mean(study["nulls"]["rewire"]["draws"]) == pytest.approx(-0.027, abs=0.007)
    assert np.mean(study["nulls"]["shuffle"]["draws"]) == pytest.approx(0.101, abs=0.001)
