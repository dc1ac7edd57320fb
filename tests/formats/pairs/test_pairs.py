import gzip
import io

import networkx as nx
import numpy as np
import pytest
import scipy.io
from scipy import sparse

import graphvar as gv
from graphvar.errors import AmbiguityError
from graphvar.formats import ParseContext, parse_joint, read_distances, read_joint
from graphvar.graph.network import as_network
from tests.formats.helpers import mat, npy, opening, workbook

GRAPH = nx.path_graph("abc")
JOINT = [[1, 2.5, 0], [0.5, 0, 3], [0, 0, 4]]
PAIRS = "a,a,1\na,b,2.5\nb,a,0.5\nb,c,3\nc,c,4\n"
APART = [[0, 1.5, 2], [1.5, 0, 3], [2, 3, 0]]


@pytest.fixture
def saved(tmp_path):
    def saved(content):
        (tmp_path / "pairs").write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / "pairs"

    return saved


def market(matrix):
    file = io.BytesIO()
    scipy.io.mmwrite(file, matrix)
    return file.getvalue()


def by_numpy(matrix, **options):
    file = io.BytesIO()
    np.savetxt(file, matrix, **options)
    return file.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        PAIRS,
        "first,second,mass\n" + PAIRS,
        "Moves\n\nHerkunft,Ziel,Anzahl\n" + PAIRS,
        "level_0,level_1,0\n" + PAIRS,
        ",,0\n" + PAIRS,
        PAIRS.replace(",", ";").replace(".", ","),
        gzip.compress(PAIRS.replace("c,c,4", "c,c,1\nc,c,3").encode()),
        "year,p,to,from\n1,1,a,a\n1,2.5,b,a\n1,.5,a,b\n1,3,c,b\n1,4,c,c",
        '"","Var1","Var2","Freq"\n'
        + "".join(f'"{i}",{s}\n' for i, s in enumerate(PAIRS.split(), 1)),
        ",a,b,c\na,1,2.5,0\nb,0.5,0,3\nc,0,0,4",
        "Moves in May\nfrom,c,a,b\nb,3,0.5,\nc,4,-,\na,,1,2.5",
        ",a,b,c,All\na,1,2.5,0,3.5\nb,0.5,0,3,3.5\nc,0,0,4,4\nAll,1.5,2.5,7,11",
        '"a" "b" "c"\n"a" 1 2.5 0\n"b" 0.5 0 3\n"c" 0 0 4',
        ",a,b,c,Remarks\na,1,2.5,0,new\nb,0.5,0,3,\nc,0,0,4,old",
        "a,b,c\n1,2.5,0\n0.5,0,3\n0,0,4",
        "c,4,0,0\na,0,1,2.5\nb,3,0.5,0",
        ",0,1,2\n0,1,2.5,0\n1,0.5,0,3\n2,0,0,4",
        "0,1,2\n1,2.5,0\n0.5,0,3\n0,0,4",
        '"","V1","V2","V3"\n"1",1,2.5,0\n"2",0.5,0,3\n"3",0,0,4',
        "#Herkunft,Ziel,Anzahl\n" + PAIRS,
        "~ Herkunft Ziel Anzahl\n" + PAIRS.replace(",", " "),
        "Source: a survey\nDate: May\n\nInteractor A,Interactor B,score\n" + PAIRS,
        "end_x,start_x,people\na,a,1\nb,a,2.5\na,b,0.5\nc,b,3\nc,c,4",
        "# c,b,a\n4,0,0\n3,0,0.5\n0,2.5,1",
        by_numpy(JOINT),
        by_numpy(JOINT, delimiter=",", header="moves"),
        market(sparse.coo_array(JOINT)),
        market(np.array(JOINT)),
        npy(JOINT),
        mat({"P": sparse.csc_array(JOINT)}),
        workbook(
            {"Sheet": [[None, *"abc"], *([n, *row] for n, row in zip("abc", JOINT, strict=True))]}
        ),
    ],
    ids=opening,
)
def test_a_joint_distribution_as_people_save_it_reads_alike(saved, content):
    joint = read_joint(saved(content), GRAPH)
    assert joint.nodes == ("a", "b", "c")
    assert joint.matrix.toarray().tolist() == JOINT


