"""What every reader returns: the nodes and links as the file lists them, not yet simple."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.input import limits
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.node_names import look_alikes
from graphvar.formats.tables.weights import Weights
from graphvar.graph.links import SHORTEST, LinkRule, ListedLinks, simplify
from graphvar.graph.network import Network
from graphvar.utils.arrays import Floats, Indices
from graphvar.utils.wording import quoted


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
    #: Each link's value of the attribute `SHORTEST`, or None, in a file that graphvar has written.
    shortest: Sequence[Any] | None = None


def assemble(parsed: ParsedGraph, context: ParseContext) -> Network:
    """Return the simple graph of a parsed one, with every note made while parsing."""
    limits.NODES.admit(len(parsed.names))
    limits.LINKS.admit(len(parsed.sources))
    if not parsed.names:
        raise FormatError("The file has no nodes.")
    rule, weights = _rule(parsed, context), parsed.weights

    def subject(link: int, noun: str, value: float) -> str:
        return f"{weights.locate(link) if weights else 'A link'}: the {noun} '{value:.12g}'"

    listed = ListedLinks(
        len(parsed.names),
        np.asarray(parsed.sources, dtype=np.intp),
        np.asarray(parsed.targets, dtype=np.intp),
        None if weights is None else np.asarray(weights.values, dtype=float),
        subject,
        parsed.undirected,
        _shortest(parsed, context),
    )
    links, merged = simplify(listed, rule, FormatError)
    context.notes += look_alikes(parsed.names)
    context.note_unused_options()
    return Network(
        links,
        nodes=parsed.names,
        positions=parsed.positions,
        attributes=parsed.attributes,
        notes=[parsed.summary, *context.notes, *merged],
    )


def _rule(parsed: ParsedGraph, context: ParseContext) -> LinkRule:
    """Return the options for links, and record those that the dialog must offer."""
    options = context.options
    given = {option.name: getattr(options, option.name) for option in fields(LinkRule)}
    if parsed.weights is not None:
        context.offer("negative", [])
        return LinkRule(**{option: context.use(option, value) for option, value in given.items()})
    rule, ignored = LinkRule(**given), not options.weight
    has_others = bool(context.offers.get("weight"))
    if fault := rule.fault_without_weights(ignored, has_others):
        for option in given.keys() & options.given().keys():
            context.use(option, None)
        remedy = "Choose the weight column." if has_others else "Leave that option out."
        raise FormatError(f"{fault} {remedy}")
    return LinkRule()


def _shortest(parsed: ParsedGraph, context: ParseContext) -> Floats | None:
    """Return the lengths that go with the weights of an export, if those are what is read."""
    if parsed.shortest is None or parsed.weights is None or context.used.get("weight") != "weight":
        return None
    lengths = np.full(len(parsed.shortest), np.nan)
    for link, cell in enumerate(parsed.shortest):
        try:
            lengths[link] = np.nan if cell is None else float(cell)
        except (TypeError, ValueError, OverflowError):
            raise FormatError(
                f"{parsed.weights.locate(link)}: the {SHORTEST} {quoted(cell)} is not a number. "
                "Mend it, or remove it."
            ) from None
    return lengths


def two_sides(left: Sequence[str], right: Sequence[str], context: ParseContext) -> list[str]:
    """Return the names of a bipartite graph's nodes, told apart by their side if need be."""
    if set(left).isdisjoint(right):
        return [*left, *right]
    context.notes.append(
        "The graph is bipartite, and its sides share names: nodes are called 'left' and 'right'."
    )
    return [f"left {name}" for name in left] + [f"right {name}" for name in right]
