"""The views of a graph, each declared once.

The explorer's choice of view, its help, node table and hover card, the exports of the page and the
command, and the workspace all follow from `VIEWS`.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from graphvar.distances import is_sampled
from graphvar.graph.distributions import as_distribution
from graphvar.graph.network import Network
from graphvar.measures.curvature import curvature
from graphvar.measures.estimates import estimate_curvature
from graphvar.measures.maxvar import maximum_with_warning
from graphvar.utils.arrays import Floats


class Work(NamedTuple):
    """A connected graph, with the results that the caller has and an export cannot find itself."""

    network: Network
    layers: Sequence[int | None]
    mass: Floats | None
    #: The method of `max_variance`. With "sampling", a graph that fills in gets estimates.
    method: str = "auto"
    #: The chance that a layer is wrong, if they were proved by sampling.
    layer_failure_chance: float = 0.0

    @property
    def is_estimated(self) -> bool:
        return self.method == "sampling" and is_sampled(self.network)


#: Gives attributes for an exported file, by their names.
Export: TypeAlias = Callable[[Work], Mapping[str, Sequence[float | None]]]


class Column(NamedTuple):
    """A column of the node table."""

    key: str
    title: str
    about: str
    export: Export | None = None
    is_share: bool = False
    is_editable: bool = False


class NodeMeasure(NamedTuple):
    """A number for each node that the graph alone determines."""

    function: Callable[[Network], Mapping[Hashable, float]]
    #: The title of its colour scale, and the explanation of its column.
    legend: str
    definition: str
    #: A value nearer to zero than this is rounding error, and the page shows it as zero.
    noise: float = 0
    #: Gives values and standard errors in node order, where the function would be slow.
    estimate: Callable[[Network], tuple[Floats, Floats]] | None = None

    def values(self, network: Network) -> list[float]:
        found = self.function(network)
        return [found[node] for node in network.nodes]


class View(NamedTuple):
    """A view with a ``measure`` needs no script. The others are in assets/pages/explorer/."""

    title: str
    about: str
    columns: Sequence[Column] = ()
    measure: NodeMeasure | None = None


def _shares(work: Work) -> dict[str, list[float]]:
    if work.mass is None:
        return {}
    shares = as_distribution(work.network, work.mass) if work.mass.any() else work.mass
    return {"mass": shares.tolist()}


def maximum_columns(work: Work, distance: str = "resistance") -> dict[str, list[float]]:
    """Return the masses at the maximum, under a name that says if it is only a lower bound."""
    if distance == "resistance":
        best, prefix = maximum_with_warning(work.network, distance, work.method)[0], ""
        # Without sampling, a gap is only what rounding has left.
        is_maximum = best.exact or not best.failure_chance
    else:
        best, prefix = maximum_with_warning(work.network, distance)[0], f"{distance}_"
        is_maximum = best.exact
    name = f"{prefix}{'max_variance' if is_maximum else 'lower_bound'}"
    columns = {f"{name}_mass": list(best.distribution.values())}
    if best.failure_chance:
        proof = {"failure_chance": best.failure_chance} | ({} if best.exact else {"gap": best.gap})
        columns |= {f"{name}_{key}": [value] * len(work.network) for key, value in proof.items()}
    return columns


def _layers(work: Work) -> dict[str, Sequence[float | None]]:
    if not (chance := work.layer_failure_chance) or not any(work.layers):
        return {"layer": work.layers}
    return {"layer": work.layers, "layer_failure_chance": [n and chance for n in work.layers]}


def estimate_columns(name: str, values: Floats, errors: Floats) -> dict[str, list[float]]:
    """Return estimates under names that no exact value has."""
    return {f"{name}_estimate": values.tolist(), f"{name}_error": errors.tolist()}


#: Workspaces and addresses hold these names, so one that has been released must stay.
VIEWS = {
    "painting": View(
        "Painting",
        "Your paint. Each node's share of it is the chance that the node is picked.",
        [
            Column("mass", "Paint ✎", "Type a mass, and press Enter.", is_editable=True),
            Column(
                "share",
                "Share",
                "The node's share of all paint.",
                _shares,
                is_share=True,
            ),
        ],
    ),
    "boundary": View(
        "Boundary",
        "One distribution spreads further than any other. The nodes that it uses, its support, lie "
        "at the graph's rim. Under geodesics it is mostly the best that could be found.",
        [
            Column(
                "best",
                "Max mass",
                "Its mass in the widest spread that is known.",
                maximum_columns,
                is_share=True,
            )
        ],
    ),
    "layers": View(
        "Layers",
        "Remove the boundary, find the boundary of what is left, and go on to the core.",
        [
            Column(
                "layer",
                "Layer",
                "Under resistance: 1 is the boundary, the highest the core.",
                _layers,
            ),
            Column("kCore", "k-core", "The classical core number, which ignores weights."),
        ],
    ),
    "curvature": View(
        "Curvature",
        "Resistance curvature is positive at tips and inside dense groups, and negative at hubs "
        "and bridges.",
        measure=NodeMeasure(
            curvature,
            "Curvature (resistance)",
            "1 − ½ Σ weight × resistance, over the node's links.",
            # It is a difference of terms near 1.
            noise=1e-12,
            estimate=estimate_curvature,
        ),
    ),
    "gain": View("Where to add", "How the spread would change if some paint moved to each node."),
}


def node_measures() -> dict[str, NodeMeasure]:
    return {name: view.measure for name, view in VIEWS.items() if view.measure}


def node_columns() -> list[Column]:
    """Return the columns of all views, in order. A measure's column has its view's name."""
    columns: list[Column] = []
    for name, view in VIEWS.items():
        columns += view.columns
        if view.measure:
            columns.append(_measure_column(name, view.title, view.measure))
    return columns


def _measure_column(name: str, title: str, measure: NodeMeasure) -> Column:
    def export(work: Work) -> dict[str, list[float]]:
        if measure.estimate and work.is_estimated:
            return estimate_columns(name, *measure.estimate(work.network))
        return {name: measure.values(work.network)}

    return Column(name, title, measure.definition, export)
