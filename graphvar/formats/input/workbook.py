"""Excel and OpenDocument workbooks. Each sheet becomes text, and is then read like any table."""

import json
import subprocess
import sys
from pathlib import Path

from graphvar.errors import FormatError, TooLargeError
from graphvar.formats.input import limits
from graphvar.formats.input.archives import Members

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_MAX_SECONDS = 100


def is_workbook(data: bytes, members: Members | None) -> bool:
    names = set(members or ())
    return (
        data.startswith(_OLD_OFFICE)
        or bool(names & {"xl/workbook.xml", "xl/workbook.bin"})
        or names >= {"mimetype", "content.xml"}
    )


def sheets_of(data: bytes) -> dict[str, bytes]:
    """Return the sheets that hold anything, by name, as tab-separated UTF-8."""
    # With -P, the modules beside the program cannot shadow those of the standard library.
    command = [sys.executable, "-P", str(Path(__file__).with_name("sheets_process.py"))]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=_MAX_SECONDS)
    except subprocess.TimeoutExpired:
        raise TooLargeError(
            f"The workbook takes more than {_MAX_SECONDS} seconds to open. Save the sheet as CSV."
        ) from None
    if done.returncode:
        raise _failure(done.stderr.decode(errors="replace"))
    limits.UNPACKED_BYTES.check(len(done.stdout))
    sheets = json.loads(done.stdout).items()
    return {name: text.encode(errors="replace") for name, text in sheets if text.strip(' \t\n"')}


def _failure(log: str) -> Exception:
    if log.strip() == "password":
        return FormatError("The workbook has a password. Save it without one, or as CSV.")
    if any(sign in log for sign in ("memory allocation", "MemoryError", "Cell limit")):
        return TooLargeError(
            "The workbook needs more than 2 GB to open. Delete stray cells far from the table, "
            "or save the sheet as CSV."
        )
    return FormatError("This Office file is damaged, or is not a workbook. Save the sheet as CSV.")
