"""What a person can decide about a file, and the record of what was decided."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple, TypeVar

from graphvar.errors import InputError
from graphvar.graph.links import NEGATIVE
from graphvar.utils.wording import listed, quoted

T = TypeVar("T")
# In order of preference where two fit equally well: a comma may be a decimal mark.
SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
DECIMAL_MARKS = {".": "point", ",": "comma"}


@dataclass(frozen=True)
class Options:
    """The keywords of `read_graph`, which describes each. None leaves a matter to detection.

    Attributes
    ----------
    format, part, encoding
        Which format the file has, which of its sheets or members to read, and how to decode it.
    separator, decimal, header
        The dialect of a table.
    source, target, bipartite
        The columns of a link's ends, and whether they hold two sets of nodes.
    weight, lengths, add_directions
        Where the weights are, whether they are lengths, and whether two directions add up.
    negative, min_weight
        What becomes of negative weights, and the least weight that makes a link.

    Raises
    ------
    InputError
        If an option has the wrong type, or the separator or the decimal mark is not a known one.

    Examples
    --------
    >>> Options(separator=";", lengths=True).given()
    {'separator': ';', 'lengths': True}
    """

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
    negative: str | None = None
    min_weight: float | int | None = None

    def __post_init__(self) -> None:
        for option in fields(self):
            value, kind = getattr(self, option.name), option.type
            if not isinstance(value, kind):  # type: ignore[arg-type]
                takes = getattr(kind, "__name__", kind)
                raise InputError(f"The option {option.name} takes {takes}, not {quoted(value)}.")
        for name, known in [
            ("separator", SEPARATORS),
            ("decimal", DECIMAL_MARKS),
            ("negative", NEGATIVE),
        ]:
            if (value := getattr(self, name)) not in (None, *known):
                raise InputError(
                    f"The option {name} takes {listed(list(known))}, not {quoted(value)}."
                )

    def given(self) -> dict[str, Any]:
        """Return the options that are not at their defaults."""
        values = ((option, getattr(self, option.name)) for option in fields(self))
        return {option.name: value for option, value in values if value != option.default}


class TablePreview(NamedTuple):
    """The start of a table as it was parsed, for a person to check."""

    titles: list[str]
    #: Each column's role, such as "source", "target", "weight", "node", "value", "set", "group",
    #: "labels" or "entries". It is empty for a column that is not used, or not yet chosen.
    roles: list[str]
    rows: list[list[str]]


@dataclass
class ParseContext:
    """The state of parsing one file. It fills up, so it also tells how far a failure got.

    Attributes
    ----------
    options
        What the caller decided.
    name
        The file's name, which only ever breaks a tie.
    notes
        Sentences on what has been used, merged and dropped so far.
    used
        The options that apply to this file, each with the value that was used.
    offers
        For the options that name something in the file, such as a column, what the file has.
    preview
        The start of the file's text.
    table
        The start of its table, if it is one.
    node_table
        The name and the content of a file that describes the nodes, if the caller has one.

    Examples
    --------
    >>> context = ParseContext(Options(separator=";"))
    >>> context.use("separator", ","), context.use("decimal", ".")
    (';', '.')
    >>> context.used
    {'separator': ';', 'decimal': '.'}
    """

    options: Options = field(default_factory=Options)
    name: str = ""
    notes: list[str] = field(default_factory=list)
    used: dict[str, Any] = field(default_factory=dict)
    offers: dict[str, list[str]] = field(default_factory=dict)
    preview: str = ""
    table: TablePreview | None = None
    node_table: tuple[str, bytes] | None = None

    def use(self, option: str, detected: T) -> T:
        """Return an option's value if it was given, or else the detected one, and record it.

        Parameters
        ----------
        option
            The name of a field of `Options`.
        detected
            The value that the file suggests.
        """
        given = getattr(self.options, option)
        self.used[option] = detected if given is None else given
        return self.used[option]

    def offer(self, option: str, names: Sequence[str]) -> None:
        """Record that an option applies, before its value is settled.

        Parameters
        ----------
        option
            The option's name.
        names
            What the file has to choose from, such as its columns.
        """
        self.offers[option] = list(names)
        self.used.setdefault(option, None)

    def note_unused_options(self) -> None:
        """Add a note on the options that were given, but do not apply to this file."""
        if unused := [name for name in self.options.given() if name not in self.used]:
            self.notes.append(f"These options do not apply to this file: {listed(unused)}.")
