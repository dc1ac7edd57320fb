"""Decide which columns of a table of pairs hold the two nodes and the number."""

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.pairs.entries import Quantity
from graphvar.formats.pairs.shapes import WIDEST_PAIR_TABLE
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.tables import titles
from graphvar.formats.tables.numbers import is_number
from graphvar.utils.wording import counted, listed, normal_name

_ROW_AND_COLUMN = [("row", "column"), ("row", "col")]
_TIMES = {"time", "timestamp", "date", "year"}
_MIN_ROWS_TO_JUDGE = 6


def choose_columns(
    evidence: Evidence, quantity: Quantity, context: ParseContext
) -> tuple[int, int, int | None]:
    """Return the columns of the first node, the second node and the number, and record them."""
    table, names, options = evidence.table, evidence.names, context.options
    source, target, value = evidence.chosen(
        context, source=options.source, target=options.target, weight=options.weight
    )
    table.show(context, {source: "source", target: "target", value: "weight"})
    if table.width < 2 + (value is not None):
        raise FormatError(
            f"{table.line(0)} has {'one column' if table.width < 2 else 'two columns'}. "
            "Each line needs two nodes, and then any number, such as 'Ann,Bob,2'."
        )
    if source is None or target is None:
        one, other = _ends(evidence, quantity, target if source is None else source, value, context)
        source = source if source is not None else other if one == target else one
        target = target if target is not None else one if other == source else other
    context.used |= {"source": names[source], "target": names[target]}
    table.show(context, {source: "source", target: "target"})
    others = [c.index for c in table.columns if c.index not in (source, target)]
    others = [i for i in others if not evidence.is_index(i)]
    context.offer("weight", [names[i] for i in others])
    if options.weight is True:
        value = _value_column(evidence, (source, target), others, quantity, context)
    if value is None and quantity.is_metric:
        raise FormatError(
            "The table has no column of distances. Each line needs two nodes and a number, such "
            "as 'Ann,Bob,2'."
        )
    context.used["weight"] = False if value is None else names[value]
    table.show(context, {source: "source", target: "target", value: "weight"})
    if unused := [names[i] for i in others if i != value]:
        context.notes.append(f"Did not use {listed(unused)}.")
    return source, target, value


def _ends(
    evidence: Evidence,
    quantity: Quantity,
    given: int | None,
    value: int | None,
    context: ParseContext,
) -> tuple[int, int]:
    """Return the two columns that match the graph. ``given`` is one of them, if it was chosen."""
    table, shares, header = evidence.table, evidence.shares, evidence.table.header or []
    if table.width > WIDEST_PAIR_TABLE and not header and all(c.is_numeric for c in table.columns):
        raise FormatError(
            f"This is not a square matrix on the graph's nodes: it has "
            f"{counted(len(table.rows), 'row')} of {table.width:,} cells. If it lists pairs, "
            "choose the source and target columns."
        )
    free = [column.index for column in table.columns if column.index not in (given, value)]
    free = [i for i in free if not _is_no_node(evidence, i, quantity)] if free[2:] else free
    best = max((shares[i] for i in free), default=0)
    fitting = [i for i in free if shares[i] >= best / 4]
    sure = [i for i in fitting if shares[i] and not evidence.by_chance(i)]

    usual = titles.usual_pairs(header) or titles.usual_pairs(header, _ROW_AND_COLUMN)
    paired = [p for p in titles.opposite_pairs(header) if {*p} <= {*fitting, given}]
    if usual and (len(sure) < 2 or any(shares[end] for pair in usual for end in pair)):
        paired = usual[:1] if not paired else [*usual, *(p for p in paired if {*p} <= {*sure})]
    paired = [pair for pair in paired if value not in pair and given in (None, *pair)]
    if paired:
        # Of a station's name and its id, the one that matches the graph better is taken.
        pair = max(paired, key=lambda p: (round(shares[p[0]] + shares[p[1]], 1), {*p} <= {*sure}))
        rivals = [
            p for p in paired if shares[p[0]] + shares[p[1]] >= shares[pair[0]] + shares[pair[1]]
        ]
        rivals = [p for p in rivals if {*p} <= {*sure} or not {*pair} <= {*sure}]
        if pair in usual or all(evidence.clash(p[0], pair[0]) is None for p in rivals):
            return pair
        fitting = sorted({end for rival in rivals for end in rival})
    else:
        wanted = 2 - (given is not None)
        if len(sure) >= wanted:
            fitting = sure
        elif len(fitting) < wanted:
            fitting = sorted(sorted(free, key=lambda i: -shares[i])[:wanted])
        elif fitting[wanted:] and _lead_the_table(evidence, fitting):
            fitting = fitting[:wanted]
        if len(fitting) == wanted:
            return fitting[0], fitting[-1]
    sentence = f"The two nodes could be in any two of {', '.join(map(table.called, fitting[:12]))}."
    if len(fitting) < 2:
        sentence = "No two columns look like nodes of the graph."
    raise table.question(context, sentence, "source", "target")


