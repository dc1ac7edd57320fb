"""What every reader returns: the nodes and links as the file lists them, not yet simple."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.input import limits
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.weights import REMEDY, Weights
from graphvar.graph.links import simplify, weight_fault, within_range
from graphvar.graph.network import Network
from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.wording import quoted

_MAX_NAMES_COMPARED = 100_000
_WHOLE_FLOAT = re.compile(r"\d++\.0++|\d(\.\d++)?e\+\d\d", re.ASCII)


@dataclass
class ParsedGraph:
    #: The sentence that says which format and columns were read.
    summary: str
    names: Sequence[str]
    sources: Indices
    targets: Indices
    weights: Weights | None
    attributes: dict[str, list[Any]] = field(default_factory=dict)
    positions: Floats | None = None
    #: Whether the format declares its links undirected, so that a–b and b–a are parallel links.
    undirected: bool = False


def assemble(parsed: ParsedGraph, context: ParseContext) -> Network:
    """Return the simple graph of a parsed one, with every note made while parsing."""
    limits.NODES.check(len(parsed.names))
    limits.LINKS.check(len(parsed.sources))
    if not parsed.names:
        raise FormatError("The file has no nodes.")
    weights, add_directions = None, False
    if parsed.weights is not None:
        lengths, add_directions = (
            context.use("lengths", False),
            context.use("add_directions", False),
        )
        weights = conductances(parsed.weights, parsed.sources == parsed.targets, lengths)
        if lengths:
            context.notes.append("Took the numbers as lengths: each link weighs 1/length.")
    elif context.options.lengths and context.options.weight:
        raise FormatError("No column of lengths was found. Choose it as the weight column.")
    matrix, merged = simplify(
        len(parsed.names), parsed.sources, parsed.targets, weights, add_directions
    )
    context.notes += _look_alikes(parsed.names)
    context.note_unused_options()
    return Network(
        matrix,
        nodes=parsed.names,
        positions=parsed.positions,
        attributes=parsed.attributes,
        notes=[parsed.summary, *context.notes, *merged],
    )


def _look_alikes(names: Sequence[str]) -> list[str]:
    """Names stay as they are, but "Ann" beside "ann" is more often a slip than two nodes."""
    first: dict[str, str] = {}
    for name in names[:_MAX_NAMES_COMPARED]:
        plain = " ".join(unicodedata.normalize("NFKC", name).casefold().split())
        # pandas and R write the node 100000 as 100000.0 and 1e+05 in a column of floats.
        is_float = _WHOLE_FLOAT.fullmatch(plain) and float(plain).is_integer()
        plain = str(int(float(plain))) if is_float else plain.removesuffix(".")
        if (other := first.setdefault(plain, name)) != name:
            how = "how a number is written" if plain.isdigit() else "case or spacing"
            how = "a full stop" if other.endswith(".") != name.endswith(".") else how
            return [
                f"Some names differ only in {how}, such as {quoted(other)} and "
                f"{quoted(name)}. They are separate nodes."
            ]
    return []


def two_sides(left: Sequence[str], right: Sequence[str], context: ParseContext) -> list[str]:
    """Return the names of a bipartite graph's nodes, told apart by their side if need be."""
    if set(left).isdisjoint(right):
        return [*left, *right]
    context.notes.append(
        "The graph is bipartite, and its sides share names: nodes are called 'left' and 'right'."
    )
    return [f"left {name}" for name in left] + [f"right {name}" for name in right]


def conductances(weights: Weights, loops: Mask, lengths: bool) -> Floats:
    """Return the checked weights. Those of self-loops do not matter, since self-loops go."""
    values = np.where(loops, 1.0, weights.values)
    in_range = within_range(values)
    for link in np.flatnonzero(~in_range if lengths else ~in_range & (values != 0))[:1].tolist():
        value = float(values[link])
        if lengths and value <= 0:
            fault = f"the length '{value:.12g}' is not above zero"
        else:
            fault = f"the {'length' if lengths else 'weight'} '{value:.12g}' {weight_fault(value)}"
        raise FormatError(f"{weights.locate(link)}: {fault}. {REMEDY}")
    return 1 / values if lengths else values
