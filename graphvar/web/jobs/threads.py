"""Run a job in a thread, and turn what it yields and reports into lines."""

import queue
import threading
from collections.abc import Callable, Iterable

import flask

from graphvar.utils.progress import reporting_to
from graphvar.web.errors import busy
from graphvar.web.jobs.lines import (
    BEAT_SECONDS,
    DONE,
    Event,
    Lines,
    error_line,
    failure_line,
    is_last,
    line_of,
)
from graphvar.web.memory import job_account

MAX_THREADS = 24
_free = threading.Semaphore(MAX_THREADS)


class _AbandonedError(Exception):
    """Ends the work at its next report."""


class ThreadJob:
    def __init__(self, server: flask.Flask, work: Callable[[], Iterable[Event]]) -> None:
        self._server, self._work, self._abandoned = server, work, False
        self._lines: queue.SimpleQueue[str] = queue.SimpleQueue()
        self._progress: tuple[str, float | None] = "Working", None
        self.thread = threading.Thread(target=self._run, daemon=True)

    def lines(self) -> Lines:
        if not _free.acquire(timeout=1):
            yield error_line(busy())
            return
        self.thread.start()
        try:
            line = ""
            while not is_last(line):
                try:
                    line = self._lines.get(timeout=BEAT_SECONDS)
                except queue.Empty:
                    line = line_of({"progress": self._progress})
                yield line
        finally:
            self._abandoned = True

    def _listen(self, stage: str, fraction: float | None) -> None:
        if self._abandoned:
            raise _AbandonedError
        self._progress = stage, fraction

    def _run(self) -> None:
        last = DONE
        try:
            with self._server.app_context(), job_account(), reporting_to(self._listen):
                for event in self._work():
                    self._listen(*self._progress)
                    self._lines.put(line_of({"progress": self._progress, **event}))
        except _AbandonedError as error:
            last = error_line(error)
        except Exception as error:
            last = failure_line(error)
        _free.release()
        self._lines.put(last)