def test_pairs_without_masses_are_counted_and_can_be_made_symmetric(saved):
    path = saved("first,second\na,b\na,b\nb,b")
    joint = read_joint(path, GRAPH)
    assert joint.matrix.toarray().tolist() == [[0, 2], [0, 1]]
    assert "one triangle" in joint.notes[-1]
    assert read_joint(path, GRAPH, symmetric=True).matrix.toarray().tolist() == [[0, 2], [2, 2]]


def test_a_cross_table_may_name_other_nodes_in_its_rows_than_in_its_columns(saved):
    joint = read_joint(saved("first,b,c\na,1,2"), GRAPH)
    assert joint.matrix.toarray().tolist() == [[0, 1, 2], [0, 0, 0], [0, 0, 0]]


def test_one_triangle_of_matrix_market_stands_for_both(saved):
    matrix = np.array(APART) + np.eye(3)
    for content in market(matrix), market(sparse.coo_array(matrix)):
        assert b"symmetric" in content
        assert (read_joint(saved(content), GRAPH).matrix.toarray() == matrix).all()


def test_rows_without_labels_follow_numbered_nodes_by_number(saved):
    path = saved("0.5 0 0\n0 0.25 0\n0 0 0.125")
    joint = read_joint(path, nx.path_graph([2, 0, 1]))
    assert dict(zip(joint.nodes, joint.matrix.diagonal(), strict=True)) == {
        0: 0.5,
        1: 0.25,
        2: 0.125,
    }
    assert "by number" in joint.notes[1]
    with pytest.raises(gv.FormatError, match="by number or in the graph's order"):
        read_joint(path, nx.path_graph([20, 5, 10]))


def test_a_small_square_of_nodes_needs_its_format(saved):
    path, graph = saved("0,1,2\n1,2,1\n2,1,5"), nx.path_graph(3)
    with pytest.raises(gv.FormatError, match="Choose the format"):
        read_joint(path, graph)
    assert read_joint(path, graph, format="matrix").matrix.sum() == 15
    assert read_joint(path, graph, format="edgelist").matrix.sum() == 8
    assert read_joint(path, nx.path_graph(9)).matrix.sum() == 8
    with pytest.raises(AmbiguityError, match="Choose the format"):
        read_distances(saved("2,0,1\n0,7,4\n7,0,5\n4,5,0"), graph)


@pytest.mark.parametrize("content", ["a,b,1\na,x,2", ",a,b,x\na,0,1,2\nb,0,0,0\nx,1,1,1"])
def test_unknown_nodes_are_skipped_only_on_request(saved, content):
    reading = ParseContext()
    with pytest.raises(gv.FormatError, match=r"not in the graph: 'x' \(first in line [24]\)"):
        parse_joint(content.encode(), as_network(GRAPH), reading)
    assert "skip_unknown" in reading.offers
    joint = read_joint(saved(content), GRAPH, skip_unknown=True)
    assert joint.matrix.toarray().tolist() == [[0, 1], [0, 0]]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("a,b,1\nb,c,-2", "Line 2: the mass of 'b' and 'c' is negative"),
        (",a,b\na,1,2\nb,Inf,1", "Line 3: the mass 'Inf' is not a number"),
        ("a,b,0\nb,c,0", "has any mass"),
        (",a,b\na,0,0\nb,0,0", "has any mass"),
        ("a,b,1e308\na,b,1e308", "Rescale"),
        ("a,b\nb,c,2\na,c", "Line 2 has 3 columns"),
        ("from,to,then,now\na,b,1,2", "could be in 'then', 'now'"),
        ("from,to,capacity,length\na,b,1,2", "could be in 'capacity', 'length'"),
        ("from,to,duration\na,b,1\na,b,2", "'duration', or each row could count once"),
        ("1,2\n3,4", "2 rows and no labels, but the graph has 3 nodes"),
        ("1,2,3,4,5\n1,2,3,4,5", "not a square matrix"),
        (",a,a\na,1,2\nb,3,4", "Two columns are called 'a'"),
        ("x,y,1\ny,z,2", "None of the names"),
        ("a,b,\n1,2,a\n3,4,b", "labels are in the last column"),
        ("a,b,stop\n1,2,a\n3,4,b", "labels are in the last column"),
        ("a,b,c\nb,c,a", "more than two nodes"),
        ("a\nb", "one column"),
        ("from,to", "no pairs"),
        pytest.param(npy([[0, 1], [1, 2], [0, 2]]), "no square matrix", id="an array of pairs"),
        ("[[1, 2], [3, 4]]", "JSON"),
    ],
)
def test_a_bad_joint_distribution_is_refused_with_its_cause(saved, content, cause):
    with pytest.raises(gv.FormatError, match=cause):
        read_joint(saved(content), GRAPH)


