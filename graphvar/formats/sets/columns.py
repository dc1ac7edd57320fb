"""Decide which columns hold the sets, their nodes and their groups."""

from typing import NamedTuple

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.sets.options import SetOptions
from graphvar.formats.sets.titles import AMOUNTS, GROUPS, NODES, SETS
from graphvar.formats.tables.weights import column_called
from graphvar.utils.wording import listed, normal_name, quoted

_MIN_LINES_TO_JUDGE = 5


class Columns(NamedTuple):
    """Without a column of sets each line is one. Without one of nodes, all others hold them."""

    sets: int | None = None
    nodes: int | None = None
    groups: int | None = None
    unused: tuple[int, ...] = ()


def columns_of_rows(evidence: Evidence, choices: SetOptions, context: ParseContext) -> Columns:
    if evidence.width == 1 and evidence.list_marks:
        return Columns(nodes=0)
    if evidence.width < 2:
        raise FormatError(
            "The file has one column, but each row needs a set and a node. Choose another "
            "separator, or the layout 'lines'."
        )
    sets, nodes, groups = _chosen(
        evidence, choices.set_column, choices.node_column, choices.group_column
    )
    if nodes is None:
        nodes = _node_column(evidence, _other_than(evidence, sets, groups), sets, context)
    context.used["node_column"] = evidence.names[nodes]
    if sets is None:
        sets = _set_column(evidence, _other_than(evidence, nodes, groups), nodes, context)
    context.used["set_column"] = evidence.names[sets]
    others = [i for i in _other_than(evidence, sets, nodes) if not evidence.is_index(i)]
    if choices.group_column is None:
        groups = _group_column(evidence, others, sets, context)
    unused = tuple(i for i in others if i != groups and evidence.filled[i])
    return Columns(sets, nodes, groups, unused)


def columns_of_named_lines(evidence: Evidence, choices: SetOptions) -> Columns:
    sets, groups = _chosen(evidence, choices.set_column, choices.group_column)
    lines = len(evidence.table.rows)
    if sets is None:
        beside_index = evidence.is_index(0) and evidence.width > 2 and not evidence.known[1]
        sets = next(iter(evidence.called(SETS)), int(beside_index))
    if choices.group_column is None:
        groups = next((i for i in evidence.called(GROUPS) if i != sets), None)
    # Such as the description that follows the name of a gene set.
    judged = lines >= _MIN_LINES_TO_JUDGE or evidence.table.header
    unused = [
        i
        for i in _other_than(evidence, sets, groups)
        if evidence.is_index(i)
        or i in evidence.called(GROUPS + AMOUNTS)
        or (judged and evidence.filled[i] == lines and not evidence.known[i])
    ]
    return Columns(sets, None, groups, tuple(unused))


def _chosen(evidence: Evidence, *wanted: str | bool | None) -> list[int | None]:
    names = evidence.names
    columns = [
        names.index(column_called(name, names, "column")) if isinstance(name, str) else None
        for name in wanted
    ]
    for column in columns:
        if column is not None and columns.count(column) > 1:
            raise FormatError(f"{quoted(names[column])} is chosen twice. Choose another column.")
    return columns


def _other_than(evidence: Evidence, *taken: int | None) -> list[int]:
    return [i for i in range(evidence.width) if i not in taken]


def _require_some(free: list[int]) -> None:
    if not free:
        raise FormatError("The sets and the nodes need a column each. Choose no group column.")


def _node_column(
    evidence: Evidence, free: list[int], sets: int | None, context: ParseContext
) -> int:
    _require_some(free)
    shares = evidence.shares
    if called := [i for i in evidence.called(NODES) if i in free]:
        best = max(called, key=shares.__getitem__)
        # Numbers in another column may be nodes by chance, but words are not.
        words = [i for i in free if i in evidence.of_nodes and not evidence.table.is_numeric(i)]
        return best if shares[best] or not words else words[0]
    aside = evidence.called(GROUPS + AMOUNTS) + evidence.called(SETS)[: sets is None]
    free = [i for i in free if i not in aside and not evidence.is_index(i)] or free
    fitting = [i for i in free if i in evidence.of_nodes] or [max(free, key=shares.__getitem__)]
    fitting = [i for i in fitting if not evidence.table.is_numeric(i)] or fitting
    if len(fitting) > 2:
        fitting = [i for i in fitting if not evidence.is_in_runs(i)] or fitting
    if len(fitting) == 1:
        return fitting[0]
    # The usual order is set, node, group.
    first_is_for_sets = fitting[0] == free[0] and sets is None and not evidence.called(SETS)
    nodes = fitting[first_is_for_sets]
    context.notes.append(
        f"The nodes could also be in {listed([evidence.names[i] for i in fitting if i != nodes])}. "
        "If so, choose the node column."
    )
    return nodes


def _set_column(evidence: Evidence, free: list[int], nodes: int, context: ParseContext) -> int:
    _require_some(free)
    if called := [i for i in evidence.called(SETS) if i in free]:
        # Where every row has its own number, such as that of a visit, the next name is the set's.
        return next((i for i in called if evidence.repeats(i)), called[0])
    free = [i for i in free if i not in evidence.called(GROUPS + AMOUNTS)] or free
    # Beside lists, row numbers tell the sets apart better than any column with repeats.
    if nodes not in evidence.list_marks or not all(map(evidence.repeats, free[1:])):
        free = [i for i in free if not evidence.is_index(i)] or free
    if nodes in evidence.list_marks:
        return max(free, key=evidence.variety)
    free = [i for i in free if not evidence.counts_rows(i) or evidence.repeats(i)] or free
    first = free[0]
    finer = [
        i
        for i in free[1:]
        if evidence.repeats(i)
        and evidence.variety(i) > evidence.variety(first)
        and evidence.clash(i, first) is None
    ]
    if not finer:
        return first
    # One column divides the other, as papers do years. Sets usually stand next to the nodes.
    sets, other = (finer[0], first) if finer[0] < nodes or nodes < first else (first, finer[0])
    context.notes.append(
        f"The sets could also be in {quoted(evidence.names[other])}. If so, choose the set column."
    )
    return sets


def _group_column(
    evidence: Evidence, free: list[int], sets: int, context: ParseContext
) -> int | None:
    called = [i for i in evidence.called(GROUPS) if i in free]
    if called and normal_name(evidence.names[called[0]]) == "group":
        return called[0]
    for column in called:
        if evidence.clash(sets, column) is None:
            return column
        context.notes.append(
            f"{quoted(evidence.names[column])} differs within a set, so it gives no groups."
        )
    if called or len(free) != 1 or free[0] in evidence.called(AMOUNTS):
        return None
    shared = 1 < evidence.variety(free[0]) < evidence.variety(sets)
    return free[0] if shared and evidence.clash(sets, free[0]) is None else None
