"""Describe the choices that were made in reading a file, so that a visitor can change them."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any, TypeAlias

from graphvar.errors import AmbiguityError, GraphvarError, InputError
from graphvar.formats import Options, ParseContext
from graphvar.formats.graphs.catalogue import FORMATS
from graphvar.formats.options import DECIMAL_MARKS, SEPARATORS
from graphvar.graph.links import NEGATIVE

#: Each option's label, and the choices that every file has. The file's own names come before them.
Fields: TypeAlias = Mapping[str, tuple[str, Mapping[Any, str]]]

_ENCODINGS = {
    "utf-8": "UTF-8", "utf-16": "UTF-16", "cp1252": "Western European",
    "cp1250": "Central European", "cp1251": "Cyrillic", "cp1253": "Greek", "cp1254": "Turkish",
    "cp1255": "Hebrew", "cp1256": "Arabic", "cp1257": "Baltic", "cp1258": "Vietnamese",
    "cp874": "Thai", "cp932": "Japanese", "gb18030": "Chinese, simplified",
    "cp950": "Chinese, traditional", "cp949": "Korean", "mac-roman": "Old Macintosh",
}  # fmt: skip
GRAPH_FIELDS: Fields = {
    "part": ("Sheet or file", {}),
    "format": ("Format", {name: found.title for name, found in FORMATS.items()}),
    "encoding": ("Encoding", _ENCODINGS),
    "separator": ("Separator", {mark: name.capitalize() for mark, name in SEPARATORS.items()}),
    "header": ("Header", {True: "Present", False: "None"}),
    "source": ("Source column", {}),
    "target": ("Target column", {}),
    "bipartite": ("Sources and targets", {False: "One set", True: "Two sets (bipartite)"}),
    "weight": ("Weight column", {False: "No weights"}),
    "lengths": (
        "The numbers are",
        {False: "Weights: more is closer", True: "Lengths: more is further"},
    ),
    "add_directions": ("Listed both ways", {False: "Keep the larger", True: "Add them up"}),
    "negative": ("Negative weights", {None: "Refuse the file", **NEGATIVE}),
    "min_weight": ("Least weight", {}),
    "decimal": ("Decimal mark", {mark: name.capitalize() for mark, name in DECIMAL_MARKS.items()}),
}
_TYPED_NUMBERS = ["min_weight"]
_MAX_CHOICES, _MAX_COLUMNS_SHOWN, _MAX_CELL_SHOWN = 200, 40, 60
_DEFAULTS = {field.name: field.default for field in fields(Options)}


def require_known(given: Any, known: Fields) -> None:
    if not isinstance(given, dict) or not given.keys() <= known.keys():
        raise InputError("There are no such options for reading a file.")


def sentence_of(error: GraphvarError) -> str:
    """Return an error without the names of Python's options: the page shows its own fields."""
    return error.sentence if isinstance(error, AmbiguityError) else str(error)


def form_of(
    reading: ParseContext,
    file: str,
    name: str,
    given: Mapping[str, Any],
    known: Fields,
    error: GraphvarError | None = None,
) -> dict[str, Any]:
    """Return the dialog's content. If the error is a question, the page opens the dialog."""
    asked = error.options if isinstance(error, AmbiguityError) else ()
    return {
        "file": file,
        "name": name,
        "options": given,
        "preview": reading.preview,
        "table": table_of(reading),
        "asks": bool(asked),
        "fields": [
            _field(option, reading, given, known, option in asked)
            for option in known
            if option in reading.used or option in given or option in asked
        ],
    }


def table_of(reading: ParseContext) -> dict[str, Any] | None:
    """Return the start of the parsed table. Of a wide one, the columns that have a role stay."""
    if reading.table is None:
        return None
    titles, roles, rows = reading.table
    by_role = sorted(range(len(titles)), key=lambda column: not roles[column])
    shown = sorted(by_role[:_MAX_COLUMNS_SHOWN])

    def cut(cells: list[str]) -> list[str]:
        return [cells[column][:_MAX_CELL_SHOWN] if column < len(cells) else "" for column in shown]

    return {
        "titles": cut(titles),
        "roles": cut(roles),
        "rows": [cut(row) for row in rows],
        "hidden": len(titles) - len(shown),
    }


def _field(
    option: str, reading: ParseContext, given: Mapping[str, Any], known: Fields, asked: bool
) -> dict[str, Any]:
    label, fixed = known[option]
    field = {"name": option, "label": label, "asked": asked}
    if option in _TYPED_NUMBERS:
        return field | {"choices": [], "value": given.get(option)}
    own = [] if option in ("format", "layout") else reading.offers.get(option, [])[:_MAX_CHOICES]
    titles: dict[Any, str] = {name: name[:80] for name in own} | dict(fixed)
    default = _DEFAULTS.get(option)
    value, used = given.get(option, default), reading.used.get(option)
    if default not in titles:
        detected = f": {titles.get(used, used)}" if value == default and used is not None else ""
        titles = {default: "Choose…" if asked else f"Automatic{detected}"} | titles
    titles.setdefault(value, str(value))
    return field | {"choices": list(titles.items()), "value": value}
