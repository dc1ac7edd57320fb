from typing import Annotated

import pytest
from pydantic import Field

from graphvar.errors import InputError
from graphvar.web.parameters import Index, Parameters, Seed, one_of


class File(Parameters):
    key: str


class Sample(Parameters):
    draws: int = Field(5, ge=1, le=2000, title="The number of draws")
    radius: float | None = Field(None, ge=0, le=1000)
    seed: Seed = 0
    kind: Annotated[str, one_of("link", "walk")] | None = None
    start: str = Field("", alias="from")
    nodes: list[Index] | None = None
    file: File | None = None


def test_null_is_absent_and_what_is_not_declared_is_ignored():
    assert Sample.parse({"draws": None, "colour": "red"}) == Sample()


@pytest.mark.parametrize(
    ("fields", "sentence"),
    [
        *[
            ({"draws": wrong}, "The number of draws must be a whole number from 1 to 2,000.")
            for wrong in (0, 2001, 1.5, True, "3", "")
        ],
        *[
            ({"radius": wrong}, "The radius must be a number from 0 to 1000.")
            for wrong in (-1, float("nan"), True, "1")
        ],
        ({"seed": -1}, "The seed must be a whole number from 0 to 2,147,483,648."),
        ({"kind": "twins"}, "There is no such kind."),
        ({"from": 3}, "There is no such from."),
        ({"file": {}}, "There is no such key."),
        ({"file": []}, "The request is not one that the page makes."),
        ({"nodes": [10**400]}, "What the page sent as 'nodes' does not fit this graph."),
        ([], "The request is not one that the page makes."),
    ],
)
def test_a_wrong_field_gets_a_sentence(fields, sentence):
    with pytest.raises(InputError) as refusal:
        Sample.parse(fields)
    assert str(refusal.value) == sentence


@pytest.mark.parametrize("nodes", [None, [0], [0, 1, 2], [0, 3]])
def test_indices_must_fit_the_graph_in_number_and_size(nodes):
    assert Sample.parse({"nodes": [2, 0]}).indices("nodes", 2, below=3).tolist() == [2, 0]
    with pytest.raises(InputError, match="does not fit"):
        Sample.parse({"nodes": nodes}).indices("nodes", 2, below=3)
