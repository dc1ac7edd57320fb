import itertools
import math
from collections import Counter

import numpy as np
import pytest
from scipy import stats

from graphvar.studies.corpus.virtual import Sampler


def probability_of(nodes, frequencies):
    """Add up the probabilities of all orders of drawing these nodes one at a time."""
    return sum(
        math.prod(
            frequencies[node] / np.delete(frequencies, order[:i]).sum()
            for i, node in enumerate(order)
        )
        for order in map(list, itertools.permutations(nodes))
    )


@pytest.mark.parametrize(
    ("frequencies", "size"),
    [([1, 2, 3, 4, 5, 6, 7], 2), ([1] * 9, 3), ([1, 1e12, 2, 2, 1, 3, 1, 2], 3), ([5, 1, 2, 2], 3)],
)
def test_virtual_sets_are_drawn_without_replacement_by_frequency(frequencies, size):
    frequencies, count = np.array(frequencies, dtype=float), 40_000
    drawn = Sampler(frequencies).sets(size, count, np.random.default_rng(0))
    seen = Counter(map(tuple, np.sort(drawn).tolist()))
    subsets = itertools.combinations(range(len(frequencies)), size)
    probabilities = {
        nodes: p for nodes in subsets if (p := probability_of(nodes, frequencies)) > 1e-9
    }
    assert seen.keys() == probabilities.keys()
    expected = count * np.array(list(probabilities.values()))
    assert stats.chisquare([seen[nodes] for nodes in probabilities], expected).pvalue > 0.001


def test_a_node_that_is_never_mentioned_is_never_drawn():
    drawn = Sampler(np.array([0.0, 9, 0, 1])).sets(2, 50, np.random.default_rng(0))
    assert (np.sort(drawn) == [1, 3]).all()