@pytest.mark.parametrize(
    "content",
    [
        "a,b,1.5\nc,a,2\nb,c,3",
        "from,to,km\na,a,0\na,b,1.5\nb,a,1.50\na,c,2\nb,c,3\nc,x,Inf",
        ",a,b,c\na,0,1.5,2\nb,1.5,0,3\nc,2,3,0",
        ";c;x;a;b\nb;3;;1,5;-\nx;9;0;;\na;2;9;-;1,5\nc;-;9;2;3",
        ",a,b,c\na,,,\nb,1.5,,\nc,2,3,",
        ",a,b,c\na,0,1.5,2\nb,NA,0,3\nc,NA,NA,0",
        ",c,b,a\nc,0,3,2\nb,0,0,1.5\na,0,0,0",
        "    a   b\nb 1.5\nc 2.0 3.0",
        "3\na 0 1.5 2\nb 1.5 0 3\nc 2 3 0",
        "3\na\nb 1.5\nc 2 3",
        "a 0\nb 1.5 0\nc 2 3 0",
        "a 0 1.5 2\nb 0 3\nc 0",
        "0\n1.5,0\n2,3,0",
        "1.5\n2,3",
        "0,1.5,2\n,0,3\n,,0",
        ",1.5,2\n,,3\n,,",
        "0 1.5 2\n0 3\n0",
        "1.5 2\n3",
        "NaN,1.5,2\n1.5,NaN,3\n2,3,NaN",
        "inf 1.5 2\n1.5 inf 3\n2 3 inf",
        ",a,b,c\na,Inf,1.5,2\nb,1.5,Inf,3\nc,2,3,Inf",
        "a,b,1.5\nb,a,NA\nc,a,2\nb,c,3\nc,,7",
        by_numpy(APART),
        by_numpy(np.tril(APART)),
        by_numpy(APART - 1e-16 * np.eye(3)),
        market(np.array(APART)),
        npy(np.tril(APART)),
        mat({"D": np.array(APART)[::-1, ::-1], "labels": np.array(list("cba"), object)}),
    ],
    ids=opening,
)
def test_distances_as_people_save_them_read_alike(saved, content):
    found = read_distances(saved(content), GRAPH)
    assert found.nodes == ("a", "b", "c")
    assert found.matrix.tolist() == APART


def test_distances_may_cover_only_the_largest_component(saved):
    graph = nx.disjoint_union(nx.path_graph(2), nx.cycle_graph(6))
    expected = nx.floyd_warshall_numpy(nx.cycle_graph(6))
    found = read_distances(saved(by_numpy(expected, fmt="%d")), graph)
    assert found.nodes == (2, 3, 4, 5, 6, 7)
    assert (found.matrix == expected).all()


