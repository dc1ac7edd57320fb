"""GML, GEXF, Pajek, JSON and SIF."""

import json

import networkx as nx
import pytest

import graphvar as gv
from graphvar.formats import ParseContext
from graphvar.formats.graphs.catalogue import FORMATS
from tests.formats.helpers import links, notes, parse

PATH = {("Ann", "Bob"): 2.5, ("Bob", "Zoë"): 1}


def _json(to_data):
    return lambda graph, path: path.write_text(json.dumps(to_data(graph)))


@pytest.mark.parametrize(
    "write",
    [
        nx.write_gml,
        nx.write_gexf,
        _json(lambda graph: nx.node_link_data(graph, edges="links")),
        _json(lambda graph: nx.node_link_data(graph, edges="edges")),
        _json(nx.adjacency_data),
        _json(nx.cytoscape_data),
    ],
)
def test_what_networkx_writes_comes_back_whole(tmp_path, write):
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda node: f'"Zoë" & [{node:03}]')
    graph.add_node("alone")
    for i, data in enumerate(graph.nodes.values()):
        data.update(x=i / 2, y=0.0, size=i)
    write(graph, tmp_path / "club")
    network = gv.read_graph(tmp_path / "club")
    assert network.positions.tolist() == [[i / 2, 0] for i in range(35)]
    back = network.to_networkx()
    assert nx.utils.edges_equal(back.edges(data=True), graph.edges(data=True))
    assert all(graph.nodes[node].items() <= back.nodes[node].items() for node in graph)


def test_the_pajek_that_networkx_writes_comes_back(tmp_path):
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda node: f"Zoë {node:03}")
    nx.write_pajek(graph, tmp_path / "club")
    network = gv.read_graph(tmp_path / "club")
    assert nx.utils.edges_equal(network.to_networkx().edges(data=True), graph.edges(data=True))
    assert network.attributes["club"][0] == "Mr. Hi"
    assert network.positions is None


@pytest.mark.parametrize(
    "text",
    [
        """# a remark\nCreator "someone" Version 1 graph\n[ edge [ source a target b value 2.5 ]
        node [ id a label "Ann" ] node [ id b label Bob ] node[id "c" label "Zo&euml;"]
        edge [ source b target c graphics [ Line [ point [ x 1 ] ] ] ] ]""",
        """<gexf xmlns="http://www.gexf.net/1.3"><graph><nodes><node id="0" label="Ann"><viz:size/>
        </node><node id="1" label="Bob"/><node id="2" label="Zoë"/></nodes><edges>
        <edge source="0" target="1" weight="2,5"/><edge source="1" target="2"/></edges></graph>
        </gexf>""",
        '% by hand\n*vertices 3\n1 "Ann\n2 Bob\n3 "Zoë" box ic Red\n*Arcs\n*EDGES :1 "x"\n'
        "1 2 2.5 c Blue\n*arcs\n2: 3 2",
        '*Vertices 3\n1 "Ann"\n2 "Bob"\n3 "Zoë"\n*Edges\nAnn "Bob" 2.5\n*Edgeslist\n3 2',
        '*Network x\n*Vertices 3\n1 "Ann"\n2 "Bob"\n3 "Zoë"\n*Matrix\n0 2.5 0\n2.5 0 1\n0 1 0',
        """{"nodes": [{"name": "Ann"}, {"name": "Bob"}, {"name": "Zoë"}],
        "links": [{"source": 0, "target": 1, "value": 2.5}, {"source": 1, "target": 2}]}""",
        """{"nodes": [{"id": "Ann"}, {"id": "Bob"}, {"id": "Zoë"}],
        "links": [{"source": 0, "target": 1, "value": 2.5}, {"source": 1, "target": 2}]}""",
        """{"nodes": [{"id": 7, "name": "Ann"}, {"id": 8, "name": "Bob"}, {"id": 9, "name": "Zoë"}],
        "edges": [{"from": 7.0, "to": "8", "value": "2.5"}, {"from": {"id": 8}, "to": 9}]}""",
        """{"graph": {"nodes": {"a": {"label": "Ann"}, "b": {"label": "Bob"},
        "c": {"label": "Zoë"}},
        "edges": [{"source": "a", "target": "b", "metadata": {"weight": 2.5}}, ["b", "c"]]}}""",
        """{"nodes": [{"key": "Ann"}, {"key": "Bob"}, {"key": "Zoë"}], "edges": [{"source": "Ann",
        "target": "Bob", "attributes": {"weight": 2.5}}, {"source": "Bob", "target": "Zoë"}]}""",
        """{"links": {"source": ["Ann", "Bob"], "target": ["Bob", "Zoe\\u0308"],
        "value": [2.5, 1]}}""",
        """[["Ann", "Bob", 2.5], ["Bob", "Zoë"]]""",
        """[{"group": "nodes", "data": {"id": "1", "name": "Ann"}}, {"data": {"id": "Bob"}},
        {"data": {"source": "1", "target": "Bob", "weight": 2.5}},
        {"data": {"id": "2", "name": "Zoë"}},
        {"group": "edges", "data": {"id": "e", "source": "Bob", "target": "2"}}]""",
    ],
)
def test_the_dialects_of_each_format_give_one_graph(text):
    assert links(text) == PATH


