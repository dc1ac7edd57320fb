import gzip

import networkx as nx
import pytest

import graphvar as gv
from tests.formats.helpers import parse, workbook

GRAPH = parse("from,to\nZoë,007\n007,NA\nNA,1.0")
CLEAN = "node,value\nZoë,1.5\n007,2\nNA,0\n"


@pytest.fixture
def read(tmp_path):
    def read(content, graph=GRAPH, **options):
        (tmp_path / "values").write_bytes(content.encode() if isinstance(content, str) else content)
        return gv.read_values(tmp_path / "values", graph, **options)

    return read


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1252"),
        gzip.compress(CLEAN.encode()),
        CLEAN.replace(",", ";").replace(".", ",").replace("\n", "\r"),
        CLEAN.replace("node,value\n", ""),
        CLEAN.replace("node,value", "People in 2024\n\nWho,How many"),
        CLEAN.replace("node,value", ",0"),
        "id,Mass,name\n1,1.5,Zoë\n2,2,007\n3,0,NA",
        "id,town,people,year\n1,Zoë,1.5,1999\n2,007,2,1999\n3,NA,0,1999",
        "Zoë 1\n007 2\nZoë 0.5\nNA 0",
        workbook({"Sheet": [["Zoë", 1.5], ["007", 2], ["NA", 0]]}),
    ],
    ids=range(12),
)
def test_a_table_of_values_as_people_save_it_reads_like_a_clean_one(read, content):
    assert read(content) == {"Zoë": 1.5, "007": 2, "NA": 0}


def test_columns_may_be_named_by_year_but_a_lone_year_may_be_a_value(read):
    assert read("Town,2023,2024\nZoë,1,2\n007,3,4", column="2024") == {"Zoë": 2, "007": 4}
    assert read("node,2024\n0,2\n2024,1", nx.path_graph(3000)) == {0: 2, 2024: 1}
    assert read("Zoë,2023,2024\n007,3,4", column="column 2") == {"Zoë": 2023, "007": 3}
    with pytest.raises(gv.FormatError, match="not in the graph: 'Zoe'"):
        read("Zoe,2024\n007,3")


def test_values_find_numbered_nodes_and_nodes_by_their_id(read):
    assert read("0,2\n2,1", nx.path_graph(3)) == {0: 2, 2: 1}
    labelled = parse('graph [ node [ id 1 label "Ann" ] node [ id 2 label "Bob" ] ]')
    assert read("2,5", labelled) == {"Bob": 5}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CLEAN + "7,1\n1,1", r"not in the graph: '7', '1' \(first on line 5\)"),
        ("Zoë,1\n007,-1\nNA,-2", "Line 2: the value of '007' is negative, like that of 'NA'"),
        ("Zoë,1\n007,", "Line 2 has no value"),
        ("Zoë,1e999", "too large"),
        ("node,then,now\nZoë,1,2", "could be in 'then', 'now'"),
        ("Zoë\n007", "one column"),
        ("node,value", "no values"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(read, content, cause):
    with pytest.raises(gv.FormatError, match=cause):
        read(content)


def test_an_attribute_is_a_distribution_and_its_faults_are_named():
    graph = nx.path_graph("abc")
    nx.set_node_attributes(graph, {"a": 1, "c": "1,0"}, "People")
    nx.set_node_attributes(graph, {"a": 1, "b": -1}, "change")
    nx.set_node_attributes(graph, {"a": 1, "b": "red"}, "colour")
    values = gv.attribute_values(graph, "people")
    assert gv.variance(graph, values) == pytest.approx(1 / 2)
    assert "no mass to 1 node" in values.notes[1]
    for name, cause in [("change", "'b' is negative"), ("colour", "Node 'b'"), ("age", "'People'")]:
        with pytest.raises(gv.InputError, match=cause):
            gv.attribute_values(graph, name)
