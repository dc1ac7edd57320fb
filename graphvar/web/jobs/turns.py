"""Let a few long jobs run at a time, in the order that they came."""

import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext

from graphvar.web import settings
from graphvar.web.errors import busy
from graphvar.web.jobs.lines import BEAT_SECONDS, WAITING, Lines, error_line

# Each job that runs or waits holds one of the server's threads, and painting needs the rest.
MAX_IN_LINE = 40


class Turns:
    def __init__(self) -> None:
        self._line: list[object] = []
        self._changed = threading.Condition()

    def lines(self, lines: Lines, at_once: int) -> Lines:
        """Start a job's lines when it is among the first ``at_once``, or say that all is busy."""
        with closing(lines), self._in_line() as ticket:
            deadline = time.monotonic() + settings.WAIT_SECONDS()
            while ticket and time.monotonic() < deadline:
                if self._wait(ticket, at_once, BEAT_SECONDS):
                    yield from lines
                    return
                yield WAITING
            yield error_line(busy())

    @contextmanager
    def turn(self, at_once: int) -> Iterator[None]:
        """Likewise for work that has no stream."""
        with self._in_line() as ticket:
            if not ticket or not self._wait(ticket, at_once, settings.WAIT_SECONDS()):
                raise busy()
            yield

    def _wait(self, ticket: object, at_once: int, seconds: float) -> bool:
        with self._changed:
            return self._changed.wait_for(lambda: ticket in self._line[:at_once], seconds)

    @contextmanager
    def _in_line(self) -> Iterator[object | None]:
        with self._changed:
            ticket = object() if len(self._line) < MAX_IN_LINE else None
            self._line += [ticket] if ticket else []
        try:
            yield ticket
        finally:
            with self._changed:
                self._line = [other for other in self._line if other is not ticket]
                self._changed.notify_all()


long_jobs, _large_requests = Turns(), Turns()


def in_turn(is_large: bool) -> AbstractContextManager[None]:
    """Large files and graphs are read and laid out in the server itself, a few at a time."""
    return _large_requests.turn(settings.JOBS()) if is_large else nullcontext()
