"""The immutable graph that every measure works on."""

from __future__ import annotations

import functools
import threading
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.errors import DisconnectedError, InputError
from graphvar.graph.convert import GraphOptions, Parts, take_apart
from graphvar.graph.links import HEAVIEST, SHORTEST, SimpleLinks, entries
from graphvar.utils.arrays import Floats, Indices, Sparse, link_ends
from graphvar.utils.memory import holding, reserve
from graphvar.utils.wording import counted, listed, quoted

if TYPE_CHECKING:
    import networkx as nx
    from narwhals.typing import IntoFrame

#: An igraph graph is one too, but igraph need not be installed.
GraphLike: TypeAlias = (
    "Network | nx.Graph | NDArray[Any] | sparse.sparray | sparse.spmatrix | IntoFrame"
    " | Iterable[Sequence[Any]]"
)
T = TypeVar("T")
_LOCKS: WeakValueDictionary[tuple[int, str], threading.Lock] = WeakValueDictionary()


class Network:
    """An undirected graph with positive link weights, which are conductances.

    It never changes, so it keeps its factorisation and its results between calls. Make one when you
    measure a graph more than once, or to choose its weights. The graph is made simple by the same
    rule as in `read_graph`: self-loops and links of weight zero are dropped, and the weights of
    parallel links add up.

    Parameters
    ----------
    graph
        A networkx or igraph graph (positions under ``pos``, or ``x`` and ``y``), a NumPy or SciPy
        adjacency matrix (nodes 0..n-1), a data frame of links or with a labelled matrix, a list of
        pairs or of triples with a weight, or another Network.
    nodes
        Distinct names in node order, to replace the graph's own.
    positions
        One row of coordinates for each node, to replace the graph's own.
    attributes
        Name → values in node order, to replace the graph's own attributes.
    notes
        Sentences to put before the graph's own notes.
    source
        The column of a data frame with each link's first node. None finds it as in a file.
    target
        The column with each link's second node.
    weight
        The link attribute or column with the weights. True takes ``"weight"``, or in a data frame
        a column with one of the usual names. False gives every link weight 1.
    lengths
        Whether the numbers are lengths, so that a link weighs 1/length. Unless ``weight`` names
        them, they are looked for under ``"length"``, ``"distance"``, ``"dist"`` and ``"cost"``
        first. Of parallel links, a shortest path takes the shortest.
    add_directions
        Whether the weights of a link's two directions add up. Otherwise the larger is kept.
    negative
        What becomes of negative weights, which are otherwise refused: ``"drop"`` leaves their
        links out, and ``"absolute"`` takes their absolute values.
    min_weight
        Leave out the links that weigh less than this, once parallel links are merged.

    Attributes
    ----------
    nodes
        The nodes, in the order that every array follows.
    weights
        The symmetric sparse weight matrix.
    degrees
        The sum of the weights at each node.
    positions
        One row of coordinates for each node, or None.
    attributes
        Name → values in node order.
    notes
        Sentences on what was read, merged or dropped to make this graph.
    edge_count
        The number of links.
    total_weight
        The sum of the weights, each link counted once.
    component_count
        The number of connected components.

    Raises
    ------
    InputError
        If the graph has no nodes, a weight is neither zero nor a number from 1e-100 to 1e100, names
        repeat, an argument does not have one entry for each node, or an option is not valid. Also
        if a data frame or a list could be read in more than one way.

    Warns
    -----
    GraphvarWarning
        If the graph is directed or the matrix is not symmetric. Of the two directions, the larger
        weight is kept. Also if the links have an attribute such as ``length`` that is not used,
        unless ``weight`` says what to use instead, or if some links lack their length.

    Examples
    --------
    >>> network = Network(np.array([[0, 2], [2, 0]]), nodes=["a", "b"])
    >>> network
    <Network of 2 nodes and 1 link>
    >>> network.degrees.tolist()
    [2.0, 2.0]
    >>> Network([("Ash", "Elm", 0.5), ("Elm", "Oak", 2)], lengths=True).degrees.tolist()
    [2.0, 2.5, 0.5]
    """

    def __init__(
        self,
        graph: GraphLike,
        *,
        nodes: Iterable[Hashable] | None = None,
        positions: ArrayLike | None = None,
        attributes: Mapping[str, Sequence[Any]] | None = None,
        notes: Iterable[str] = (),
        source: str | None = None,
        target: str | None = None,
        weight: str | bool = True,
        lengths: bool = False,
        add_directions: bool = False,
        negative: str | None = None,
        min_weight: float | None = None,
    ) -> None:
        options = GraphOptions(
            source=source,
            target=target,
            weight=weight,
            lengths=lengths,
            add_directions=add_directions,
            negative=negative,
            min_weight=min_weight,
        )
        parts = take_apart(graph._parts if isinstance(graph, Network) else graph, options)
        names = tuple(parts.nodes if nodes is None else nodes)
        columns = parts.attributes if attributes is None else attributes
        size = parts.links.weights.shape[0]
        if size == 0:
            raise InputError("The graph has no nodes.")
        for what, column in [("nodes", names), *columns.items()]:
            if len(column) != size:
                raise InputError(
                    f"The graph has {counted(size, 'node')}, but {quoted(what)} has {len(column)}."
                )
        self._index = {node: i for i, node in enumerate(names)}
        if len(self._index) < size:
            repeated = [node for node, count in Counter(names).items() if count > 1]
            raise InputError(f"Node names must differ, but these repeat: {listed(repeated)}.")
        self._parts: Parts = Parts(
            names,
            parts.links,
            parts.positions if positions is None else _as_points(positions, size),
            {name: tuple(column) for name, column in columns.items()},
            (*notes, *parts.notes),
        )
        self._cache: dict[str, Any] = {}

    def __getstate__(self) -> dict[str, Any]:
        """A copy for another process leaves the factorisation behind."""
        return {**vars(self), "_cache": {}}

    def __len__(self) -> int:
        return len(self._index)

    def __contains__(self, node: object) -> bool:
        return node in self._index

    def __repr__(self) -> str:
        return f"<Network of {counted(len(self), 'node')} and {counted(self.edge_count, 'link')}>"

    @property
    def nodes(self) -> tuple[Hashable, ...]:
        """The nodes, in the order that every array follows."""
        return tuple(self._parts.nodes)

    @property
    def weights(self) -> Sparse:
        """The symmetric weight matrix, read-only."""
        own = self._parts.links.weights
        arrays = tuple(_read_only(array) for array in (own.data, own.indices, own.indptr))
        return sparse.csr_array(arrays, shape=own.shape)

    @property
    def positions(self) -> Floats | None:
        """One row of coordinates per node, or None."""
        return None if self._parts.positions is None else _read_only(self._parts.positions)

    @property
    def attributes(self) -> Mapping[str, Sequence[Any]]:
        """Each node attribute's values in node order, with None where a node has none."""
        return MappingProxyType(self._parts.attributes)

    @property
    def notes(self) -> list[str]:
        """Sentences on what was read, merged or dropped to make this graph."""
        return list(self._parts.notes)

    @property
    def edge_count(self) -> int:
        """The number of links."""
        return self._parts.links.weights.nnz // 2

    @property
    def degrees(self) -> Floats:
        """The sum of the weights at each node."""
        return self._parts.links.weights.sum(axis=1)

    @property
    def total_weight(self) -> float:
        """The sum of the weights, each link counted once."""
        return float(self._parts.links.weights.sum()) / 2

    @property
    def component_count(self) -> int:
        """The number of connected components."""
        return len(component_sizes(self))

    def index(self, node: Hashable) -> int:
        """Return the index of a node in the node order.

        Parameters
        ----------
        node
            A node of the graph.

        Returns
        -------
        int
            Its row in every array, from 0.

        Raises
        ------
        InputError
            If the graph has no such node.

        Examples
        --------
        >>> Network(nx.path_graph("abc")).index("c")
        2
        """
        if node not in self._index:
            raise InputError(f"The graph has no node {quoted(node)}.")
        return self._index[node]

    def subgraph(self, nodes: Iterable[Hashable]) -> Network:
        """Return the subgraph that some nodes induce.

        Parameters
        ----------
        nodes
            The nodes to keep, in the order that the subgraph is to have.

        Returns
        -------
        Network
            Those nodes with their positions and attributes, and the links among them.

        Raises
        ------
        InputError
            If there are no nodes, or one is repeated or not in the graph.

        Examples
        --------
        >>> Network(nx.path_graph("abc")).subgraph(["c", "b"])
        <Network of 2 nodes and 1 link>
        """
        return self._at(np.array([self.index(node) for node in nodes], dtype=np.intp))

    def _at(self, kept: Indices) -> Network:
        weights, shortest = self._parts.links
        return Network(
            SimpleLinks(
                weights[kept][:, kept], None if shortest is None else shortest[kept][:, kept]
            ),
            nodes=[self._parts.nodes[i] for i in kept.tolist()],
            positions=None if self.positions is None else self.positions[kept],
            attributes={name: [col[i] for i in kept] for name, col in self.attributes.items()},
            notes=self.notes,
        )

    def largest_component(self) -> Network:
        """Return the connected component with the most nodes.

        Returns
        -------
        Network
            The component. Of equally large ones, it is the first in node order.

        Examples
        --------
        >>> Network(nx.Graph(["xy", "ab", "bc"])).largest_component().nodes
        ('a', 'b', 'c')
        """
        return self.component(1)

    def component(self, rank: int) -> Network:
        """Return a connected component by its rank in size.

        Parameters
        ----------
        rank
            1 for the largest, 2 for the next, and so on. Equally large ones go in node order.

        Returns
        -------
        Network
            The component, which is the graph itself if that is connected.

        Raises
        ------
        InputError
            If there is no component of that rank.

        Examples
        --------
        >>> Network(nx.Graph(["xy", "ab", "bc"])).component(2).nodes
        ('x', 'y')
        """
        if not isinstance(rank, int | np.integer) or not 1 <= rank <= self.component_count:
            raise InputError(
                f"There is no component {quoted(rank)}: the graph has "
                f"{counted(self.component_count, 'component')}, numbered from 1."
            )
        if self.component_count == 1:
            return self
        # It is kept on the network, so that it is factorised only once.
        return once(
            self,
            f"component {rank}",
            lambda: self._at(np.flatnonzero(component_ranks(self) == rank)),
        )

    def to_networkx(self) -> nx.Graph:
        """Return a copy as a networkx graph.

        Returns
        -------
        networkx.Graph
            The graph with its attributes, weights under ``weight``, and positions under ``pos``.
            A link that was made of parallel ones with lengths has the least of those under
            ``shortest_parallel_length``, which `Network` takes back.

        Examples
        --------
        >>> list(Network(np.array([[0, 2], [2, 0]])).to_networkx().edges(data="weight"))
        [(0, 1, 2.0)]
        """
        import networkx as nx

        graph, nodes = nx.Graph(), self.nodes
        graph.add_nodes_from(
            (node, {name: col[i] for name, col in self.attributes.items() if col[i] is not None})
            for i, node in enumerate(nodes)
        )
        if self.positions is not None:
            points = map(tuple, self.positions.tolist())
            nx.set_node_attributes(graph, dict(zip(nodes, points, strict=True)), "pos")
        graph.add_weighted_edges_from((nodes[i], nodes[j], w) for i, j, w in links_of(self))
        for (i, j), length in shortest_of(self).items():
            graph.edges[nodes[i], nodes[j]][SHORTEST] = length
        return graph


