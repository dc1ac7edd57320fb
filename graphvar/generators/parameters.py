"""A generator's parameters as data, from which its form and its address follow."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from graphvar.errors import InputError
from graphvar.utils.wording import listed, quoted


@dataclass(frozen=True)
class Number:
    """A number in a range. With None as the default, it may be left open."""

    name: str
    label: str
    default: float | None
    least: float
    most: float
    #: None for a whole number, otherwise the step of the form's arrows.
    step: float | None = None

    def parse(self, value: Any) -> float:
        try:
            number = float(value)
        except (TypeError, ValueError, OverflowError):
            number = math.nan
        whole = self.step is None
        if not self.least <= number <= self.most or (whole and not number.is_integer()):
            raise InputError(
                f"{self.label} must be a {'whole ' if whole else ''}number from "
                f"{self.least:,} to {self.most:,}, not {quoted(value)}."
            )
        return int(number) if whole else number


@dataclass(frozen=True)
class Numbers:
    """A list of numbers, which may be typed with commas or spaces between them."""

    name: str
    label: str
    default: str
    longest: int

    def parse(self, value: Any) -> list[float]:
        numbers = []
        for item in re.findall(r"[^\s,;]+", value) if isinstance(value, str) else _items(value):
            try:
                numbers.append(float(item))
            except (TypeError, ValueError):
                raise InputError(f"{self.label} must be numbers, not {quoted(item)}.") from None
        if not 1 <= len(numbers) <= self.longest:
            raise InputError(f"{self.label} must be from 1 to {self.longest:,} numbers.")
        return numbers


@dataclass(frozen=True)
class Links:
    """Links between numbered nodes, typed as ``0-1, 1-2:2.5``."""

    name: str
    label: str
    default: str
    longest: int

    def parse(self, value: Any) -> dict[tuple[int, int], float]:
        links = {}
        for item in re.findall(r"[^\s,;]+", str(value)):
            found = re.fullmatch(
                r"(\d{1,9})-(\d{1,9})(?::(\d*\.?\d+(?:e[+-]?\d+)?))?", item, re.ASCII
            )
            if not found or int(found[1]) == int(found[2]) or not float(found[3] or 1):
                raise InputError(
                    f"A link joins two numbers, as in 0-1 or 0-1:2.5, unlike {quoted(item)}."
                )
            a, b = sorted(map(int, found.groups()[:2]))
            if (a, b) in links:
                raise InputError(f"The link {a}-{b} is listed twice.")
            links[a, b] = float(found[3] or 1)
        if not 1 <= len(links) <= self.longest:
            raise InputError(f"{self.label} must be from 1 to {self.longest:,} links.")
        return links


@dataclass(frozen=True)
class Choice:
    """One of a few names, each with a title."""

    name: str
    label: str
    default: str
    titles: Mapping[str, str]

    def parse(self, value: Any) -> str:
        for name in self.titles:
            if name.lower() == str(value).lower():
                return name
        options = listed(list(self.titles), most=len(self.titles))
        raise InputError(f"{self.label} must be one of {options}, not {quoted(value)}.")


Parameter = Number | Numbers | Links | Choice


def _items(value: Any) -> list[Any]:
    return list(value) if hasattr(value, "__iter__") else [value]