@pytest.mark.parametrize(
    "text",
    [
        "graph [ node [ id 1 graphics [ x 1 y 2 ] ] node [ id 2 graphics [ x 3 y 4 z 0 ] ] ]",
        'Creator "yFiles" graph [ node [ id 1 graphics [ x 1 y -2 ] ] node [ id 2 x 3 y -4 ] ]',
        "graph [ node [ id 1 pos 1 pos 2 ] node [ id 2 pos 3 pos 4 ] ]",
        "*Vertices 2\n1 a 1 -2 0.5\n2 b 3 -4 0.5",
        '{"nodes": [{"id": 1, "pos": [1, 2]}, {"id": 2, "pos": [3, 4]}], "links": []}',
        """{"elements": {"nodes": [{"data": {"id": "a"}, "position": {"x": 1, "y": -2}},
        {"data": {"id": "b"}, "position": {"x": 3, "y": -4}}]}}""",
    ],
)
def test_positions_are_kept_with_y_pointing_up(text):
    assert parse(text).positions.tolist() == [[1, 2], [3, 4]]


def test_positions_that_some_nodes_lack_are_not_made_up():
    assert "1 node had none" in notes("graph [ node [ id 1 x 1 y 2 ] node [ id 2 ] ]")


def test_a_pajek_project_gives_attributes_and_asks_which_network():
    first = "*Network one\n*Vertices 3\n*Edges\n1 2\n*Partition clubs\n*Vertices 3\n1\n1\n2\n"
    assert parse(first).attributes["clubs"] == (1, 1, 2)
    both = first + "*Network two\n*Vertices 4 2\n*Matrix\n0 1\n0 0"
    with pytest.raises(gv.FormatError, match="several networks: '1: one', '2: two'"):
        parse(both)
    assert links(both, part="two") == {("1", "4"): 1}


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("a pp b c\nd\nb pd a", "", {("a", "b"), ("a", "c")}),
        (
            "New York\tflies to\tOslo\nOslo\tflies to\tRome",
            "",
            {("New York", "Oslo"), ("Oslo", "Rome")},
        ),
        ("1 pp 2\n2 pp 3", "", {("1", "2"), ("2", "3")}),
        ("a 1 b\nb -1 c", "signs.sif", {("a", "b"), ("b", "c")}),
        ("Ann apples 2\nBob apples 3", "", {("Ann", "apples"), ("Bob", "apples")}),
    ],
)
def test_the_middle_of_a_sif_line_is_no_node(text, name, expected):
    assert set(links(text, name=name)) == expected


def test_a_name_that_no_text_file_could_hold_is_spelled_out():
    assert parse('[["a\\u0000", "\\ud800"]]').nodes == ("a\\x00", "\\ud800")


