"""The paper's claim that the support of a geometric graph lies near its domain's boundary."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from typing import TypeVar

import numpy as np

from graphvar.generators.domains import DomainLike
from graphvar.studies.boundary.runs import Run, run_once
from graphvar.studies.boundary.samples import Design, design_of
from graphvar.studies.stats.intervals import Estimate, mean_of, ratio_of
from graphvar.utils.arrays import Floats
from graphvar.utils.checks import require_whole
from graphvar.utils.memory import reserve
from graphvar.utils.parallel import in_order
from graphvar.utils.progress import report
from graphvar.utils.tabular import Columns, Tabular, columns_from
from graphvar.utils.wording import counted

Result = TypeVar("Result")

BYTES_PER_NODE, BYTES_PER_LINK = 2000, 250


@dataclass(frozen=True, kw_only=True, eq=False)
class BoundaryExperiment(Tabular):
    """Where the supports lay, as `boundary_experiment` returns it.

    Each estimate is a named tuple ``(value, low, high)``: a value with its 95% confidence interval
    over the runs. The interval's ends are NaN after a single run.

    Attributes
    ----------
    runs
        The number of graphs.
    radius
        The radius within which their points are linked.
    support_distance
        An estimate of the mean distance from a support node to the domain's boundary, holes
        included. Each run counts equally.
    node_distance
        The same estimate for all nodes.
    ratio
        An estimate of the first over the second. It would be 1 if the support took no notice of the
        boundary.
    nearer
        An estimate of the probability that a support node is nearer to the boundary than a random
        node of its graph.
    support_by_holes
        An estimate of the share of support nodes whose nearest boundary is that of a hole.
    nodes_by_holes
        The same estimate for all nodes.
    disconnected
        How many samples were disconnected, and so were cut down to their largest component.
    support_points
        The positions of the support nodes of all runs, one row each.
    notes
        Sentences on repairs to the domain, and on disconnected samples.

    Examples
    --------
    >>> found = boundary_experiment("disc", n=100, runs=5)
    >>> found.runs, found.support_distance.value < found.node_distance.value
    (5, True)
    """

    runs: int
    radius: float
    support_distance: Estimate
    node_distance: Estimate
    ratio: Estimate
    nearer: Estimate
    support_by_holes: Estimate
    nodes_by_holes: Estimate
    disconnected: int
    support_points: Floats = field(repr=False)
    notes: list[str] = field(repr=False)

    def _columns(self) -> Columns:
        means = {key: one._asdict() for key, one in vars(self).items() if isinstance(one, Estimate)}
        return columns_from("statistic", means)


def boundary_experiment(
    domain: DomainLike,
    n: int = 500,
    runs: int = 250,
    *,
    radius: float | None = None,
    seed: int = 0,
    workers: int | None = None,
) -> BoundaryExperiment:
    """Measure how near to a domain's boundary the supports of its geometric graphs lie.

    Each run draws a random geometric graph, and finds the support of its maximum-variance
    distribution under the effective resistance. A disconnected sample is not drawn again, since
    that would select against sparse corners: its largest component is used, and it is counted.

    Parameters
    ----------
    domain
        A name, a shapely polygon, a list of corners or a list of rings, as for `random_geometric`.
    n
        The number of points in each run, from 10.
    runs
        The number of graphs.
    radius
        Points within it are linked. It is the same for all runs, and by default one that connects
        a few pilot samples.
    seed
        A whole number from 0. One seed gives one result, on any number of cores.
    workers
        The most cores to use. By default, all that are available or ``GRAPHVAR_CORES``.

    Returns
    -------
    BoundaryExperiment
        The distances to the boundary of support nodes and of all nodes, with confidence intervals.

    Raises
    ------
    DisconnectedError
        If the radius is so small that the points would fall into small pieces.
    InputError
        If the domain, a count, the radius or the seed is not valid.

    References
    ----------
    Devriendt, Martin-Gutierrez and Lambiotte, "Variance and covariance of distributions on graphs",
    SIAM Review 64(2), 2022, section 5.

    Examples
    --------
    >>> found = boundary_experiment("square", n=200, runs=10)
    >>> found.ratio.high < 1 and found.nearer.low > 0.5
    True
    """
    design = design_of(domain, n, radius, seed)
    rounds = list(in_rounds(run_once, [design], runs, workers))
    return summary_of(design, [run for (run,) in rounds])


def in_rounds(
    run: Callable[[Design, int], Result],
    designs: Sequence[Design],
    runs: int,
    workers: int | None = None,
    start: int = 0,
) -> Iterator[list[Result]]:
    """Yield run ``start`` of every design, then the next run of every design, and so on."""
    require_whole(runs, "The number of runs", 1)
    tasks = [(design, number) for number in range(start, runs) for design in designs]
    total = runs * len(designs)
    each = max(BYTES_PER_NODE * design.n + BYTES_PER_LINK * design.links for design in designs)
    reserve("A run of this experiment", each)
    with closing(in_order(partial(_unpacked, run), tasks, workers, each)) as results:
        this_round = []
        for done, result in enumerate(results, 1 + start * len(designs)):
            report(f"{done // len(designs):,} of {counted(runs, 'run')}", done / total)
            this_round.append(result)
            if len(this_round) == len(designs):
                yield this_round
                this_round = []


def summary_of(design: Design, runs: Sequence[Run]) -> BoundaryExperiment:
    """Return the means over runs. The run is the unit: the nodes of one are not independent."""
    support = [run.distances[run.in_support].mean() for run in runs]
    nodes = [run.distances.mean() for run in runs]
    lost = [design.n - len(run.distances) for run in runs if len(run.distances) < design.n]
    return BoundaryExperiment(
        runs=len(runs),
        radius=design.radius,
        support_distance=mean_of(support),
        node_distance=mean_of(nodes),
        ratio=ratio_of(support, nodes),
        nearer=mean_of([run.nearer for run in runs], maximum=1),
        support_by_holes=mean_of([run.by_hole[run.in_support].mean() for run in runs], maximum=1),
        nodes_by_holes=mean_of([run.by_hole.mean() for run in runs], maximum=1),
        disconnected=len(lost),
        support_points=np.vstack([run.support_points for run in runs]),
        notes=[*design.notes, _connectedness_note(lost, len(runs), design.n)],
    )


def _unpacked(run: Callable[[Design, int], Result], task: tuple[Design, int]) -> Result:
    return run(*task)


def _connectedness_note(lost: list[int], runs: int, n: int) -> str:
    if not lost:
        return "Every sample was connected. Of one that is not, the largest component is used."
    note = (
        f"Disconnected: {len(lost):,} of {counted(runs, 'sample')}. The largest component of each "
        f"is used, which leaves out {counted(sum(lost), 'node')} of {runs * n:,}."
    )
    if sum(lost) > 0.01 * runs * n:
        note += " Gaps in the graph then act as rims that the domain lacks: try a larger radius."
    return note
