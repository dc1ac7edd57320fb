"""The flags that say how to read a second file, such as ``--pairs-source``."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from graphvar.errors import AmbiguityError
from graphvar.formats.options import DECIMAL_MARKS, SEPARATORS


def add_file_flags(command: ArgumentParser, file: str, names: Sequence[str]) -> None:
    special: dict[str, dict[str, Any]] = {
        "separator": {"type": by_title(SEPARATORS)},
        "decimal": {"type": by_title(DECIMAL_MARKS)},
        "header": {"action": BooleanOptionalAction},
    }
    group = command.add_argument_group(f"reading the {file}, as for the graph")
    for name in names:
        group.add_argument(f"--{file}-{name}", **special.get(name, {"metavar": "NAME"}))


@contextmanager
def file_options(arguments: Namespace, file: str, names: Sequence[str]) -> Iterator[dict[str, Any]]:
    """Yield the options given for a file. A question about it names its flags, not the graph's."""
    given = {name: getattr(arguments, f"{file}_{name}") for name in names}
    try:
        yield {name: value for name, value in given.items() if value is not None}
    except AmbiguityError as error:
        flags = (f"{file}_{name}" if name in names else name for name in error.options)
        raise AmbiguityError(error.sentence, *flags) from None


def by_title(titles: Mapping[str, str]) -> Callable[[str], str]:
    """Return a converter that takes a character itself, or its title such as "tab" or "tabs"."""
    characters = {title.rstrip("s"): character for character, title in titles.items()}
    return lambda given: characters.get(given.rstrip("s"), "\t" if given == "\\t" else given)
