"""The textbook families and three famous small networks, from networkx."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from graphvar.graph.layout import on_a_circle
from graphvar.graph.network import Network


def _networkx() -> Any:
    """Import it when it is first needed: it takes a tenth of a second."""
    import networkx

    return networkx


def path(n: int) -> Network:
    return Network(_networkx().path_graph(n), positions=np.arange(n))


def from_links(links: Mapping[tuple[int, int], float]) -> Network:
    graph = _networkx().empty_graph(sorted({node for link in links for node in link}))
    graph.add_weighted_edges_from((*link, weight) for link, weight in links.items())
    return Network(graph)


def cycle(n: int) -> Network:
    return Network(_networkx().cycle_graph(n), positions=on_a_circle(n))


def complete(n: int) -> Network:
    return Network(_networkx().complete_graph(n), positions=on_a_circle(n))


def grid(rows: int, columns: int) -> Network:
    graph = _networkx().grid_2d_graph(rows, columns)
    positions = [(column, rows - 1 - row) for row, column in graph]
    return Network(graph, nodes=range(len(graph)), positions=positions)


def random_tree(n: int, seed: int) -> Network:
    return Network(_networkx().random_labeled_tree(n, seed=seed))


def balanced_tree(branches: int, depth: int) -> Network:
    return Network(_networkx().balanced_tree(branches, depth))


def hypercube(dimension: int) -> Network:
    graph = _networkx().hypercube_graph(dimension)
    corners = np.array(list(graph)).reshape(len(graph), dimension)
    return Network(graph, nodes=["".join(map(str, bits)) for bits in corners], positions=corners)


def barbell(bell: int, bar: int) -> Network:
    graph = _networkx().barbell_graph(bell, bar)
    return Network(graph).subgraph(sorted(graph))


def block_model(blocks: int, size: int, inside: float, between: float, seed: int) -> Network:
    return Network(_networkx().planted_partition_graph(blocks, size, inside, between, seed=seed))


def scale_free(n: int, links: int, seed: int) -> Network:
    return Network(_networkx().barabasi_albert_graph(n, min(links, n - 1), seed=seed))


def karate() -> Network:
    """Return the club as the paper has it. networkx's own carries weights."""
    weighted = karate_weighted()
    return Network(weighted.weights > 0, attributes=weighted.attributes)


def karate_weighted() -> Network:
    return Network(_networkx().karate_club_graph())


def les_miserables() -> Network:
    return Network(_networkx().les_miserables_graph())


def florentine() -> Network:
    return Network(_networkx().florentine_families_graph())
