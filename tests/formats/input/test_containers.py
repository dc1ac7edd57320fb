"""Compressed files, archives and workbooks."""

import bz2
import datetime
import gzip
import io
import lzma
import tarfile

import pytest

import graphvar as gv
from graphvar.errors import AmbiguityError
from tests.formats.helpers import links, notes, parse, workbook, zipped

CLEAN = b"source,target,weight\na,b,2\n"
ROWS = [["From", "To", "Value"], ["007", 7, 1.125], [7, "1.0", 2]]
LINKS = {("007", "7"): 1.125, ("1.0", "7"): 2}


def tarred(files):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:bz2") as archive:
        for name, content in files.items():
            info = tarfile.TarInfo(name)
            info.size = len(content)
            archive.addfile(info, io.BytesIO(content))
    return packed.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress(CLEAN),
        gzip.compress(CLEAN[:9]) + gzip.compress(CLEAN[9:]),
        bz2.compress(CLEAN),
        lzma.compress(CLEAN),
        zipped({"data/": b"", "data/a.csv": CLEAN, "__MACOSX/._a.csv": b"\0", ".DS_Store": b"\0"}),
        zipped({"a.csv.gz": gzip.compress(CLEAN), "readme.html": b"<html>"}),
        zipped({"a.txt": b"About it", "a.gml": b"graph [ edge [ source a target b value 2 ] ]"}),
        zipped({"a.xlsx": workbook({"Sheet": [["a", "b", 2]]})}),
        tarred({"x/out.x": CLEAN, "x/meta.x": b"name: x", "x/README.x": b"About it"}),
    ],
    ids=range(9),
)
def test_a_packed_file_reads_like_the_file(content):
    assert links(content) == {("a", "b"): 2}


@pytest.mark.parametrize(
    "sheets",
    [
        {"Sheet1": ROWS, "Sheet2": []},
        {"Sheet1": ROWS[1:]},
        {"Sheet1": [["Our friends"], [], *([None, None, *row] for row in ROWS)]},
        {"About": [["Collected in", 2024]], "Data": ROWS},
        {"Sheet1": [[*row, datetime.date(2024, 1, 2)] for row in ROWS]},
        {"Sheet1": [[None, "007", 7, "1.0"], ["007", 0, 1.125], [7, None, 0, 2], ["1.0"]]},
    ],
)
def test_a_workbook_reads_like_a_clean_table(sheets):
    assert links(workbook(sheets)) == LINKS


@pytest.mark.parametrize(
    ("content", "second"),
    [
        (zipped({"2023.csv": "x,y", "2024.csv": CLEAN}), "2024.csv"),
        (workbook({"2023": ROWS, "2024": [ROWS[0], ["a", "b", 2]]}), "2024"),
    ],
    ids=["zip", "workbook"],
)
def test_of_several_graphs_one_must_be_chosen(content, second):
    with pytest.raises(AmbiguityError, match=f"several .*'{second}'. Use part="):
        parse(content)
    with pytest.raises(gv.FormatError, match=r"There is no \w+ '2025'"):
        parse(content, part="2025")
    assert links(content, part=second) == {("a", "b"): 2}
    assert "which lies beside '2023" in notes(content, part=second)


@pytest.mark.parametrize(
    "files",
    [
        {"a.gml": "graph [ ]", "b.csv": "a,3\nb,1"},
        {"edges.csv": "a,b", "nodes.csv": "node,value\na,3\nb,1"},
    ],
)
def test_values_in_an_archive_are_not_looked_for_in_its_graph(tmp_path, files):
    (tmp_path / "all.zip").write_bytes(zipped(files))
    assert gv.read_values(tmp_path / "all.zip", parse(CLEAN)) == {"a": 3, "b": 1}


def test_a_sheet_of_nodes_gives_labels_positions_and_attributes():
    nodes = [
        ["Id", "Label", "X", "Y", "age"],
        [3, "Cy", 5, 6],
        [1, "Ann", 1, 2, 30],
        [2, "Bob", 3, 4, 40],
    ]
    network = parse(workbook({"Nodes": nodes, "Edges": [["Source", "Target"], [1, 2]]}))
    assert (network.nodes, list(network.to_networkx().edges)) == (
        ("Cy", "Ann", "Bob"),
        [("Ann", "Bob")],
    )
    assert network.positions.tolist() == [[5, 6], [1, 2], [3, 4]]
    assert network.attributes["age"] == (None, 30, 40)
    assert "Did not use 'nodes.csv'" in notes(zipped({"nodes.csv": "id\nq", "edges.csv": CLEAN}))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (gzip.compress(CLEAN)[:-5], "gzip file is damaged or cut short"),
        (zipped({"a.csv": CLEAN})[:-30], "zip file is damaged or cut short"),
        (zipped({}), "archive is empty"),
        (workbook({"Sheet": []}), "workbook is empty"),
        (workbook({"Sheet": [[], [], *ROWS, ["a", "b", "much"]]}), "Line 6: the weight 'much'"),
        (zipped({"xl/workbook.xml": "<"}), "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "not a workbook"),
    ],
    ids=range(7),
)
def test_a_bad_container_is_refused_with_its_cause(content, cause):
    with pytest.raises(gv.FormatError, match=cause):
        parse(content)
