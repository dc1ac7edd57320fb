"""Ready-made distributions to start a painting from."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from graphvar.distances import distance_on
from graphvar.graph.distributions import as_distribution
from graphvar.graph.network import Network
from graphvar.measures.maxvar import maximum_with_warning
from graphvar.utils.arrays import Floats


@dataclass(frozen=True)
class PresetOptions:
    #: The index of the node to paint around.
    index: int
    seed: int
    distance: str
    #: That of `max_variance`.
    method: str


@dataclass(frozen=True)
class Preset:
    title: str
    about: str
    masses: Callable[[Network, PresetOptions], Floats]


def _uniform(network: Network, options: PresetOptions) -> Floats:
    return np.ones(len(network))


def _stationary(network: Network, options: PresetOptions) -> Floats:
    return network.degrees if network.edge_count else np.ones(len(network))


def _one_node(network: Network, options: PresetOptions) -> Floats:
    return (np.arange(len(network)) == options.index).astype(float)


def _blob(network: Network, options: PresetOptions) -> Floats:
    """Return a bell curve around a node, cut off beyond its nearest eighth of the graph."""
    point = _one_node(network, options)
    planar = network.positions is not None and np.ptp(network.positions, axis=0).any()
    squared = distance_on(network, "euclidean" if planar else "geodesic").matvec(point)
    rings, sizes = np.unique(squared, return_counts=True)
    if len(rings) == 1:
        return point
    # Whole rings only, so that nodes at one distance get one mass.
    reach = rings[max(1, int((np.cumsum(sizes) <= len(network) / 8).sum()) - 1)]
    return np.where(squared <= reach, np.exp(-2 * squared.clip(max=reach) / reach), 0)


def _random(network: Network, options: PresetOptions) -> Floats:
    return np.random.default_rng(options.seed).dirichlet(np.ones(len(network)))


def _maximum(network: Network, options: PresetOptions) -> Floats:
    best = maximum_with_warning(network, options.distance, options.method)[0]
    return as_distribution(network, best.distribution)


PRESETS = {
    "uniform": Preset("Uniform", "The same mass on every node.", _uniform),
    "stationary": Preset(
        "Stationary", "Mass by degree: where a random walker is found.", _stationary
    ),
    "node": Preset("One node", "All mass on the selected node, or on a random one.", _one_node),
    "blob": Preset("Blob", "A bell around the selected node, or around a random one.", _blob),
    "random": Preset("Random", "A new random distribution each time.", _random),
    "maximum": Preset("Maximum", "The most variance that is known under this distance.", _maximum),
}


def preset_masses(
    network: Network,
    name: str,
    index: int | None = None,
    seed: int = 0,
    distance: str = "resistance",
    method: str = "sampling",
) -> Floats:
    """Return a preset's masses, the largest being 1. Without an index, the seed picks one."""
    if index is None:
        index = int(np.random.default_rng(seed).integers(len(network)))
    masses = PRESETS[name].masses(network, PresetOptions(index, seed, distance, method))
    return masses / masses.max()
