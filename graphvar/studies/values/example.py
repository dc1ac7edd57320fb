"""A generated table for any graph, with one column of each kind that the study tells apart."""

import numpy as np
from scipy.sparse import csgraph

from graphvar.graph.network import Network, component_ranks
from graphvar.graph.node_table import NodeTable
from graphvar.studies.nulls.permutation import name_order
from graphvar.utils.arrays import Floats

STEPS = 6
NOTE = "This table is a generated example, and not real data."


def example_table(network: Network, seed: int = 0) -> NodeTable:
    """Return made-up values, which are built on the hops from two far ends of the graph.

    >>> example_table(Network(nx.path_graph(9))).columns[:3]
    ('One place', 'Next door', 'Both ends')
    """
    size, rng = len(network), np.random.default_rng(seed)
    rank = np.argsort(name_order(network))

    def noise() -> Floats:
        return rng.random(size)[rank]

    def nearness(node: int) -> tuple[Floats, int]:
        """Return the share of the nodes that are nearer to this one, and the farthest node."""
        hops = csgraph.dijkstra(network.weights, indices=node, unweighted=True)
        key = np.where(np.isfinite(hops), hops, size) + noise()
        farthest = int(np.where(np.isfinite(hops), key, -1).argmax())
        return np.argsort(np.argsort(key)) / size, farthest

    def around(share: Floats, width: float) -> Floats:
        return 100 * np.exp(-((share / width) ** 2)) * (0.7 + 0.6 * noise())

    start = int((noise() + (component_ranks(network) == 1)).argmax())
    from_west, east = nearness(nearness(start)[1])
    from_east = nearness(east)[0]
    columns = {
        "One place": around(from_west, 0.12),
        "Next door": around(from_west - 0.1, 0.12),
        "Both ends": around(from_west, 0.05) + around(from_east, 0.05),
        "Scattered": 100 * noise() ** 4,
        "Two camps": np.tanh(3 * (from_west - from_east)) * (0.6 + 0.4 * noise()),
        "Mixed opinions": 2 * noise() - 1,
    }
    for step, width in enumerate(np.geomspace(0.05, 1.5, STEPS), 1):
        columns[f"Outbreak, week {step}"] = around(from_east, width)
    return NodeTable(network.nodes, columns, np.array(list(columns.values())).T.round(2), [NOTE])
