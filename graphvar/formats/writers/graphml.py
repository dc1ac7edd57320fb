"""GraphML."""

from collections.abc import Iterator
from xml.sax.saxutils import escape, quoteattr

from graphvar.formats.writers.columns import (
    Column,
    LinkColumns,
    columns_of,
    coordinates_of,
    link_columns_of,
    names_of,
)
from graphvar.graph.network import Network, links_of


def write_graphml(network: Network, results: LinkColumns) -> Iterator[str]:
    names = names_of(network)
    columns = {"label": Column("string", names), **columns_of(network)}
    columns |= {axis: Column("double", values) for axis, values in coordinates_of(network).items()}
    ids = list(map(quoteattr, names))
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for key, (name, column) in enumerate(columns.items()):
        about = f'attr.name={quoteattr(name)} attr.type="{column.kind}"'
        yield f'<key id="d{key}" for="node" {about}/>\n'
    on_links = link_columns_of(network, results)
    yield '<key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n'
    for key, name in enumerate(on_links):
        yield f'<key id="e{key}" for="edge" attr.name="{name}" attr.type="double"/>\n'
    yield '<graph edgedefault="undirected">\n'
    for node, node_id in enumerate(ids):
        data = "".join(
            f'<data key="d{key}">{escape(text, {chr(13): "&#13;"})}</data>'
            for key, column in enumerate(columns.values())
            if (text := column.text(node)) is not None
        )
        yield f"<node id={node_id}>{data}</node>\n"
    for link, (i, j, weight) in enumerate(links_of(network)):
        data = f'<data key="weight">{weight}</data>' + "".join(
            f'<data key="e{key}">{values[link]}</data>'
            for key, values in enumerate(on_links.values())
            if values[link] is not None
        )
        yield f"<edge source={ids[i]} target={ids[j]}>{data}</edge>\n"
    yield "</graph>\n</graphml>\n"
