"""Describe the choices that were made in reading a file, so that a visitor can change them."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any, TypeAlias

from graphvar.errors import InputError
from graphvar.formats import Options, ParseContext
from graphvar.formats.graphs.catalogue import FORMATS
from graphvar.formats.options import DECIMAL_MARKS, SEPARATORS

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
    "decimal": ("Decimal mark", {mark: name.capitalize() for mark, name in DECIMAL_MARKS.items()}),
}
_MAX_CHOICES = 200
_DEFAULTS = {field.name: field.default for field in fields(Options)}


def require_known(given: Any, known: Fields) -> None:
    if not isinstance(given, dict) or not given.keys() <= known.keys():
        raise InputError("There are no such options for reading a file.")


def form_of(
    reading: ParseContext, file: str, name: str, given: Mapping[str, Any], known: Fields
) -> dict[str, Any]:
    return {
        "file": file,
        "name": name,
        "options": given,
        "preview": reading.preview,
        # A file that holds several graphs is a question, not a fault.
        "asks": "part" in reading.offers and reading.used.get("part") is None,
        "fields": [
            _field(name, reading, given, known)
            for name in known
            if name in reading.used or name in given
        ],
    }


def _field(
    option: str, reading: ParseContext, given: Mapping[str, Any], known: Fields
) -> dict[str, Any]:
    label, fixed = known[option]
    own = [] if option in ("format", "layout") else reading.offers.get(option, [])[:_MAX_CHOICES]
    titles: dict[Any, str] = {name: name[:80] for name in own} | dict(fixed)
    default = _DEFAULTS.get(option)
    value, used = given.get(option, default), reading.used.get(option)
    if default not in titles:
        detected = f": {titles.get(used, used)}" if value == default and used is not None else ""
        titles = {default: f"Automatic{detected}"} | titles
    titles.setdefault(value, str(value))
    return {"name": option, "label": label, "choices": list(titles.items()), "value": value}
