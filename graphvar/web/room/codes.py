"""A room's code: quick to type on a phone, and too long to be found by trying.

Wrong codes are not counted or slowed down. A whole hall shares one address, so whatever stopped
a guesser there would stop the class. docs/rooms.md has the arithmetic.
"""

import re
import secrets

from werkzeug.exceptions import NotFound

# Letters alone need no second keyboard. I and O look like digits, and U like V.
ALPHABET = "ABCDEFGHJKLMNPQRSTVWXYZ"
LENGTH = 10


def new_code() -> str:
    return _grouped("".join(secrets.choice(ALPHABET) for _ in range(LENGTH)))


def parse_code(typed: str) -> str:
    """Return a code as it is shown, whatever its case, spaces and dashes.

    >>> parse_code(" kmq xptr–dwz")
    'KMQ-XPTR-DWZ'
    """
    letters = re.sub(r"[\W_]", "", typed).upper()
    if not re.fullmatch(f"[{ALPHABET}]{{{LENGTH}}}", letters):
        raise NotFound(f"A class's code is {LENGTH} letters, and has no I, O or U.")
    return _grouped(letters)


def _grouped(letters: str) -> str:
    return f"{letters[:3]}-{letters[3:7]}-{letters[7:]}"
