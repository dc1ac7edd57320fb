"""A table with one pair of nodes on each line: the roles of its columns, and its entries."""

from dataclasses import replace

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.pairs.entries import TITLES, Written
from graphvar.formats.tables import titles
from graphvar.formats.tables.ends import find_ends
from graphvar.formats.tables.header import settle_header
from graphvar.formats.tables.node_columns import by_chance, match_column
from graphvar.formats.tables.node_names import NodeLookup
from graphvar.formats.tables.numbers import is_number
from graphvar.formats.tables.rows import EMPTY, distinct
from graphvar.formats.tables.table import WIDEST_EDGE_LIST, Table
from graphvar.utils.wording import listed, normal_name

_MIN_ROWS_TO_DOUBT, _MIN_ROWS_BEYOND_CHANCE = 5, 10


def listed_pairs(table: Table, lookup: NodeLookup, noun: str, context: ParseContext) -> Written:
    context.offer("header", [])
    settle_header(table, context, lookup)
    if not len(table.rows):
        raise FormatError("The file has no pairs: each line needs two nodes, such as 'Ann,Bob,2'.")
    if table.width < 2:
        raise FormatError(f"{table.line(0)} has one column, but needs two nodes, as in 'Ann,Bob'.")
    context.offer("weight", table.column_names)
    ends = _ends(table, lookup, context)
    value = _value_column(table, ends, noun, context)
    table.require_no_spare_cells()
    no_first, no_second = table.names_nothing(lookup)[[table.rows.column(i) for i in ends]]
    table.skip(no_first | no_second, "without two nodes", context)
    if not len(rows := table.rows):
        raise FormatError("No line names two nodes. Choose other columns for them.")
    codes, _, rank = distinct(np.column_stack([rows.column(end) for end in ends]).ravel())
    missing = table.is_missing[rows.column(value or 0)] & (value is not None)
    table.skip(missing, f"without a {noun}", context)
    pairs, cells = rank.reshape(-1, 2)[~missing], table.rows.column(value or 0)
    amount = "each counts once" if value is None else f"the {noun} in {table.called(value)}"
    nodes = " and ".join(map(table.called, ends))
    return Written(
        "",
        f"{table.separated(context)}: nodes in {nodes}, and {amount}",
        rows.spelled(codes),
        pairs[:, 0],
        pairs[:, 1],
        lambda kept: (
            np.ones(len(kept))
            if value is None
            else table.numbers(cells[kept], kept, noun, "Mend it.", context)
        ),
        table.line,
        lambda entry: rows.texts[cells[entry]],
    )


def _ends(table: Table, lookup: NodeLookup, context: ParseContext) -> tuple[int, int]:
    """They are found as the ends of links are, among the columns that match the graph."""
    rows, names = table.rows, table.column_names
    chosen = [table.find(context.options.source), table.find(context.options.target)]
    shares = [match_column(table, column.index, [lookup]).share for column in table.columns]
    fitting = [i for i, share in enumerate(shares) if share >= sorted(shares)[-2] / 4]
    fitting = [i for i in fitting if i != table.find(context.options.weight)]
    if table.header:
        fitting = [i for i in fitting if i in chosen or not _is_an_amount(table, i)]
    sure = [i for i in fitting if shares[i] and not by_chance(table, i, lookup)]
    titled, few = bool(table.header), len(rows) < _MIN_ROWS_TO_DOUBT
    if not titled and None in chosen:
        if len(sure) > 2:
            raise table.question(context, "The lines hold more than two nodes.", "source", "target")
        if len(sure) < 2 and table.width > WIDEST_EDGE_LIST:
            sentence = "This is not a square matrix on the nodes, but its rows may list pairs."
            raise table.question(context, sentence, "source", "target")
    if fitting[2:] and len(rows) > 2 and table.column(fitting[0]).counts_rows:
        fitting = fitting[titles.names_an_id(names[fitting[0]]) if titled else table.width > 3 :]
    fitting, codes = sure if sure[1:] else fitting, rows.codes.copy()
    for i in set(range(len(shares))) - {*chosen, *fitting}:
        codes[rows.starts[rows.widths > i] + i] = EMPTY
    try:
        ends = find_ends(replace(table, rows=replace(rows, codes=codes)), context)
        # Unless titles say otherwise, a column of nothing but nodes rivals one with many others.
        worst = min(ends, key=shares.__getitem__)
        rivals = [i for i in fitting if i not in ends and shares[i] > shares[worst] + 0.2]
        if (
            few
            or not rivals
            or worst in chosen
            or titles.end_names([names[i] for i in ends] * titled)
        ):
            return ends
    except FormatError:
        if None not in chosen:
            raise
    # A few rows show nothing, so the usual order of two nodes and a number decides.
    fitting = fitting[:2] if few and table.width == 3 and not sure else fitting
    if chosen == [None, None] and len(fitting) == 2 and min(shares[i] for i in fitting) > 0.5:
        context.used |= {"source": names[fitting[0]], "target": names[fitting[1]]}
        return fitting[0], fitting[1]
    sentence = f"The two nodes of each pair could be in {listed([names[i] for i in fitting], 12)}."
    raise table.question(context, sentence, "source", "target")


