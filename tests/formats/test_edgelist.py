import contextlib
import csv
import io
import unicodedata

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphvar as gv
from graphvar.formats import parse_graph
from tests.cases import shared_file

CLEAN = "source,target,weight\nZoë,007,1.5\n007,NA,2\nNA,New York,0.25\n"
LINKS = {("007", "Zoë"): 1.5, ("007", "NA"): 2, ("NA", "New York"): 0.25}


def links(content, **options):
    data = content.encode() if isinstance(content, str) else content
    edges = parse_graph(data, **options).to_networkx().edges(data="weight")
    return {tuple(sorted((u, v))): weight for u, v, weight in edges}


def notes(text):
    return " ".join(parse_graph(text.encode()).notes)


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


def test_options_settle_what_the_file_leaves_open():
    table = "a,b,km,weight\nx,y,5,2"
    assert links(table, weight="KM") == {("x", "y"): 5}
    assert links(table, weight=False) == {("x", "y"): 1}
    assert links("who,whom\nx,y", header=True) == {("x", "y"): 1}
    assert links("from,to\nx,y", header=False) == {("from", "to"): 1, ("x", "y"): 1}
    assert links("Łódź,x".encode("cp1250"), encoding="cp1250") == {("x", "Łódź"): 1}
    with pytest.raises(gv.FormatError, match=r"no weight column 'miles'.*'km'"):
        links(table, weight="miles")


def test_every_choice_is_noted():
    assert "line 1 ('who', 'whom') is a link" in notes("who,whom\nx,y")
    assert "'year' were not used" in notes("source,target,year\nx,y,1999")
    assert "timestamps" in notes("1 2 1082040961")
    assert "1 self-loop. Dropped 1 link of weight zero" in notes("a a 1\na b 0")
    assert "read as cp1252" in parse_graph(CLEAN.encode("cp1252")).notes[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("source,target\n", "no links"),
        ("# only a remark", "no links"),
        ("a,b\nc\n", "Line 2 does not name two nodes"),
        ("a,b,1\nb,c,-2", "Line 2: the weight '-2' is negative"),
        ("a,b,heavy\nb,c,1", "Line 1: the weight 'heavy' is not a number"),
        ("a,b,1\nb,c,NaN", "Line 2: the weight 'NaN' is not a number"),
        ("a,b,1\nb,c,1e999", "Line 2: the weight '1e999' is not a finite"),
        ("a,b,1\nb,c,1e-999", "Line 2: the weight '1e-999' is too small"),
        ("source,target,weight\na,b,1\nb,c", "Line 3 has no weight"),
        ("source,target,weight\na,b,1,5", "Line 2 has 4 columns"),
        ('a,b,"1,234"', "could be 1234 or 1.234"),
        ("a;b;1,5\nb;c;2.5", "Line 1 has a decimal comma"),
        ('a,b\n"c,d\ne,f', "Line 2 has a quote that is not closed"),
        ("source,target,weight,weight\na,b,1,2", "Two columns are called 'weight'"),
        ("node,value\na,1\nb,2", "two columns of nodes"),
        ("This is not a graph at all.", "does not look like an edge list"),
        ("0,1,1\n1,0,1\n1,1,0", "adjacency matrix"),
        (",a,b\na,0,2\nb,2,0", "adjacency matrix"),
        ('{"nodes": [], "links": []}', "JSON"),
        ("graph [\n node [ id 1 ]\n]", "GML"),
        ("*Vertices 2\n*Edges\n1 2", "Pajek"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2", "Matrix Market"),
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


@given(st.integers(0, len(CLEAN)), st.integers(0, len(CLEAN)), st.binary(max_size=4))
def test_a_damaged_file_gives_a_graph_or_our_own_error(start, stop, noise):
    data = CLEAN.encode()
    with contextlib.suppress(gv.FormatError):
        assert len(parse_graph(data[:start] + noise + data[stop:])) > 0


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("out.opsahl-powergrid", (4941, 6594, 1, 6594)),
        ("out.moreno_crime_crime", (1380, 1476, 20, 1476)),
        ("CA-GrQc.txt", (5242, 14484, 355, 14484)),
        ("asoiaf-all-edges.csv", (796, 2823, 1, 32629)),
        ("airlines.graphml", (235, 1297, 1, 1297)),
    ],
)
def test_public_files_have_their_known_counts(name, counts):
    graph = gv.read_graph(shared_file(f"graphs/{name}"))
    assert (len(graph), graph.edge_count, graph.component_count, graph.total_weight) == counts
