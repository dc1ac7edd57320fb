"""GAL and GWT."""

import pytest

import graphvar as gv
from tests.cases import shared_file
from tests.formats.helpers import links, notes, parse


@pytest.mark.parametrize("header", ["4", "0 4 zones ID", '0 4 "my zones" POLY_ID'])
@pytest.mark.parametrize("gap", ["", "\n"])
def test_gal_keeps_its_order_and_its_islands(header, gap):
    text = f"{header}\n07 1\n3\n5 0\n{gap}3 2\n07 9\n9 1\n3\n"
    assert parse(text).nodes == ("07", "5", "3", "9")
    assert links(text) == {("07", "3"): 1, ("3", "9"): 1}


@pytest.mark.parametrize(
    ("text", "name", "nodes"),
    [
        ("0 4 zones ID\n4 1 2.5\n1 4 2.5\n", "", ("1", "2", "3", "4")),
        ("3\n2 0 2.5\n", "zones.GWT", ("0", "1", "2")),
        ("2\nb a 2.5\n", "", ("b", "a")),
        ("0 3 zones FIPS\n170 290 2.5\n", "", ("170", "290", "island 1")),
    ],
)
def test_gwt_has_as_many_nodes_as_its_header_says(text, name, nodes):
    network = parse(text, name)
    assert (network.nodes, network.total_weight) == (nodes, 2.5)
    assert "read them as lengths" in notes(text, name=name)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0 3 zones ID\n1 1\n2\n2 1\n1\n", "promises 3 places, but the file has 2"),
        ("0 2 zones ID\n1 1\n2\n2 1\n7\n", "promises 2 places, but the file has 3"),
        ("0 2 zones ID\n1 1\n2\n2 2\n1\n", "Line 4 promises 2 neighbours"),
        ("0 2 zones ID\n1 2 1\n2 3 1\n", "promises 2 places"),
        ("0 2 zones ID\n1 2 1\n2 1\n", "Line 3 is not two places and a number"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(text, cause):
    with pytest.raises(gv.FormatError, match=cause):
        parse(text)


def test_the_states_have_their_known_borders():
    # 105 borders, and two pairs that touch at the Four Corners.
    states = parse(shared_file("values/states48.gal").read_bytes())
    assert (len(states), states.edge_count, states.component_count) == (48, 107, 1)
