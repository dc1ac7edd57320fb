"""Let long work say how far it is, to whoever listens."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from typing import TypeAlias

#: Takes what is being done, and the fraction of it that is done, if that is known.
Listener: TypeAlias = Callable[[str, float | None], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def report(stage: str, fraction: float | None = None) -> None:
    if listener := _listener.get():
        listener(stage, fraction)


@contextmanager
def reporting_to(listener: Listener | None) -> Iterator[None]:
    """Send reports to a listener, or with None, keep the details of one step quiet."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def one_step(stage: str, fraction: float) -> Iterator[None]:
    """Repeat this report in place of each one from within, so the step can still be cancelled."""
    report(stage, fraction)
    outside = copy_context()
    with reporting_to(lambda *_: outside.run(report, stage, fraction)):
        yield