def gexf(edges, graph="", attributes=""):
    return f"<gexf><graph {graph}>{attributes}<edges>{edges}</edges></graph></gexf>"


@pytest.mark.parametrize(
    "text",
    [
        "graph [ edge [ source a target b weight NP.FLOAT64(2.5) ] edge [ source b target c ]"
        " edge [ source a target c weight NAN ] edge [ source a weight 4 ] ]",
        '[{"from": "a"}, {"from": "a", "to": "b", "value": 2.5}, {"from": "b", "to": "c"},'
        ' {"from": "a", "to": "c", "value": null}]',
        '[["a", NaN, 4], ["a", "b", 2.5], ["b", "c"], ["a", "c", NaN]]',
        "*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n1\n1 2 2.5D0\n2 3\n1 3 NA c Blue",
        gexf(
            '<edge source="a" target="b" weight="0x1.4p+1"/><edge source="b" target="c"/>'
            '<edge source="a" target="c" weight=""/><edge target="c"/>'
        ),
    ],
)
def test_links_without_two_ends_or_with_a_missing_weight_are_skipped_and_counted(text):
    assert links(text) == {("a", "b"): 2.5, ("b", "c"): 1}
    assert "Skipped 1 link without two ends" in notes(text)
    assert "Skipped 1 link whose weight is missing" in notes(text)


EDGE = '<edge source="a" target="b"/>'


@pytest.mark.parametrize(
    ("name", "text", "undirected"),
    [
        ("gexf", gexf(EDGE), True),
        ("gexf", gexf(EDGE, 'defaultedgetype="directed"'), False),
        ("gexf", gexf(EDGE + '<edge source="b" target="a" type="directed"/>'), False),
        ("graphml", f'<graphml><graph edgedefault="undirected">{EDGE}</graph></graphml>', True),
        ("graphml", f"<graphml><graph>{EDGE}</graph></graphml>", False),
        ("gml", "graph [ edge [ source a target b ] ]", True),
        ("gml", "graph [ directed 1 edge [ source a target b ] ]", False),
        ("json", '{"directed": false, "links": [["a", "b"]]}', True),
        ("json", '{"directed": false, "elements": {"edges": [["a", "b"]]}}', True),
        ("json", '{"links": [["a", "b"]]}', False),
        ("pajek", "*Vertices 2\n*Arcs\n*Edges\n1 2", True),
        ("pajek", "*Vertices 2\n*Arcs\n2 1\n*Edges\n1 2", False),
        ("pajek", "*Vertices 2\n*Matrix\n0 1\n2 0", False),
    ],
)
def test_links_are_undirected_only_if_the_file_declares_all_of_them_so(name, text, undirected):
    assert FORMATS[name].read(text, ParseContext()).undirected is undirected


@pytest.mark.parametrize(("key", "title"), [("weight", "Trips"), ("0", "Weight")])
def test_a_weight_that_changes_over_time_wins_over_the_placeholder(key, title):
    text = gexf(
        f'<edge source="a" target="b" weight="1"><attvalue for="{key}" value="7"/></edge>',
        attributes=f'<attributes class="edge" mode="dynamic"><attribute id="{key}" '
        f'title="{title}"/></attributes>',
    )
    assert links(text) == links(text, weight=title) == {("a", "b"): 7}


def test_pajek_values_go_by_number_and_belong_to_the_network_that_they_follow():
    text = (
        "*Network one\n*Vertices 2\n2 b\n1 a\n*Vector age\n*Vertices 2\n10\n20\n"
        "*Network two\n*Vertices 2\n*Partition club\n*Vertices 2\n1\n2\n"
    )
    first = parse(text, part="one")
    assert dict(zip(first.nodes, first.attributes["age"], strict=True)) == {"a": 10, "b": 20}
    assert "club" not in first.attributes
    assert dict(parse(text, part="two").attributes) == {"club": (1, 2)}