def as_network(graph: GraphLike) -> Network:
    """Return the graph itself if it is a Network, so that its cache is used."""
    return graph if isinstance(graph, Network) else Network(graph)


def once(network: Network, key: str, compute: Callable[[], T]) -> T:
    """Return a result that is kept on the network. Threads wait for one of them to compute it."""
    if key not in network._cache:
        with holding(_LOCKS.setdefault((id(network), key), threading.Lock())):
            if key not in network._cache:
                network._cache[key] = compute()
    return network._cache[key]


def per_network(compute: Callable[[Network], T]) -> Callable[[Network], T]:
    """Keep a function's result on the network that it was computed for."""
    key = f"{compute.__module__}.{compute.__qualname__}"

    @functools.wraps(compute, updated=())
    def cached(network: Network) -> T:
        return once(network, key, lambda: compute(network))

    return cached


def is_path(network: Network) -> bool:
    """Return whether a connected graph is a path."""
    return network.edge_count == len(network) - 1 and np.diff(network.weights.indptr).max() <= 2


def by_node(network: Network, values: NDArray[Any]) -> dict[Hashable, Any]:
    """Return an array in node order as a mapping from node to plain Python number."""
    return dict(zip(network.nodes, values.tolist(), strict=True))


def link_list(network: Network) -> tuple[Indices, Indices, Floats]:
    """Return each link once: the indices of its two ends, and its weight."""
    weights = network.weights
    rows, columns = link_ends(weights)
    once = rows < columns
    return rows[once], columns[once], weights.data[once]


