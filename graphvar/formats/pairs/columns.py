"""Decide which columns of a table of pairs hold the two nodes and the number."""

from dataclasses import replace

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.pairs.entries import Quantity
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.tables import titles
from graphvar.formats.tables.ends import find_ends
from graphvar.formats.tables.numbers import is_number
from graphvar.formats.tables.rows import EMPTY
from graphvar.formats.tables.table import WIDEST_EDGE_LIST
from graphvar.utils.wording import counted, listed, normal_name


def choose_columns(
    evidence: Evidence, quantity: Quantity, context: ParseContext
) -> tuple[int, int, int | None]:
    """Return the columns of the first node, the second node and the number, and record them."""
    table, names, options = evidence.table, evidence.names, context.options
    wanted = {"source": options.source, "target": options.target, "weight": options.weight}
    *chosen, value = evidence.chosen(context, **wanted)
    if table.width < 2:
        raise FormatError(f"{table.line(0)} has one column, but needs two nodes, as in 'Ann,Bob'.")
    source, target = _ends(evidence, chosen, context)
    roles: dict[int | None, str] = {source: "source", target: "target"}
    table.show(context, roles)
    if value in roles:
        raise FormatError("The two nodes and the number need a column each. Choose other columns.")
    others = [
        c.index for c in table.columns if not (c.index in roles or evidence.is_index(c.index))
    ]
    context.offer("weight", [names[i] for i in others])
    if options.weight is True:
        value = _value_column(evidence, (source, target), others, quantity, context)
    if value is None and quantity.is_metric:
        raise FormatError("The table has no column of distances. Add one, as in 'Ann,Bob,2'.")
    context.used["weight"] = False if value is None else names[value]
    table.show(context, roles | {value: "weight"})
    if unused := [names[i] for i in others if i != value]:
        context.notes.append(f"Did not use {listed(unused)}.")
    return source, target, value


def _ends(evidence: Evidence, chosen: list[int | None], context: ParseContext) -> tuple[int, int]:
    """They are found as the ends of links are, among the columns that match the graph."""
    table, rows, shares = (
        evidence.table,
        evidence.table.rows,
        evidence.shares[: evidence.table.width],
    )
    fitting = [i for i, share in enumerate(shares) if share >= sorted(shares)[-2] / 4]
    sure = [i for i in fitting if shares[i] and not evidence.by_chance(i)]
    if not table.header and None in chosen:
        if len(sure) > 2:
            raise table.question(context, "The lines hold more than two nodes.", "source", "target")
        if len(sure) < 2 and table.width > WIDEST_EDGE_LIST:
            size = f"{counted(len(rows), 'row')} of {table.width:,} cells"
            sentence = f"This is not a square matrix on the nodes, but {size} that may list pairs."
            raise table.question(context, sentence, "source", "target")
    serial = titles.names_an_id(evidence.names[fitting[0]]) if table.header else table.width > 3
    if serial and fitting[2:] and len(rows) > 2 and evidence.columns[fitting[0]].counts_rows:
        fitting = fitting[1:]
    codes = rows.codes.copy()
    for i in set(range(len(shares))) - {*chosen, *(sure if sure[1:] else fitting)}:
        codes[rows.starts[rows.widths > i] + i] = EMPTY
    return find_ends(replace(table, rows=replace(rows, codes=codes)), context)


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
    ids = [i for i in others if titles.names_an_id(names[i]) or plain[i] == "index"]
    ids += [i for i in others if i < min(ends) and columns[i].counts_rows and not table.header]
    times = [i for i in others if columns[i].filled and columns[i].holds_stamps]
    if not table.header:
        times += [i for i in others if columns[i].holds_years]
        times = [i for i in times if i < min(ends) or not quantity.is_metric]
    aside = [*ids, *times, *(i for i in others if plain[i] in ("year", "date", "timestamp"))]
    found = [i for i in others if i not in aside and any(map(is_number, columns[i].cells))]
    doubt = ""
    if table.header and not quantity.is_metric:
        # Rows that start and end in time are trips, as are events with only durations or places.
        amounts = [i for i in found if _may_be_a_mass(names[i], quantity)]
        spans = sum(2 * columns[i].variety > len(table.rows) for i in times) > 1
        if (spans and found[1:]) or (not amounts and (times or ids or found[1:])):
            return None
        pairs = columns[ends[0]].codes.astype(np.int64) << 32 | columns[ends[1]].codes
        if found[1:] or ((times or ids or not amounts) and len(np.unique(pairs)) < len(pairs)):
            doubt = ", or each row could count once"
    if len(found) > 1 or (found and doubt):
        sentence = (
            f"The {quantity.noun} could be in {listed([names[i] for i in found], 12)}{doubt}."
        )
        raise table.question(context, sentence, "weight")
    return found[0] if found else None


def _may_be_a_mass(title: str, quantity: Quantity) -> bool:
    is_amount = not {"score", *quantity.titles}.isdisjoint(titles.words(title))
    return is_amount or not titles.names_a_measure(title)
