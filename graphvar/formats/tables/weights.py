"""Choose which of a file's numbers are the weights, and check them."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.graph.listed import LENGTH_NAMES
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import listed, normal_name, quoted

# Best first: a table with both "weight" and "count" is weighted by "weight".
WEIGHT_NAMES = [
    "weight", "weights", "edgeweight", "linkweight", "conductance", "value", "strength", "count",
    "frequency", "freq", "w", "wt",
]  # fmt: skip
REMEDY = "Mend it, choose another weight column, or ignore the weights."
_WITH_A_UNIT = re.compile(r"\s*[(\[].*")


class Weights(NamedTuple):
    """One number per listed link."""

    values: Floats
    #: Tells where a link is listed, such as "Line 3".
    locate: Callable[[int], str]


def choose_weight(
    names: Sequence[str], numeric: Sequence[str], context: ParseContext, usual: str | None = None
) -> str | None:
    """Return the column or attribute that holds the weights, if any.

    ``numeric`` are the names that would be worth a note if none is used, and ``usual`` is the
    one to take if no name says that it is a weight.
    """
    wanted = context.options.weight
    chosen: str | None = None
    context.offer("weight", names)
    if isinstance(wanted, str):
        chosen = column_called(wanted, names, "weight column")
    elif wanted:
        known = LENGTH_NAMES * context.options.lengths + WEIGHT_NAMES
        plain = [normal_name(_WITH_A_UNIT.sub("", name)) for name in names]
        chosen = next((names[plain.index(name)] for name in known if name in plain), usual)
        if chosen is None and numeric:
            context.notes.append(
                f"The numbers in {listed(numeric)} were not used. "
                "If they are weights or lengths, choose the weight column."
            )
    context.used["weight"] = chosen or False
    return chosen


def column_called(wanted: str, names: Sequence[str], noun: str) -> str:
    """Return the name that a person means: in any case, and "3" for "column 3"."""
    for matches in (
        [name for name in names if name == wanted],
        [name for name in names if name.lower() in (wanted.lower(), f"column {wanted}")],
    ):
        if matches:
            return matches[0]
    choice = f"Choose {listed(names, most=12)}." if names else "The file has none to choose from."
    raise FormatError(f"There is no {noun} {quoted(wanted)}. {choice}")
