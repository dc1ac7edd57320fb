"""Long work as a stream of JSON lines, which ends the work when the visitor stops listening.

A line is a result, ``{"progress": [stage, fraction]}``, ``{"error": sentence}``, or the last one,
``{"done": true}``. assets/core/jobs.js reads them.
"""

import contextlib
import json
import queue
import threading
from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

import flask

from graphvar.errors import GraphvarError
from graphvar.progress import reporting_to

Event: TypeAlias = dict[str, Any]
Events: TypeAlias = Iterator[Event]
# Only by writing to a visitor does the server learn that they have left.
BEAT_SECONDS = 0.2


class _AbandonedError(Exception):
    """Ends the work at its next report."""


class _Job:
    def __init__(self, events: Iterable[Event]) -> None:
        self._events, self._abandoned = events, False
        self._lines: queue.SimpleQueue[str | None] = queue.SimpleQueue()
        self._progress: tuple[str, float | None] = "Working", None

    def lines(self, server: flask.Flask) -> Iterator[str]:
        threading.Thread(target=self._work, args=[server], daemon=True).start()
        try:
            while True:
                try:
                    line = self._lines.get(timeout=BEAT_SECONDS)
                except queue.Empty:
                    line = _line({"progress": self._progress})
                if line is None:
                    return
                yield line
        finally:
            self._abandoned = True

    def _listen(self, stage: str, fraction: float | None) -> None:
        if self._abandoned:
            raise _AbandonedError
        self._progress = stage, fraction

    def _work(self, server: flask.Flask) -> None:
        with contextlib.suppress(_AbandonedError), server.app_context(), reporting_to(self._listen):
            try:
                for event in self._events:
                    self._listen(*self._progress)
                    self._lines.put(_line({"progress": self._progress, **event}))
                self._lines.put(_line({"done": True}))
            except GraphvarError as error:
                self._lines.put(_line({"error": str(error)}))
            except _AbandonedError:
                raise
            except Exception:
                server.logger.exception("A job failed")
                self._lines.put(_line({"error": "The server failed at this. Its log says why."}))
            finally:
                self._lines.put(None)


def streamed(events: Iterable[Event]) -> flask.Response:
    """Answer with what a generator yields. It runs in a thread, and must not use the request."""
    server = flask.current_app._get_current_object()  # type: ignore[attr-defined]
    # Without this header nginx would hold the lines back.
    headers = {"X-Accel-Buffering": "no"}
    return flask.Response(_Job(events).lines(server), 200, headers, "application/x-ndjson")


def _line(event: Event) -> str:
    return json.dumps(event, allow_nan=False, separators=(",", ":")) + "\n"
