"""Turn bytes into text: the one place that deals with encodings and line ends."""

import codecs
import re
import unicodedata
from collections.abc import Container, Iterator

from graphvar.errors import FormatError
from graphvar.formats.input import limits
from graphvar.formats.input.signatures import refuse_other_formats
from graphvar.formats.options import ParseContext
from graphvar.utils.memory import reserve
from graphvar.utils.wording import quoted

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Python lists these among its codecs, but no file is written in them.
_NOT_ENCODINGS = {"idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined"}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.:-]+)""")
# Tabs, line ends, form feeds and the old end-of-file mark are the controls that text may hold.
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f\ud800-\udfff]")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_FENCE = re.compile(r"\s*+```\w*+ *+\n")
_BLOCK = 2**20
_SEPARATORS_TO_ZERO = bytes(byte not in b" \t\r\n,;|<" for byte in range(256))
BYTES_PER_CHARACTER, BYTES_PER_FIELD = 6, 70
_BYTES_SEARCHED_FOR_NAMES = 2**16
# What Windows saves in, outside Western Europe.
_CODE_PAGES = [
    *(f"cp{number}" for number in (*range(1250, 1259), 874, 932, 950)),
    "gb18030",
    "euc_kr",
]
# ł, ą, ż, Ł, ť and Ť, which in the Western code page would be signs in the middle of a word.
_CENTRAL_EUROPEAN = re.compile(
    rb"[a-z][\xb3\xb9\xbf][a-z\xea\xf3\xb9]|\xa3[a-z\xf3]{2}|[a-z]\x9d|\x8d[a-z]"
)
_CYRILLIC_WORD = rb"[\xa8\xaa\xaf\xb2\xc0-\xdf]*[\xb3\xb8\xba\xbf\xe0-\xff]*"


def decode(data: bytes, context: ParseContext, names: Container[str] = ()) -> str:
    """Return the text, with every line end as a line feed.

    ``names`` are expected in it, and so help to tell a legacy code page.
    """
    refuse_other_formats(data)
    reserve(limits.READING, BYTES_PER_CHARACTER * len(data) + BYTES_PER_FIELD * _fields(data))
    encoding = context.use("encoding", context.options.encoding or _evident_encoding(data))
    if not encoding:
        encoding = context.used["encoding"] = _likeliest_code_page(data, names)
        context.notes.append(
            f"The file is not UTF-8, and was read as {encoding}. "
            "If names look wrong, choose another encoding."
        )
    text = _decoded(data, encoding).replace("\ufeff", "")
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    if control := _CONTROL.search(text):
        raise FormatError(
            f"This is not a text file: line {line_at(text, control.start())} holds the control "
            f"character {control[0]!r}."
        )
    text = _without_fence(text)
    if not text or text.isspace():
        raise FormatError("The file is empty.")
    # An accent can be stored within its letter or after it. Both must name the same node.
    return unicodedata.normalize("NFC", text)


def _fields(data: bytes) -> int:
    """Count the words, numbers and cells. In any format, they are what takes the memory."""
    blocks = (data[start : start + _BLOCK] for start in range(0, len(data), _BLOCK))
    return sum(block.translate(_SEPARATORS_TO_ZERO).count(b"\0\1") for block in blocks)


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield each line with its number, without holding them all."""
    start, number = 0, 1
    while start < len(text):
        stop = text.find("\n", start + _BLOCK)
        stop = len(text) if stop < 0 else stop
        limits.LINE_LENGTH.check(stop - start - _BLOCK)
        lines = text[start:stop].split("\n")
        limits.LINE_LENGTH.check(max(map(len, lines)))
        yield from enumerate(lines, number)
        start, number = stop + 1, number + len(lines)


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def storable(text: str) -> str:
    r"""Return the text with the characters that XML or UTF-8 cannot hold spelled out.

    >>> print(storable("a\x07"))
    a\x07
    """
    return _NOT_IN_XML.sub(lambda found: ascii(found[0])[1:-1], text)


def _without_fence(text: str) -> str:
    """Text that is copied from Markdown may come in a code block. Lines keep their numbers."""
    opening = _FENCE.match(text)
    if not opening or not (body := text.rstrip()).endswith("\n```"):
        return text
    return "\n" * opening[0].count("\n") + body[opening.end() : -3]


def _decoded(data: bytes, encoding: str) -> str:
    try:
        if codecs.lookup(encoding).name in _NOT_ENCODINGS:
            raise LookupError
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise FormatError(
            f"Line {line} is not valid {encoding} text. Mend it, or choose another encoding."
        ) from None
    except (LookupError, ValueError):
        raise FormatError(f"There is no text encoding called {quoted(encoding)}.") from None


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
    sample = _beyond_ascii(data)
    text = sample.decode(errors="replace")
    broken = text.count("\ufffd") - sample.count("\ufffd".encode())
    sound = len(text) - len(text.encode("ascii", errors="ignore")) - broken
    return "utf-8" if declared or sound >= broken else None


def _beyond_ascii(data: bytes) -> bytes:
    """Return a stretch of the file from just before its first byte that is not ASCII."""
    if data.isascii() or not (first := _HIGH_BYTE.search(data)):
        return b""
    return data[max(0, first.start() - 1000) : first.start() + _BLOCK]


def _likeliest_code_page(data: bytes, names: Container[str]) -> str:
    """A short text is sound in many code pages, but spells the expected names in few."""
    sample = _beyond_ascii(data)[:_BYTES_SEARCHED_FOR_NAMES] if names else b""

    def names_found(code_page: str) -> int:
        text = unicodedata.normalize("NFC", sample.decode(code_page, "replace"))
        cells = {cell.strip(" '[]") for cell in re.split(r'[\t;,|"\r\n]', text)}
        return sum(cell in names for cell in cells | set(text.split()) if not cell.isascii())

    found = {code_page: names_found(code_page) for code_page in _CODE_PAGES}
    best = [code_page for code_page in found if found[code_page] == max(found.values())]
    if len(best) == 1:
        return best[0]
    guess = _guessed_encoding(data)
    return guess if guess in best or not any(found.values()) else best[0]


def _guessed_encoding(data: bytes) -> str:
    """Detectors stumble on a few foreign letters among ASCII, so plain signs are tried first."""
    sample = _beyond_ascii(data)
    words = set(re.findall(rb"[A-Za-z\x80-\xff]+", sample))
    foreign = b" ".join(sorted(word for word in words if not word.isascii()))
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", foreign)))
    # Accents stand alone among plain letters; other scripts show as runs of high bytes.
    high, signs = len(_HIGH_BYTE.findall(foreign)), len(re.findall(rb"[\xa1-\xbf]", foreign))
    if in_runs < high / 2 and (signs < high / 2 or high < 8):
        if _CENTRAL_EUROPEAN.search(foreign) and not re.search(rb"[\x81\x83\x88\x90\x98]", sample):
            return "cp1250"
        if not re.search(rb"[\x81\x8d\x8f\x90\x9d]", sample):
            return "cp1252"
    from charset_normalizer import from_bytes

    lines = b"\n".join(line for line in sample.splitlines()[:5000] if not line.isascii())
    best = from_bytes(lines, cp_isolation=_CODE_PAGES).best()
    cyrillic = all(re.fullmatch(_CYRILLIC_WORD, word) for word in foreign.split())
    if cyrillic and (
        best is None or best.encoding not in ("cp1253", "cp1255") or not best.coherence
    ):
        return "cp1251"
    if best is None:
        raise FormatError("This file is not text in any known encoding. Save it as UTF-8.")
    return best.encoding
