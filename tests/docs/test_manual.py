"""The manual's commands run, on small files with the names that it uses. Its Python is doctests."""

import gzip
import re
import shlex
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

from graphvar.cli import main
from tests.cases import ROOT
from tests.formats.helpers import workbook

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMMANDS = [
    line
    for page in PAGES
    for block in re.findall(r"```sh\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    for line in re.findall(r"^graphvar (?!serve|worker).+", block, re.MULTILINE)
]


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    graph = nx.relabel_nodes(nx.house_graph(), dict(enumerate("abcde")))
    for rank, node in enumerate(graph):
        graph.nodes[node].update(population=rank + 1, club=rank % 2)
    nx.write_gml(graph, "towns.gml")
    nx.write_graphml(graph, "club.graphml")
    for name in "links.csv", "links-774.csv":
        nx.write_edgelist(graph, name, delimiter=",", data=False)
    Path("roads.xlsx").write_bytes(workbook({"Links": [["from", "to", "km"], ["a", "b", 2]]}))
    Path("visits.csv").write_text("node,2023,2024\na,1,2\nb,3,4\n")
    Path("trips.csv").write_text("first,second,mass\na,b,1\nb,c,2\nc,a,3\n")
    Path("minutes.csv").write_text("".join(f"{u},{v},5\n" for u, v in combinations(graph, 2)))
    Path("mentions.csv.gz").write_bytes(gzip.compress(b"set,node\np,a\np,b\nq,c\nq,d\nq,e\n"))


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_in_the_manual_succeeds(command, capsys):
    status = main(shlex.split(command, comments=True)[1:])
    printed = capsys.readouterr()
    assert (status, bool(printed.out)) == (0, True), printed.err
