"""Numbers and names as programs write them."""

import math
import re
import unicodedata
from typing import Any

from graphvar.formats.input.text import storable
from graphvar.formats.tables.numbers import plain_number

_NUMPY = re.compile(r"(?:np|numpy)\.\w+\((.*)\)", re.IGNORECASE)
_HEXADECIMAL = re.compile(r"[+-]?0x[\da-f]+(\.[\da-f]*)?p[+-]?\d{1,3}", re.IGNORECASE)
_FORTRAN = re.compile(r"[dD](?<=[\d.].)(?=[+-]?\d)")


def in_decimal(text: str) -> str:
    """Return a number of NumPy's, graph-tool's or Fortran's in the usual spelling.

    >>> in_decimal("NP.FLOAT64(1.5)"), in_decimal("0x1.8p+0"), in_decimal("1.5D+00")
    ('1.5', '1.5', '1.5e+00')
    """
    if wrapped := _NUMPY.fullmatch(text):
        return wrapped[1]
    if _HEXADECIMAL.fullmatch(text) and len(text) < 40:
        mantissa, _, exponent = text.lower().partition("p")
        return repr(float.fromhex(mantissa) * 2.0 ** int(exponent))
    return with_e_exponents(text)


def with_e_exponents(text: str) -> str:
    return _FORTRAN.sub("e", text)


def program_number(text: str) -> int | float | None:
    number = plain_number(text)
    return plain_number(in_decimal(text)) if number is None else number


def clean_name(name: str) -> str:
    """Escapes let a file hold characters that no text file could, and accents in either form."""
    if name.isascii() and name.isprintable():
        return name
    return unicodedata.normalize("NFC", storable(name))


def clean_value(value: Any) -> Any:
    if isinstance(value, float) and not math.isfinite(value):
        return None
    if isinstance(value, list):
        return list(map(clean_value, value))
    return clean_name(str(value)) if isinstance(value, str | dict) else value