def _is_an_amount(table: Table, column: int) -> bool:
    """Small amounts are the nodes of a numbered graph by chance, but their title tells."""
    others = [name for i, name in enumerate(table.column_names) if i != column]
    enough = sum(not titles.names_a_measure(name) for name in others) > 1
    return (
        enough and table.is_numeric(column) and titles.names_a_measure(table.column_names[column])
    )


def _value_column(
    table: Table, ends: tuple[int, int], noun: str, context: ParseContext
) -> int | None:
    names, wanted = table.column_names, context.options.weight
    roles: dict[int | None, str] = {ends[0]: "source", ends[1]: "target"}
    table.show(context, roles)
    others = [c.index for c in table.columns if c.index not in ends and not table.is_index(c.index)]
    context.offer("weight", [names[i] for i in others])
    value = (
        _evident_value(table, ends, others, noun, context) if wanted is True else table.find(wanted)
    )
    if value in ends:
        raise FormatError("The two nodes and the number need a column each. Choose other columns.")
    if value is None and noun == "distance":
        raise FormatError("The table has no column of distances. Add one, as in 'Ann,Bob,2'.")
    context.used["weight"] = False if value is None else names[value]
    table.show(context, roles | {value: "weight"})
    if unused := [names[i] for i in others if i != value]:
        context.notes.append(f"Did not use {listed(unused)}.")
    return value


def _evident_value(
    table: Table, ends: tuple[int, int], others: list[int], noun: str, context: ParseContext
) -> int | None:
    names, columns = table.column_names, table.columns
    plain = {i: normal_name(names[i].split("(")[0]) for i in others}
    if called := [i for title in TITLES[noun] for i in others if plain[i] == title]:
        return called[0]
    ids = [i for i in others if titles.names_an_id(names[i]) or plain[i] == "index"]
    times = [i for i in others if columns[i].filled and columns[i].holds_stamps]
    if not table.header:
        ids += [i for i in others if i < min(ends) and columns[i].counts_rows]
        times += [i for i in others if columns[i].holds_years]
        times = [i for i in times if i < min(ends) or noun == "mass"]
    aside = [*ids, *times, *(i for i in others if plain[i] in ("year", "date", "timestamp"))]
    found = [i for i in others if i not in aside and any(map(is_number, columns[i].cells))]
    serial = [
        i for i in found if columns[i].counts_rows and len(table.rows) >= _MIN_ROWS_BEYOND_CHANCE
    ]
    found, doubt = [i for i in found if i not in serial] or found, bool(serial) and serial == found
    if table.header and noun == "mass":
        # Rows that start and end in time are trips, as are events with only durations or places.
        amounts = [i for i in found if _may_be_a_mass(names[i])]
        spans = sum(2 * columns[i].variety > len(table.rows) for i in times) > 1
        spans = spans and bool(amounts != found or titles.opposite_pairs(names))
        if (spans and found[1:]) or (not amounts and (times or ids or found[1:])):
            return None
        pairs = table.rows.column(ends[0]).astype(np.int64) << 32 | table.rows.column(ends[1])
        repeats = len(np.unique(pairs)) < len(pairs)
        doubt |= bool(found[1:] or (repeats and (times or ids or serial or not amounts)))
    if len(found) > 1 or (found and doubt):
        once = ", or each row could count once" * (doubt and noun == "mass")
        sentence = f"The {noun} could be in {listed([names[i] for i in found], 12)}{once}."
        raise table.question(context, sentence, "weight")
    return found[0] if found else None


def _may_be_a_mass(title: str) -> bool:
    is_amount = not {"score", *TITLES["mass"]}.isdisjoint(titles.words(title))
    return is_amount or not titles.names_a_measure(title)
