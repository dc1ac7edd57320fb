"""The flags that say how to read a second file, such as ``--pairs-source``."""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from graphvar.errors import AmbiguityError


@contextmanager
def file_options(arguments: Namespace, file: str, names: Sequence[str]) -> Iterator[dict[str, Any]]:
    """Yield the options given for a file. A question about it names its flags, not the graph's."""
    given = {name: getattr(arguments, f"{file}_{name}") for name in names}
    try:
        yield {name: value for name, value in given.items() if value is not None}
    except AmbiguityError as error:
        flags = (f"{file}_{name}" if name in names else name for name in error.options)
        raise AmbiguityError(error.sentence, *flags) from None
