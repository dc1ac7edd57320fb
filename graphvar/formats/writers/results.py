"""A graph's results as node attributes, ready to be written."""

from collections.abc import Sequence

from graphvar.formats.writers.columns import with_columns
from graphvar.graph.network import Network
from graphvar.measures.maxvar import maximum_with_warning
from graphvar.measures.views import Work, node_columns
from graphvar.utils.arrays import Floats


def with_results(
    network: Network,
    layers: Sequence[int | None],
    mass: Floats | None,
    distance: str = "resistance",
) -> Network:
    """Return a connected graph with its results, and with a painting's masses as shares of 1."""
    work = Work(network, layers, mass)
    found = {c.export.name: c.export.values(work) for c in node_columns() if c.export}
    columns = {name: values for name, values in found.items() if values is not None}
    if distance != "resistance":
        best = maximum_with_warning(network, distance)[0]
        name = f"{distance}_{'max_variance' if best.exact else 'lower_bound'}_mass"
        columns[name] = list(best.distribution.values())
    return with_columns(network, columns)
