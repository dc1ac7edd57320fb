"""Null models as the pages show them: both at once, and growing draw by draw."""

import time
from collections.abc import Iterator, Mapping
from itertools import zip_longest
from typing import Any

from pydantic import Field

from graphvar.errors import GraphvarError
from graphvar.studies.nulls import NullTest
from graphvar.studies.nulls.result import as_record
from graphvar.utils.progress import one_step
from graphvar.web.jobs import Events
from graphvar.web.parameters import Parameters, Seed

MAX_DRAWS = 2000
REDRAW_SECONDS = 0.3


class NullParameters(Parameters):
    draws: int = Field(ge=1, le=MAX_DRAWS, title="The number of draws")
    seed: Seed


def null_events(tests: Mapping[str, Iterator[NullTest | str]], draws: int) -> Events:
    """Draw from each model in turn. A sentence in place of a test says why there is none."""
    latest: dict[str, NullTest | str] = {}
    rounds, due = zip_longest(*map(_or_its_fault, tests.values())), 0.0
    for done in range(draws):
        with one_step("Comparing with chance", done / draws):
            found = next(rounds, ())
        latest |= {model: test for model, test in zip(tests, found, strict=False) if test}
        if time.monotonic() >= due or done == draws - 1:
            yield {"nulls": {model: _plain(test) for model, test in latest.items()}}
            due = time.monotonic() + REDRAW_SECONDS


def _or_its_fault(tests: Iterator[NullTest | str]) -> Iterator[NullTest | str]:
    try:
        yield from tests
    except GraphvarError as error:
        yield str(error)


def _plain(test: NullTest | str) -> dict[str, Any]:
    if isinstance(test, str):
        return {"notes": [test], "draws": []}
    return as_record(test)