def links_of(network: Network) -> Iterator[tuple[int, int, float]]:
    """Yield what `link_list` returns, link by link, as plain Python numbers."""
    return zip(*(array.tolist() for array in link_list(network)), strict=True)


def simple_links(network: Network) -> SimpleLinks:
    """Return all that a graph knows of its links. `Network` takes this in place of a matrix."""
    return SimpleLinks(network.weights, network._parts.links.shortest)


def link_lengths(network: Network) -> Sparse:
    """Return each link's length: 1/weight, or the least of the lengths that it was made of."""
    weights, shortest = simple_links(network)
    reserve("Finding shortest paths", 32 * weights.nnz)
    lengths = 1 / weights.data
    if shortest is not None:
        lengths = np.where(least := entries(shortest, *link_ends(weights)), least, lengths)
    indices = weights.indices.astype(np.int32), weights.indptr.astype(np.int32)
    return sparse.csr_array((lengths, *indices), shape=weights.shape)


def shortest_of(network: Network) -> dict[tuple[int, int], float]:
    """Return the lengths that are not 1/weight, by the ends that `link_list` gives their links."""
    if (shortest := network._parts.links.shortest) is None:
        return {}
    found = zip(*(array.tolist() for array in (*link_ends(shortest), shortest.data)), strict=True)
    return {(i, j): length for i, j, length in found if i < j}


