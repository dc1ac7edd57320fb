"""Turn a file into text: the one place that deals with paths, encodings and line ends."""

import codecs
import os
import re
import unicodedata
from pathlib import Path

from graphvar.errors import FormatError, InputError
from graphvar.wording import quoted

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NOT_TEXT = {
    b"\x1f\x8b": "This file is compressed with gzip. Unpack it first.",
    b"PK\x03\x04": "This is a zip archive or a workbook. Unpack it, or save the sheet as CSV.",
    b"\xd0\xcf\x11\xe0": "This is an Office file. Save the sheet as CSV.",
    b"%PDF-": "This is a PDF document, not a table or a graph.",
    b"\x89PNG": "This is a picture, not a table or a graph.",
    b"\xff\xd8\xff": "This is a picture, not a table or a graph.",
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.:-]+)""")
# Tabs, line ends, form feeds and the old end-of-file mark are the controls that text may hold.
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"Cannot open {os.fspath(path)!r}: {error.strerror}.") from None
    except (TypeError, ValueError):
        raise InputError(f"Expected the path of a file, not {quoted(path)}.") from None


def decode(data: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """Return the text, with every line end as a line feed, and a note if it took a guess."""
    for magic, sentence in _NOT_TEXT.items():
        if data.startswith(magic):
            raise FormatError(sentence)
    notes = []
    encoding = encoding or _evident_encoding(data)
    if encoding is None:
        encoding = _guessed_encoding(data)
        notes.append(
            f"The file is not UTF-8, and was read as {encoding}. "
            "If names look wrong, save it as UTF-8."
        )
    try:
        text = data.decode(encoding)
    except LookupError:
        raise FormatError(f"There is no text encoding called {quoted(encoding)}.") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise FormatError(
            f"Line {line} is not valid {encoding} text. Mend it, and save the file as UTF-8."
        ) from None
    text = text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise FormatError(
            f"This is not a text file: line {line} holds the control character {control[0]!r}."
        )
    if not text.strip():
        raise FormatError("The file is empty.")
    # An accent can be stored within its letter or after it. Both must name the same node.
    return unicodedata.normalize("NFC", text), notes


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > min(len(data), 2000) / 16 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _DECLARED.match(data)
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    # UTF-8 with a few broken bytes is still UTF-8: a code page would garble all the rest.
    text = data.decode(errors="replace")
    broken = text.count("\ufffd") - data.count("\ufffd".encode())
    sound = len(text) - len(text.encode("ascii", errors="ignore")) - broken
    return "utf-8" if declared or sound >= broken else None


def _guessed_encoding(data: bytes) -> str:
    # Detectors stumble on a few accents among plain letters, which nearly always mean Windows'
    # Western code page. Other scripts show as long runs of high bytes.
    high = len(re.findall(rb"[\x80-\xff]", data))
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", data)))
    if in_runs < high / 2 and not re.search(rb"[\x81\x8d\x8f\x90\x9d]", data):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(data).best()
    if best is None:
        raise FormatError("This file is not text in any known encoding. Save it as UTF-8.")
    return best.encoding
