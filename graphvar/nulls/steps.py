"""Report one step of many under a single name."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import copy_context

from graphvar.progress import report, reporting_to


@contextmanager
def one_step(stage: str, fraction: float) -> Iterator[None]:
    """Repeat this report in place of each one from within, so the step can still be cancelled."""
    report(stage, fraction)
    outside = copy_context()
    with reporting_to(lambda *_: outside.run(report, stage, fraction)):
        yield
