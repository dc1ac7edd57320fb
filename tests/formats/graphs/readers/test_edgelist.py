import csv
import io
import pickle
import unicodedata

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphvar as gv
from tests.formats.helpers import links, notes

CLEAN = "source,target,weight\nZoë,007,1.5\n007,NA,2\nNA,New York,0.25\n"
LINKS = {("007", "Zoë"): 1.5, ("007", "NA"): 2, ("NA", "New York"): 0.25}


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        unicodedata.normalize("NFD", CLEAN),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", ",,\r\n,,\r\n"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", ";").replace(".", ","),
        "sep=|\n" + CLEAN.replace(",", "|"),
        CLEAN.replace("New York", '"New York"').replace(",", " "),
        CLEAN.replace("source,target,weight", "FROM,To,Value"),
        CLEAN.replace("source,target,weight", "who,whom,weight"),
        CLEAN.replace("source,target,weight\n", ""),
        "# " + CLEAN,
        "My friends, 2024\n\n" + CLEAN,
        "Ends,,Values\n" + CLEAN,
        CLEAN.replace("\n007", "\n# a remark\nsource,target,weight\n007"),
        "id,weight,target,year,source\n1,1.5,007,1990,Zoë\n2,2,NA,1991,007\n3,.25,New York,1,NA",
        "Friends\nwho,whom,Weight (kg)\n" + CLEAN.partition("\n")[2],
        ",,,\n" + "".join(f",,{line}\n" for line in CLEAN.splitlines()),
        'year,person 1,person 2,weight\n1990,Zoë,007,1.5\n1,007,NA,2\n1,NA,"New York" ,0.25',
        '"from" "to" "weight"\n"1" Zoë 007 1.5\n"2" 007 NA 2\n"3" NA "New York" 0.25',
        "1,Zoë,007a,1.5\n2,007a,NA,2\n3,NA,New York,0.25".replace("007a", "007"),
        ",a,b,weight\n0,Zoë,007,1.5\n1,007,NA,2\n2,NA,New York,0.25\n",
    ],
)
def test_a_table_as_people_save_it_reads_like_a_clean_one(content):
    assert links(content) == LINKS


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b\nb a\na b", {("a", "b"): 1}),
        ("a b 1\na b 2\nb a 2.5", {("a", "b"): 3}),
        ("a b 0\nb c 1\nc c 4", {("b", "c"): 1}),
        ("a b 1,5\nb c 2,5", {("a", "b"): 1.5, ("b", "c"): 2.5}),
        ("a;b;1.234,5\nb;c;2", {("a", "b"): 1234.5, ("b", "c"): 2}),
        ("a b 1e9\nb c 2000000000", {("a", "b"): 1e9, ("b", "c"): 2e9}),
        ("1 2 1082040961\n2 1 1082155839", {("1", "2"): 1}),
        ("1.0 1\n01 1", {("1", "1.0"): 1, ("01", "1"): 1}),
        ("#a,#b\n#b,c\nc,d", {("#a", "#b"): 1, ("#b", "c"): 1, ("c", "d"): 1}),
        ("#my graph\n1 2", {("1", "2"): 1}),
        ("# links from page to page\na b", {("a", "b"): 1}),
        ("person1,person2\nAnn,Bob", {("Ann", "Bob"): 1}),
        ("n1,n2\nn3,n4", {("n1", "n2"): 1, ("n3", "n4"): 1}),
        ("u v\nv w", {("u", "v"): 1, ("v", "w"): 1}),
        ("a,from\nfrom,to", {("a", "from"): 1, ("from", "to"): 1}),
        ("left,right\n1,2", {("1", "2"): 1}),
        ("0 1 1\n1 2 1\n2 0 1", {("0", "1"): 1, ("1", "2"): 1, ("0", "2"): 1}),
        (
            "% sym positive\n1\t2 3\n2\t3 1 1082040961\n3\t4 1",
            {("1", "2"): 3, ("2", "3"): 1, ("3", "4"): 1},
        ),
        ("a,b,0\nb,c,1\nc,a,2", {("a", "b"): 1, ("b", "c"): 1, ("a", "c"): 1}),
        ("a,b,1\nb,c,2\nc,a,3", {("a", "b"): 1, ("b", "c"): 2, ("a", "c"): 3}),
        ("a,b,1999\nb,c,2004\nc,a,1999", {("a", "b"): 1, ("b", "c"): 1, ("a", "c"): 1}),
        ("a,b,31/12/2020 10:00\nb,c,1/1/2021 09:30", {("a", "b"): 1, ("b", "c"): 1}),
        ("1082040961 a b\n1082040999 b c", {("a", "b"): 1, ("b", "c"): 1}),
        ("a b friend\nb c friend", {("a", "b"): 1, ("b", "c"): 1}),
        ("source,target,id,timestamp\na,b,7,1082040961", {("a", "b"): 1}),
        ("id,friend,km\n1,2,5\n1,3,6", {("1", "2"): 1, ("1", "3"): 1}),
        ("0,1\na,b", {("a", "b"): 1}),
        (",0,1\n0,5,6\n1,6,7\n2,7,8", {("5", "6"): 1, ("6", "7"): 1, ("7", "8"): 1}),
        ("% bip\n1 1\n1 2", {("left 1", "right 1"): 1, ("left 1", "right 2"): 1}),
    ],
)
def test_each_line_means_what_it_says(text, expected):
    assert links(text) == expected


