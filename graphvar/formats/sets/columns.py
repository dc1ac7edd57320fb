"""Decide which columns hold the sets, their nodes and their groups."""

from typing import NamedTuple

from graphvar.errors import AmbiguityError, FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.sets.layouts import detect_layout
from graphvar.formats.sets.options import SetOptions
from graphvar.formats.sets.titles import AMOUNTS, GROUPS, NODES, SETS
from graphvar.formats.tables.table import Table
from graphvar.utils.wording import listed, normal_name, quoted

_MIN_LINES_TO_JUDGE = 5
_OPTIONS = ["set_column", "node_column", "group_column"]


class Columns(NamedTuple):
    """Without a column of sets each line is one, and without one of nodes any may hold them."""

    layout: str
    sets: int | None
    nodes: int | None
    groups: int | None
    #: The columns without nodes.
    aside: list[int]


def choose_columns(evidence: Evidence, choices: SetOptions, context: ParseContext) -> Columns:
    """Return the layout and the columns, and record them with the options that apply."""
    table, every, names = evidence.table, range(len(evidence.columns)), evidence.table.column_names
    for option in _OPTIONS:
        context.offer(option, names)
    sets, nodes, groups = chosen = [table.find(getattr(choices, option)) for option in _OPTIONS]
    if twice := [i for i in chosen if i is not None and chosen.count(i) > 1]:
        raise FormatError(f"{quoted(names[twice[0]])} is chosen twice. Choose another column.")
    table.show(context, {sets: "set", nodes: "node", groups: "group"})
    layout = context.used["layout"] = choices.layout or detect_layout(evidence, choices, context)
    free, idle = [i for i in every if i not in chosen], []
    if layout == "lines":
        sets, nodes, groups, aside, idle = None, None, None, evidence.index, _OPTIONS
    elif layout == "named-lines":
        if sets is None:
            second = bool(evidence.index) and table.width > 2 and not evidence.shares[1]
            sets = next(iter(evidence.called(SETS)), int(second))
        if choices.group_column is None:
            groups = next((i for i in evidence.called(GROUPS) if i != sets), None)
        aside = [i for i in every if i in (sets, groups) or _describes(evidence, i)]
        nodes, idle = None, ["node_column"]
    else:
        lacks_sets = sets is None and not (table.width == 1 and evidence.of_lists)
        if len(free) < (nodes is None) + lacks_sets:
            raise FormatError(
                "The sets and the nodes need a column each, but the file has one column for both. "
                "Choose another separator, no group column, or the layout 'lines'."
            )
        if nodes is None:
            nodes = _node_column(evidence, free, sets is None, choices, context)
        table.show(context, {sets: "set", nodes: "node", groups: "group"})
        context.used["node_column"] = names[nodes]
        if lacks_sets:
            sets = _set_column(evidence, [i for i in free if i != nodes], nodes, context)
        aside = [i for i in every if i != nodes]
        if choices.group_column is None and sets is not None:
            groups = _group_column(evidence, [i for i in aside if i != sets], sets, context)
        if choices.layout is None and nodes in evidence.of_lists:
            layout = context.used["layout"] = "lists"
    for option, column in zip(_OPTIONS, (sets, nodes, groups), strict=True):
        context.used[option] = False if column is None else names[column]
    for option in idle:
        del context.used[option], context.offers[option]
    if given := [option for option in idle if option in choices.given()]:
        context.notes.append(f"These options do not apply to this layout: {listed(given)}.")
    used = [sets, groups, *evidence.index * (nodes is not None)]
    if unused := [names[i] for i in aside if i not in used and evidence.columns[i].filled]:
        context.notes.append(f"Did not use {listed(unused)}.")
    roles: dict[int | None, str] = {i: "node" for i in every if i not in aside}
    table.show(context, roles | {sets: "set", groups: "group"})
    return Columns(layout, sets, nodes, groups, aside)


def _describes(evidence: Evidence, column: int) -> bool:
    """Return whether a column is about its line, as the description of a gene set is."""
    judged = len(evidence.table.rows) >= _MIN_LINES_TO_JUDGE or bool(evidence.table.header)
    foreign = judged and evidence.table.rows.column(column).all() and not evidence.shares[column]
    return bool(foreign) or column in evidence.index + evidence.called(GROUPS + AMOUNTS)


