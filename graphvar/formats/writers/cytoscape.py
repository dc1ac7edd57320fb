"""Cytoscape JSON, for the desktop program, Cytoscape.js and networkx."""

import json
from collections.abc import Iterator
from typing import Any

from graphvar.formats.writers.columns import (
    LinkColumns,
    columns_of,
    coordinates_of,
    link_columns_of,
    names_of,
)
from graphvar.graph.network import Network, links_of


def write_cytoscape(network: Network, results: LinkColumns) -> Iterator[str]:
    names, axes = names_of(network), coordinates_of(network)
    # Cytoscape.js would take a node with these for a link, or for part of another node.
    columns = columns_of(network, ("source", "target", "parent", "value"))
    nodes: list[dict[str, Any]] = []
    for node, name in enumerate(names):
        values = {key: c.values[node] for key, c in columns.items() if c.values[node] is not None}
        # networkx names a node by its "value".
        nodes.append({"data": {"id": name, "name": name, "value": name, **values}})
        if axes:
            # Its y points down.
            position = {axis: along[node] for axis, along in axes.items()}
            nodes[-1]["position"] = position | {"y": 0 - position["y"]}
    edges: list[dict[str, Any]] = [
        {"data": {"source": names[i], "target": names[j], "weight": weight}}
        for i, j, weight in links_of(network)
    ]
    for name, column in link_columns_of(network, results).items():
        for edge, value in zip(edges, column, strict=True):
            if value is not None:
                edge["data"][name] = value
    elements = {"nodes": nodes, "edges": edges}
    document = {"data": {}, "directed": False, "multigraph": False, "elements": elements}
    yield json.dumps(document, ensure_ascii=False) + "\n"
