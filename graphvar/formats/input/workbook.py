"""Excel and OpenDocument workbooks. Each sheet becomes text, and is then read like any table."""

import json

from graphvar.formats.input.archives import Members
from graphvar.formats.input.converters import converted

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes, members: Members | None) -> bool:
    names = set(members or ())
    return (
        data.startswith(_OLD_OFFICE)
        or bool(names & {"xl/workbook.xml", "xl/workbook.bin"})
        or names >= {"mimetype", "content.xml"}
    )


def sheets_of(data: bytes) -> dict[str, bytes]:
    """Return the sheets that hold anything, by name, as tab-separated UTF-8."""
    sheets = json.loads(converted(data, "workbook")).items()
    return {name: text.encode(errors="replace") for name, text in sheets if text.strip(' \t\n"')}