def _node_column(
    evidence: Evidence, free: list[int], with_sets: bool, chosen: SetOptions, context: ParseContext
) -> int:
    share, sure = evidence.shares.__getitem__, [i for i in free if i in evidence.sure]
    if called := [i for i in evidence.called(NODES) if i in free]:
        best = max(called, key=share)
        return best if share(best) or not sure else sure[0]
    aside = evidence.index + evidence.called(GROUPS + AMOUNTS) + evidence.called(SETS)[:with_sets]
    free = [i for i in free if i not in aside] or free
    fitting = [i for i in free if i in evidence.of_nodes] or [max(free, key=share)]
    fitting = [i for i in fitting if i in sure] or fitting
    scattered = [i for i in fitting if not evidence.is_in_runs(i)]
    # The usual order is set, node, group. It decides where the rows, or the person, bear it out.
    leads = fitting[0] == free[0] and with_sets and not evidence.called(SETS)
    if not leads or free[0] not in scattered:
        fitting = scattered or fitting[leads:] or fitting
    elif chosen.layout and scattered == free[:2]:
        fitting = free[1:2]
    if len(fitting) > 1:
        raise _question(evidence.table, "node", fitting, context)
    return fitting[0]


def _set_column(evidence: Evidence, free: list[int], nodes: int, context: ParseContext) -> int:
    columns = evidence.columns
    if called := [i for i in evidence.called(SETS) if i in free]:
        # Where every row has its own number, such as that of a visit, the next name is the set's.
        return next((i for i in called if columns[i].repeats), called[0])
    free = [i for i in free if i not in evidence.called(GROUPS + AMOUNTS)] or free
    # Beside lists, row numbers tell the sets apart better than any column with repeats.
    if nodes not in evidence.of_lists or not all(columns[i].repeats for i in free[1:]):
        free = [i for i in free if i not in evidence.index] or free
    if nodes in evidence.of_lists:
        return max(free, key=lambda i: columns[i].variety)
    first, *others = [i for i in free if not columns[i].counts_rows] or free
    rivals = [i for i in others if _rivals(evidence, i, first)]
    if columns[first].holds_years and len(rivals) == 1:
        return rivals[0]
    if rivals:
        raise _question(evidence.table, "set", [first, *rivals], context)
    return first


def _rivals(evidence: Evidence, other: int, first: int) -> bool:
    """Return whether a later column could name the sets as well as the first one that is free."""
    one, two = evidence.columns[first], evidence.columns[other]
    if not two.repeats or two.holds_stamps or two.holds_years or two.kind == "fraction":
        return False
    # A clock cuts across the sets, where a set's own number settles its group.
    if (one.ticks or one.holds_stamps) and evidence.clash(first, other) is not None:
        return True
    if two.variety > one.variety and evidence.clash(other, first) is None:
        return True
    # The rows of a set come together, as those of a quantity or a colour do not.
    gathers = [column.variety <= 0.75 * column.filled for column in (one, two)]
    if not gathers[1] or (one.repeats and evidence.runs(first) == one.variety):
        return False
    describes = gathers[0] and evidence.clash(first, other) is None
    return not describes and (
        two.variety > one.variety or not gathers[0] or evidence.runs(other) == two.variety
    )


def _group_column(
    evidence: Evidence, free: list[int], sets: int, context: ParseContext
) -> int | None:
    free, names = [i for i in free if i not in evidence.index], evidence.table.column_names
    called = [i for i in evidence.called(GROUPS) if i in free]
    for column in called:
        if normal_name(names[column]) == "group" or evidence.clash(sets, column) is None:
            return column
        context.notes.append(
            f"{quoted(names[column])} differs within a set, so it gives no groups."
        )
    if called or len(free) != 1 or free[0] in evidence.called(AMOUNTS):
        return None
    shared = 1 < evidence.columns[free[0]].variety < evidence.columns[sets].variety
    return free[0] if shared and evidence.clash(sets, free[0]) is None else None


def _question(table: Table, role: str, columns: list[int], context: ParseContext) -> AmbiguityError:
    sentence = f"The {role}s could be in {' or in '.join(map(table.called, columns[:5]))}."
    return table.question(context, sentence, f"{role}_column")
