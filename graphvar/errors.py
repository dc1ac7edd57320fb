"""One family of exceptions. Each message is a sentence that can be shown to a person as it is."""


class GraphvarError(Exception):
    """The base of every error that graphvar raises on purpose."""


class InputError(GraphvarError, ValueError):
    """A graph, a distribution or an argument is not valid."""


class DisconnectedError(InputError):
    """The measure would reach across components, where distance is infinite."""


class FormatError(InputError):
    """A file cannot be read, or could be read in more than one way."""


class TooLargeError(GraphvarError):
    """The work would not fit in memory, or passes a stated limit."""


class GraphvarWarning(UserWarning):
    """A result was returned, but deserves a second look."""
