"""Named sets of nodes, such as papers with their concepts, or baskets with their goods."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

from graphvar.utils.arrays import Sparse


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Sets:
    """A corpus, as `read_sets` returns it. Its ``notes`` say how it was read."""

    #: One name for each set.
    names: Sequence[str]
    #: All that is mentioned: nodes of the graph, and names that the graph lacks.
    members: Sequence[Hashable]
    #: How often each set, by row, mentions each member, by column.
    mentions: Sparse
    #: Each set's group, or None for a set that has none. It is empty if no set has one.
    groups: Sequence[str | None] = ()
    notes: list[str] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.names)
