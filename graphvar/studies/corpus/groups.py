"""Rank groups of sets, such as the fields of papers, by how small their variances are."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from itertools import permutations
from typing import NamedTuple

import numpy as np

from graphvar.studies.corpus.cooccurrence import measure_cooccurrence
from graphvar.studies.corpus.variances import SetVariances
from graphvar.studies.stats.mann_whitney import RankTest, rank_test
from graphvar.utils.arrays import Floats
from graphvar.utils.progress import one_step, report
from graphvar.utils.wording import counted, listed

# The number of tests is the square of this.
MAX_GROUPS = 40
SIGNIFICANCE = 0.05


@dataclass(frozen=True, kw_only=True, eq=False)
class GroupResult:
    """A group's sets of two mentions or more that lie wholly inside the graph.

    Attributes
    ----------
    count
        The number of those sets.
    mean_variance, median_variance
        The mean and the median of their variances.
    wins
        How many other groups have larger variances, with a p-value below 0.05.
    correlation
        That of the co-occurrence in all of the group's sets, or None if there is none.
    variances
        An array with the variance of each set.
    """

    count: int
    mean_variance: float
    median_variance: float
    wins: int
    correlation: float | None
    variances: Floats = field(repr=False)


class Groups(NamedTuple):
    #: The most coherent first.
    ranked: dict[str, GroupResult]
    #: For each two groups, whether the first has the smaller variances.
    tests: dict[tuple[str, str], RankTest]
    notes: list[str]


def rank_groups(measured: SetVariances) -> Groups:
    """Rank the largest groups by their wins, and equals by the sum of their normalised U."""
    corpus, rows = measured.corpus, defaultdict(list)
    for row, name in enumerate(corpus.sets.groups):
        if name is not None:
            rows[name].append(row)
    samples, notes = _largest(measured, rows)
    tests, u_sums = {}, dict.fromkeys(samples, 0.0)
    for done, (one, other) in enumerate(pairs := list(permutations(samples, 2))):
        report("Comparing groups", done / len(pairs))
        tests[one, other] = rank_test(samples[one], samples[other])
        u_sums[one] += tests[one, other].u_normalised
    wins = Counter(one for (one, _), test in tests.items() if test.p_value < SIGNIFICANCE)
    ranked: dict[str, GroupResult] = {}
    for name in sorted(samples, key=lambda name: (-wins[name], -u_sums[name], name)):
        with one_step("Measuring groups", len(ranked) / len(samples)):
            cooccurrence = measure_cooccurrence(corpus, corpus.mentions[rows[name]])
        ranked[name] = GroupResult(
            count=len(samples[name]),
            mean_variance=float(samples[name].mean()),
            median_variance=float(np.median(samples[name])),
            wins=wins[name],
            correlation=cooccurrence.correlation,
            variances=samples[name],
        )
    return Groups(ranked, {pair: tests[pair] for pair in permutations(ranked, 2)}, notes)


def _largest(
    measured: SetVariances, rows: dict[str, list[int]]
) -> tuple[dict[str, Floats], list[str]]:
    """Return the variances in the groups that have most of them."""
    usable = (measured.sizes > 1).tolist()
    kept = {name: [row for row in own if usable[row]] for name, own in rows.items()}
    names = sorted(filter(kept.get, kept), key=lambda name: -len(kept[name]))
    notes = []
    if empty := [name for name in kept if not kept[name]]:
        notes.append(
            f"Left out {counted(len(empty), 'group')} with no set of two mentions or more "
            f"wholly inside: {listed(empty, 3)}."
        )
    if len(names) > MAX_GROUPS:
        notes.append(f"Ranked only the {MAX_GROUPS} largest of {len(names):,} groups.")
    return {name: measured.variances[kept[name]] for name in names[:MAX_GROUPS]}, notes
