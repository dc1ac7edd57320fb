"""The joint distribution of two different nodes in one set, and its null models."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from graphvar.distances import distance_on
from graphvar.errors import TooLargeError
from graphvar.joints import as_joint
from graphvar.measures.covariance import comoments
from graphvar.studies.corpus.distance_table import in_parts
from graphvar.studies.corpus.incidence import Corpus
from graphvar.studies.nulls import MODELS, NullTest, iter_null_test, why_inapplicable
from graphvar.utils.arrays import Sparse, link_ends
from graphvar.utils.memory import Budget
from graphvar.utils.progress import report

PAIRS_AT_ONCE, BYTES_PER_ENTRY = 5_000_000, 100


class Cooccurrence(NamedTuple):
    """All but the notes are None if there are no pairs, or too many."""

    #: The number of pairs of mentions, for each two nodes of the corpus's network.
    pairs: Sparse | None
    covariance: float | None
    marginal_variance: float | None
    correlation: float | None
    notes: list[str]


def measure_cooccurrence(corpus: Corpus, mentions: Sparse | None = None) -> Cooccurrence:
    """Measure all sets, or some rows of their mentions. Only the mentions outside are dropped."""
    try:
        pairs = count_pairs(corpus.mentions if mentions is None else mentions)
    except TooLargeError as error:
        return Cooccurrence(None, None, None, None, [str(error)])
    if not pairs.nnz:
        note = "No set has two different nodes on the graph, so nothing co-occurs."
        return Cooccurrence(None, None, None, None, [note])
    network = corpus.network
    found = comoments(network, as_joint(network, pairs), distance_on(network, corpus.distance))
    return Cooccurrence(pairs, found.covariance, found.variances[0], found.correlation, [])


def count_pairs(mentions: Sparse) -> Sparse:
    """Return ``MᵀM`` without its diagonal.

    >>> count_pairs(sparse.csr_array([[2.0, 1, 0], [0, 1, 1]])).toarray().tolist()
    [[0.0, 2.0, 0.0], [2.0, 0.0, 1.0], [0.0, 1.0, 0.0]]
    """
    by_node, counts = mentions.T.tocsr(), np.diff(mentions.indptr).astype(float)
    work = by_node.sign() @ counts
    budget = Budget(f"The co-occurrences in sets of up to {counts.max():,.0f} nodes")
    budget.require(BYTES_PER_ENTRY * counts.max() ** 2)
    blocks, entries = [], 0
    for part in in_parts(work / PAIRS_AT_ONCE):
        report("Counting pairs", part.start / len(work))
        block = by_node[part] @ mentions
        row, column = link_ends(block)
        block.data[row + part.start == column] = 0
        block.eliminate_zeros()
        block.sort_indices()
        blocks.append(block)
        budget.require(BYTES_PER_ENTRY * (entries := entries + block.nnz))
    return sparse.vstack(blocks, format="csr")


def iter_cooccurrence_test(
    corpus: Corpus,
    cooccurrence: Cooccurrence,
    model: str,
    draws: int = 100,
    seed: int = 0,
    earlier: Sequence[float] = (),
) -> Iterator[NullTest | str]:
    """Yield the test after each draw. A sentence in its place says why there is none."""
    if not draws or cooccurrence.pairs is None:
        return
    network, distance = corpus.network, corpus.distance
    if cooccurrence.correlation is None:
        yield "The mentioned nodes are at no distance from each other, so there is no correlation."
    elif reason := why_inapplicable(network, model, distance):
        yield reason
    else:
        try:
            yield from iter_null_test(
                network,
                cooccurrence.pairs,
                model,
                distance,
                draws=draws,
                seed=seed,
                earlier=earlier,
            )
        except TooLargeError as error:
            yield f"{MODELS[model].title}: {error}"
