"""The whole study, stage by stage."""

from collections import deque
from dataclasses import dataclass, field

from graphvar.distances import DistanceLike
from graphvar.graph.network import GraphLike
from graphvar.graph.sets import Sets
from graphvar.studies.corpus.convert import GroupsLike, SetsLike
from graphvar.studies.corpus.cooccurrence import iter_cooccurrence_test, measure_cooccurrence
from graphvar.studies.corpus.coverage import Coverage
from graphvar.studies.corpus.extremes import RankedSet, find_extremes
from graphvar.studies.corpus.groups import GroupResult, rank_groups
from graphvar.studies.corpus.incidence import Corpus, build_corpus
from graphvar.studies.corpus.sizes import SizeResult, compare_sizes
from graphvar.studies.corpus.variances import measure_sets
from graphvar.studies.corpus.virtual import virtual_sets
from graphvar.studies.nulls import MODELS, NullTest
from graphvar.studies.stats.mann_whitney import RankTest
from graphvar.utils.arrays import Floats
from graphvar.utils.checks import require_seed, require_whole
from graphvar.utils.tabular import Columns, Tabular, columns_from, plain_fields


@dataclass(frozen=True, kw_only=True, eq=False)
class CorpusStudy(Tabular):
    """The results of `study_corpus`.

    Attributes
    ----------
    coverage
        A `Coverage`: how many sets and mentions lie on the graph, and which names do not.
    sizes
        A `SizeResult` for each number of mentions from 2: the real sets against the virtual ones.
    groups
        A `GroupResult` for each group, the most coherent first.
    group_tests
        A `RankTest` for each ordered pair of groups, of whether the first has smaller variances.
    most_coherent, least_coherent
        Up to 20 sets each, as `RankedSet`, with the lowest and the highest z-scores.
    variances
        An array with the variance of each set, in the order given. It is NaN for a set that is not
        wholly inside the graph.
    z_scores
        An array with each set's z-score among the virtual sets that have as many distinct nodes, or
        NaN where there is nothing to compare.
    covariance, marginal_variance, correlation
        Those of the co-occurrence: the joint distribution of two different nodes in one set. Each
        is None where a note says why it could not be found.
    nulls
        A `NullTest` of that correlation for each null model that applies, by the model's name.
    notes
        Sentences on what was left out, and why.

    Examples
    --------
    >>> study = study_corpus(nx.path_graph(5), [[0, 1], [0, 4]], "geodesic", draws=0)
    >>> study.coverage.sets_inside, study.variances.tolist()
    (2, [0.25, 4.0])
    """

    coverage: Coverage
    sizes: dict[int, SizeResult] = field(repr=False)
    groups: dict[str, GroupResult] = field(repr=False)
    group_tests: dict[tuple[str, str], RankTest] = field(repr=False)
    most_coherent: list[RankedSet] = field(repr=False)
    least_coherent: list[RankedSet] = field(repr=False)
    variances: Floats = field(repr=False)
    z_scores: Floats = field(repr=False)
    covariance: float | None
    marginal_variance: float | None
    correlation: float | None
    nulls: dict[str, NullTest] = field(repr=False)
    notes: list[str]
    _sets: Sets = field(repr=False)

    def _columns(self) -> Columns:
        return columns_from("size", {size: plain_fields(one) for size, one in self.sizes.items()})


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
    """Test whether sets of nodes are more coherent on a graph than random sets.

    A set is a distribution with mass in proportion to its mentions, and it is coherent if its
    variance is small. The sets of each size are compared, by a one-sided Mann-Whitney test, with
    virtual sets whose nodes are drawn in proportion to their mentions in the whole corpus. Groups
    are compared with each other in the same way. The correlation of two nodes that occur in one
    set is tested against the null models of `null_test`.

    Parameters
    ----------
    graph
        The graph. If the distance follows links, its largest component is used.
    sets
        The result of `read_sets`, a mapping from name to set, or a list of sets. A set lists its
        nodes, or maps each to a number of mentions.
    distance
        As for `variance`.
    groups
        A mapping from a set's name to its group, or a list with one group for each set.
    virtual
        The number of virtual sets of each size. Sizes above 16 get fewer.
    draws
        The number of draws from each null model. With 0 they are skipped.
    seed
        A whole number from 0, for the virtual sets and the draws.
    min_frequency
        Names with fewer mentions than this count as outside the graph.
    prune
        Whether to cut the nodes with fewer mentions from the graph, which changes the distances.

    Returns
    -------
    CorpusStudy
        The coverage, the tests by size and by group, the extreme sets and the co-occurrence.

    Raises
    ------
    InputError
        If an argument is not valid, or no set mentions a node of the part of the graph in use.
    TooLargeError
        If the distances or the virtual sets would not fit in memory.

    References
    ----------
    Devriendt, Martin-Gutierrez and Lambiotte, "Variance and covariance of distributions on graphs",
    SIAM Review 64(2), 2022, section 3.

    Mann and Whitney, Annals of Mathematical Statistics 18(1), 1947.

    Examples
    --------
    >>> neighbours = [[node, node + 1] for node in range(29)]
    >>> pairs = study_corpus(nx.path_graph(30), neighbours, "geodesic", draws=0).sizes[2]
    >>> pairs.count, pairs.mean_variance, pairs.u_normalised > 0.95
    (29, 0.25, True)
    """
    corpus = build_corpus(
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
        for last in deque(iter_cooccurrence_test(corpus, cooccurrence, model, draws, seed), 1):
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
