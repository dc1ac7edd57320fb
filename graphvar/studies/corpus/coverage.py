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
    name: object
    mentions: int
    #: "not in the graph", "in another component" or "rare".
    reason: str


@dataclass(frozen=True, kw_only=True)
class Coverage:
    sets: int
    sets_inside: int
    sets_partly_outside: int
    #: Empty sets are among them.
    sets_outside: int
    mentions: int
    mentions_not_in_graph: int
    mentions_in_other_components: int
    mentions_rare: int
    #: The most frequent first.
    outside_names: list[OutsideName] = field(repr=False)

    @property
    def mentions_outside(self) -> int:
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
