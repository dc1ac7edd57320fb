"""A FIFO semaphore with a bounded queue: a few long jobs run at a time, in order of arrival."""

import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager

from graphvar.web import settings
from graphvar.web.errors import busy
from graphvar.web.jobs.lines import BEAT_SECONDS, WAITING, Lines, error_line

# Each job that runs or waits holds one of the server's threads, and painting needs the rest.
MAX_QUEUED = 40


class FifoSemaphore:
    """Unlike `threading.Semaphore`, it lets a waiter wake to write a line and keep its position."""

    def __init__(self) -> None:
        self._queue: list[object] = []
        self._changed = threading.Condition()

    def lines(self, lines: Lines, permits: int) -> Lines:
        """Start a job's lines when it is among the first ``permits``, or say that all is busy."""
        with closing(lines), self._queued() as waiter:
            deadline = time.monotonic() + settings.WAIT_SECONDS()
            while waiter and time.monotonic() < deadline:
                if self._wait(waiter, permits, BEAT_SECONDS):
                    yield from lines
                    return
                yield WAITING
            yield error_line(busy())

    def _wait(self, waiter: object, permits: int, seconds: float) -> bool:
        with self._changed:
            return self._changed.wait_for(lambda: waiter in self._queue[:permits], seconds)

    @contextmanager
    def _queued(self) -> Iterator[object | None]:
        with self._changed:
            waiter = object() if len(self._queue) < MAX_QUEUED else None
            self._queue += [waiter] if waiter else []
        try:
            yield waiter
        finally:
            with self._changed:
                self._queue = [other for other in self._queue if other is not waiter]
                self._changed.notify_all()


long_jobs = FifoSemaphore()
