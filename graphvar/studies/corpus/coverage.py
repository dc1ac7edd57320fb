"""How much of a corpus lies on the graph."""

from dataclasses import dataclass, field

import numpy as np

from graphvar.graph.sets import Sets
from graphvar.utils.arrays import Floats, Indices

#: Why a name is outside. A member's *status* is its reason's index in here, or `INSIDE`.
REASONS = ("not in the graph", "in another component", "rare")
UNKNOWN, ELSEWHERE, RARE, INSIDE = range(4)


@dataclass(frozen=True, kw_only=True)
class OutsideName:
    """A name that the sets mention, and that counts as outside the graph.

    Attributes
    ----------
    name
        The name, as the sets have it.
    mentions
        How often they mention it.
    reason
        ``"not in the graph"``, ``"in another component"`` or ``"rare"``.
    """

    name: object
    mentions: int
    reason: str


@dataclass(frozen=True, kw_only=True)
class Coverage:
    """How many of a corpus's sets and mentions lie on the graph.

    Attributes
    ----------
    sets
        The number of sets.
    sets_inside, sets_partly_outside, sets_outside
        How many have all, some and none of their mentions inside. Empty sets count as outside.
    mentions
        The number of mentions.
    mentions_not_in_graph, mentions_in_other_components, mentions_rare
        How many are outside for each reason. Rare names have fewer than ``min_frequency`` mentions.
    outside_names
        An `OutsideName` for each name that is outside, the most frequent first.
    """

    sets: int
    sets_inside: int
    sets_partly_outside: int
    sets_outside: int
    mentions: int
    mentions_not_in_graph: int
    mentions_in_other_components: int
    mentions_rare: int
    outside_names: list[OutsideName] = field(repr=False)

    @property
    def mentions_outside(self) -> int:
        """The number of mentions that are outside, for any reason."""
        return self.mentions_not_in_graph + self.mentions_in_other_components + self.mentions_rare


def coverage_of(sets: Sets, frequencies: Floats, statuses: Indices) -> Coverage:
    """Count sets and mentions, given how often each member is mentioned, and its status."""
    some_in, some_out = (
        sets.mentions @ side > 0 for side in (statuses == INSIDE, statuses != INSIDE)
    )
    by_status = np.bincount(statuses, frequencies, INSIDE + 1)
    outside = np.flatnonzero((statuses != INSIDE) & (frequencies > 0))
    outside = outside[np.argsort(-frequencies[outside], kind="stable")]
    return Coverage(
        sets=len(sets),
        sets_inside=int((some_in & ~some_out).sum()),
        sets_partly_outside=int((some_in & some_out).sum()),
        sets_outside=int((~some_in).sum()),
        mentions=int(frequencies.sum()),
        mentions_not_in_graph=int(by_status[UNKNOWN]),
        mentions_in_other_components=int(by_status[ELSEWHERE]),
        mentions_rare=int(by_status[RARE]),
        outside_names=[
            OutsideName(
                name=sets.members[i], mentions=int(frequencies[i]), reason=REASONS[statuses[i]]
            )
            for i in outside.tolist()
        ],
    )