def test_a_written_zero_is_a_distance_and_rounding_is_forgiven(saved):
    assert read_distances(saved("a,b,0\na,c,1\nb,c,1"), GRAPH).matrix[0].tolist() == [0, 0, 1]
    zeros = npy([[0, 0, 1], [0, 0, 1], [1, 1, 0]])
    assert read_distances(saved(zeros), GRAPH).matrix[0].tolist() == [0, 0, 1]
    found = read_distances(saved(",a,b\na,0,1.234\nb,1.235,0"), GRAPH)
    assert found.matrix[1, 0] == found.matrix[0, 1] == pytest.approx(1.2345)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("a,b,1\nb,c,1", "no distance between 'a' and 'c'"),
        (",a,b,c\na,0,1,\nb,1,0,1\nc,,1,0", "no distance between 'a' and 'c'"),
        ("a,b,1\nb,c,\na,c,1", "no distance between 'b' and 'c'"),
        (",a,b\na,0,1\nb,2,0", "Line 3: .* between 'b' and 'a' is '2', but '1' on line 2"),
        ("a,b,100\nb,a,101", "same in both directions"),
        ("a,b,1\nb,a,1.4", "same in both directions"),
        (",a,b\na,1,0.2\nb,0.2,1", "suggests similarities"),
        ("1\n0.5,1\n0.2,0.3,1", "suggests similarities"),
        (",a,b\na,0,1\nb,1,2", "Line 3: the distance from 'b' to itself is '2'"),
        ("a,b,-1", "Line 1: the distance of 'a' and 'b' is negative"),
        (",a,b\na,0,inf\nb,inf,0", "'inf' is not a number"),
        ("a,b\nb,c", "no column of distances"),
        ("a,a,0", "no distance between two nodes"),
    ],
)  # fmt: skip
def test_bad_distances_are_refused_with_their_cause(saved, content, cause):
    with pytest.raises(gv.FormatError, match=cause):
        read_distances(saved(content), GRAPH)


def test_distances_that_would_not_fit_in_memory_are_refused(saved, monkeypatch):
    path = saved(by_numpy(1 - np.eye(40)))
    monkeypatch.setenv("GRAPHVAR_MEMORY_GB", "1e-5")
    with pytest.raises(gv.TooLargeError, match="memory"):
        read_distances(path, nx.path_graph(40))


def test_the_reading_records_the_columns_of_a_table_of_pairs():
    reading = ParseContext()
    parse_joint(f"first,second,mass\n{PAIRS}".encode(), as_network(GRAPH), reading)
    assert reading.offers["source"] == ["first", "second", "mass"]
    used = [reading.used[option] for option in ("format", "header", "source", "target", "weight")]
    assert used == ["edgelist", True, "first", "second", "mass"]
    assert reading.table.roles == ["source", "target", "weight"]


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("a,b,1\nb,c,nan\nc,a,\nc,b,NA", "Skipped 3 rows without a mass"),
        ("a,b,1\nb,,2\nNA,a,3", "Skipped 2 rows without two nodes"),
        (",a,b\na,0,1\nb,NaN,0", "Skipped 1 cell without a mass"),
        ("NaN,1,0\n0,NaN,0\n0,0,NaN", "Skipped 3 cells without a mass"),
    ],
)
def test_what_is_missing_is_skipped_and_counted(saved, content, note):
    joint = read_joint(saved(content), GRAPH)
    assert (joint.nodes[:2], joint.matrix[0, 1], joint.matrix.sum()) == (("a", "b"), 1, 1)
    assert note in " ".join(joint.notes)


def test_a_node_may_be_called_na(saved):
    path = saved("ZA,NA,2\nNA,ZA,3\nZA,ZA,NA\nNA,NA,1")
    assert read_joint(path, nx.path_graph(["NA", "ZA"])).matrix.toarray().tolist() == [
        [1, 3],
        [2, 0],
    ]


