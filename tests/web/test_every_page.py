"""What must hold for the jobs of every page."""

import pytest

from tests.web.asking import STUDY, about, run


@pytest.mark.parametrize("address", ["graph=path&n=1", "graph=path&n=2", "graph=complete&n=4"])
@pytest.mark.parametrize(
    ("name", "fields"),
    [
        ("joint", {"kind": "walk", "time": 1, "distance": "resistance"}),
        ("nulls", {"kind": "same", **STUDY}),
        ("grouping", {"resolution": 1}),
        ("study", {"coherence": 1, **STUDY}),
        ("flow", {}),
        ("falling", {}),
        ("values", {"seed": 0}),
        ("values-finding", {"seed": 0, "columns": [0]}),
        ("values-finding", {"seed": 0, "columns": [0, 4]}),
        ("values-table", {"seed": 0, "name": "pearson_p_values"}),
    ],
)
def test_the_smallest_graphs_get_an_answer_or_a_reason(client, address, name, fields):
    mass = [1] + [0] * (int(address[-1]) - 1)
    found = run(client, name, about(address), mass=mass, **fields)
    assert found.get("done") or "log" not in found["error"]


@pytest.mark.parametrize(
    ("name", "fields", "cause"),
    [
        ("joint", {"kind": "twins"}, "no such kind"),
        ("joint", {"kind": "walk", "time": 1e9}, "from 0 to 1000"),
        ("joint", {"kind": "swap", "nodes": [0, 99]}, "does not fit"),
        ("joint", {"kind": "cells", "cells": [1]}, "does not fit"),
        ("joint", {"kind": "file", "joint": {"file": "../x", "options": {}}}, "Upload it again"),
        ("nulls", {**STUDY, "kind": "link", "draws": 10**9}, "from 1 to 2,000"),
        ("partition", {"groups": "all"}, "does not fit"),
        ("grouping", {"attribute": "age"}, "no such attribute"),
        ("study", {**STUDY, "virtual": 1.5}, "whole number"),
        ("study", {**STUDY, "sets": {"file": "0" * 32, "options": {"x": 1}}}, "no such options"),
        ("flow", {"mass": [None] * 34}, "does not fit"),
        ("values", {"seed": 0, "draws": 10**9}, "from 1 to 9,999"),
        ("values-finding", {"seed": 0, "columns": [99]}, "does not fit"),
    ],
)
def test_a_request_that_the_page_would_not_make_is_refused(client, name, fields, cause):
    assert cause in run(client, name, about("graph=karate"), **fields)["error"]