def _is_no_node(evidence: Evidence, i: int, quantity: Quantity) -> bool:
    table, column, title = evidence.table, evidence.columns[i], evidence.names[i]
    measures = titles.names_a_measure(title) or normal_name(title) in quantity.titles
    counts = i == 0 and column.counts_rows and (table.width > 3 or evidence.shares[0] < 1)
    counts = counts and len(table.rows) > 2 and all(evidence.shares[1:3])
    return evidence.is_index(i) or counts or (measures and column.kind != "text")


def _lead_the_table(evidence: Evidence, fitting: list[int]) -> bool:
    """Small numbers are nodes by chance. The nodes come first, unless the cells say otherwise."""
    first, second, third = (evidence.columns[i] for i in [*fitting, fitting[-1]][:3])
    if len(evidence.table.rows) < _MIN_ROWS_TO_JUDGE:
        return True
    shares = [evidence.shares[column.index] for column in (first, second, third)]
    usual, later = (
        len(np.intersect1d(one.distinct, other.distinct))
        / len(np.union1d(one.distinct, other.distinct))
        for one, other in ((first, second), (second, third))
    )
    is_clock = first.ticks or (first.counts_rows and evidence.columns[second.index].repeats)
    return not is_clock and min(shares[:2]) > shares[2] - 0.25 and later < usual + 0.5


def _value_column(
    evidence: Evidence,
    ends: tuple[int, int],
    others: list[int],
    quantity: Quantity,
    context: ParseContext,
) -> int | None:
    table, names, columns = evidence.table, evidence.names, evidence.columns
    plain = {i: normal_name(names[i].split("(")[0]) for i in others}
    if called := [i for title in quantity.titles for i in others if plain[i] == title]:
        return called[0]
    paired = {i for pair in titles.opposite_pairs(table.header or []) for i in pair}

    def labels_rows(i: int) -> bool:
        if table.header:
            is_time = plain[i] in _TIMES and not quantity.is_metric
            return is_time or titles.names_an_id(names[i]) or plain[i] in ("index", "year")
        stamps = columns[i].holds_stamps or columns[i].holds_years
        return (
            i < min(ends)
            and (columns[i].counts_rows or stamps)
            or (stamps and not quantity.is_metric)
        )

    found = [i for i in others if any(map(is_number, columns[i].cells)) and not labels_rows(i)]
    found = [i for i in found if i not in paired or len(others) < 3]
    question = f"The {quantity.noun} could be in {' or in '.join(map(table.called, found[:12]))}"
    if not quantity.is_metric and found and table.header:
        # A table of trips has a row for each, so its pairs repeat, and its numbers describe them.
        keys = (
            columns[ends[0]].codes.astype(np.int64) * len(table.rows.texts) + columns[ends[1]].codes
        )
        repeats = len(np.unique(keys)) < len(keys)
        timed = any(columns[i].kind != "empty" and columns[i].holds_stamps for i in others)
        numbered = any(titles.names_an_id(names[i]) and not columns[i].repeats for i in others)
        amounts = [i for i in found if _may_be_amount(names[i], quantity)]
        if not amounts and (repeats or timed or numbered):
            return None
        if len(found) > 1 or not amounts or (repeats and (timed or numbered)):
            raise table.question(context, f"{question}, or each row could count once.", "weight")
    if len(found) > 1:
        raise table.question(context, f"{question}.", "weight")
    return found[0] if found else None


def _may_be_amount(title: str, quantity: Quantity) -> bool:
    """Durations, lengths and coordinates are no masses."""
    return not titles.names_a_measure(title) or bool(
        {*titles.words(title)} & {*quantity.titles, "score"}
    )
