import json

import pytest

import graphvar as gv
from graphvar.web.boundary import jobs as boundary
from graphvar.web.boundary.shapes import shape_events
from graphvar.web.parameters import Asked

FIELDS = {"domain": "ring", "points": 30, "runs": 1, "seed": 0}
JOBS = [
    boundary.experiment_events,
    boundary.table_events,
    boundary.domain_events,
    boundary.conjecture_events,
]


@pytest.mark.parametrize("job", JOBS)
def test_a_single_run_is_valid_json(job):
    assert json.dumps(list(job(Asked(FIELDS))), allow_nan=False)


@pytest.mark.parametrize("job", JOBS)
@pytest.mark.parametrize(
    "wrong",
    [{"points": 5001}, {"runs": 2001}, {"seed": 0.5}, {"domain": "B"}, {"domain": [[0, 0]] * 9999}],
)
def test_each_setting_has_a_limit(job, wrong):
    with pytest.raises(gv.InputError):
        next(job(Asked(FIELDS | wrong)))


@pytest.mark.parametrize("large", [{"radius": 1e9}, {"runs": 2000}])
def test_their_product_has_a_limit(large):
    with pytest.raises(gv.TooLargeError):
        next(boundary.experiment_events(Asked(FIELDS | {"points": 5000} | large)))


@pytest.mark.parametrize("stroke", [[], 3, "A", [[0, 0], [1, 1], [2, 2]], [{}], [[0, 0]] * 5001])
def test_a_stroke_that_encloses_nothing_is_refused(stroke):
    with pytest.raises(gv.InputError):
        next(shape_events(Asked({"domain": "A", "tool": "cut", "stroke": stroke})))
