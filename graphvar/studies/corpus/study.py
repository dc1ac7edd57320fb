"""The whole study, stage by stage."""

from collections import deque
from dataclasses import dataclass, field

from graphvar.distances import DistanceLike
from graphvar.graph.network import GraphLike
from graphvar.graph.sets import Sets
from graphvar.studies.corpus.convert import GroupsLike, SetsLike
from graphvar.studies.corpus.cooccurrence import growing_nulls, measure_cooccurrence
from graphvar.studies.corpus.coverage import Coverage
from graphvar.studies.corpus.extremes import RankedSet, find_extremes
from graphvar.studies.corpus.groups import GroupResult, rank_groups
from graphvar.studies.corpus.placing import Corpus, place_sets
from graphvar.studies.corpus.sizes import SizeResult, compare_sizes
from graphvar.studies.corpus.variances import measure_sets
from graphvar.studies.corpus.virtual import virtual_sets
from graphvar.studies.nulls import MODELS, NullTest
from graphvar.studies.stats.mann_whitney import RankTest
from graphvar.utils.arrays import Floats
from graphvar.utils.checks import require_seed, require_whole


@dataclass(frozen=True, kw_only=True, eq=False)
class CorpusStudy:
    """What `study_corpus` returns."""

    coverage: Coverage
    #: By number of mentions, from 2.
    sizes: dict[int, SizeResult] = field(repr=False)
    #: The most coherent first.
    groups: dict[str, GroupResult] = field(repr=False)
    #: For each two groups, whether the first has the smaller variances.
    group_tests: dict[tuple[str, str], RankTest] = field(repr=False)
    most_coherent: list[RankedSet] = field(repr=False)
    least_coherent: list[RankedSet] = field(repr=False)
    #: For each set in the order given, or NaN where it has none.
    variances: Floats = field(repr=False)
    z_scores: Floats = field(repr=False)
    #: Of the co-occurrence, or None where a note says why not.
    covariance: float | None
    marginal_variance: float | None
    correlation: float | None
    #: By model, for those that apply.
    nulls: dict[str, NullTest] = field(repr=False)
    notes: list[str]
    _sets: Sets = field(repr=False)


def study_corpus(
    graph: GraphLike,
    sets: SetsLike,
    distance: DistanceLike = "resistance",
    *,
    groups: GroupsLike | None = None,
    virtual: int = 20_000,
    draws: int = 100,
    seed: int = 0,
    min_frequency: int = 1,
    prune: bool = False,
) -> CorpusStudy:
    """Ask whether sets of nodes are more coherent on a graph than chance would make them.

    ``sets`` comes from `read_sets`, maps names to lists of nodes, or is a list of such lists.
    ``groups`` maps a set's name to its group, or lists one group for each set. The sets of each
    size are compared with ``virtual`` random ones, and their co-occurrence with ``draws`` draws
    from each null model. Names with fewer than ``min_frequency`` mentions count as outside the
    graph, and ``prune`` also cuts those nodes from it.

    Of a disconnected graph it uses the largest component, if the distance follows links. Raises
    InputError for invalid arguments, and if no set mentions a node there.

    >>> neighbours = [[node, node + 1] for node in range(29)]
    >>> pairs = study_corpus(nx.path_graph(30), neighbours, "geodesic", draws=0).sizes[2]
    >>> pairs.count, pairs.mean_variance, pairs.u_normalised > 0.95
    (29, 0.25, True)
    """
    corpus = place_sets(
        graph, sets, distance, groups=groups, min_frequency=min_frequency, prune=prune
    )
    return run_study(corpus, virtual=virtual, draws=draws, seed=seed)


def run_study(corpus: Corpus, *, virtual: int, draws: int, seed: int) -> CorpusStudy:
    require_whole(virtual, "The number of virtual sets", 1)
    require_whole(draws, "The number of draws", 0)
    require_seed(seed)
    measured = measure_sets(corpus)
    null = virtual_sets(measured, virtual, seed)
    sizes, extremes = compare_sizes(measured, null), find_extremes(measured, null)
    groups, cooccurrence = rank_groups(measured), measure_cooccurrence(corpus)
    notes, nulls = corpus.notes + null.notes + groups.notes + cooccurrence.notes, {}
    for model in MODELS:
        for last in deque(growing_nulls(corpus, cooccurrence, model, draws, seed), 1):
            if isinstance(last, NullTest):
                nulls[model] = last
            notes += last.notes if isinstance(last, NullTest) else [last]
    return CorpusStudy(
        coverage=corpus.coverage,
        sizes=sizes,
        groups=groups.ranked,
        group_tests=groups.tests,
        most_coherent=extremes.most_coherent,
        least_coherent=extremes.least_coherent,
        variances=measured.variances,
        z_scores=extremes.z_scores,
        covariance=cooccurrence.covariance,
        marginal_variance=cooccurrence.marginal_variance,
        correlation=cooccurrence.correlation,
        nulls=nulls,
        notes=list(dict.fromkeys(notes)),
        _sets=corpus.sets,
    )
