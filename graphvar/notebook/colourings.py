"""What a figure of each view shows: a value for each node, its scale, and a headline."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from graphvar.graph.network import Network
from graphvar.measures.cores import core_layers
from graphvar.measures.estimates import estimate_curvature, estimate_variance
from graphvar.measures.maxvar import MaxVariance
from graphvar.measures.views import node_measures
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import counted, with_error

# The light theme's scales, as in assets/shared/core/theme.js.
SCALES = {
    "mass": ["#f7d13d", "#fb9b06", "#ed6925", "#cf4446", "#a52c60", "#781c6d", "#4a0c6b"],
    "depth": ["#fde725", "#b5de2b", "#6ece58", "#35b779", "#1f9e89", "#26828e", "#31688e",
              "#3e4989", "#482878"],
    "signed": ["#17509e", "#6c9bd8", "#e4e6ea", "#ee9b4c", "#a33d00"],
}  # fmt: skip


class Colouring(NamedTuple):
    headline: str
    legend: str
    scale: str
    #: Each node's place on the scale, from 0 to 1. NaN leaves it blank.
    levels: Floats
    #: Each node's value, as its hover card gives it.
    texts: list[str]
    ticks: dict[float, str]


def _masses(headline: str, legend: str, mass: Floats) -> Colouring:
    levels = np.where(mass > 0, mass / (mass.max() or 1), np.nan)
    ticks = {level: f"{100 * level * mass.max():.3g}%" for level in (0, 0.5, 1)}
    texts = [f"{100 * share:.3g}%" if share else "none" for share in mass]
    return Colouring(headline, legend, "mass", levels, texts, ticks)


def _maximum(best: MaxVariance) -> str:
    name = "Maximum variance" if best.exact else "Widest spread found"
    sampled = f", proved by sampling (chance of failure {best.failure_chance:g})"
    nodes = counted(len(best.support), "node")
    return f"{name} {best.variance:.4g}, on {nodes}{sampled * bool(best.failure_chance)}"


def _painting(network: Network, mass: Floats | None, best: MaxVariance) -> Colouring:
    if mass is None:
        return _masses(_maximum(best), "Share of the paint", np.zeros(len(network)))
    spread = estimate_variance(network, mass)
    shown = with_error(spread.value, spread.error) if spread.error else f"{spread.value:.4g}"
    return _masses(f"Spread (variance) {shown}", "Share of the paint", mass)


def _boundary(network: Network, _: Floats | None, best: MaxVariance) -> Colouring:
    legend = "Mass at the maximum" if best.exact else "Mass in the best found"
    return _masses(_maximum(best), legend, np.array(list(best.distribution.values())))


def _layers(network: Network, *_: object) -> Colouring:
    layers = np.array(list(core_layers(network).values()))
    deepest = int(layers.max())
    ticks = {0.0: "1 (rim)"} | ({1.0: f"{deepest} (core)"} if deepest > 1 else {})
    levels, texts = (layers - 1) / max(deepest - 1, 1), list(map(str, layers))
    return Colouring(counted(deepest, "core layer"), "Core layer", "depth", levels, texts, ticks)


def _curvature(network: Network, *_: object) -> Colouring:
    measure, (values, errors) = node_measures()["curvature"], estimate_curvature(network)
    values = np.where(abs(values) > measure.noise, values, 0)
    # Each sign gets its own half of the scale, by square root: hubs would wash out the rest.
    ends = {0.0: min(values.min(), 0), 1.0: max(values.max(), 0)}
    reach = np.where(values < 0, ends[0], ends[1] or 1)
    levels = 0.5 + np.sign(values) * np.sqrt(values / reach) / 2
    ticks = {0.5: "0"} | {level: f"{end:.2g}" for level, end in ends.items() if end}
    texts = [with_error(v, e) if e else f"{v:.4g}" for v, e in zip(values, errors, strict=True)]
    headline = measure.legend + ", estimated" * bool(errors.any())
    return Colouring(headline, "Curvature", "signed", levels, texts, ticks)


COLOURINGS: dict[str, Callable[[Network, Floats | None, MaxVariance], Colouring]] = {
    "painting": _painting,
    "boundary": _boundary,
    "layers": _layers,
    "curvature": _curvature,
}