@pytest.mark.parametrize("nodes", [["Ash", "Elm"], [1, 2]], ids=str)
def test_a_log_of_trips_counts_its_rows_in_the_columns_that_match_the_graph(saved, nodes):
    header = "tripduration,starttime,stoptime,end_id,end_name,start_id,start_name,start_lat,gender"
    stations, lines = ["1,Ash", "2,Elm"], [header]
    for i, (start, end) in enumerate([(0, 1), (0, 1), (1, 0), (1, 1)]):
        times = f"2020-05-01 10:0{i},2020-05-01 11:0{i}"
        lines.append(
            f"{300 + i},{times},{stations[end]},{stations[start]},40.{start + 1},{1 + i % 2}"
        )
    joint = read_joint(saved("\n".join(lines)), nx.path_graph(nodes))
    assert joint.matrix.toarray().tolist() == [[0, 2], [1, 1]]


def test_an_unfamiliar_number_beside_repeated_events_is_a_question(saved):
    path = saved("trip_id,from,to,seats\n7,a,b,2\n8,a,b,3")
    with pytest.raises(AmbiguityError, match="'seats', or each row could count once"):
        read_joint(path, GRAPH)
    assert [read_joint(path, GRAPH, weight=w).matrix.sum() for w in ("seats", False)] == [5, 2]


def test_a_column_that_counts_the_rows_is_a_mass_only_on_request(saved):
    path = saved("".join(f"a,b,{row}\n" for row in range(10)))
    with pytest.raises(AmbiguityError, match="'column 3', or each row could count once"):
        read_joint(path, GRAPH)
    assert [read_joint(path, GRAPH, weight=w).matrix.sum() for w in ("3", False)] == [45, 10]


def test_skipping_never_takes_masses_for_nodes(saved):
    path, graph = saved("8,4,6\n40,5,9\n43,4,1\n2,1,7\n4,6,9\n5,7,2"), nx.path_graph(10)
    with pytest.raises(AmbiguityError, match="two nodes of each pair"):
        read_joint(path, graph, skip_unknown=True)
    assert read_joint(path, graph, source="2", target="3").matrix.sum() == 102


@pytest.mark.parametrize("skip", [False, True])
def test_skipping_never_moves_pairs_that_are_numbered_from_one(saved, skip):
    path = saved("from,to\n1,2\n2,3")
    joint = read_joint(path, nx.path_graph(3), skip_unknown=skip)
    assert joint.matrix.toarray().tolist() == [[0, 1, 0], [0, 0, 1], [0, 0, 0]]
    with pytest.raises(gv.FormatError, match="from 1, and the graph from 0"):
        read_joint(saved("from,to\n1,2\n2,5"), nx.path_graph(5), skip_unknown=skip)


def test_the_header_option_takes_no_pair(saved):
    with pytest.raises(gv.FormatError, match="is no header"):
        read_joint(saved(PAIRS), GRAPH, header=True)
    assert read_joint(saved("# x,y,z\n" + PAIRS), GRAPH, header=True).matrix.sum() == 11


def test_the_preview_of_a_matrix_marks_its_labels():
    reading = ParseContext()
    parse_joint(b"Moves\n,a,b\na,1,2\nb,3,4", as_network(GRAPH), reading)
    assert reading.table.roles == ["labels", "entries", "entries"]
    assert reading.table.rows == [["a", "1", "2"], ["b", "3", "4"]]


def test_a_small_matrix_with_shuffled_numbers_for_labels_is_asked_about_as_such(tmp_path):
    (path := tmp_path / "pairs.csv").write_text("3,3,5,0.5\n2,1,1,5\n1,2,5,0.5\n")
    graph = nx.path_graph([1, 2, 3])
    with pytest.raises(gv.FormatError, match="matrix or a list of pairs"):
        gv.read_joint(path, graph)
    assert gv.read_joint(path, graph, format="matrix").matrix.sum() == 23


def test_a_column_titled_as_masses_is_no_rival_to_nodes_with_a_stranger_among_them(tmp_path):
    (path := tmp_path / "pairs.csv").write_text("first,second,mass\n0,1,3\n4,2,1\nx,1,1\n")
    with pytest.raises(gv.InputError, match="not in the graph: 'x'"):
        gv.read_joint(path, nx.path_graph(5))
