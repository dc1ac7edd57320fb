"""Whether sets of nodes, such as the concepts in papers, are more coherent than random ones.

`study_corpus` composes these stages, and each can be called alone:

    corpus = place_sets(graph, sets, distance)
    measured = measure_sets(corpus)
    virtual = virtual_sets(measured)
    compare_sizes(measured, virtual), find_extremes(measured, virtual), rank_groups(measured)
    growing_nulls(corpus, measure_cooccurrence(corpus), model)
"""

from graphvar.studies.corpus.cooccurrence import growing_nulls, measure_cooccurrence
from graphvar.studies.corpus.extremes import find_extremes
from graphvar.studies.corpus.groups import rank_groups
from graphvar.studies.corpus.placing import place_sets
from graphvar.studies.corpus.sizes import compare_sizes
from graphvar.studies.corpus.study import CorpusStudy, study_corpus
from graphvar.studies.corpus.synthetic import generate_corpus
from graphvar.studies.corpus.tabulating import tables
from graphvar.studies.corpus.variances import measure_sets
from graphvar.studies.corpus.virtual import virtual_sets
from graphvar.studies.stats.kde import densities

__all__ = [
    "CorpusStudy",
    "compare_sizes",
    "densities",
    "find_extremes",
    "generate_corpus",
    "growing_nulls",
    "measure_cooccurrence",
    "measure_sets",
    "place_sets",
    "rank_groups",
    "study_corpus",
    "tables",
    "virtual_sets",
]
