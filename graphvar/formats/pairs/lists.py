"""The entries of a table with one pair of nodes on each line."""

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import SEPARATORS, ParseContext
from graphvar.formats.pairs.entries import Entries, Quantity, covered
from graphvar.formats.pairs.shapes import WIDEST_PAIR_TABLE
from graphvar.formats.sets.dialect import settle_header
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.tables.columns import end_names
from graphvar.formats.tables.metadata import kind_of_metadata
from graphvar.formats.tables.node_names import NodeLookup
from graphvar.formats.tables.numbers import is_number
from graphvar.formats.tables.rows import EMPTY, distinct
from graphvar.formats.tables.table import Table
from graphvar.formats.tables.weights import column_called
from graphvar.graph.network import Network
from graphvar.utils.wording import counted, listed, normal_name, quoted

_ENDS = [("first", "second"), ("row", "column"), ("row", "col")]
_NOT_VALUES = {"id", "index", "time", "timestamp", "date", "year"}


def listed_entries(
    table: Table, lookup: NodeLookup, network: Network, quantity: Quantity, context: ParseContext
) -> Entries:
    _settle_header(table, lookup, context)
    if not len(table.rows):
        raise FormatError("The file has no pairs: each line needs two nodes, such as 'Ann,Bob,2'.")
    evidence, rows = Evidence(table, lookup), table.rows
    ends = _ends(evidence, quantity, context)
    value = _value_column(evidence, ends, quantity, context)
    table.require_no_spare_cells()
    pairs = np.column_stack([rows.column(end) for end in ends])
    for row in np.flatnonzero((pairs == EMPTY).any(axis=1))[:1]:
        raise FormatError(f"{table.line(row)} does not name two nodes. Mend it, or remove it.")
    codes, first, rank = distinct(pairs.ravel())
    names = rows.spelled(codes)
    nodes, indices = covered(names, network, context)
    unknown = {names[i]: table.line(first[i] // 2) for i in np.flatnonzero(indices < 0).tolist()}
    pairs = indices[rank].reshape(-1, 2)
    kept = np.flatnonzero((pairs >= 0).all(axis=1))
    cells = rows.column(value or 0)[kept]
    values = np.ones(len(kept))
    if value is not None:
        values = table.numbers(cells, kept, quantity.noun, "Mend it.", context)

    def name(i: int) -> str:
        return quoted(evidence.names[i]) if table.header else f"column {i + 1}"

    amount = "each counts once" if value is None else f"the {quantity.noun} in {name(value)}"
    separated = f", with {SEPARATORS[table.separator]}" if "separator" in context.used else ""
    return Entries(
        f"Read {counted(len(rows), 'pair')}{separated}: nodes in {name(ends[0])} and "
        f"{name(ends[1])}, and {amount}.",
        nodes,
        pairs[kept, 0],
        pairs[kept, 1],
        values,
        lambda entry: table.line(int(kept[entry])),
        lambda entry: rows.texts[cells[entry]],
        unknown,
    )


def _settle_header(table: Table, lookup: NodeLookup, context: ParseContext) -> None:
    if table.header is None and context.options.header is None and len(table.rows):
        *ends, last = table.rows.cells(0)
        # pandas heads the values of a stacked matrix "0".
        if last == "0" and ends and not any(cell in lookup or is_number(cell) for cell in ends):
            context.notes.append(f"Took line {table.rows.lines[0]} as the header.")
            table.take_header()
    settle_header(table, lookup, context)


def _ends(evidence: Evidence, quantity: Quantity, context: ParseContext) -> tuple[int, int]:
    names, options, table = evidence.names, context.options, evidence.table
    for option in "source", "target", "weight":
        context.offer(option, names)
    first, second, weight = (
        names.index(column_called(wanted, names, "column")) if isinstance(wanted, str) else None
        for wanted in (options.source, options.target, options.weight)
    )
    if table.width < 2:
        raise FormatError(
            f"{table.line(0)} has one column. Each line needs two nodes, such as 'Ann,Bob,2'."
        )
    too_wide = table.width > WIDEST_PAIR_TABLE and not table.header
    if too_wide and (first is None or second is None):
        raise FormatError(
            f"This is not a square matrix on the graph's nodes: it has "
            f"{counted(len(table.rows), 'row')} of {table.width:,} cells. If it lists pairs, "
            "choose the source and target columns."
        )
    usual = [i for i in _usual_ends(evidence, quantity, weight) if i not in (first, second)]
    if first is None:
        first = usual.pop(0)
    if second is None:
        second = usual[0] if usual else first
    if len({first, second, weight}) < 3:
        raise FormatError("The two nodes and the number need a column each. Choose other columns.")
    context.used |= {"source": names[first], "target": names[second]}
    return first, second


def _usual_ends(evidence: Evidence, quantity: Quantity, weight: int | None) -> list[int]:
    """Return all columns, those that are likeliest to hold nodes first."""
    names, table = evidence.names, evidence.table
    plain = [normal_name(name) for name in names]
    named = [names.index(name) for name in end_names(table.header or []) or () if name in names]
    for pair in _ENDS:
        named += [plain.index(word) for word in pair if set(pair) <= set(plain)]
    shares = evidence.known / np.maximum(evidence.filled, 1)

    def doubt(i: int) -> tuple[bool, bool, bool]:
        counts = i == 0 and table.width > 3 and evidence.counts_rows(0)
        taken = i == weight or plain[i] in (*quantity.titles, *_NOT_VALUES)
        aside = taken or counts or (evidence.is_index(i) and table.width > 2)
        # Numbers may be nodes by chance, but words are not.
        return aside, shares[i] < shares.max() / 4, table.is_numeric(i)

    ranked = sorted(range(evidence.width), key=doubt)
    return list(dict.fromkeys([*named, *sorted(ranked[:2]), *ranked[2:]]))


def _value_column(
    evidence: Evidence, ends: tuple[int, int], quantity: Quantity, context: ParseContext
) -> int | None:
    names, wanted = evidence.names, context.options.weight
    width = min(evidence.table.width, evidence.width)
    others = [i for i in range(width) if i not in ends and not evidence.is_index(i)]
    context.offer("weight", [names[i] for i in others])
    if isinstance(wanted, str):
        found = [names.index(column_called(wanted, names, "column"))]
    else:
        found = _usual_values(evidence, others, min(ends), quantity) if wanted else []
    if len(found) > 1:
        raise FormatError(
            f"The {quantity.noun} could be in {listed([names[i] for i in found], 12)}. "
            "Choose the weight column."
        )
    if not found and quantity.is_metric:
        raise FormatError(
            "The table has no column of distances. Each line needs two nodes and a number, such "
            "as 'Ann,Bob,2'."
        )
    if wanted is True and not found and not evidence.table.header and evidence.known[others].any():
        raise FormatError(
            "The lines hold more than two nodes. If they are pairs, choose their columns and no "
            "weights."
        )
    context.used["weight"] = names[found[0]] if found else False
    if unused := [names[i] for i in others if i not in found]:
        context.notes.append(f"Did not use {listed(unused)}.")
    return found[0] if found else None


def _usual_values(evidence: Evidence, others: list[int], end: int, quantity: Quantity) -> list[int]:
    table = evidence.table
    plain = {i: normal_name(evidence.names[i].split("(")[0]) for i in others}
    if called := [i for title in quantity.titles for i in others if plain[i] == title]:
        return called[:1]
    if table.header:
        others = [i for i in others if plain[i] not in _NOT_VALUES]
    else:
        stamps = () if quantity.is_metric else ("years", "timestamps")
        others = [i for i in others if kind_of_metadata(table, i, 3) not in stamps]
        others = [i for i in others if i > end or not evidence.counts_rows(i)]
    return [i for i in others if any(is_number(c) or c.lower() == "nan" for c in table.sample(i))]
