"""Open workbooks and MATLAB files in a process of their own, within a time and a memory cap."""

import os
import subprocess
import sys
from pathlib import Path

from graphvar.errors import FormatError, TooLargeError
from graphvar.formats.input import limits

_MAX_SECONDS = 100
# For each kind of file: what to do if it is too large, and what to say if it cannot be opened.
_SENTENCES = {
    "workbook": (
        "Delete stray cells far from the table, or save the sheet as CSV.",
        "This Office file is damaged, or is not a workbook. Save the sheet as CSV.",
    ),
    "MATLAB file": (
        "Save the matrix alone, and as a sparse one.",
        "This MATLAB file is damaged or cut short. Download or save it again.",
    ),
}


def converted(data: bytes, kind: str) -> bytes:
    """Return what `converter_process` makes of a file of this kind."""
    if_large, if_damaged = _SENTENCES[kind]
    # With -P, the modules beside the program cannot shadow those of the standard library.
    program = [sys.executable, "-P", str(Path(__file__).with_name("converter_process.py"))]
    try:
        done = subprocess.run(
            [*program, kind, str(limits.UNPACKED_BYTES.most)],
            input=data,
            capture_output=True,
            timeout=_MAX_SECONDS,
            # Each BLAS thread reserves memory, which would count against the cap.
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        )
    except subprocess.TimeoutExpired:
        raise TooLargeError(
            f"The {kind} takes more than {_MAX_SECONDS} seconds to open. {if_large}"
        ) from None
    if not done.returncode:
        return done.stdout
    log = done.stderr.decode(errors="replace").strip()
    if log.isdecimal():
        limits.UNPACKED_BYTES.check(int(log))
    if log == "password":
        raise FormatError("The workbook has a password. Save it without one, or as CSV.")
    if any(sign in log for sign in ("memory allocation", "MemoryError", "Cell limit")):
        raise TooLargeError(f"The {kind} needs more than 2 GB to open. {if_large}")
    raise FormatError(if_damaged)
