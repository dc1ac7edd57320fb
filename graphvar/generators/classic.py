"""The textbook families and three famous small networks, from networkx."""

import networkx as nx
import numpy as np

from graphvar.layout import on_a_circle
from graphvar.network import Network


def path(n: int) -> Network:
    return Network(nx.path_graph(n), positions=np.arange(n))


def cycle(n: int) -> Network:
    return Network(nx.cycle_graph(n), positions=on_a_circle(n))


def complete(n: int) -> Network:
    return Network(nx.complete_graph(n), positions=on_a_circle(n))


def grid(rows: int, columns: int) -> Network:
    graph = nx.grid_2d_graph(rows, columns)
    places = [(column, rows - 1 - row) for row, column in graph]
    return Network(graph, nodes=range(len(graph)), positions=places)


def random_tree(n: int, seed: int) -> Network:
    return Network(nx.random_labeled_tree(n, seed=seed))


def balanced_tree(branches: int, depth: int) -> Network:
    return Network(nx.balanced_tree(branches, depth))


def hypercube(dimension: int) -> Network:
    graph = nx.hypercube_graph(dimension)
    corners = np.array(list(graph)).reshape(len(graph), dimension)
    return Network(graph, nodes=["".join(map(str, bits)) for bits in corners], positions=corners)


def barbell(bell: int, bar: int) -> Network:
    graph = nx.barbell_graph(bell, bar)
    return Network(graph).subgraph(sorted(graph))


def block_model(blocks: int, size: int, inside: float, between: float, seed: int) -> Network:
    return Network(nx.planted_partition_graph(blocks, size, inside, between, seed=seed))


def scale_free(n: int, links: int, seed: int) -> Network:
    return Network(nx.barabasi_albert_graph(n, min(links, n - 1), seed=seed))


def karate() -> Network:
    """Return the club as the paper has it. networkx's own carries weights."""
    weighted = karate_weighted()
    return Network(weighted.weights > 0, attributes=weighted.attributes)


def karate_weighted() -> Network:
    return Network(nx.karate_club_graph())


def les_miserables() -> Network:
    return Network(nx.les_miserables_graph())


def florentine() -> Network:
    return Network(nx.florentine_families_graph())
