"""The tests that a workspace's fields must pass."""

from collections.abc import Callable, Container, Mapping
from typing import Any, TypeAlias

from graphvar.errors import FormatError
from graphvar.formats.input import limits
from graphvar.formats.input.text import storable
from graphvar.graph.links import HEAVIEST
from graphvar.utils.wording import quoted

Test: TypeAlias = Callable[[Any], Any]


def one_of(names: Container[str]) -> Test:
    return lambda value: isinstance(value, str) and value in names


def between(least: float, most: float) -> Test:
    return lambda value: type(value) in (int, float) and least <= value <= most


def whole(least: int, most: int = limits.NODES.most) -> Test:
    return lambda value: type(value) is int and least <= value <= most


def is_a(kind: type) -> Test:
    return lambda value: type(value) is kind


def list_of(test: Test, length: int | None = None) -> Test:
    return lambda items: (
        isinstance(items, list) and length in (None, len(items)) and all(map(test, items))
    )


def or_none(test: Test) -> Test:
    return lambda value: value is None or test(value)


def is_text(value: Any) -> bool:
    return isinstance(value, str) and storable(value) == value


FINITE = between(-HEAVIEST, HEAVIEST)


def checked(record: Mapping[str, Any], name: str, test: Test) -> Any:
    """Return a field that passes its test. An absent one is None, which `or_none` lets pass."""
    if not test(record.get(name)):
        raise damaged(name)
    return record.get(name)


def damaged(name: str) -> FormatError:
    return FormatError(
        f"The workspace is damaged: its {quoted(name)} is missing or does not fit. "
        "Open another copy of it."
    )


def known_fields(record: Mapping[str, Any], tests: Mapping[str, Test]) -> dict[str, Any]:
    """Return those of a record's fields for which there is a test. Each must pass it."""
    return {name: checked(record, name, tests[name]) for name in record if name in tests}
