"""Where a table's first reading has a rival, graphvar asks, and the answer gives the graph."""

import networkx as nx
import pytest

import graphvar as gv
from tests.formats.helpers import links

RING = list(nx.circulant_graph(20, [1, 3]).edges)
EXPECTED = {tuple(sorted(map(str, link))): 1 for link in RING}


def table(header, row):
    return "\n".join([header, *(row(i, u, v) for i, (u, v) in enumerate(RING))])


def test_a_grids_frequency_is_not_taken_for_weights():
    text = table(
        "bus0,bus1,voltage,frequency,length",
        lambda i, u, v: f"{u},{v},380,{50 if i % 3 else ''},{7.5 + i}",
    )
    with pytest.raises(gv.FormatError, match=r"'frequency'.*'length'.*weight="):
        links(text)
    assert links(text, weight=False) == EXPECTED


def test_a_count_that_is_mostly_one_is_still_the_weight():
    text = table("from,to,count,year,km", lambda i, u, v: f"{u},{v},{1 + (i == 0)},2001,{i}.5")
    assert sum(links(text).values()) == len(RING) + 1


def test_a_letter_in_a_title_does_not_make_its_column_an_amount():
    text = table("w_zone,h_zone,jobs", lambda i, u, v: f"{u},{v},{100 + i % 7}")
    assert links(text) == EXPECTED


def test_columns_that_make_self_loops_do_not_win_by_coming_first():
    with pytest.raises(gv.FormatError, match="'kind' and 'peer'"):
        links("step,kind,peer\n0,0,6\n1,0,1\n2,5,4\n3,2,1\n4,3,2\n5,4,3\n6,6,5")


def test_a_table_of_links_that_happens_to_be_square_is_not_taken_for_a_matrix():
    rows = [f"{i},{(i + 2) % 5},{1_600_000_000 + 977 * i},40.{i + 1},{i * i + 3}" for i in range(5)]
    with pytest.raises(gv.FormatError, match=r"square.*format="):
        links("\n".join(rows))
    assert len(links("\n".join(rows), source="1", target="2", weight=False)) == 5


def test_a_row_of_totals_is_no_link_but_a_node_may_have_that_name():
    text = table("line,from,to", lambda i, u, v: f"L{i},{u},{v}")
    assert links(f"{text}\nTotal,310,450") == EXPECTED
    assert len(links("from,to\nMean,Count\nMean,Range\nSum,Count")) == 3


def test_prose_with_a_comma_is_not_a_table_with_gaps():
    with pytest.raises(gv.FormatError, match="Line 3 does not name two nodes"):
        links("Dear reader, good day.\nThis is no graph, alas.\nYours")
    assert len(links("a,b\nb,c\nc,")) == 2
