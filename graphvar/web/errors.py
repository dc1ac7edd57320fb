"""What can go wrong on the server, and how it is logged."""

import logging
import traceback

from graphvar.errors import GraphvarError

FAILED = "The server failed at this. Its log says why."


class ExpiredError(GraphvarError):
    """The server no longer has what was asked for."""


class UnavailableError(GraphvarError):
    """The server cannot do this now, but may later."""


class FullError(UnavailableError):
    """The store answers, but takes nothing more."""


def busy() -> UnavailableError:
    return UnavailableError("The server is busy with other work. Try again in a minute.")


def log_fault(what: str, error: BaseException) -> None:
    """Log where an error arose. Its message is left out, since it may quote a visitor's graph."""
    frames = "".join(traceback.format_tb(error.__traceback__))
    logging.getLogger("graphvar").error("%s. Traceback:\n%s%s", what, frames, type(error).__name__)
