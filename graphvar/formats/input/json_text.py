"""Parse JSON within the limits."""

import json
import re
from typing import Any

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.input import limits
from graphvar.utils.memory import reserve

# JSON has no comments, but a text that has them is still no table, and gets the parser's error.
_COMMENTS = r"(?:\s*+(?://.*+|#.*+|/\*(?s:.*?)\*/)){0,100}+"
_START = re.compile(
    _COMMENTS + r"""\s*+(\{\s*+["}]|\[\s*+[\[{\]]|\[\s*+\Z|\[\s*+["\d][^\n]*\]\s*+\Z)"""
)
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_OTHERS = bytes(set(range(256)) - set(b'[]{}"'))
_BLOCK = 2**20
BYTES_PER_OBJECT, BYTES_PER_VALUE = 250, 60


def is_json(text: str, name: str = "") -> bool:
    return bool(_START.match(text))


def parse_json(text: str) -> Any:
    _check_shape(text)
    try:
        return json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        cut_short = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        remedy = "The file may be cut short: download it again." if cut_short else "Mend it."
        raise FormatError(
            f"Line {error.lineno}, column {error.colno} is not valid JSON: "
            f"{error.msg.removesuffix(' at').lower()}. {remedy}"
        ) from None
    except ValueError:
        raise FormatError("The JSON holds a number with thousands of digits. Quote it.") from None


def _check_shape(text: str) -> None:
    """Count the brackets outside strings, since the parser itself has no limits."""
    plain = text.replace("\\\\", "").replace('\\"', "")
    depth = quotes = opened = 0
    for start in range(0, len(plain), _BLOCK):
        kept = plain[start : start + _BLOCK].encode().translate(_STEPS, _OTHERS)
        if not kept:
            continue
        marks = np.frombuffer(kept, dtype=np.int8)
        seen = quotes + np.cumsum(marks == ord('"'))
        steps = np.where((seen % 2 == 1) | (marks == ord('"')), 0, marks)
        depths = depth + np.cumsum(steps, dtype=np.int64)
        depth, quotes, opened = int(depths[-1]), int(seen[-1]), opened + int((steps == 1).sum())
        limits.NESTING.check(int(depths.max()))
        limits.JSON_OBJECTS.check(opened)
    reserve(
        limits.READING, BYTES_PER_OBJECT * opened + BYTES_PER_VALUE * text.count(",") + len(text)
    )
