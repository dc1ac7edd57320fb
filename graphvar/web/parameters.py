"""The parameters of a request from the page's scripts, declared as pydantic models."""

import math
from typing import Annotated, Any, Self, TypeAlias, get_args, get_origin

import flask
import numpy as np
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, model_validator

from graphvar.errors import GraphvarError, InputError
from graphvar.formats.input.json_text import parse_json
from graphvar.utils.arrays import Floats, Indices

MAX_SEED = 2**31

Seed: TypeAlias = Annotated[int, Field(ge=0, le=MAX_SEED)]
Index: TypeAlias = Annotated[int, Field(ge=0, lt=2**31)]


class Parameters(BaseModel):
    """A number's field gives its range as ``ge`` and ``le``, and may give a ``title`` for errors.

    Fields that a model does not declare are ignored, since a page sends its state as a whole.
    """

    model_config = ConfigDict(strict=True, frozen=True, allow_inf_nan=False, defer_build=True)

    @classmethod
    def parse(cls, fields: Any) -> Self:
        """Return the parameters, or raise an `InputError` that a visitor can read."""
        try:
            return cls.model_validate(fields)
        except ValidationError as invalid:
            first = invalid.errors(include_input=False)[0]
        if isinstance(own := first.get("ctx", {}).get("error"), GraphvarError):
            raise own
        raise cls._refusal(first["loc"])

    def array(self, name: str, *shape: int) -> Floats:
        """Return a list of numbers as an array, whose shape only the graph determines."""
        values = getattr(self, name)
        if values is None or len(values) != math.prod(shape):
            raise misfit(name)
        return np.array(values, dtype=float).reshape(shape)

    def indices(self, name: str, count: int, below: int) -> Indices:
        if not ((values := self.array(name, count)) < below).all():
            raise misfit(name)
        return values.astype(np.intp)

    @model_validator(mode="before")
    @classmethod
    def _without_nulls(cls, fields: Any) -> Any:
        """The scripts send null for what they do not have."""
        if not isinstance(fields, dict):
            return fields
        return {name: value for name, value in fields.items() if value is not None}

    @classmethod
    def _refusal(cls, location: tuple[int | str, ...]) -> InputError:
        if not location:
            return InputError("The request is not one that the page makes.")
        name = str(location[0])
        field = {f.alias or key: f for key, f in cls.model_fields.items()}[name]
        kind: Any = field.annotation
        while type(None) in get_args(kind) or get_origin(kind) is Annotated:
            kind = get_args(kind)[0]
        if isinstance(kind, type) and issubclass(kind, Parameters):
            return kind._refusal(location[1:])
        if kind is str:
            return unknown(name)
        ends = [getattr(m, end) for end in ("ge", "le") for m in field.metadata if hasattr(m, end)]
        if len(ends) < 2:
            return misfit(name)
        what, style = ("a whole number", ",") if kind is int else ("a number", "g")
        subject = field.title or f"The {name}"
        return InputError(f"{subject} must be {what} from {ends[0]:{style}} to {ends[1]:{style}}.")


def one_of(*names: str) -> AfterValidator:
    """Return the constraint, for use in ``Annotated[str, ...]``, that a text is among the names."""

    def check(value: str) -> str:
        if value not in names:
            raise ValueError(value)
        return value

    return AfterValidator(check)


def unknown(name: str) -> InputError:
    return InputError(f"There is no such {name}.")


def misfit(name: str) -> InputError:
    return InputError(f"What the page sent as {name!r} does not fit this graph.")


def request_fields() -> Any:
    """Return the JSON body of the current request."""
    return parse_json(flask.request.get_data(as_text=True))
