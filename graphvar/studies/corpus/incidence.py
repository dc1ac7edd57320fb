"""The incidence matrix of sets and nodes, on the part of the graph where they are measured."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from graphvar.distances import DistanceLike, distance_on, follows_links
from graphvar.errors import InputError
from graphvar.graph.network import GraphLike, Network, as_network, component_note
from graphvar.graph.sets import Sets
from graphvar.studies.corpus.convert import GroupsLike, SetsLike, as_sets
from graphvar.studies.corpus.coverage import ELSEWHERE, INSIDE, RARE, UNKNOWN, Coverage, coverage_of
from graphvar.utils.arrays import Floats, Indices, Mask, Sparse
from graphvar.utils.checks import require_whole
from graphvar.utils.progress import report
from graphvar.utils.wording import counted, listed

NONE_INSIDE = "No set lies wholly inside the graph, so none has a variance."


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Corpus:
    """Sets on the part of a graph where they are measured."""

    sets: Sets
    network: Network
    distance: DistanceLike
    #: How often each set, by row, mentions each node of `network`, by column.
    mentions: Sparse
    #: How often each node is mentioned, by all sets.
    frequencies: Floats
    #: Which sets lie wholly on `network`.
    inside: Mask
    coverage: Coverage
    notes: list[str]

    def members(self, row: int) -> dict[Hashable, int]:
        """Return a set's nodes with their mentions, most first. It can be used as a painting."""
        stored = slice(*self.mentions.indptr[row : row + 2])
        nodes, counts = self.mentions.indices[stored], self.mentions.data[stored]
        names = self.network.nodes
        return {names[nodes[i]]: int(counts[i]) for i in np.argsort(-counts, kind="stable")}


def build_corpus(
    graph: GraphLike,
    sets: SetsLike,
    distance: DistanceLike = "resistance",
    *,
    groups: GroupsLike | None = None,
    min_frequency: int = 1,
    prune: bool = False,
    component: int | None = None,
) -> Corpus:
    """Return the sets on one component, by default the largest, if the distance needs one."""
    require_whole(min_frequency, "The minimum frequency", 1)
    whole, sets = as_network(graph), as_sets(sets, groups)
    report("Placing the sets")
    if not isinstance(distance, str):
        distance = distance_on(whole, distance)
    frequencies, in_whole = sets.mentions.sum(axis=0), _node_indices(whole, sets)
    _require_some_known(whole, sets, (in_whole >= 0) & (frequencies > 0))
    frequent = (in_whole >= 0) & (frequencies >= min_frequency)
    if not frequent.any():
        raise InputError(f"No node is mentioned {min_frequency:,} times. Lower that minimum.")
    network, notes = _measured_graph(
        whole, distance, component, in_whole[frequent] if prune else None
    )
    indices = _node_indices(network, sets)
    statuses = np.select([in_whole < 0, ~frequent, indices < 0], [UNKNOWN, RARE, ELSEWHERE], INSIDE)
    if not len(kept := np.flatnonzero(statuses == INSIDE)):
        raise InputError("All of the sets lie outside this component. Choose their component.")
    to_nodes = sparse.csr_array(
        (np.ones(len(kept)), (kept, indices[kept])), shape=(len(indices), len(network))
    )
    mentions = sets.mentions @ to_nodes
    mentions.sort_indices()
    inside = (np.diff(mentions.indptr) > 0) & (sets.mentions @ (statuses != INSIDE) == 0)
    return Corpus(
        sets=sets,
        network=network,
        distance=distance,
        mentions=mentions,
        frequencies=mentions.sum(axis=0),
        inside=inside,
        coverage=coverage_of(sets, frequencies, statuses),
        notes=notes + [NONE_INSIDE] * (not inside.any()),
    )


def _measured_graph(
    whole: Network, distance: DistanceLike, component: int | None, retained: Indices | None
) -> tuple[Network, list[str]]:
    """Return the graph to measure on. Pruning cuts every node that is not retained."""
    network, notes = whole, []
    if component is not None:
        if not isinstance(distance, str):
            raise InputError("Your own distances hold for the whole graph, so choose no component.")
        network, notes = whole.component(component), component_note(whole, component, "Using")
    if not follows_links(distance):
        unpruned = "This distance does not follow links, so pruning the graph changes nothing."
        return network, notes + [unpruned] * (retained is not None)
    if retained is not None:
        if not isinstance(distance, str):
            raise InputError("To prune the graph, give the distance by its name.")
        nodes = whole.nodes
        if not (kept := [nodes[i] for i in np.sort(retained).tolist() if nodes[i] in network]):
            raise InputError("Pruning leaves nothing of this component.")
        if cut := len(network) - len(kept):
            notes.append(f"Cut {counted(cut, 'node')} with too few mentions from the graph.")
            network = network.subgraph(kept)
    return network.largest_component(), notes + component_note(network, 1, "Using")


def _node_indices(network: Network, sets: Sets) -> Indices:
    """Return each member's index among the nodes, or -1."""
    indices = [network.index(member) if member in network else -1 for member in sets.members]
    return np.array(indices, dtype=np.intp)


def _require_some_known(network: Network, sets: Sets, known: Mask) -> None:
    if known.any():
        return
    if not sets.mentions.sum():
        raise InputError("All of the sets are empty.")
    raise InputError(
        f"The sets mention no node of the graph: they have {listed(sets.members, 3)}, "
        f"and it has {listed(network.nodes, 3)}."
    )
