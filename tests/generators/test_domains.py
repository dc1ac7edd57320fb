import numpy as np
import pytest
import shapely

import graphvar as gv
from graphvar.generators.domains import DOMAINS, MAX_CORNERS, outline_of, shape_and_notes, shape_of
from graphvar.studies.boundary.domain_editor import read_shape, shape_text

SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]
HOLE = [(1, 1), (2, 1), (2, 2), (1, 2)]


def circle(corners, turns=1):
    angles = np.linspace(0, 2 * np.pi * turns, corners, endpoint=False)
    return np.column_stack([np.cos(angles), np.sin(angles)])


@pytest.mark.parametrize("name", DOMAINS)
def test_a_named_domain_is_the_same_as_polygon_rings_or_text(name):
    expected = gv.random_geometric(name, 60, seed=3).positions
    for own in shape_of(name), outline_of(name):
        assert np.array_equal(gv.random_geometric(own, 60, seed=3).positions, expected)
    for text in shape_text(shape_of(name)), shape_of(name).wkt:
        assert (read_shape(text)[0] ^ shape_of(name)).area < 1e-5


@pytest.mark.parametrize(
    ("given", "area", "note"),
    [
        ([SQUARE, HOLE], 15, ""),
        ([SQUARE, [(3, 1), (5, 1), (5, 2), (3, 2)]], 15, "mended"),
        ([SQUARE, HOLE, np.add(HOLE, 0.5)], 16 - 1.75, "mended"),
        ([SQUARE, np.add(np.multiply(HOLE, 0.01), 1)], 16, "filled in: 1 hole"),
        (shapely.box(0, 0, 1, 1) | shapely.box(2, 0, 4, 1), 2, "2 pieces"),
        (circle(20_000), np.pi, "simplified"),
        (circle(101, turns=2), np.pi, "mended"),
    ],
)
def test_a_shape_is_repaired_and_says_so(given, area, note):
    shape, notes = shape_and_notes(given)
    assert shape.is_valid
    assert shapely.get_num_coordinates(shape) <= MAX_CORNERS
    assert shape.area == pytest.approx(area, rel=3e-3)
    assert note in " ".join(notes) if note else not notes


@pytest.mark.parametrize(
    ("given", "fault"),
    [
        ([(0, 0), (1, 1), (1, 1.0001)], "too thin"),
        (shapely.box(0, 0, 1, 1e-6), "too thin"),
        ([(0, 0), (1, 1), (2, 2)], "no inside"),
        ([(0, 0), (1, 1)], "no inside"),
        ([HOLE, SQUARE], "no inside"),
        (shapely.Point(0, 0), "no inside"),
        (shapely.Polygon(), "no inside"),
        ([(0, 0), (1, np.nan), (0, 1)], "two numbers"),
        ([(0, 0), (1, 0, 0), (0, 1)], "two numbers"),
        ([SQUARE, []], "two numbers"),
        (np.random.default_rng(0).random((200, 2)), "crosses itself too often"),
        ([SQUARE, *[HOLE] * 200], "at most 100"),
        (None, "A domain is"),
        ([], "A domain is"),
    ],
)
def test_what_is_no_domain_is_refused(given, fault):
    with pytest.raises(gv.InputError, match=fault):
        gv.random_geometric(given)
