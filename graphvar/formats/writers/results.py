"""A graph's results as node attributes, ready to be written."""

from collections.abc import Sequence

import numpy as np

from graphvar.formats.writers.columns import with_columns
from graphvar.graph.distributions import as_distribution
from graphvar.graph.network import Network
from graphvar.measures.maxvar import curvature, max_variance, maximum_with_warning
from graphvar.utils.arrays import Floats


def with_results(
    network: Network,
    layers: Sequence[int | None],
    mass: Floats | None,
    distance: str = "resistance",
) -> Network:
    """Return a connected graph with its results, and with a painting's masses as shares of 1."""
    columns: dict[str, Sequence[float | None]] = {}
    if mass is not None:
        columns["mass"] = (as_distribution(network, mass) if np.any(mass) else mass).tolist()
    columns["max_variance_mass"] = list(max_variance(network).distribution.values())
    columns["layer"] = layers
    columns["curvature"] = list(curvature(network).values())
    if distance != "resistance":
        best = maximum_with_warning(network, distance)[0]
        name = f"{distance}_{'max_variance' if best.exact else 'lower_bound'}_mass"
        columns[name] = list(best.distribution.values())
    return with_columns(network, columns)
