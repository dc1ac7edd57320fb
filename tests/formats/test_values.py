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
        ("node,value\nZoë,NA\n007,", "No node has a value"),
        ("Zoë,1e999", "too large"),
        ("node,then,now\nZoë,1,2", "could be in 'then', 'now'"),
        ("Zoë\n007", "one column"),
        ("node,value", "no values"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(read, content, cause):
    with pytest.raises(gv.FormatError, match=cause):
        read(content)


@pytest.mark.parametrize("gap", ["", "NA", "NaN"])
def test_a_missing_value_is_skipped_and_counted(read, gap):
    values = read(f"node,value\nZoë,{gap}\nNA,2\n,3")
    assert values == {"NA": 2}
    assert "Skipped 2 rows" in values.notes[-1]


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("3\n0\n1\n1", {}),
        ("3 0 1 1", {}),
        ("size\n3\n0\n1\n1", {}),
        ("0.5,3\n0.5,0\n1.5,1\n2.5,1", {"column": "2"}),
    ],
)
@pytest.mark.parametrize("nodes", ["abcd", [0, 1, 2, 3]])
def test_an_entry_for_each_node_is_taken_in_node_order(read, content, options, nodes):
    values = read(content, nx.path_graph(nodes), **options)
    assert values == dict(zip(nodes, [3, 0, 1, 1], strict=True))
    assert "No column names the nodes" in values.notes[-1]


def test_numbered_nodes_are_in_order_by_number_however_the_links_list_them(read):
    assert read("5\n6\n7", parse("2,0\n0,1")) == {"0": 5, "1": 6, "2": 7}
    with pytest.raises(gv.FormatError, match="by number or in the graph's order"):
        read("5\n6\n7", parse("20,10\n10,15"))


@pytest.mark.parametrize("skip_unknown", [False, True])
def test_rows_numbered_from_one_fit_a_graph_numbered_from_zero(read, skip_unknown):
    graph = nx.path_graph(4)
    values = read("2,6\n1,5\n3,7\n4,8", graph, skip_unknown=skip_unknown)
    assert values == {0: 5, 1: 6, 2: 7, 3: 8}
    with pytest.raises(gv.FormatError, match="from 1 and the graph from 0"):
        read("1,5\n3,7\n4,8", graph, skip_unknown=skip_unknown)


def test_the_node_column_is_the_one_that_matches_unless_chosen(read):
    codes = nx.path_graph([7100, 7111, 7122])
    assert read("land,code,rca\nX,7100,1.5\nX,7122,2", codes, column="rca") == {7100: 1.5, 7122: 2}
    both = "town,near,x\nZoë,007,1\n007,Zoë,2"
    with pytest.raises(gv.FormatError, match=r"'town' or in 'near'.*node_column="):
        read(both)
    assert read(both, node_column="near") == {"007": 1, "Zoë": 2}


def test_small_numbers_are_not_taken_for_nodes_by_chance(read):
    with pytest.raises(gv.FormatError, match="not in the graph: 'Ann'"):
        read("name,age,income\nAnn,31,5.5\nBob,22,7", nx.path_graph(40), column="income")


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
