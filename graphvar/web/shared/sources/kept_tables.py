"""Tables of values that come from no file of their own, such as a workspace's.

The store keeps one as a file that names its nodes, so from there on it is an attachment like any
other, and stays right when the graph is edited or read anew.
"""

import json
from typing import Any

from graphvar.errors import FormatError
from graphvar.formats.input.json_text import parse_json
from graphvar.formats.workspace import NamedTable, checked_table, table_as_data
from graphvar.graph.network import Network
from graphvar.graph.node_table import NodeTable
from graphvar.graph.values import as_node_table
from graphvar.web.store import current_store

_START = b"graphvar table\n"


def keep_table(named: NamedTable) -> dict[str, Any]:
    """Store a table, and return the attachment that names it."""
    nodes = list(map(str, named.table.nodes))
    content = _START + json.dumps({"nodes": nodes, **table_as_data(named)}).encode()
    return {"file": current_store().keep("file", content), "name": named.name, "options": {}}


def is_kept_table(data: bytes) -> bool:
    return data.startswith(_START)


def kept_table(data: bytes, network: Network) -> NodeTable:
    document = parse_json(data.removeprefix(_START).decode(errors="replace"))
    names = document.get("nodes") if isinstance(document, dict) else None
    if not isinstance(names, list):
        raise FormatError("This is not a table of values.")
    by_name = {str(node): node for node in network.nodes}
    nodes = [by_name.get(name, name) for name in map(str, names)]
    return as_node_table(network, checked_table(document, nodes).table)
