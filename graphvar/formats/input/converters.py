"""Open workbooks and MATLAB files in a process of their own, within a time and a memory cap."""

import os
import subprocess
import sys
from pathlib import Path

from graphvar.errors import FormatError, TooLargeError
from graphvar.formats.input import limits
from graphvar.utils.memory import MEGABYTE, account, reserve

_MAX_SECONDS = 100
_CAPS = [megabytes * MEGABYTE for megabytes in (192, 512, 1024, 2048)]
_LIKELY_EXPANSION = 40
_OUT_OF_MEMORY = [b"memory allocation", b"MemoryError", b"Cell limit"]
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
    for cap in _caps(data):
        reserve(f"Opening this {kind}", cap)
        done = _run(data, kind, cap)
        if not any(sign in done.stderr for sign in _OUT_OF_MEMORY):
            break
    else:
        raise TooLargeError(f"The {kind} needs more than 2 GB to open. {if_large}")
    if not done.returncode:
        return done.stdout
    log = done.stderr.decode(errors="replace").strip()
    if log.isdecimal():
        limits.UNPACKED_BYTES.check(int(log))
    if log == "password":
        raise FormatError("The workbook has a password. Save it without one, or as CSV.")
    raise FormatError(if_damaged)


def _caps(data: bytes) -> list[int]:
    """What a file needs only shows as it is opened, so a server tries with less memory first."""
    likely = [cap for cap in _CAPS[:-1] if cap > _LIKELY_EXPANSION * len(data)]
    return [*likely, _CAPS[-1]] if account.get() else _CAPS[-1:]


def _run(data: bytes, kind: str, cap: int) -> subprocess.CompletedProcess[bytes]:
    # With -P, the modules beside the program cannot shadow those of the standard library.
    program = [sys.executable, "-P", str(Path(__file__).with_name("converter_process.py"))]
    try:
        return subprocess.run(
            [*program, kind, str(limits.UNPACKED_BYTES.most), str(cap)],
            input=data,
            capture_output=True,
            timeout=_MAX_SECONDS,
            # Each BLAS thread reserves memory, which would count against the cap.
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        )
    except subprocess.TimeoutExpired:
        raise TooLargeError(
            f"The {kind} takes more than {_MAX_SECONDS} seconds to open. {_SENTENCES[kind][0]}"
        ) from None
