"""Run a script that a page has exported."""

import contextlib
import io


def printed(script):
    """Return the first number after each label. The script gets no name but the built-in ones."""
    with contextlib.redirect_stdout(io.StringIO()) as output:
        exec(compile(script, "script.py", "exec"), {"__name__": "__main__"})
    lines = (line.rpartition(": ") for line in output.getvalue().splitlines())
    words = {label: rest.removeprefix("≈ ").split()[0] for label, _, rest in lines}
    constants = {"None": None, "True": 1, "False": 0}
    return {key: constants[w] if w in constants else float(w) for key, w in words.items()}
