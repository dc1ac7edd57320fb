import json

import pytest

import graphvar as gv
from graphvar.web.boundary.jobs import JOBS

FIELDS = {"domain": "ring", "points": 30, "runs": 1, "seed": 0}
EXPERIMENTS = ["boundary", "boundary-nodes", "boundary-domains", "boundary-conjecture"]


@pytest.mark.parametrize("job", EXPERIMENTS)
def test_a_single_run_is_valid_json(client, job):
    assert json.dumps(list(JOBS[job].run(FIELDS)), allow_nan=False)


@pytest.mark.parametrize("job", EXPERIMENTS)
@pytest.mark.parametrize(
    "wrong",
    [{"points": 5001}, {"runs": 2001}, {"seed": 0.5}, {"domain": "B"}, {"domain": [[0, 0]] * 9999}],
)
def test_each_setting_has_a_limit(job, wrong):
    with pytest.raises(gv.InputError):
        next(JOBS[job].run(FIELDS | wrong))


@pytest.mark.parametrize("large", [{"radius": 1e9}, {"runs": 2000}])
def test_their_product_has_a_limit(large):
    with pytest.raises(gv.TooLargeError):
        next(JOBS["boundary"].run(FIELDS | {"points": 5000} | large))


@pytest.mark.parametrize("stroke", [[], 3, "A", [[0, 0], [1, 1], [2, 2]], [{}], [[0, 0]] * 5001])
def test_a_stroke_that_encloses_nothing_is_refused(stroke):
    with pytest.raises(gv.InputError):
        next(JOBS["shape"].run({"domain": "A", "tool": "cut", "stroke": stroke}))
