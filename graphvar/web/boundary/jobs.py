"""The boundary experiments as their page shows them, while the runs come in."""

import base64
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from graphvar.errors import TooLargeError
from graphvar.generators.domains import DOMAINS, DomainLike
from graphvar.generators.stars import star_maximum
from graphvar.graph.network import link_list
from graphvar.studies.boundary.conjecture import agreement_row, radius_sweep
from graphvar.studies.boundary.densities import CELLS, DensityMap, distance_histograms
from graphvar.studies.boundary.experiment import BoundaryExperiment, in_rounds, summary_of
from graphvar.studies.boundary.runs import Run, run_once
from graphvar.studies.boundary.samples import Design, design_of, maximum_masses
from graphvar.web.boundary.parameters import Experiment, Shape
from graphvar.web.boundary.rounds import AGREEMENTS, RUNS, growing
from graphvar.web.boundary.shapes import shape_events
from graphvar.web.jobs import Event, Events, Job, Jobs

MAX_LINKS = 500_000
# Work is counted in links, and a node takes about as long as 15. This much is minutes on one core.
NODE_WORK, MAX_WORK = 15, 200_000_000
# The two side questions run many experiments each, so they take fewer runs of smaller graphs.
DOMAIN_RUNS, RADIUS_RUNS, RADIUS_POINTS = 50, 30, 1_000
MAX_LINKS_DRAWN = 30_000
_ESTIMATES = [
    "support_distance",
    "node_distance",
    "ratio",
    "nearer",
    "support_by_holes",
    "nodes_by_holes",
]


def experiment_events(experiment: Experiment) -> Events:
    design, runs = _design(experiment), experiment.runs
    _require_affordable([design], runs)
    yield {"sample": _sample(design)}
    grid = DensityMap(design.shape)
    for (done,) in growing("claim", experiment, RUNS, [design], runs):
        found = summary_of(design, done)
        edges, support, nodes = (part.tolist() for part in distance_histograms(done))
        yield {
            "found": {
                **_row(found),
                "mean_degree": float(np.mean([run.mean_degree for run in done])),
                "support_size": len(found.support_points) / len(done),
                "notes": found.notes,
                "shares": {"edges": edges, "support": support, "nodes": nodes},
                "heat": _heat(grid, found),
                "latest": done[-1].support_points[:200].tolist(),
            }
        }


def table_events(experiment: Experiment) -> Events:
    """Yield every support node of the runs that the page has seen."""
    design, runs = _design(experiment), experiment.runs
    _require_affordable([design], runs)
    for number, (run,) in enumerate(in_rounds(run_once, [design], runs)):
        yield {"rows": _support_rows(number, run)}


def domain_events(experiment: Experiment) -> Events:
    """Compare the named domains, and the visitor's own, each at its usual radius."""
    domains: dict[str, DomainLike] = {known.title: name for name, known in DOMAINS.items()}
    if isinstance(experiment.domain, list):
        domains["Yours"] = experiment.domain
    designs = [design_of(d, experiment.points, None, experiment.seed) for d in domains.values()]
    runs = min(experiment.runs, DOMAIN_RUNS)
    _require_affordable(designs, runs)
    for done in growing("domains", experiment, RUNS, designs, runs):
        rows = map(_row, map(summary_of, designs, done))
        yield {"rows": [{"domain": title, **row} for title, row in zip(domains, rows, strict=True)]}


def conjecture_events(experiment: Experiment) -> Events:
    n = min(experiment.points, RADIUS_POINTS)
    designs = radius_sweep(design_of(experiment.required_domain(), n, None, experiment.seed))
    runs = min(experiment.runs, RADIUS_RUNS)
    _require_affordable(designs, runs)
    for done in growing("conjecture", experiment, AGREEMENTS, designs, runs):
        yield {"rows": [_finite({"nodes": n, **row}) for row in map(agreement_row, designs, done)]}


def _design(experiment: Experiment) -> Design:
    domain = experiment.required_domain()
    return design_of(domain, experiment.points, experiment.radius, experiment.seed)


def _require_affordable(designs: Sequence[Design], runs: int) -> None:
    if max(design.links for design in designs) > MAX_LINKS:
        raise TooLargeError(
            f"Each graph could have more than {MAX_LINKS:,} links. "
            "Ask for fewer nodes or a smaller radius."
        )
    affordable = int(MAX_WORK / sum(design.links + NODE_WORK * design.n for design in designs))
    if runs > affordable:
        raise TooLargeError(
            f"With graphs this large, the page allows {affordable:,} runs. "
            "For more, use graphvar.boundary_experiment in Python."
        )


def _row(found: BoundaryExperiment) -> Event:
    row = {"runs": found.runs, "radius": found.radius, "disconnected": found.disconnected}
    for name in _ESTIMATES:
        row |= zip([name, f"{name}_low", f"{name}_high"], getattr(found, name), strict=True)
    return _finite(row)


def _finite(row: dict[str, Any]) -> Event:
    return {name: value if math.isfinite(value) else None for name, value in row.items()}


def _heat(grid: DensityMap, found: BoundaryExperiment) -> Event:
    """Return the map as one byte a cell, on a square-root scale from zero to ``top``."""
    density = grid.of(found.support_points)
    top = max(float(density.max(initial=0, where=grid.inside)), 2)
    levels = np.rint(255 * np.sqrt(np.minimum(density / top, 1))).astype(np.uint8)
    cells = base64.b64encode(levels.tobytes()).decode()
    return {"corner": grid.corner, "side": grid.side, "size": CELLS, "top": top, "cells": cells}


def _sample(design: Design) -> Event:
    graph = design.graph(0)
    drawn = graph.edge_count <= MAX_LINKS_DRAWN
    return {
        "points": np.asarray(graph.positions).tolist(),
        "links": np.column_stack(link_list(graph)[:2]).tolist() if drawn else None,
        "support": np.flatnonzero(maximum_masses(graph)).tolist(),
        "predicted": np.flatnonzero(star_maximum(graph.degrees)[0]).tolist(),
    }


def _support_rows(number: int, run: Run) -> list[list[Any]]:
    rims = np.where(run.by_hole[run.in_support], "hole", "outer").tolist()
    distances = run.distances[run.in_support].tolist()
    return [
        [number, *point, distance, rim]
        for point, distance, rim in zip(run.support_points.tolist(), distances, rims, strict=True)
    ]


JOBS: Jobs = {
    "shape": Job(Shape, shape_events),
    "boundary": Job(Experiment, experiment_events, is_long=True),
    "boundary-nodes": Job(Experiment, table_events, is_long=True),
    "boundary-domains": Job(Experiment, domain_events, is_long=True),
    "boundary-conjecture": Job(Experiment, conjecture_events, is_long=True),
}
