"""Null models as the pages show them: both at once, and growing draw by draw."""

import time
from collections.abc import Callable, Iterator, Mapping
from itertools import zip_longest
from typing import Any, TypeAlias

import numpy as np
from pydantic import Field

from graphvar.errors import GraphvarError
from graphvar.studies.nulls import NullTest
from graphvar.studies.nulls.result import as_record, summary
from graphvar.utils.progress import one_step
from graphvar.web.jobs import Events
from graphvar.web.parameters import Parameters, Seed
from graphvar.web.shared.resuming import Checkpoints

# With fewer draws, p cannot reach 0.05.
FIRST_DRAWS = {"draws": 19, "seed": 0}
MAX_DRAWS = 2000
REDRAW_SECONDS = 0.3

#: Takes the draws so far, and yields the test after each further one, or why there is none.
Test: TypeAlias = Callable[[list[float]], Iterator[NullTest | str]]


class NullParameters(Parameters):
    draws: int = Field(ge=1, le=MAX_DRAWS, title="The number of draws")
    seed: Seed


def null_events(tests: Mapping[str, Test], parameters: NullParameters) -> Events:
    """Draw from each model in turn, after the draws that an earlier job has made."""
    draws, checkpoints = parameters.draws, Checkpoints(parameters, "draws")
    kept = checkpoints.get("nulls") or {"done": 0, "tests": {}}
    start = min(kept["done"], draws)
    latest = {model: _first_draws(test, start) for model, test in kept["tests"].items()}
    if latest:
        yield {"nulls": latest}
    earlier = {model: latest.get(model, {"draws": [], "notes": []}) for model in tests}
    going = (_or_its_fault(test(earlier[model]["draws"])) for model, test in tests.items())
    rounds, due = zip_longest(*going), 0.0
    for done in range(start, draws):
        with one_step("Comparing with chance", done / draws):
            found = next(rounds, ())
        for model, test in zip(tests, found, strict=False):
            if test:
                record = _plain(test)
                # A note is on all draws so far, and the model knows only of its own.
                notes = max(record["notes"], earlier[model]["notes"], key=len)
                latest = latest | {model: record | {"notes": notes}}
        if time.monotonic() >= due or done == draws - 1:
            checkpoints.put("nulls", {"done": done + 1, "tests": latest})
            yield {"nulls": latest}
            due = time.monotonic() + REDRAW_SECONDS


def _first_draws(test: dict[str, Any], count: int) -> dict[str, Any]:
    if len(test["draws"]) <= count:
        return test
    draws = np.array(test["draws"][:count])
    return as_record(summary(test["model"], test["observed"], draws, test["notes"]))


def _or_its_fault(tests: Iterator[NullTest | str]) -> Iterator[NullTest | str]:
    try:
        yield from tests
    except GraphvarError as error:
        yield str(error)


def _plain(test: NullTest | str) -> dict[str, Any]:
    if isinstance(test, str):
        return {"notes": [test], "draws": []}
    return as_record(test)
