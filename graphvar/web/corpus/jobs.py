"""The corpus study as the page shows it, stage by stage."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from functools import partial
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from graphvar.distances import DISTANCES
from graphvar.formats.writers.table import csv_text
from graphvar.graph.network import Network
from graphvar.studies import corpus as study
from graphvar.studies.corpus import tables
from graphvar.studies.corpus.extremes import RankedSet
from graphvar.studies.corpus.incidence import Corpus
from graphvar.studies.corpus.sizes import SizeResult
from graphvar.studies.nulls import MODELS
from graphvar.utils.arrays import Floats
from graphvar.web.jobs import Events, Job, Jobs
from graphvar.web.parameters import Seed, one_of
from graphvar.web.shared.attachments import Attachment, attached
from graphvar.web.shared.graph_parameters import GraphParameters
from graphvar.web.shared.null_models import NullParameters, null_events
from graphvar.web.shared.results import require_consent

MAX_VIRTUAL, MAX_FREQUENCY = 200_000, 10**9
SIZES_PLOTTED, NAMES_SHOWN = 12, 30


class Sets(GraphParameters):
    #: Without a file of sets, a corpus of this coherence is generated.
    sets: Attachment | None = None
    coherence: float = Field(0, ge=0, le=1)
    distance: Annotated[str, one_of(*DISTANCES)]
    virtual: int = Field(ge=1, le=MAX_VIRTUAL, title="The number of virtual sets")
    frequency: int = Field(ge=1, le=MAX_FREQUENCY, title="The minimum frequency")
    prune: bool = False
    seed: Seed


class Study(Sets, NullParameters):
    pass


class Table(Sets):
    table: Annotated[str, one_of("sets", "outside-names")]


def study_events(parameters: Study) -> Events:
    network, draws, seed = parameters.network, parameters.draws, parameters.seed
    corpus = _corpus(parameters)
    coverage = vars(corpus.coverage) | {"outside_names": len(corpus.coverage.outside_names)}
    outside = tables.outside_table(corpus.coverage).rows[:NAMES_SHOWN]
    yield {"coverage": {**coverage, "commonest": outside}, "notes": corpus.notes}

    measured = study.measure_sets(corpus)
    virtual = study.virtual_sets(measured, parameters.virtual, seed)
    yield {"sizes": _sizes(study.compare_sizes(measured, virtual)), "notes": virtual.notes}

    _, most, least = study.find_extremes(measured, virtual)
    yield {"extremes": {"most": _sets(network, most), "least": _sets(network, least)}}

    ranked, tests, notes = study.rank_groups(measured)
    groups = {
        "table": tables.group_table(ranked)._asdict(),
        "tests": tables.group_test_table(tests)._asdict(),
        **_curves([group.variances for group in ranked.values()]),
    }
    yield {"groups": groups, "notes": notes}

    together = study.measure_cooccurrence(corpus)
    yield {"together": together._replace(pairs=None)._asdict(), "notes": together.notes}
    nulls = {
        model: partial(study.iter_cooccurrence_test, corpus, together, model, draws, seed)
        for model in MODELS
    }
    yield from null_events(nulls, parameters)


def table_events(parameters: Table) -> Events:
    """Yield a table that is too long to send unasked, as CSV."""
    corpus = _corpus(parameters)
    if parameters.table == "sets":
        measured = study.measure_sets(corpus)
        virtual = study.virtual_sets(measured, parameters.virtual, parameters.seed)
        scores = study.find_extremes(measured, virtual).z_scores
        table = tables.set_table(corpus.sets, measured.variances, scores)
    else:
        table = tables.outside_table(corpus.coverage)
    yield {"csv": csv_text(*table)}


def _corpus(parameters: Sets) -> Corpus:
    require_consent(parameters.network, parameters.distance, parameters.exact)
    if parameters.sets:
        network, component = parameters.whole_graph()
        sets = attached("sets", parameters.sets, parameters)
    else:
        network, component = parameters.network, 1
        sets = study.generate_corpus(network, parameters.coherence)
    return study.build_corpus(
        network,
        sets,
        parameters.distance,
        min_frequency=parameters.frequency,
        prune=parameters.prune,
        component=component,
    )


def _sizes(sizes: Mapping[int, SizeResult]) -> dict[str, Any]:
    commonest = sorted(sorted(sizes, key=lambda size: -sizes[size].count)[:SIZES_PLOTTED])
    samples = [
        s for size in commonest for s in (sizes[size].variances, sizes[size].virtual_variances)
    ]
    tested = [size for size in sizes.values() if size.u_normalised is not None]
    chances, counts = [size.u_normalised or 0 for size in tested], [size.count for size in tested]
    return {
        "table": tables.size_table(sizes)._asdict(),
        "overall": np.average(chances, weights=counts) if tested else None,
        "plotted": commonest,
        **_curves(samples),
    }


def _curves(samples: Sequence[Floats]) -> dict[str, Any]:
    grid, curves = study.densities(samples, 120)
    return {"grid": grid.tolist(), "curves": [curve.tolist() for curve in curves]}


def _sets(network: Network, ranked: list[RankedSet]) -> list[dict[str, Any]]:
    """Return sets whose members go by their index in the graph that is drawn."""
    return [
        asdict(one) | {"members": [(network.index(n), count) for n, count in one.members.items()]}
        for one in ranked
    ]


JOBS: Jobs = {
    "study": Job(Study, study_events, is_long=True),
    "study-table": Job(Table, table_events, is_long=True),
}
