"""A graph's results as attributes of its nodes and links, ready to be written."""

from graphvar.formats.writers import graph_as_bytes
from graphvar.formats.writers.columns import LinkColumns, with_columns
from graphvar.graph.network import Network
from graphvar.measures.estimates import estimate_link_resistances, sample_of
from graphvar.measures.resistances import (
    estimate_link_curvatures,
    link_curvatures,
    link_resistances,
)
from graphvar.measures.views import Work, estimate_columns, maximum_columns, node_columns
from graphvar.utils.arrays import Floats


def results_as_bytes(
    work: Work, extension: str, distance: str = "resistance", positions: Floats | None = None
) -> bytes:
    """Return a file of a connected graph and its results, with a painting as shares of 1."""
    exports = [column.export for column in node_columns() if column.export]
    columns = {name: values for export in exports for name, values in export(work).items()}
    if distance != "resistance":
        columns |= maximum_columns(work, distance)
    network = Network(with_columns(work.network, columns), positions=positions)
    return graph_as_bytes(network, extension, {} if extension == "csv" else _link_results(work))


def _link_results(work: Work) -> LinkColumns:
    network = work.network
    if work.is_estimated and (sample := sample_of(network)):
        return {
            **estimate_columns("effective_resistance", *estimate_link_resistances(network)),
            **estimate_columns("link_curvature", *estimate_link_curvatures(network, sample)),
        }
    return {
        "effective_resistance": link_resistances(network).tolist(),
        "link_curvature": link_curvatures(network).tolist(),
    }
