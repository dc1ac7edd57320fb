"""The variance of each set that lies wholly on the graph."""

from dataclasses import dataclass

import numpy as np

from graphvar.distances import distance_on
from graphvar.studies.corpus.distance_table import DistanceTable
from graphvar.studies.corpus.incidence import Corpus
from graphvar.utils.arrays import Floats, Indices


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SetVariances:
    """A corpus with its variances. Each array has one entry for each set, in their order."""

    corpus: Corpus
    distance_table: DistanceTable
    #: The number of mentions, and of distinct nodes. Both are 0 for a set that is not inside.
    sizes: Indices
    node_counts: Indices
    #: NaN for a set that is not inside.
    variances: Floats


def measure_sets(corpus: Corpus) -> SetVariances:
    network, mentions, inside = corpus.network, corpus.mentions, corpus.inside
    distance = distance_on(network, corpus.distance)
    distance_table = DistanceTable(distance, np.flatnonzero(corpus.frequencies), len(network))
    variances = np.full(len(inside), np.nan)
    variances[inside] = distance_table.variances(mentions[inside], "Measuring the sets")
    return SetVariances(
        corpus=corpus,
        distance_table=distance_table,
        sizes=mentions.sum(axis=1).astype(np.int64) * inside,
        node_counts=np.diff(mentions.indptr) * inside,
        variances=variances,
    )


def rows_by_label(labels: Indices, rows: Indices) -> dict[int, Indices]:
    """Return some rows, sorted into those that have each label."""
    ordered = rows[np.argsort(labels[rows], kind="stable")]
    found, starts = np.unique(labels[ordered], return_index=True)
    return dict(zip(found.tolist(), np.split(ordered, starts)[1:], strict=True))
