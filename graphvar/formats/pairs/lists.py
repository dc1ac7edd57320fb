"""The entries of a table with one pair of nodes on each line."""

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import SEPARATORS, ParseContext
from graphvar.formats.pairs.columns import choose_columns
from graphvar.formats.pairs.entries import Entries, Quantity, by_name
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.sets.names import refuse_nodes_as_header, take_header
from graphvar.formats.tables.node_names import NodeLookup
from graphvar.formats.tables.rows import distinct
from graphvar.formats.tables.table import Table
from graphvar.graph.network import Network
from graphvar.utils.wording import counted


def listed_entries(
    table: Table, lookup: NodeLookup, network: Network, quantity: Quantity, context: ParseContext
) -> Entries:
    take_header(table, lookup, context)
    if not len(table.rows):
        raise FormatError("The file has no pairs: each line needs two nodes, such as 'Ann,Bob,2'.")
    *ends, value = choose_columns(Evidence(table, lookup), quantity, context)
    if context.options.header:
        refuse_nodes_as_header(table, ends, lookup)
    table.require_no_spare_cells()
    texts = table.rows.texts
    no_node = table.is_missing.copy()
    # A node may be called NA.
    no_node[[i for i in np.flatnonzero(no_node) if i and texts[i] in lookup]] = False
    broken = no_node[table.rows.column(ends[0])] | no_node[table.rows.column(ends[1])]
    table.skip(broken, "without two nodes", context)
    if not len(rows := table.rows):
        raise FormatError("No line names two nodes. Choose other columns for them.")
    codes, first, rank = distinct(np.column_stack([rows.column(end) for end in ends]).ravel())
    names = rows.spelled(codes)
    nodes, indices = by_name(names, network, context)
    unknown = {names[i]: f"Line {rows.lines[first[i] // 2]}" for i in np.flatnonzero(indices < 0)}
    pairs, cells = indices[rank].reshape(-1, 2), rows.column(value or 0)
    missing = table.is_missing[cells] & (value is not None)
    table.skip(missing, f"without a {quantity.noun}", context)
    pairs, cells = pairs[~missing], cells[~missing]
    kept = np.flatnonzero((pairs >= 0).all(axis=1))
    values, amount = np.ones(len(kept)), "each counts once"
    if value is not None:
        values = table.numbers(cells[kept], kept, quantity.noun, "Mend it.", context)
        amount = f"the {quantity.noun} in {table.called(value)}"
    separated = f", with {SEPARATORS[table.separator]}" if "separator" in context.used else ""
    return Entries(
        f"Read {counted(len(kept), 'pair')}{separated}: nodes in "
        f"{' and '.join(map(table.called, ends))}, and {amount}.",
        nodes,
        pairs[kept, 0],
        pairs[kept, 1],
        values,
        lambda entry: table.line(int(kept[entry])),
        lambda entry: rows.texts[cells[kept[entry]]],
        unknown,
    )
