"""What a person can decide about a file, and the record of what was decided."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import Any, TypeVar

from graphvar.errors import InputError
from graphvar.utils.wording import listed, quoted

T = TypeVar("T")
# In order of preference where two fit equally well: a comma may be a decimal mark.
SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
DECIMAL_MARKS = {".": "point", ",": "comma"}


@dataclass(frozen=True)
class Options:
    """The keywords of `read_graph`. None leaves a matter to detection."""

    format: str | None = None
    part: str | None = None
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    header: bool | None = None
    source: str | None = None
    target: str | None = None
    bipartite: bool | None = None
    weight: str | bool = True
    lengths: bool = False
    add_directions: bool = False

    def __post_init__(self) -> None:
        for option in fields(self):
            value, kind = getattr(self, option.name), option.type
            if not isinstance(value, kind):  # type: ignore[arg-type]
                takes = getattr(kind, "__name__", kind)
                raise InputError(f"The option {option.name} takes {takes}, not {quoted(value)}.")
        for name, known in ("separator", SEPARATORS), ("decimal", DECIMAL_MARKS):
            if (value := getattr(self, name)) not in (None, *known):
                raise InputError(
                    f"The option {name} takes {listed(list(known))}, not {quoted(value)}."
                )

    def given(self) -> dict[str, Any]:
        """Return the options that are not at their defaults."""
        values = ((option, getattr(self, option.name)) for option in fields(self))
        return {option.name: value for option, value in values if value != option.default}


@dataclass
class ParseContext:
    """The state of parsing one file. It fills up, so it also tells how far a failure got."""

    options: Options = field(default_factory=Options)
    #: The file's name, which only ever breaks a tie.
    name: str = ""
    notes: list[str] = field(default_factory=list)
    #: The options that apply to this file, each with the value that was used.
    used: dict[str, Any] = field(default_factory=dict)
    #: For options that name something in the file, what it has.
    offers: dict[str, list[str]] = field(default_factory=dict)
    #: The start of the file's text.
    preview: str = ""

    def use(self, option: str, detected: T) -> T:
        """Return an option's value if it was given, or else the detected one, and record it."""
        given = getattr(self.options, option)
        self.used[option] = detected if given is None else given
        return self.used[option]

    def offer(self, option: str, names: Sequence[str]) -> None:
        """Record that an option applies, before its value is settled."""
        self.offers[option] = list(names)
        self.used.setdefault(option, None)

    def note_unused_options(self) -> None:
        if unused := [name for name in self.options.given() if name not in self.used]:
            self.notes.append(f"These options do not apply to this file: {listed(unused)}.")
