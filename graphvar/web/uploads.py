"""Read a visitor's file, and describe the choices that were made so that they can be changed."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from graphvar.errors import GraphvarError, InputError
from graphvar.formats import Options, Reading, parse_file
from graphvar.formats.options import DECIMAL_MARKS, SEPARATORS
from graphvar.formats.reading import FORMATS
from graphvar.formats.text import storable
from graphvar.formats.workspace import Workspace
from graphvar.web.sources import keep_upload, require_drawable
from graphvar.web.workspaces import adopt

_ENCODINGS = {
    "utf-8": "UTF-8", "utf-16": "UTF-16", "cp1252": "Western European",
    "cp1250": "Central European", "cp1251": "Cyrillic", "cp1253": "Greek", "cp1254": "Turkish",
    "cp1255": "Hebrew", "cp1256": "Arabic", "cp1257": "Baltic", "cp1258": "Vietnamese",
    "cp874": "Thai", "cp932": "Japanese", "gb18030": "Chinese, simplified",
    "cp950": "Chinese, traditional", "cp949": "Korean", "mac-roman": "Old Macintosh",
}  # fmt: skip
# Each option's label, and the choices that every file has. The file's own names come before them.
_FIELDS: dict[str, tuple[str, dict[Any, str]]] = {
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
_MOST_CHOICES = 200


def read_upload(data: bytes, file: str, name: str, given: Mapping[str, Any]) -> dict[str, Any]:
    """Return where a file's graph is, or why there is none, with the form to read it otherwise.

    ``file`` is the key under which the data is stored, and ``given`` are the visitor's options.
    """
    if not isinstance(given, dict) or not given.keys() <= _FIELDS.keys():
        raise InputError("There are no such options for reading a file.")
    title = storable(name[:200]) or "Your graph"
    reading = Reading(Options(**given), title)
    try:
        found = parse_file(data, reading)
        if isinstance(found, Workspace):
            source, restore = adopt(found)
            own = None if source.is_generated else source.title
            return {"address": source.address, "title": own, "restore": restore}
    except GraphvarError as error:
        return {"error": str(error), "reading": _form(reading, file, title)}
    form = _form(reading, file, title)
    try:
        require_drawable(found.largest_component())
    except GraphvarError as error:
        return {"error": f"{found.notes[0]} {error}", "reading": form}
    key = keep_upload(found, title, reading=form)
    return {"address": f"graph={key}", "title": title, "reading": form, "notes": found.notes}


def _form(reading: Reading, file: str, name: str) -> dict[str, Any]:
    given = reading.options.given()
    return {
        "file": file,
        "name": name,
        "options": given,
        "preview": reading.preview,
        # A file that holds several graphs is a question, not a fault.
        "asks": "part" in reading.offers and reading.used.get("part") is None,
        "fields": [
            _field(name, reading) for name in _FIELDS if name in reading.used or name in given
        ],
    }


def _field(option: str, reading: Reading) -> dict[str, Any]:
    label, fixed = _FIELDS[option]
    own = [] if option == "format" else reading.offers.get(option, [])[:_MOST_CHOICES]
    titles: dict[Any, str] = {name: name[:80] for name in own} | fixed
    default = next(field.default for field in fields(Options) if field.name == option)
    value, used = getattr(reading.options, option), reading.used.get(option)
    if default not in titles:
        detected = f": {titles.get(used, used)}" if value == default and used is not None else ""
        titles = {default: f"Automatic{detected}"} | titles
    titles.setdefault(value, str(value))
    return {"name": option, "label": label, "choices": list(titles.items()), "value": value}