@pytest.mark.parametrize("write", [nx.write_edgelist, nx.write_weighted_edgelist])
@pytest.mark.parametrize("graph", [nx.les_miserables_graph(), nx.florentine_families_graph()])
def test_what_networkx_writes_is_read(tmp_path, write, graph):
    write(graph, tmp_path / "links")
    read = gv.read_graph(tmp_path / "links").to_networkx()
    assert nx.utils.edges_equal(read.edges(data="weight"), graph.edges(data="weight", default=1))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Françoise Müller", "cp1252"),
        ("Łódź", "cp1250"),
        ("Wałęsa", "cp1250"),
        ("Пито Пириси", "cp1251"),
        ("山田さんと田中さん", "cp932"),
    ],
)
def test_a_windows_code_page_is_guessed_from_one_name(name, encoding):
    assert links(f"source,target\nAnn,{name}".encode(encoding)) == {("Ann", name): 1}


def test_options_settle_what_the_file_leaves_open():
    table = "a,b,km,weight\nx,y,5,2"
    assert links(table, weight="KM") == {("x", "y"): 5}
    assert links(table, weight=False) == {("x", "y"): 1}
    assert links("who,whom\nx,y", header=True) == {("x", "y"): 1}
    assert links("from,to\nx,y", header=False) == {("from", "to"): 1, ("x", "y"): 1}
    assert links("Łódź,x".encode("cp1250"), encoding="cp1250") == {("x", "Łódź"): 1}
    with pytest.raises(gv.FormatError, match=r"no weight column 'miles'.*'km'"):
        links(table, weight="miles")


def test_a_column_that_numbers_the_rows_is_no_weight_unless_chosen():
    text = "\n".join(f"{u} {v} {i}" for i, (u, v) in enumerate(nx.karate_club_graph().edges, 1))
    assert set(links(text).values()) == {1}
    assert "Column 3 looks like ids" in notes(text)
    assert sum(links(text, weight="3").values()) == 78 * 79 / 2


def test_lengths_become_conductances_before_links_are_merged():
    roads = "from,to,distance\na,b,2\na,b,2\nb,c,4\nc,b,5\nc,c,0"
    assert links(roads, lengths=True) == {("a", "b"): 1, ("b", "c"): 0.25}
    assert links(roads, lengths=True, add_directions=True)["b", "c"] == 0.45
    with pytest.raises(gv.FormatError, match="Line 2: the length '0' is not above zero"):
        links("a b 1\nb c 0", lengths=True)
    with pytest.raises(gv.FormatError, match="No column of lengths"):
        links("a b", lengths=True)


def test_columns_separators_and_decimal_marks_can_be_chosen():
    assert links("x a y b 2", source="2", target="4", weight="5") == {("a", "b"): 2}
    assert links("a;1,b;2", separator=",") == {("a;1", "b;2"): 1}
    assert links("a;b;1.234", decimal=".") == {("a", "b"): 1.234}
    assert links("a;b;1.234", decimal=",") == {("a", "b"): 1234}
    assert links("1 1", bipartite=True) == {("left 1", "right 1"): 1}
    assert links("a b {'km': 4, 'kind': 'x, y'}", weight="km") == {("a", "b"): 4}


@pytest.mark.parametrize(
    "option", [{"format": "dot"}, {"weight": None}, {"lengths": "yes"}, {"decimal": "dot"}]
)
def test_an_option_of_the_wrong_kind_is_named(option):
    with pytest.raises(gv.InputError, match=next(iter(option))):
        links("a b", **option)


