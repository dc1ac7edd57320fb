"""GraphML."""

from collections.abc import Iterator
from xml.sax.saxutils import escape, quoteattr

from graphvar.formats.writers.columns import Column, columns_of, coordinates_of, names_of
from graphvar.graph.links import SHORTEST
from graphvar.graph.network import Network, links_of, shortest_of


def write_graphml(network: Network) -> Iterator[str]:
    names = names_of(network)
    columns = {"label": Column("string", names), **columns_of(network)}
    columns |= {axis: Column("double", values) for axis, values in coordinates_of(network).items()}
    ids = list(map(quoteattr, names))
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for key, (name, column) in enumerate(columns.items()):
        about = f'attr.name={quoteattr(name)} attr.type="{column.kind}"'
        yield f'<key id="d{key}" for="node" {about}/>\n'
    yield '<key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n'
    if shortest := shortest_of(network):
        yield f'<key id="shortest" for="edge" attr.name="{SHORTEST}" attr.type="double"/>\n'
    yield '<graph edgedefault="undirected">\n'
    for node, node_id in enumerate(ids):
        data = "".join(
            f'<data key="d{key}">{escape(text, {chr(13): "&#13;"})}</data>'
            for key, column in enumerate(columns.values())
            if (text := column.text(node)) is not None
        )
        yield f"<node id={node_id}>{data}</node>\n"
    for i, j, weight in links_of(network):
        data = f'<data key="weight">{weight}</data>'
        if (i, j) in shortest:
            data += f'<data key="shortest">{shortest[i, j]}</data>'
        yield f"<edge source={ids[i]} target={ids[j]}>{data}</edge>\n"
    yield "</graph>\n</graphml>\n"
