"""The lines of a job's stream."""

import json
import time
from collections.abc import Generator, Iterator
from contextlib import closing
from typing import Any, TypeAlias

from graphvar.errors import GraphvarError
from graphvar.web import settings
from graphvar.web.errors import FAILED, log_fault

Event: TypeAlias = dict[str, Any]
Events: TypeAlias = Iterator[Event]
Lines: TypeAlias = Generator[str, None, None]

# Only by writing to a visitor does the server learn that they have left.
BEAT_SECONDS = 0.2


def line_of(event: Event) -> str:
    return json.dumps(event, allow_nan=False, separators=(",", ":")) + "\n"


def error_line(error: object) -> str:
    return line_of({"error": str(error)})


def failure_line(error: Exception) -> str:
    """A refusal speaks for itself. Any other error is logged, and the visitor is told so."""
    if isinstance(error, GraphvarError):
        return error_line(error)
    log_fault("A job failed", error)
    return error_line(FAILED)


BEAT, DONE = line_of({}), line_of({"done": True})
WAITING = line_of({"progress": ["Waiting for its turn", None]})


def is_last(line: str) -> bool:
    return line == DONE or line.startswith('{"error":')


def within_time(lines: Lines) -> Lines:
    seconds = settings.JOB_SECONDS()
    deadline = time.monotonic() + seconds
    with closing(lines):
        for line in lines:
            if time.monotonic() > deadline and not is_last(line):
                yield error_line(
                    f"This takes longer than the {seconds:,} s that the server allows. "
                    "Ask for less, or use the command 'graphvar' or the library."
                )
                return
            yield line
