"""Ends and headers are found by evidence, and a doubt is a question whose answer is right."""

import networkx as nx
import pytest

import graphvar as gv
from graphvar.errors import AmbiguityError
from graphvar.formats import Options, ParseContext, parse_graph
from tests.formats.helpers import links

CLUB = list(nx.karate_club_graph().edges)


def table(header, row, edges=CLUB):
    lines = [
        row.format(i=i, u=u, v=v, t=20 * (i // 2 + 1), g=i % 5 + 1)
        for i, (u, v) in enumerate(edges)
    ]
    return "\n".join([header] * bool(header) + lines)


def club(name="{}", edges=CLUB):
    return {tuple(sorted(map(name.format, edge))) for edge in edges}


@pytest.mark.parametrize(
    ("header", "row", "name"),
    [
        ("UID,From Bus,To Bus,R", "B{i},{u},{v},0.{g}", "{}"),
        ("name,circuits,bus0,bus1", "{i},{g},{u},{v}", "{}"),
        ("fbus,tbus,rateA,rateB,status", "{u},{v},250,250,{g}", "{}"),
        ("synapses,bodyId_post,bodyId_pre", "{g},{v},{u}", "{}"),
        ("start_lat,end_lat,start_x,end_x", "40.{u}1,40.{v}1,S{u},S{v}", "S{}"),
        ("start,end,wer,wen", "{t},{t}5,P{u},P{v}", "P{}"),
        ("from_name,from_id,to_name,to_id", "S{u},{u},S{v},{v}", "S{}"),
        ("start_kind,end_kind,start_id,end_id", "dock,dock,{u},{v}", "{}"),
        ("Nr,Stufe,von,nach", "{i},{g},{u},{v}", "{}"),
        ("#Interaction\tInteractor A\tInteractor B", "{i}\tG{u}\tG{v}", "G{}"),
        ("Exported,today\n\nStart Ort,End Ort", "O{u},O{v}", "O{}"),
        ("<NODES> 34\n<END OF METADATA>\n~\tinit_node\tterm_node\t;", "\t{u}\t{v}\t;", "{}"),
        ("ride\tbike\tstart_dock\tend_dock", "R{i}\tplain\tS{u}\tS{v}", "S{}"),
        ("Ride,Where,Where,How\nid,start_dock,end_dock,bike", "R{i},S{u},S{v},plain", "S{}"),
        ("34 78", "{u} {v} {g}", "{}"),
        ("0,1,2", "{u},{v},{g}.5", "{}"),
        ("", "2030-01-0{g},R{i},P{u},P{v}", "P{}"),
    ],
)
def test_the_ends_are_found_among_other_columns(header, row, name):
    assert set(links(table(header, row))) == club(name)


@pytest.mark.parametrize("row", ["{u} {v}", "{u} {v} {g}", "n{u},n{v},{g}"])
@pytest.mark.parametrize(
    "edges",
    [
        list(nx.path_graph(30).edges),
        list(nx.star_graph(30).edges),
        list(nx.full_rary_tree(3, 30).edges),
        list(nx.complete_bipartite_graph(4, 6).edges),
        [(i, i // 2) for i in range(1, 30)],
        [(2 * i, 2 * i + 1) for i in range(30)],
    ],
    ids=["path", "star", "tree", "bipartite", "child and parent", "matching"],
)
def test_a_plain_list_reads_though_a_column_rises_or_never_repeats(row, edges):
    assert set(links(table("", row, edges))) == club("n{}" if "n" in row else "{}", edges)


@pytest.mark.parametrize(
    ("header", "row", "answer", "name"),
    [
        ("", "{t} {u} {v}", {"source": "2", "target": "3"}, "{}"),
        ("", "{i} {u} {v}", {"source": "2", "target": "3"}, "{}"),
        ("", "{u} {v} {t}{i:02}", {"weight": False}, "{}"),
        ("34 78", "{u} {v}", {"header": True}, "{}"),
        ("0,1,2", "{u},{v},1", {"header": True}, "{}"),
        ("My club", "P{u} P{v} 1", {"header": True}, "P{}"),
        ("a1,a2,b1,b2", "P{u},P{v},Q{g},Q{u}", {"source": "a1", "target": "a2"}, "P{}"),
    ],
)
def test_a_doubt_is_a_question_and_its_answer_gives_the_graph(header, row, answer, name):
    text, context = table(header, row), ParseContext()
    with pytest.raises(AmbiguityError) as asked:
        parse_graph(text.encode(), context)
    assert asked.value.options == tuple(answer)
    assert set(answer) <= context.offers.keys()
    assert len(context.table.rows) == 8
    assert links(text, **answer) == dict.fromkeys(club(name), 1)


def test_a_first_line_of_words_that_nothing_else_names_is_a_question():
    ring = "Ash,Elm\nElm,Oak\nOak,Fir\nFir,Yew\nYew,Ash"
    with pytest.raises(AmbiguityError, match="'Wer', 'Wen'"):
        links(f"Wer,Wen\n{ring}")
    assert links(f"Wer,Wen\n{ring}", source="Wer", target="Wen") == links(ring)
    assert links(f"wer,wen\n{ring}") == links(ring)
    assert len(links(f"Wer,Wen\n{ring}", header=False)) == 6


def test_a_header_never_swallows_a_link():
    assert len(links("# wer,wen\nAsh,Elm\nElm,Oak\nOak,Ash", header=True)) == 3
    with pytest.raises(gv.FormatError, match="is no header"):
        links("Ash,Elm\nElm,Oak\nOak,Ash", header=True)


def test_a_table_of_nodes_is_not_taken_for_links():
    with pytest.raises(AmbiguityError, match="table of nodes"):
        links("name,city,age\nAnn,Rome,31\nBob,Oslo,40\nCy,Rome,22")


@pytest.mark.parametrize("mark", ["nan", "Inf", "NA", ""])
def test_what_stands_on_the_diagonal_is_no_label(mark):
    rows = ([mark if i == j else f"{i + j}.5" for j in range(5)] for i in range(5))
    expected = {(str(i), str(j)): i + j + 0.5 for j in range(5) for i in range(j)}
    assert links("\n".join(map(",".join, rows))) == expected


@pytest.mark.parametrize(
    ("text", "titles", "roles"),
    [
        ("id,to,from,weight\n1,a,b,2", "id,to,from,weight", ["", "target", "source", "weight"]),
        (",a,b\na,0,1\nb,1,0", "column 1,a,b", ["labels", "entries", "entries"]),
    ],
)
def test_the_table_is_shown_with_its_roles(text, titles, roles):
    context = ParseContext(Options())
    parse_graph(text.encode(), context)
    assert context.table[:2] == (titles.split(","), roles)
