import networkx as nx
import numpy as np
import pytest

import graphvar as gv
from graphvar.notebook.colourings import SCALES
from graphvar.notebook.figures import COLOURS, FONT
from graphvar.web.shared.components import theme
from tests.cases import ROOT, iterate, social_graph

PATH = gv.Network(nx.path_graph("abcde"), positions=[[x, x % 2] for x in range(5)])


def trace(figure, name):
    (found,) = figure.select_traces({"name": name})
    return found


def test_a_painting_shows_its_shares_its_variance_and_the_boundary():
    figure = gv.plot(PATH, {"a": 3, "c": 1})
    assert figure.layout.title.text == f"Spread (variance) {0.75 * 0.25 * 2}"
    painted = trace(figure, "Share of the paint")
    assert painted.text == ("a<br>Share of the paint: 75%", "c<br>Share of the paint: 25%")
    assert painted.marker.color == pytest.approx([1, 1 / 3])
    assert list(trace(figure, "None").x) == [1, 3, 4]
    assert sorted(trace(figure, "Boundary").x) == [0, 4]
    assert np.isnan(trace(figure, "Links").x).sum() == 4


@pytest.mark.parametrize(
    ("view", "name", "levels"),
    [
        ("boundary", "Mass at the maximum", [1, 1]),
        ("layers", "Core layer", [0, 0.5, 1, 0.5, 0]),
        # On a tree, a node's curvature is 1 − degree / 2.
        ("curvature", "Curvature", [1, 0.5, 0.5, 0.5, 1]),
    ],
)
def test_the_views_of_a_path(view, name, levels):
    assert trace(gv.plot(PATH, view=view), name).marker.color == pytest.approx(levels)


@pytest.mark.parametrize("view", ["painting", "boundary", "layers", "curvature"])
def test_a_lone_node_can_be_drawn(view):
    assert len(trace(gv.plot(nx.empty_graph(1), view=view), "Boundary").x) == 1


def test_names_stay_text():
    figure = gv.plot(nx.path_graph(["<b>$x$</b>", "y"]), view="boundary")
    escaped = "&lt;b&gt;&#36;x&#36;&lt;/b&gt;"
    assert {label.text for label in figure.layout.annotations} == {escaped, "y"}
    assert trace(figure, "Mass at the maximum").text[0].startswith(escaped)


def test_the_component_with_the_paint_is_drawn_and_lost_paint_is_told():
    pieces = nx.Graph(["ab", "bc", "xy"])
    assert "number 2 of 2 components" in gv.plot(pieces, {"x", "y"}).layout.title.text
    with pytest.warns(gv.GraphvarWarning, match="1 node with 20% of the mass"):
        assert "(variance) 0.25<" in gv.plot(pieces, {"x": 2, "y": 2, "a": 1}).layout.title.text


def test_an_estimate_is_labelled(monkeypatch):
    iterate(monkeypatch)
    network = gv.Network(social_graph())
    assert "±" in gv.plot(network, np.ones(len(network))).layout.title.text
    assert "estimated" in gv.plot(network, view="curvature").layout.title.text


def test_an_unknown_view_is_refused_with_the_known_ones():
    with pytest.raises(gv.InputError, match=r"no view 'cores'.*'layers'"):
        gv.plot(PATH, view="cores")


def test_the_colours_are_those_of_the_page():
    shared = ROOT / "assets" / "shared"
    styles, scales = ((shared / name).read_text() for name in ["styles/theme.css", "core/theme.js"])
    assert all(f"--{name}: {colour};" in styles for name, colour in COLOURS.items())
    assert all(f'"{colour}"' in scales for stops in SCALES.values() for colour in stops)
    assert FONT == theme.FONT
