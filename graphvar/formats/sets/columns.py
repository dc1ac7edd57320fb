"""Decide which columns hold the sets, their nodes and their groups."""

from typing import NamedTuple

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.sets.layouts import detect_layout
from graphvar.formats.sets.options import SetOptions
from graphvar.formats.sets.titles import AMOUNTS, GROUPS, NODES, SETS
from graphvar.utils.wording import listed, normal_name, quoted

_MIN_LINES_TO_JUDGE = 5
_OPTIONS = ["set_column", "node_column", "group_column"]


class Columns(NamedTuple):
    """Without a column of sets each line is one."""

    layout: str
    sets: int | None
    groups: int | None
    #: The columns without nodes. In rows and lists, that is all but ``nodes``.
    aside: list[int]
    nodes: int | None = None


def choose_columns(evidence: Evidence, choices: SetOptions, context: ParseContext) -> Columns:
    """Return the layout and the columns, and record them with the options that apply."""
    sets, nodes, groups = evidence.chosen(context, **{o: getattr(choices, o) for o in _OPTIONS})
    table, idle = evidence.table, []
    table.show(context, {sets: "set", nodes: "node", groups: "group"})
    layout = context.used["layout"] = choices.layout or detect_layout(evidence, choices, context)
    free = [i for i in range(evidence.width) if i not in (sets, nodes, groups)]
    if layout == "lines":
        sets = nodes = groups = None
        aside, idle = [0] * evidence.is_index(0), _OPTIONS
    elif layout == "named-lines":
        if sets is None:
            second = evidence.is_index(0) and evidence.width > 2 and not evidence.shares[1]
            sets = next(iter(evidence.called(SETS)), int(second))
        if choices.group_column is None:
            groups = next((i for i in evidence.called(GROUPS) if i != sets), None)
        aside = [i for i in range(evidence.width) if i in (sets, groups) or _describes(evidence, i)]
        nodes, idle = None, ["node_column"]
    else:
        lone_lists = evidence.width == 1 and evidence.of_lists and sets is None
        if len(free) < (nodes is None) + (sets is None and not lone_lists):
            raise FormatError(
                "The sets and the nodes need a column each, but the file has one column for both. "
                "Choose another separator, no group column, or the layout 'lines'."
            )
        if nodes is None:
            nodes = _node_column(evidence, free, sets is None, choices, context)
        table.show(context, {sets: "set", nodes: "node", groups: "group"})
        context.used["node_column"] = evidence.names[nodes]
        if sets is None and not lone_lists:
            sets = _set_column(evidence, [i for i in free if i != nodes], nodes, context)
        aside = [i for i in range(evidence.width) if i != nodes]
        if choices.group_column is None and sets is not None:
            groups = _group_column(evidence, [i for i in aside if i != sets], sets, context)
        if choices.layout is None and nodes in evidence.of_lists:
            layout = context.used["layout"] = "lists"
    for option, column in zip(_OPTIONS, (sets, nodes, groups), strict=True):
        context.used[option] = False if column is None else evidence.names[column]
    for option in idle:
        del context.used[option], context.offers[option]
    if given := [option for option in idle if option in choices.given()]:
        context.notes.append(f"These options do not apply to this layout: {listed(given)}.")
    unused = [i for i in aside if i not in (sets, groups) and evidence.columns[i].filled]
    if unused := [i for i in unused if nodes is None or not evidence.is_index(i)]:
        context.notes.append(f"Did not use {listed([evidence.names[i] for i in unused])}.")
    roles: dict[int | None, str] = {i: "node" for i in range(evidence.width) if i not in aside}
    table.show(context, roles | {sets: "set", groups: "group"})
    return Columns(layout, sets, groups, aside, nodes)


def _describes(evidence: Evidence, column: int) -> bool:
    """Return whether a column is about its line, as the description of a gene set is."""
    lines = len(evidence.table.rows)
    judged = lines >= _MIN_LINES_TO_JUDGE or bool(evidence.table.header)
    foreign = judged and evidence.table.rows.column(column).all() and not evidence.shares[column]
    return bool(foreign) or evidence.is_index(column) or column in evidence.called(GROUPS + AMOUNTS)


def _node_column(
    evidence: Evidence,
    free: list[int],
    beside_sets: bool,
    chosen: SetOptions,
    context: ParseContext,
) -> int:
    share = evidence.shares.__getitem__
    sure = [i for i in free if i in evidence.of_nodes and not evidence.by_chance(i)]
    if called := [i for i in evidence.called(NODES) if i in free]:
        best = max(called, key=share)
        return best if share(best) or not sure else sure[0]
    aside = evidence.called(GROUPS + AMOUNTS) + evidence.called(SETS)[:beside_sets]
    free = [i for i in free if i not in aside and not evidence.is_index(i)] or free
    fitting = [i for i in free if i in evidence.of_nodes] or [max(free, key=share)]
    fitting = [i for i in fitting if i in sure] or fitting
    # The usual order is set, node, group. It decides where the rows, or the person, bear it out.
    leads = fitting[0] == free[0] and beside_sets and not evidence.called(SETS)
    if not leads or chosen.layout or evidence.is_in_runs(fitting[0]):
        fitting = fitting[leads:] or fitting
        fitting = [i for i in fitting if not evidence.is_in_runs(i)] or fitting
    if len(fitting) > 1:
        sentence = (
            f"The nodes could be in {' or in '.join(map(evidence.table.called, fitting[:5]))}."
        )
        raise evidence.table.question(context, sentence, "node_column")
    return fitting[0]


def _set_column(evidence: Evidence, free: list[int], nodes: int, context: ParseContext) -> int:
    table, columns = evidence.table, evidence.columns
    if called := [i for i in evidence.called(SETS) if i in free]:
        # Where every row has its own number, such as that of a visit, the next name is the set's.
        return next((i for i in called if columns[i].repeats), called[0])
    free = [i for i in free if i not in evidence.called(GROUPS + AMOUNTS)] or free
    # Beside lists, row numbers tell the sets apart better than any column with repeats.
    if nodes not in evidence.of_lists or not all(columns[i].repeats for i in free[1:]):
        free = [i for i in free if not evidence.is_index(i)] or free
    if nodes in evidence.of_lists:
        return max(free, key=lambda i: columns[i].variety)
    first, *others = [i for i in free if not columns[i].counts_rows] or free
    for i in others:
        finer = columns[i].repeats and columns[i].variety > columns[first].variety
        if finer and not columns[i].holds_stamps and evidence.clash(i, first) is None:
            if columns[first].holds_years:
                return i
            sentence = f"The sets could be in {table.called(first)} or in {table.called(i)}."
            raise table.question(context, sentence, "set_column")
    return first


def _group_column(
    evidence: Evidence, free: list[int], sets: int, context: ParseContext
) -> int | None:
    free = [i for i in free if not evidence.is_index(i)]
    called = [i for i in evidence.called(GROUPS) if i in free]
    for column in called:
        if normal_name(evidence.names[column]) == "group" or evidence.clash(sets, column) is None:
            return column
        context.notes.append(
            f"{quoted(evidence.names[column])} differs within a set, so it gives no groups."
        )
    if called or len(free) != 1 or free[0] in evidence.called(AMOUNTS):
        return None
    shared = 1 < evidence.columns[free[0]].variety < evidence.columns[sets].variety
    return free[0] if shared and evidence.clash(sets, free[0]) is None else None
