"""The nodes and their attributes as CSV."""

from collections.abc import Iterator

from graphvar.formats.writers.columns import LinkColumns, columns_of, names_of
from graphvar.formats.writers.table import csv_text
from graphvar.graph.network import Network


def write_node_table(network: Network, _: LinkColumns) -> Iterator[str]:
    columns = columns_of(network, ("node",))
    rows = (
        [name, *(column.text(node) for column in columns.values())]
        for node, name in enumerate(names_of(network))
    )
    yield csv_text(["node", *columns], rows)
