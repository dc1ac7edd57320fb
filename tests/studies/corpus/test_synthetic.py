import networkx as nx
import numpy as np
import pytest

import graphvar as gv
from graphvar.studies.corpus import generate_corpus, study_corpus
from graphvar.studies.corpus.synthetic import GROUPS

LETTER = gv.random_geometric("A", 500, seed=1)


def test_coherence_rises_from_chance_and_orders_the_groups():
    levels = []
    for coherence in 0, 0.25, 0.5, 1:
        study = study_corpus(LETTER, generate_corpus(LETTER, coherence), virtual=2000, draws=0)
        levels.append(np.mean([one.u_normalised for one in study.sizes.values()]))
    assert levels[0] == pytest.approx(0.5, abs=0.025)
    assert min(np.diff(levels)) > 0.05
    assert (list(study.sizes), list(study.groups)) == ([3, 4, 5, 6, 7, 8], list(GROUPS))


@pytest.mark.parametrize("size", [2, 3, 9, 20_000])
def test_any_connected_graph_gets_sets_of_distinct_nodes(size):
    network = gv.Network(nx.path_graph(size))
    sets = generate_corpus(network, 1, count=50)
    assert (len(sets), sets.mentions.max()) == (50, 1)
    assert sets.mentions.sum(axis=1).min() >= 2
    assert all(member in network for member in sets.members)
    assert "generated" in sets.notes[0]


def test_a_seed_gives_one_corpus():
    first, again, other = (generate_corpus(LETTER, 0.5, 50, seed).mentions for seed in (1, 1, 2))
    assert (first != again).nnz == 0 < (first != other).nnz


@pytest.mark.parametrize("coherence", [-0.1, 2, float("nan"), "high"])
def test_coherence_lies_between_zero_and_one(coherence):
    with pytest.raises(gv.InputError, match="coherence"):
        generate_corpus(LETTER, coherence)
