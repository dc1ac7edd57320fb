"""Files as other programs and collections write them, which could pass for another graph."""

import pytest

import graphvar as gv
from graphvar.formats import ParseContext
from graphvar.formats.values import parse_values
from tests.formats.helpers import links, notes, parse

PATH = {("a", "b"): 1, ("b", "c"): 1}
WEIGHTED = {("a", "b"): 3, ("b", "c"): 2}
GEPHI = """<gexf><graph mode="dynamic">
<attributes class="edge"><attribute id="weight" title="Weight" type="float"/></attributes><edges>
<edge source="a" target="b"><attvalues><attvalue for="weight" value="3"/></attvalues></edge>
<edge source="b" target="c" weight="2"/></edges></graph></gexf>"""
READ = {
    "Gephi, one weight changing": (GEPHI, WEIGHTED),
    "pandas, split": ('{"columns":["w","from","to"],"data":[[3,"a","b"],[2,"b","c"]]}', WEIGHTED),
    "pandas, split with years": (
        '{"columns":["source","target","year"],"data":[["a","b",2001],["b","c",2003]]}',
        PATH,
    ),
    "Pathway Commons": ("PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\na\tx\tb\nb\tx\tc", PATH),
    "SIF, a kind called interaction": ("a\tinteraction\tb\nb\tinteraction\tc", PATH),
    "qualified ends": ("flight,origin_port,destination_port,seats\nF1,a,b,9\nF2,b,c,9", PATH),
    "qualified others": ("who,whom,from_city,to_city,age\na,b,X,Y,9\nb,c,Y,Z,9", PATH),
    "R, as many links as columns": (
        '"","V1","V2"\n"1",5,6\n"2",6,7',
        {("5", "6"): 1, ("6", "7"): 1},
    ),
    "R, a small matrix": ('"","V1","V2"\n"1",0,6\n"2",6,0', {("1", "2"): 6}),
    "Markdown": ("```csv\n,a,b,c\na,0,3,0\nb,3,0,2\nc,0,2,0\n```\n", WEIGHTED),
    "links under their source": ("# a\na b\n# b\nb c\n", PATH),
    "SNAP, seconds from the start": (
        "".join(f"a b {i * i * 37}\nb c {i * i * 37 + 5}\n" for i in range(10)),
        PATH,
    ),
}


@pytest.mark.parametrize("name", READ)
def test_it_gives_the_graph_that_was_saved(name):
    content, expected = READ[name]
    assert links(content) == expected
    assert set(parse(content).nodes) == {node for link in expected for node in link}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("# a\nb 2\nc 3\n# b\nc 4\n", "Large Graph Layout"),
        ("# GMT\n0 2\n1 {}\n2 {}\n1 1\n2 {}\n2 0\n", "multiline adjacency"),
        ("SUID,interaction,shared name,weight\n7,pp,a (pp) b,2\n", "Cytoscape's table"),
        ('{"columns":["a","b"],"index":["a","b"],"data":[[0,2],[2,0]]}', "no 'source'"),
        ('{"columns":["from","to"],"data":[["a","b"],["c"]]}', "Link 2"),
        ("\n```\nfrom,to,weight\na,b,much\n```", "Line 4"),
    ],
)
def test_what_would_be_misread_is_refused(content, cause):
    with pytest.raises(gv.FormatError, match=cause):
        parse(content)


@pytest.mark.parametrize(
    ("content", "doubt"),
    [
        ("from,to\n1,2.0\n2,3.0\n", "how a number is written, such as '2.0' and '2'"),
        ("from,to\n7,1e+05\n100000,8\n", "such as '1e+05' and '100000'"),
        ("from,to\nAnn,Bob.\nBob,Cy\n", "a full stop"),
    ],
)
def test_a_doubtful_reading_has_a_note(content, doubt):
    assert doubt in notes(content)


def test_row_numbers_are_not_taken_for_the_nodes_of_values():
    network = parse("0,1\n1,2\n2,3\n")
    with pytest.raises(gv.FormatError, match="column 1 or in 'person'"):
        parse_values(b",person,value\n0,2,5\n1,3,6\n", network, ParseContext())
    indexed = b",degree,value\n0,1,5\n1,2,6\n2,2,7\n"
    assert parse_values(indexed, network, ParseContext()) == {"0": 5, "1": 6, "2": 7}


def test_the_header_of_an_unnamed_pandas_count_is_pointed_out(tmp_path):
    (tmp_path / "sizes").write_text("user,friend,0\nann,bob,3\nbob,cy,2\n")
    with pytest.raises(gv.FormatError, match="could be a header or a link"):
        gv.read_graph(tmp_path / "sizes")
    assert gv.read_graph(tmp_path / "sizes", header=True, weight="0").total_weight == 5
