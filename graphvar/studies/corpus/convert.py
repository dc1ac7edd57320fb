"""Turn the sets and groups that a caller has at hand into a `Sets`."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Integral
from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

from graphvar.errors import InputError
from graphvar.graph.sets import Sets
from graphvar.utils.progress import report
from graphvar.utils.wording import counted, listed, quoted

SetsLike: TypeAlias = Sets | Mapping[Any, Iterable[Hashable]] | Iterable[Iterable[Hashable]]
GroupsLike: TypeAlias = Mapping[Any, Hashable] | Sequence[Hashable]

SETS_AT_ONCE = 20_000


def as_sets(sets: SetsLike, groups: GroupsLike | None = None) -> Sets:
    """Return a corpus in which sets that came without names are numbered from 0."""
    corpus = sets if isinstance(sets, Sets) else _from_collections(sets)
    if not len(corpus):
        raise InputError("There are no sets.")
    return corpus if groups is None else replace(corpus, groups=_group_of_each(corpus, groups))


def _from_collections(sets: Any) -> Sets:
    if not _is_collection(sets) or hasattr(sets, "columns") or sparse.issparse(sets):
        raise InputError(
            "Give the sets as a list of lists of nodes, or as a mapping from name to nodes. "
            "For a file, use read_sets."
        )
    names: list[str] = []
    members: dict[Hashable, int] = {}
    columns, counts, starts = [], [], [0]
    for name, nodes in sets.items() if hasattr(sets, "items") else enumerate(sets):
        if len(names) % SETS_AT_ONCE == 0:
            report("Gathering the sets")
        for node, count in _mentions(name, nodes).items():
            columns.append(members.setdefault(node, len(members)))
            counts.append(count)
        names.append(str(name))
        starts.append(len(columns))
    mentions = sparse.csr_array(
        (np.array(counts, dtype=float), np.array(columns, dtype=np.intp), starts),
        shape=(len(names), len(members)),
    )
    return Sets(names=names, members=list(members), mentions=mentions)


def _mentions(name: Hashable, nodes: Any) -> Mapping[Hashable, int]:
    if not _is_collection(nodes):
        raise InputError(f"Set {quoted(name)} must be a list of nodes, not {quoted(nodes)}.")
    if isinstance(nodes, Mapping):
        if not all(isinstance(count, Integral) and int(count) >= 0 for count in nodes.values()):
            raise InputError(f"Set {quoted(name)} must map nodes to whole numbers of mentions.")
        return nodes
    try:
        return Counter(nodes.tolist() if isinstance(nodes, np.ndarray) else nodes)
    except TypeError:
        raise InputError(f"Set {quoted(name)} holds something that cannot be a node.") from None


def _group_of_each(sets: Sets, groups: Any) -> list[str | None]:
    if hasattr(groups, "items"):
        by_name, known = {str(name): group for name, group in groups.items()}, set(sets.names)
        if unknown := [name for name in by_name if name not in known]:
            raise InputError(f"The groups name sets that are not there: {listed(unknown)}.")
        labels = [by_name.get(name) for name in sets.names]
    elif not _is_collection(groups) or len(labels := list(groups)) != len(sets):
        raise InputError(
            f"Give the groups as a mapping from set to group, or as a list of "
            f"{counted(len(sets), 'group')}, one for each set."
        )
    # NaN, which differs from itself, is how a table says that there is none.
    return [None if label is None or label != label else str(label) for label in labels]


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)
