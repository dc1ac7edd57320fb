"""The entries of a table with one pair of nodes on each line."""

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import SEPARATORS, ParseContext
from graphvar.formats.pairs.columns import choose_columns
from graphvar.formats.pairs.entries import Entries, Quantity, by_name
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.sets.names import refuse_nodes_as_header
from graphvar.formats.tables.header import settle_header
from graphvar.formats.tables.node_names import NodeLookup
from graphvar.formats.tables.numbers import MISSING
from graphvar.formats.tables.rows import distinct
from graphvar.formats.tables.table import Table
from graphvar.graph.network import Network
from graphvar.utils.wording import counted


def listed_entries(
    table: Table, lookup: NodeLookup, network: Network, quantity: Quantity, context: ParseContext
) -> Entries:
    settle_header(table, context, lookup)
    if not len(table.rows):
        raise FormatError("The file has no pairs: each line needs two nodes, such as 'Ann,Bob,2'.")
    *ends, value = choose_columns(Evidence(table, lookup), quantity, context)
    if context.options.header:
        refuse_nodes_as_header(table, ends, lookup)
    table.require_no_spare_cells()
    rows, no_node = table.rows, table.is_missing.copy()
    no_node[
        [
            rows.texts.index(name)
            for name in MISSING
            if name and name in lookup and name in rows.texts
        ]
    ] = False
    pairs, cells = np.column_stack([rows.column(end) for end in ends]), rows.column(value or 0)
    broken = no_node[pairs].any(axis=1)
    missing = table.is_missing[cells] & ~broken & (value is not None)
    for skipped, lack in (broken, "two nodes"), (missing, f"a {quantity.noun}"):
        if skipped.any():
            count, line = counted(int(skipped.sum()), "row"), rows.lines[skipped.argmax()]
            context.notes.append(f"Skipped {count} without {lack}, first on line {line}.")
    if not len(whole := np.flatnonzero(~broken)):
        raise FormatError("No line names two nodes. Choose other columns for them.")
    codes, first, rank = distinct(pairs[whole].ravel())
    names = rows.spelled(codes)
    nodes, indices = by_name(names, network, context)
    unknown = {names[i]: table.line(whole[first[i] // 2]) for i in np.flatnonzero(indices < 0)}
    pairs = indices[rank].reshape(-1, 2)
    usable = (pairs >= 0).all(axis=1) & ~missing[whole]
    pairs, kept = pairs[usable], whole[usable]
    values, amount = np.ones(len(kept)), "each counts once"
    if value is not None:
        values = table.numbers(cells[kept], kept, quantity.noun, "Mend it.", context)
        amount = f"the {quantity.noun} in {table.called(value)}"
    separated = f", with {SEPARATORS[table.separator]}" if "separator" in context.used else ""
    return Entries(
        f"Read {counted(len(kept), 'pair')}{separated}: nodes in "
        f"{' and '.join(map(table.called, ends))}, and {amount}.",
        nodes,
        pairs[:, 0],
        pairs[:, 1],
        values,
        lambda entry: table.line(int(kept[entry])),
        lambda entry: rows.texts[cells[kept[entry]]],
        unknown,
    )