@per_network
def component_ranks(network: Network) -> Indices:
    """Return the rank in size of each node's component, from 1."""
    # The matrix is symmetric, and for strong components SciPy does not transpose it.
    labels = csgraph.connected_components(network.weights, connection="strong")[1]
    _, first_nodes, sizes = np.unique(labels, return_index=True, return_counts=True)
    return np.argsort(np.lexsort([first_nodes, -sizes]))[labels] + 1


@per_network
def component_sizes(network: Network) -> Indices:
    """Return the number of nodes in each component, largest first."""
    return np.bincount(component_ranks(network))[1:]


def component_note(network: Network, rank: int, verb: str) -> list[str]:
    """Return the sentence that tells a person that only one component is used, if so."""
    if network.component_count == 1:
        return []
    which = "the largest" if rank == 1 else f"number {rank:,}"
    return [
        f"{verb} {which} of {network.component_count:,} components: "
        f"{counted(len(network.component(rank)), 'node')} of {len(network):,}."
    ]


def require_connected(network: Network, measure: str) -> None:
    """Refuse a measure that needs a finite distance between every two nodes."""
    if network.component_count > 1:
        raise DisconnectedError(
            f"{measure} needs a connected graph, but this one has "
            f"{network.component_count:,} components. Use Network(graph).largest_component()."
        )


def _as_points(positions: ArrayLike, size: int) -> Floats:
    fault = InputError(f"Positions must be {size:,} rows of finite coordinates, one per node.")
    try:
        points = np.array(positions, dtype=float)
    except (TypeError, ValueError):
        raise fault from None
    if points.ndim not in (1, 2) or len(points) != size or not (abs(points) <= HEAVIEST).all():
        raise fault
    return points.reshape(size, -1)


def _read_only(array: NDArray[Any]) -> NDArray[Any]:
    view = array.view()
    view.flags.writeable = False
    return view
