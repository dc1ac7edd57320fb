"""Each result of a study as a header and rows of plain values."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from graphvar.graph.sets import Sets
from graphvar.studies.corpus.coverage import Coverage
from graphvar.studies.corpus.groups import GroupResult
from graphvar.studies.corpus.sizes import SizeResult
from graphvar.studies.corpus.study import CorpusStudy
from graphvar.studies.nulls import NullTest
from graphvar.studies.stats.mann_whitney import RankTest
from graphvar.utils.arrays import Floats

TABLES = ("sizes", "groups", "group_tests", "sets", "outside_names", "null_draws")


class Table(NamedTuple):
    header: list[str]
    rows: list[Sequence[Any]]


def study_tables(study: CorpusStudy) -> dict[str, Table]:
    made = [
        size_table(study.sizes),
        group_table(study.groups),
        group_test_table(study.group_tests),
        set_table(study._sets, study.variances, study.z_scores),
        outside_table(study.coverage),
        draw_table(study.nulls.values()),
    ]
    return dict(zip(TABLES, made, strict=True))


def size_table(sizes: Mapping[int, SizeResult]) -> Table:
    columns = ["count", "mean_variance", "virtual_count", "virtual_mean", *RankTest._fields]
    return _of_attributes("size", sizes, columns)


def group_table(groups: Mapping[str, GroupResult]) -> Table:
    columns = ["count", "mean_variance", "median_variance", "wins", "correlation"]
    return _of_attributes("group", groups, columns)


def group_test_table(tests: Mapping[tuple[str, str], RankTest]) -> Table:
    header = ["group", "against", *RankTest._fields]
    return Table(header, [(*pair, *test) for pair, test in tests.items()])


def set_table(sets: Sets, variances: Floats, z_scores: Floats) -> Table:
    """List every set. One that is not wholly inside has no variance."""
    columns = (
        sets.names,
        sets.groups if len(sets.groups) else [None] * len(sets),
        sets.mentions.sum(axis=1).astype(int).tolist(),
        *([None if math.isnan(x) else x for x in own.tolist()] for own in (variances, z_scores)),
    )
    return Table(["set", "group", "size", "variance", "z_score"], list(zip(*columns, strict=True)))


def outside_table(coverage: Coverage) -> Table:
    return Table(
        ["name", "mentions", "reason"],
        [(str(one.name), one.mentions, one.reason) for one in coverage.outside_names],
    )


def draw_table(tests: Iterable[NullTest]) -> Table:
    return Table(
        ["model", "draw", "correlation"],
        [(test.model, *draw) for test in tests for draw in enumerate(test.draws.tolist(), 1)],
    )


def _of_attributes(key: str, results: Mapping[Any, object], columns: list[str]) -> Table:
    return Table(
        [key, *columns],
        [(name, *(getattr(one, column) for column in columns)) for name, one in results.items()],
    )
