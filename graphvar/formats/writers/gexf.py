"""GEXF 1.2, which both Gephi and networkx read."""

from collections.abc import Iterator
from xml.sax.saxutils import quoteattr

from graphvar.formats.writers.columns import (
    LinkColumns,
    columns_of,
    coordinates_of,
    link_columns_of,
    names_of,
)
from graphvar.graph.network import Network, links_of

_NAMESPACE = "http://www.gexf.net/1.2draft"


def write_gexf(network: Network, results: LinkColumns) -> Iterator[str]:
    ids, columns = list(map(quoteattr, names_of(network))), columns_of(network)
    axes = coordinates_of(network)
    axes = axes and {"z": [0.0] * len(network)} | axes
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield f'<gexf xmlns="{_NAMESPACE}" xmlns:viz="{_NAMESPACE}/viz" version="1.2">\n'
    yield '<graph defaultedgetype="undirected" mode="static">\n<attributes class="node">\n'
    for key, (name, column) in enumerate(columns.items()):
        yield f'<attribute id="{key}" title={quoteattr(name)} type="{column.kind}"/>\n'
    if on_links := link_columns_of(network, results):
        yield '</attributes>\n<attributes class="edge">\n'
    for name in on_links:
        yield f'<attribute id="{name}" title="{name}" type="double"/>\n'
    yield "</attributes>\n<nodes>\n"
    for node, node_id in enumerate(ids):
        values = "".join(
            f'<attvalue for="{key}" value={quoteattr(text)}/>'
            for key, column in enumerate(columns.values())
            if (text := column.text(node)) is not None
        )
        position = " ".join(f'{axis}="{axes[axis][node]}"' for axis in sorted(axes))
        yield (
            f"<node id={node_id} label={node_id}>"
            + (values and f"<attvalues>{values}</attvalues>")
            + (position and f"<viz:position {position}/>")
            + "</node>\n"
        )
    yield "</nodes>\n<edges>\n"
    for number, (i, j, weight) in enumerate(links_of(network)):
        edge = f'<edge id="{number}" source={ids[i]} target={ids[j]} weight="{weight}"'
        values = "".join(
            f'<attvalue for="{name}" value="{column[number]}"/>'
            for name, column in on_links.items()
            if column[number] is not None
        )
        yield f"{edge}><attvalues>{values}</attvalues></edge>\n" if values else f"{edge}/>\n"
    yield "</edges>\n</graph>\n</gexf>\n"
