"""Named sets of nodes, such as papers with their concepts, or baskets with their goods."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

from graphvar.utils.arrays import Sparse


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Sets:
    """A corpus of named sets of nodes, as `read_sets` returns it for `study_corpus`.

    Attributes
    ----------
    names
        One name for each set.
    members
        All that is mentioned: nodes of the graph, and names that the graph lacks.
    mentions
        A sparse matrix of how often each set, by row, mentions each member, by column.
    groups
        Each set's group, or None for a set that has none. It is empty if no set has one.
    notes
        Sentences on how it was read.

    Examples
    --------
    >>> from scipy import sparse
    >>> mentions = sparse.csr_array([[2, 1, 0], [0, 1, 1]])
    >>> len(Sets(names=["first", "second"], members=["a", "b", "c"], mentions=mentions))
    2
    """

    names: Sequence[str]
    members: Sequence[Hashable]
    mentions: Sparse
    groups: Sequence[str | None] = ()
    notes: list[str] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.names)
