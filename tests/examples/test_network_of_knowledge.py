import csv
import gzip
import pickle
from fractions import Fraction

import networkx as nx
import pytest

from examples.network_of_knowledge import IDS, LINKS, PAGES, PAPERS, main
from tests.cases import shared_file

HYPERLINKS = [("A", "B"), ("B", "A"), ("B", "B"), ("B", "C, é"), ("C, é", "D"), ("E", "F")]


def rows(path):
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as file:
        return list(csv.reader(file))


@pytest.fixture
def download(tmp_path):
    """D is frequent under one name, and rare under the one that turns up later."""
    pages = {1: "A", 2: "B", 3: "C, é", 4: "D", 5: "E", 6: "F", 7: "D"}
    # As networkx 2 saved it, without the views that later versions cache on a graph.
    graph = object.__new__(nx.DiGraph)
    vars(graph).update(_adj=nx.to_dict_of_dicts(nx.DiGraph(HYPERLINKS)), node_dict_factory=dict)
    files = {
        LINKS: graph,
        PAGES: pages,
        PAPERS: [{1, 2, 3, 4, 5, 6} for _ in range(5)] + [{7, 8}],
        IDS: ["0704.0010", "math-ph9912001", "math/0301373", "1508.07407", "1508.07407", "?"],
    }
    for name, content in files.items():
        (tmp_path / name).write_bytes(pickle.dumps(content))
    return tmp_path


def test_the_pickles_become_tables(download):
    main([str(download), str(download / "out")])
    assert rows(download / "out/links.csv")[1:] == [list(link) for link in HYPERLINKS]
    assert rows(download / "out/links-774.csv")[1:] == [["A", "B"], ["B", "C, é"]]
    header, *mentions = rows(download / "out/mentions.csv.gz")
    assert header == ["paper", "concept", "year"]
    assert {paper: year for paper, _, year in mentions} == {
        "0704.0010": "2007", "math-ph9912001": "1999", "math/0301373": "2003",
        "1508.07407": "2015", "1508.07407 (2)": "2015", "?": "",
    }  # fmt: skip
    assert {concept for _, concept, _ in mentions[-2:]} == {"D", "unlinked concept 8"}


def test_without_the_ids_papers_are_numbered(download, capsys):
    (download / IDS).unlink()
    main([str(download), str(download)])
    assert rows(download / "mentions.csv.gz")[:2] == [["paper", "concept"], ["paper 1", "A"]]
    assert "have no year" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        (PAGES, pickle.dumps({1: Fraction(1, 2)}), "it asks for fractions.Fraction"),
        (PAGES, pickle.dumps([]), "it holds a list"),
        (PAPERS, pickle.dumps([{1}])[:-3], "not a whole pickle"),
        (PAPERS, b"<!DOCTYPE html>", "Download the raw file"),
        (IDS, pickle.dumps(["0704.0010"]), "same number of papers"),
        (LINKS, None, "Cannot open"),
    ],
    ids=range(6),
)
def test_another_file_is_refused_before_anything_is_written(download, capsys, name, content, cause):
    (download / name).unlink()
    if content:
        (download / name).write_bytes(content)
    with pytest.raises(SystemExit, match="1"):
        main([str(download), str(download / "out")])
    assert cause in capsys.readouterr().err
    assert not (download / "out").exists()


def test_the_authors_files_give_the_reference_tables(tmp_path):
    main([str(shared_file("knowledge/published")), str(tmp_path)])
    assert rows(tmp_path / "links.csv") == rows(shared_file("knowledge/links.csv"))
    ours, theirs = rows(tmp_path / "links-774.csv"), rows(shared_file("knowledge/links-774.csv"))
    assert sorted(map(sorted, ours)) == sorted(map(sorted, theirs))

    def papers(path):
        found = {}
        for paper, concept, *_ in rows(path)[1:]:
            found.setdefault(paper, []).append(concept)
        return [sorted(concepts) for concepts in found.values()]

    assert papers(tmp_path / "mentions.csv.gz") == papers(shared_file("knowledge/mentions.csv.gz"))
