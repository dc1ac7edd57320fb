import networkx as nx
import pytest

import graphvar as gv
from tests.formats.helpers import parse

WEIGHT = '<key id="w" for="edge" attr.name="Weight" attr.type="double"><default>2</default></key>'
LABEL = '<key id="l" for="node" attr.name="label"/>'


def read(body, keys="", **options):
    return parse(f"<graphml>{keys}<graph>{body}</graph></graphml>", **options)


def edge(weight):
    return f'<edge source="a" target="b"><data key="w">{weight}</data></edge>'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "iso-8859-1"])
def test_what_networkx_writes_comes_back_whole(tmp_path, encoding):
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda node: f"<Zoë & {node:03}>")
    graph.add_node("alone")
    for i, data in enumerate(graph.nodes.values()):
        data.update(x=i / 2, y=-1.0 * i, active=i % 2 == 0)
    nx.write_graphml(graph, tmp_path / "club", encoding=encoding)
    network = gv.read_graph(tmp_path / "club")
    assert network.positions.tolist() == [[i / 2, -i] for i in range(35)]
    back = network.to_networkx()
    assert nx.utils.edges_equal(back.edges(data=True), graph.edges(data=True))
    assert all(graph.nodes[node].items() <= back.nodes[node].items() for node in graph)


def test_defaults_fill_in_weights_and_options_override_them():
    body = edge(5) + '<edge source="b" target="c"/>'
    assert read(body, WEIGHT).total_weight == 7
    assert read(body, WEIGHT, weight=False).total_weight == 2
    assert "only links mention: 'b', 'c'" in " ".join(read(body + '<node id="a"/>').notes)


@pytest.mark.parametrize(("second", "nodes"), [("Bob", ("Ann", "Bob")), ("Ann", ("0", "1"))])
def test_labels_name_the_nodes_unless_that_would_merge_them(second, nodes):
    body = "".join(
        f'<node id="{i}"><data key="l">{label}</data></node>'
        for i, label in enumerate(["Ann", second])
    )
    assert read(body, LABEL).nodes == nodes


def test_yed_labels_and_positions_are_kept():
    shape = '<y:Geometry x="10" y="20" width="4" height="2"/><y:NodeLabel>Ann</y:NodeLabel>'
    network = read(
        f'<node id="n" xmlns:y="y"><data key="g"><y:Shape>{shape}</y:Shape></data></node>'
    )
    assert (network.nodes, network.positions.tolist()) == (("Ann",), [[12, -21]])


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("", "no nodes"),
        ("<node", "Line 1 is not well-formed XML"),
        ("<node/>", "has no id"),
        ('<node id="a"/>\n<node id="a"><data key="l">A</data></node>', "Line 2 repeats the id 'a'"),
        ('<edge source="a"/>', "lacks a source or a target"),
        ("</graph><graph>", "holds 2 graphs"),
        ("<hyperedge/>", "hyperedge"),
        ("\n\n" + edge("heavy"), "Line 3: the weight 'heavy' is not a number"),
        (edge(-1), "is negative"),
        (edge("NaN"), "not a number"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(body, cause):
    with pytest.raises(gv.FormatError, match=cause):
        read(body, WEIGHT)


def test_a_shared_label_is_told_apart_by_its_id():
    labels = enumerate(["Bank", "Bank", "Oval", "Angel", ""])
    body = "".join(f'<node id="n{i}"><data key="l">{label}</data></node>' for i, label in labels)
    assert read(body, LABEL).nodes == ("Bank (n0)", "Bank (n1)", "Oval", "Angel", "n4")


def test_an_attribute_of_mixed_types_stays_one_attribute(tmp_path):
    graph = nx.Graph([(0, 1, {"weight": 2}), (1, 2, {"weight": 0.5})])
    nx.set_node_attributes(graph, {0: 1, 1: 2.5}, "size")
    nx.write_graphml(graph, tmp_path / "mixed")
    network = gv.read_graph(tmp_path / "mixed")
    assert (network.total_weight, network.attributes["size"]) == (2.5, (1, 2.5, None))


@pytest.mark.parametrize("root", ["graphml", "gexf"])
@pytest.mark.parametrize(
    ("doctype", "cause"),
    [
        ('<!DOCTYPE g [<!ENTITY a "b">]>', "entities"),
        ('<?xml version="1.0"?><!-- x --><!DOCTYPE g [<!ENTITY a SYSTEM "a.txt">]>', "entities"),
        ('<!DOCTYPE g SYSTEM "x>" [<!ENTITY a "b">]>', "."),
        ('<!DOCTYPE g SYSTEM "g.dtd">', "undefined entity"),
    ],
)
def test_entities_are_not_expanded(root, doctype, cause):
    with pytest.raises(gv.FormatError, match=cause):
        parse(f'{doctype}<{root}><graph><node id="&a;"/></graph></{root}>', format=root)
