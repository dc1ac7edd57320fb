"""Lead from a painting's data to the page Values, if a painting cannot hold all of it."""

from dataclasses import replace
from typing import Any

from graphvar.errors import AmbiguityError, GraphvarError
from graphvar.formats import Options, ParseContext
from graphvar.formats.tables.value_columns import TableOptions
from graphvar.formats.values import attribute_table, parse_node_table
from graphvar.formats.workspace import NamedTable
from graphvar.graph.network import Network
from graphvar.graph.node_table import NodeTable
from graphvar.web.shared.sources.kept_tables import keep_table
from graphvar.web.store import current_store

#: A sentence on why to go there, and the attachment to take along.
Lead = dict[str, Any]


def lead_from_file(data: bytes, network: Network, given: Options, own: TableOptions) -> Lead | None:
    # Unknown and repeated nodes are for that page to ask about.
    lenient = replace(own, skip_unknown=True, repeats="mean")
    try:
        title = _title(parse_node_table(data, network, ParseContext(given), lenient))
    except AmbiguityError:
        title = "Read it as a table of many columns"
    except GraphvarError:
        return None
    if title is None:
        return None
    options = {
        "part": given.part,
        "decimal": given.decimal,
        "node_column": own.node_column,
        "skip_unknown": own.skip_unknown or None,
    }
    settled = {option: value for option, value in options.items() if value is not None}
    table = {"file": current_store().keep("file", data), "options": settled}
    return {"title": title, "table": table}


def lead_from_attributes(network: Network) -> Lead | None:
    try:
        table = attribute_table(network)
    except GraphvarError:
        return None
    title = _title(table)
    return {"title": title, "table": keep_attributes(network)} if title else None


def keep_attributes(network: Network) -> dict[str, Any]:
    return keep_table(NamedTable("Node attributes", attribute_table(network)))


def _title(table: NodeTable) -> str | None:
    if len(table) > 1:
        return f"Study all {len(table):,} columns"
    return "Study the signed values" if (table.matrix < 0).any() else None
