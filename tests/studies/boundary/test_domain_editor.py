import numpy as np
import pytest

import graphvar as gv
from graphvar.studies.boundary.domain_editor import after_stroke, read_shape

SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]
HOLE = [(1, 1), (2, 1), (2, 2), (1, 2)]


def test_strokes_replace_add_and_cut():
    across = [(3, 1), (5, 1), (5, 2), (3, 2)]
    areas = [after_stroke(SQUARE, tool, across)[0].area for tool in ("outline", "add", "cut")]
    assert areas == [2, 17, 15]
    for tool, stroke in ("cut", np.add(HOLE, 9)), ("add", np.add(HOLE, 9)), ("cut", SQUARE):
        with pytest.raises(gv.InputError):
            after_stroke(SQUARE, tool, stroke)


@pytest.mark.parametrize("text", ["", "0 0\n1 x\n0 1", "POLYGON ((0 0, 1 0, 0 1))", "polygon"])
def test_text_that_is_no_shape_is_refused(text):
    with pytest.raises(gv.InputError):
        read_shape(text)
