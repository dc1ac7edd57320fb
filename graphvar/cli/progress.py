"""Show progress: on a terminal as one line that is rewritten, and in a log now and then."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from graphvar.utils.progress import reporting_to

BAR = 24
REDRAW_SECONDS, FIRST_LOG_SECONDS, LOG_SECONDS = 0.1, 1.0, 5.0


class _Status:
    def __init__(self, stream: TextIO) -> None:
        self._stream, self._stage, self._width = stream, "", 0
        self._due = time.monotonic() + FIRST_LOG_SECONDS

    def log(self, stage: str, fraction: float | None) -> None:
        # A refusal comes before any work that can be measured, so it stays the only line.
        if fraction is not None and time.monotonic() >= self._due:
            self._due = time.monotonic() + LOG_SECONDS
            print(f"{stage}: {fraction:.0%}", file=self._stream, flush=True)

    def draw(self, stage: str, fraction: float | None) -> None:
        if stage == self._stage and time.monotonic() < self._due:
            return
        self._stage, self._due = stage, time.monotonic() + REDRAW_SECONDS
        if fraction is None:
            self._rewrite(f"{stage}...")
        else:
            self._rewrite(f"{stage} [{'#' * int(BAR * fraction):.<{BAR}}] {fraction:.0%}")

    def clear(self) -> None:
        if self._width:
            self._rewrite("")

    def _rewrite(self, line: str) -> None:
        print(f"\r{line:<{self._width}}", end="\r", file=self._stream, flush=True)
        self._width = len(line)


@contextmanager
def showing_progress(stream: TextIO) -> Iterator[None]:
    status = _Status(stream)
    try:
        with reporting_to(status.draw if stream.isatty() else status.log):
            yield
    finally:
        status.clear()
