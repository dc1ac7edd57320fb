import math

import numpy as np
import pytest

from graphvar.graph.geography import map_positions

# A degree of a great circle, on a sphere with the Earth's mean radius.
DEGREE = 6371.0088 * math.pi / 180


@pytest.mark.parametrize(
    "names",
    [
        ("lat", "lon"),
        ("Latitude", "LONGITUDE"),
        ("stop_lat", "stop_lng"),
        ("nodeLat", "nodeLong"),
        ("Latitude (°N)", "Longitude (°E)"),
        ("lat_dd", "lon_dd"),
    ],
)
def test_north_is_up_east_is_right_and_a_degree_east_at_sixty_is_half_as_long(names):
    columns = [[59.5, "60,5", 59.5], [10, 10, 11]]
    points, notes = map_positions(
        {"population": [1, 2, 3], **dict(zip(names, columns, strict=True))}
    )
    assert points[1:] - points[0] == pytest.approx(np.array([[0, DEGREE], [DEGREE / 2, 0]]))
    assert "kilometres" in notes[0]


@pytest.mark.parametrize("east", [[178, -179, -170], [178, 181, 190], [358, 1, 10]])
def test_a_map_is_whole_across_the_antimeridian(east):
    points, _ = map_positions({"lat": [0, 0, 0], "lon": east})
    assert np.diff(points[:, 0]) == pytest.approx([3 * DEGREE, 9 * DEGREE])


def test_a_map_of_the_world_keeps_its_usual_edge():
    points, _ = map_positions({"lat": [1] * 7, "lon": [-175, -120, -75, 5, 60, 120, 175]})
    assert (np.diff(points[:, 0]) > 0).all()


@pytest.mark.parametrize("place", [(None, None), ("NA", 3), (math.nan, 3), (0, 0), (5e6, 4e5)])
def test_no_place_is_made_up(place):
    points, notes = map_positions({"lat": [51, 52, place[0]], "lon": [4, 5, place[1]]})
    assert points is None
    assert "1 node had no place" in notes[0]


def test_other_attributes_make_no_map():
    assert map_positions({"population": [1], "long": [2], 7: [3]}) == (None, [])
