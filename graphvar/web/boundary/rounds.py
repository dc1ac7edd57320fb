"""The runs of an experiment as they come in. They are kept, so that a stopped one can go on."""

import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from graphvar.studies.boundary.conjecture import Agreement, agreement
from graphvar.studies.boundary.experiment import in_rounds
from graphvar.studies.boundary.runs import Run, run_once
from graphvar.studies.boundary.samples import Design
from graphvar.web.boundary.parameters import Experiment
from graphvar.web.shared.resuming import Checkpoints, Log

FRAME_SECONDS = 0.2


class Kind(NamedTuple):
    run: Callable[[Design, int], Any]
    #: Makes a run's result again from its fields.
    result: Callable[..., Any]


RUNS, AGREEMENTS = Kind(run_once, Run), Kind(agreement, Agreement)


def growing(
    name: str, experiment: Experiment, kind: Kind, designs: Sequence[Design], runs: int
) -> Iterator[list[Sequence[Any]]]:
    """Yield each design's results so far: at once, at the end, and a few times a second between."""
    log = Log(Checkpoints(experiment, "runs"), name)
    done, due = [[kind.result(*one) for one in results] for results in log.earlier[:runs]], 0.0
    if done:
        yield list(zip(*done, strict=True))
    for results in in_rounds(kind.run, designs, runs, start=len(done)):
        done.append(results)
        log.add(results, is_last=len(done) == runs)
        if (now := time.monotonic()) >= due or len(done) == runs:
            yield list(zip(*done, strict=True))
            # However many runs there are, summing them up must stay a small part of the work.
            due = now + max(FRAME_SECONDS, 8 * (time.monotonic() - now))
