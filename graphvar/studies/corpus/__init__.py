"""Whether sets of nodes, such as the concepts in papers, are more coherent than random ones.

`study_corpus` composes these stages, and each can be called alone:

    corpus = build_corpus(graph, sets, distance)
    measured = measure_sets(corpus)
    virtual = virtual_sets(measured)
    compare_sizes(measured, virtual), find_extremes(measured, virtual), rank_groups(measured)
    iter_cooccurrence_test(corpus, measure_cooccurrence(corpus), model)
"""

from graphvar.studies.corpus.cooccurrence import iter_cooccurrence_test, measure_cooccurrence
from graphvar.studies.corpus.extremes import find_extremes
from graphvar.studies.corpus.groups import rank_groups
from graphvar.studies.corpus.incidence import build_corpus
from graphvar.studies.corpus.sizes import compare_sizes
from graphvar.studies.corpus.study import CorpusStudy, study_corpus
from graphvar.studies.corpus.synthetic import generate_corpus
from graphvar.studies.corpus.tables import study_tables
from graphvar.studies.corpus.variances import measure_sets
from graphvar.studies.corpus.virtual import virtual_sets
from graphvar.studies.stats.kde import densities

__all__ = [
    "CorpusStudy",
    "build_corpus",
    "compare_sizes",
    "densities",
    "find_extremes",
    "generate_corpus",
    "iter_cooccurrence_test",
    "measure_cooccurrence",
    "measure_sets",
    "rank_groups",
    "study_corpus",
    "study_tables",
    "virtual_sets",
]
