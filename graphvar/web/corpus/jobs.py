"""The corpus study as the page shows it, stage by stage."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from graphvar.distances import DISTANCES
from graphvar.formats.writers.table import csv_text
from graphvar.graph.network import Network
from graphvar.studies import corpus as study
from graphvar.studies.corpus import tabulating
from graphvar.studies.corpus.extremes import RankedSet
from graphvar.studies.corpus.placing import Corpus
from graphvar.studies.corpus.sizes import SizeResult
from graphvar.studies.nulls import MODELS
from graphvar.utils.arrays import Floats
from graphvar.web.jobs import Events
from graphvar.web.parameters import Asked
from graphvar.web.shared.null_models import draws_in, null_events
from graphvar.web.shared.sources.attachments import attached, whole_graph

MAX_VIRTUAL, MAX_FREQUENCY = 200_000, 10**9
SIZES_PLOTTED, NAMES_SHOWN = 12, 30


def study_events(network: Network, asked: Asked) -> Events:
    virtual_count, draws, seed = _virtual_count(asked), draws_in(asked), asked.seed()
    corpus = _corpus(network, asked)
    coverage = vars(corpus.coverage) | {"outside_names": len(corpus.coverage.outside_names)}
    outside = tabulating.outside_table(corpus.coverage).rows[:NAMES_SHOWN]
    yield {"coverage": {**coverage, "commonest": outside}, "notes": corpus.notes}

    measured = study.measure_sets(corpus)
    virtual = study.virtual_sets(measured, virtual_count, seed)
    yield {"sizes": _sizes(study.compare_sizes(measured, virtual)), "notes": virtual.notes}

    _, most, least = study.find_extremes(measured, virtual)
    yield {"extremes": {"most": _sets(network, most), "least": _sets(network, least)}}

    ranked, tests, notes = study.rank_groups(measured)
    groups = {
        "table": tabulating.group_table(ranked)._asdict(),
        "tests": tabulating.group_test_table(tests)._asdict(),
        **_curves([group.variances for group in ranked.values()]),
    }
    yield {"groups": groups, "notes": notes}

    together = study.measure_cooccurrence(corpus)
    yield {"together": together._replace(pairs=None)._asdict(), "notes": together.notes}
    nulls = {model: study.growing_nulls(corpus, together, model, draws, seed) for model in MODELS}
    yield from null_events(nulls, draws)


def table_events(network: Network, asked: Asked) -> Events:
    """Yield a table that is too long to send unasked, as CSV."""
    name, corpus = asked.text("table", ["sets", "outside-names"]), _corpus(network, asked)
    if name == "sets":
        measured = study.measure_sets(corpus)
        virtual = study.virtual_sets(measured, _virtual_count(asked), asked.seed())
        scores = study.find_extremes(measured, virtual).z_scores
        table = tabulating.set_table(corpus.sets, measured.variances, scores)
    else:
        table = tabulating.outside_table(corpus.coverage)
    yield {"csv": csv_text(*table)}


def _virtual_count(asked: Asked) -> int:
    return asked.whole("virtual", 1, MAX_VIRTUAL, "The number of virtual sets")


def _corpus(network: Network, asked: Asked) -> Corpus:
    if "sets" in asked:
        (network, component), sets = whole_graph(asked), attached("sets", asked)
    else:
        component, sets = 1, study.generate_corpus(network, asked.number("coherence", 0, 1))
    return study.place_sets(
        network,
        sets,
        asked.text("distance", DISTANCES),
        min_frequency=asked.whole("frequency", 1, MAX_FREQUENCY, "The minimum frequency"),
        prune=asked.flag("prune"),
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
        "table": tabulating.size_table(sizes)._asdict(),
        "overall": np.average(chances, weights=counts) if tested else None,
        "plotted": commonest,
        **_curves(samples),
    }


def _curves(samples: Sequence[Floats]) -> dict[str, Any]:
    grid, curves = study.densities(samples, 120)
    return {"grid": grid.tolist(), "curves": [curve.tolist() for curve in curves]}


def _sets(network: Network, ranked: list[RankedSet]) -> list[dict[str, Any]]:
    """Return sets whose members go by their place in the graph that is drawn."""
    return [
        asdict(one) | {"members": [(network.index(n), count) for n, count in one.members.items()]}
        for one in ranked
    ]