def test_every_choice_is_noted():
    assert "line 1 ('who', 'whom') is a link" in notes("who,whom\nx,y")
    assert "'year' were not used" in notes("source,target,year\nx,y,1999")
    assert "do not apply to this file: 'part'" in notes("a b", part="Sheet1")
    assert "such as 'Ann' and 'ann'" in notes("Ann Bob\nBob ann")
    assert "stray quote" in notes('a,"b\nc,d"\ne,f')
    assert "timestamps" in notes("1 2 1082040961")
    assert "1 self-loop. Dropped 1 link of weight zero" in notes("a a 1\na b 0")
    assert "read as cp1252" in notes(CLEAN.encode("cp1252"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("source,target\n", "no links"),
        ("# only a remark", "no links"),
        ("a,b\nc\nd\n", "Line 2 does not name two nodes"),
        ("a,b\nb,c\nc;d", "Line 3 does not name two nodes"),
        ("(0, 0) (0, 1)\n(0, 1) (1, 1)", "tuples"),
        ("a,b,1\nb,c,-2", "Line 2: the weight '-2' is negative"),
        ("a,b,heavy\nb,c,1", "Line 1: the weight 'heavy' is not a number"),
        ("a,b,1\nb,c,Inf", "Line 2: the weight 'Inf' is not a number"),
        ("a,b,1\nb,c,1e999", "Line 2: the weight '1e999' is too large"),
        ("a,b,1\nb,c,1e-999", "Line 2: the weight '1e-999' is too small"),
        ("source,target,weight\na,b,NA\nb,c", "No link has a weight"),
        ("source,target,weight\na,b,1,5", "Line 2 has 4 columns"),
        ('a,b,"1,234"', "could be 1234 or 1.234"),
        ("a;b;1,5\nb;c;2.5", "Line 1 has a decimal comma"),
        ('a,b\n"c,d\ne,f', "Line 2 has a quote that is not closed"),
        ("source,target,weight,weight\na,b,1,2", "Two columns are called 'weight'"),
        ("node,value\na,1\nb,2", "two columns of nodes"),
        ("This is not a graph at all.", "does not look like an edge list"),
        ("digraph G {\n a -> b\n}", "Graphviz"),
        ("dl n=3\nformat = edgelist1\ndata:\n1 2", "UCINET"),
        ("Ann,Bob,Cy\nBob,Cy,Di", "could be an adjacency list"),
        ("New York Boston {}", "another delimiter"),
        (pickle.dumps(nx.path_graph(2)), "pickle"),
        ("<!DOCTYPE html><html></html>", "not GraphML"),
        (b"\x89PNG\r\n\x1a\n", "picture"),
        (b"\x1f\x8b\x08", "gzip"),
        (b"a,b\n\x01\x02,c", "line 2 holds the control character"),
        ("é,è\n".encode() + b"a\xff,b", "Line 2 is not valid utf-8"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(content, cause):
    with pytest.raises(gv.FormatError, match=cause):
        links(content)


RING = ["Ash,Elm", "Elm,Oak", "Oak,Fir", "Fir,Yew", "Yew,Ash"]


@pytest.mark.parametrize(
    "gap", ["Oak,,1", ",Oak,1", "Oak,NA,1", "NaN,NaN,1", "Ash,Oak,", "Ash,Oak,NA"]
)
def test_a_row_with_a_gap_is_skipped_and_counted(gap):
    text = "\n".join(["from,to,weight", *(f"{link},2" for link in RING), gap, gap])
    assert links(text) == {tuple(sorted(link.split(","))): 2 for link in RING}
    assert "Skipped 2 rows without" in notes(text)


def test_na_is_a_node_among_names_like_it_but_not_among_numbers():
    assert ("NA", "ZA") in links("from,to\nZA,BW\nBW,ZW\nZW,ZM\nZA,NA")
    assert links("from,to\n1,2\n2,NA\nNA,3") == {("1", "2"): 1}


def test_nodes_that_pandas_made_floats_beside_a_gap_are_the_same_nodes():
    assert set(links("from,to\n1,2.0\n2,3.0\n3,\n3,1.0")) == {("1", "2"), ("2", "3"), ("1", "3")}


def test_a_link_of_ncol_without_a_weight_weighs_one():
    assert links("a b 2\nb c\na c") == {("a", "b"): 2, ("b", "c"): 1, ("a", "c"): 1}


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(gv.InputError, match=r"Cannot open .*nowhere"):
        gv.read_graph(tmp_path / "nowhere")


names = st.text("aZé0 .,;\"'<#=\t\n", min_size=1, max_size=6).filter(lambda n: n == n.strip())


@given(
    st.dictionaries(st.frozensets(names, min_size=2, max_size=2), st.floats(1e-9, 1e9), min_size=1)
)
def test_whatever_the_csv_module_writes_comes_back(weights):
    expected, text = {tuple(sorted(pair)): w for pair, w in weights.items()}, io.StringIO()
    rows = [("source", "target", "weight"), *((*pair, w) for pair, w in expected.items())]
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
    assert links(text.getvalue()) == expected
