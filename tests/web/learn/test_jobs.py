import pytest

import graphvar as gv
from graphvar.web.learn.jobs import FIGURES, JOBS
from graphvar.web.learn.texts import LESSONS


def test_each_part_has_both_words_and_a_figure():
    assert list(FIGURES) == [f"{name}/{key}" for name in LESSONS for key in LESSONS[name].parts]


@pytest.mark.parametrize("part", [*FIGURES, "no/such"])
def test_a_request_without_its_fields_is_refused(part):
    with pytest.raises(gv.InputError):
        list(JOBS["lesson"].run({"part": part}))


@pytest.mark.parametrize(
    ("part", "fields", "says"),
    [
        ("spread/line", {"mass": [0] * 11}, "needs some paint"),
        ("spread/line", {"mass": [1, 2]}, "needs 11 numbers"),
        ("spread/ring", {"mass": [-1] * 11}, "does not fit"),
        ("resistance/routes", {"routes": 7, "detour": 3}, "from 1 to 6"),
        ("families/tree", {"parents": [0, 2]}, "an earlier one"),
        ("families/tree", {"parents": []}, "an earlier one"),
        ("families/tree", {"parents": [0] * 26}, "has room for"),
        ("families/path", {"weights": [1] * 10}, "from 1 to 9"),
        ("families/path", {"weights": [1, 0]}, "does not fit"),
        ("families/symmetric", {"shape": "cube", "bonds": [1]}, "needs 12 numbers"),
        ("indices/kirchhoff", {"weights": [1] * 14 + [0] * 3}, "cut the graph"),
        ("indices/modularity", {"weights": [1] * 17, "groups": [0]}, "needs 10 numbers"),
        ("geometry/simplex", {"weights": [1, 1, 0, 1, 0, 0]}, "cut the graph"),
        ("geometry/fiedler", {"weights": [1e300] * 6}, "does not fit"),
    ],
)
def test_what_does_not_fit_a_figure_gets_a_sentence(part, fields, says):
    with pytest.raises(gv.InputError, match=says):
        list(JOBS["lesson"].run({"part": part, **fields}))
