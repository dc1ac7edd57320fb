"""The fields of a request from the page's scripts, each checked as it is taken."""

import contextlib
from collections.abc import Collection
from typing import Any

import flask
import numpy as np

from graphvar.errors import InputError
from graphvar.formats.input.json_text import parse_json
from graphvar.utils.arrays import Floats, Indices

MAX_SEED = 2**31


class Asked:
    def __init__(self, fields: Any) -> None:
        if not isinstance(fields, dict):
            raise InputError("The request is not one that the page makes.")
        self.fields: dict[str, Any] = fields

    def __contains__(self, name: str) -> bool:
        return self.fields.get(name) is not None

    def part(self, name: str) -> "Asked":
        return Asked(self.fields.get(name))

    def flag(self, name: str) -> bool:
        return self.fields.get(name) is True

    def text(self, name: str, among: Collection[str] | None = None) -> str:
        value = self.fields.get(name)
        if not isinstance(value, str) or (among is not None and value not in among):
            raise InputError(f"There is no such {name}.")
        return value

    def number(self, name: str, least: float, most: float, what: str = "") -> float:
        value: Any = self.fields.get(name)
        if type(value) not in (int, float) or not least <= value <= most:
            raise InputError(
                f"{what or f'The {name}'} must be a number from {least:g} to {most:g}."
            )
        return float(value)

    def whole(self, name: str, least: int, most: int, what: str = "") -> int:
        value = self.fields.get(name)
        if type(value) is not int or not least <= value <= most:
            raise InputError(
                f"{what or f'The {name}'} must be a whole number from {least:,} to {most:,}."
            )
        return value

    def seed(self) -> int:
        return self.whole("seed", 0, MAX_SEED)

    def numbers(self, name: str, *shape: int) -> Floats:
        """Return finite numbers. A length of -1 stands for any."""
        with contextlib.suppress(TypeError, ValueError, OverflowError):
            values = np.array(self.fields.get(name), dtype=float).reshape(shape)
            if np.isfinite(values).all():
                return values
        raise InputError(f"What the page sent as {name!r} does not fit this graph.")

    def places(self, name: str, count: int, below: int) -> Indices:
        values = self.numbers(name, count)
        if not ((values >= 0) & (values < below) & (values % 1 == 0)).all():
            raise InputError(f"What the page sent as {name!r} does not fit this graph.")
        return values.astype(np.intp)


def asked_now() -> Asked:
    return Asked(parse_json(flask.request.get_data(as_text=True)))