def test_vosviewer_items_keep_their_labels_positions_and_measures():
    items = [
        {"id": i, "label": label, "x": i, "y": -i, "weights": {"Links": i}, "scores": {"Links": 9}}
        for i, label in enumerate(["Ash", "Elm", "Oak"])
    ]
    ties = [{"source_id": 0, "target_id": 2, "strength": 4}]
    text = json.dumps({"network": {"items": items, "links": ties}, "config": {}})
    network = parse(text)
    assert (network.nodes, links(text)) == (("Ash", "Elm", "Oak"), {("Ash", "Oak"): 4})
    assert network.positions.tolist() == [[0, 0], [1, -1], [2, -2]]
    assert (network.attributes["Links"], network.attributes["score<Links>"]) == (
        (0, 1, 2),
        (9,) * 3,
    )


def test_a_kumu_project_is_named_by_its_labels():
    elements = [{"_id": f"e{i}", "attributes": {"label": label}} for i, label in enumerate("abc")]
    ties = [{"_id": "c", "from": "e0", "to": "e2", "attributes": {"strength": 3}}]
    text = json.dumps({"elements": elements, "connections": ties, "maps": [{}]})
    assert (parse(text).nodes, links(text)) == (("a", "b", "c"), {("a", "c"): 3})


def test_graph_tools_layout_gives_positions_unless_there_is_a_map():
    nodes = 'node [ id 1 _pos "0x1p+0, 2" lat 1 lon 7 ] node [ id 2 _pos "3, 4" lat 3 lon 7 ]'
    assert parse(f"graph [ {nodes.replace('lat', 'age')} ]").positions.tolist() == [[1, 2], [3, 4]]
    assert parse(f"graph [ {nodes} ]").positions.round().tolist() == [[0, -111], [0, 111]]
    drawn = nodes.replace("lat 1", "x 5 y 6 lat 1").replace("lat 3", "x 7 y 8 lat 3")
    assert parse(f"graph [ {drawn} ]").positions.tolist() == [[5, 6], [7, 8]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "graph [\n node [ id 1 ]\n edge [ source 1",
            "'edge' that opens on line 3 is never closed",
        ),
        ('graph [\n node [ id 1 label "a ]\n]', "Line 2 is not GML"),
        ("graph [ ] ]", "too many"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 ] ]", "Line 3: the link lacks"),
        ("graph [\nedge [ source 1 target 2 value -1 ] ]", "Line 2: the weight '-1' is negative"),
        ("graph [ node [ id 1 ] ] graph [ ]", "2 graphs"),
        ('<gexf><graph>\n<nodes><node id="a"/>', "Line 2 is not well-formed XML: it stops"),
        ("*Vertices 2\n*Edges\n1 3", "Line 3: there is no vertex '3'"),
        ("*Vertices 2\n*Edges\n1", "Line 3: the link lacks"),
        ("*Vertices 2\n*Edges\n1 2 heavy", "Line 3: the weight 'heavy'"),
        ("*Vertices 2\n1 a\n1 b", "Line 3 repeats the vertex 1"),
        ("*Vertices 2\n*Matrix\n0 1\n1", "3 entries, where 4"),
        ("*Vertices 2\n*States\n1 2", "Line 2 opens a section that cannot be read"),
        ('{"nodes": [\n{"id": 1}', "Line 2.*cut short"),
        ('{"name": "my package"}', "not a graph.*'name'"),
        ('{"nodes": [1, 2], "ties": [[1, 2]]}', "not a graph.*'ties'"),
        ('{"nodes": [{}], "links": [{"source": 0, "target": 5}]}', "Give each node an 'id'"),
        ('{"links": [{"a": 1, "b": 2}]}', "no 'source' and 'target'"),
        ('[[1, 2, 1], [2, 3, "heavy"]]', "Link 2: the weight 'heavy'"),
        ("[[0, 1, 1], [1, 0, 1], [1, 1, 0]]", "matrix"),
        ("[[0, 1, 1, 0], [1, 0, 1, 0]]", "save a matrix as CSV"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(text, cause):
    with pytest.raises(gv.FormatError, match=cause):
        parse(text)
