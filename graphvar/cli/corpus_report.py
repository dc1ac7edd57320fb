"""A study of a corpus, as tables for a person."""

from collections.abc import Iterator, Mapping, Sequence

from graphvar.cli.text import aligned
from graphvar.studies.corpus import CorpusStudy
from graphvar.studies.corpus.coverage import Coverage
from graphvar.studies.corpus.tables import group_table
from graphvar.studies.nulls import NullTest
from graphvar.utils.wording import counted, listed

OUTSIDE_NAMES, EXTREMES = 10, 5


def study_lines(study: CorpusStudy) -> list[str]:
    lines = _coverage(study.coverage)
    for title, header, rows in _sections(study):
        if rows:
            lines += ["", title, *aligned([name.replace("_", " ") for name in header], rows)]
    return lines


def _coverage(coverage: Coverage) -> list[str]:
    return [
        f"{counted(coverage.sets, 'set')}: {coverage.sets_inside:,} inside, "
        f"{coverage.sets_partly_outside:,} partly outside, {coverage.sets_outside:,} outside",
        f"{counted(coverage.mentions, 'mention')}: {coverage.mentions_not_in_graph:,} not in the "
        f"graph, {coverage.mentions_in_other_components:,} in other components, "
        f"{coverage.mentions_rare:,} rare",
    ]


def _sections(
    study: CorpusStudy,
) -> Iterator[tuple[str, list[str], Sequence[Sequence[object]]]]:
    outside = study.coverage.outside_names[:OUTSIDE_NAMES]
    yield (
        "Names that are outside most often",
        ["name", "mentions", "reason"],
        [(one.name, one.mentions, one.reason) for one in outside],
    )
    p_values = [_power_of_ten(one.log10_p) for one in study.sizes.values()]
    yield (
        "Variance by size (normalised U above 0.5: more coherent than chance)",
        ["size", "sets", "mean variance", "virtual mean", "normalised U", "p"],
        [
            (size, one.count, one.mean_variance, one.virtual_mean, one.u_normalised, p)
            for (size, one), p in zip(study.sizes.items(), p_values, strict=True)
        ],
    )
    yield "Groups, the most coherent first", *group_table(study.groups)
    for title, ranked in ("Most", study.most_coherent), ("Least", study.least_coherent):
        yield (
            f"{title} coherent sets",
            ["set", "size", "variance", "z-score", "nodes"],
            [
                (one.name, one.size, one.variance, one.z_score, listed(list(one.members), 3))
                for one in ranked[:EXTREMES]
            ],
        )
    moments = study.covariance, study.marginal_variance, study.correlation
    yield (
        "Co-occurrence",
        ["covariance", "marginal variance", "correlation"],
        [] if study.covariance is None else [[x if x is None else f"{x:.12g}" for x in moments]],
    )
    yield "Its correlation against the null models", *null_section(study.nulls)


def null_section(tests: Mapping[str, NullTest]) -> tuple[list[str], list[Sequence[object]]]:
    return ["model", "draws", "mean", "z-score", "p"], [
        (model, len(test.draws), test.draws.mean(), test.z_score, test.p_value)
        for model, test in tests.items()
    ]


def _power_of_ten(exponent: float | None) -> str | None:
    """Return a p-value, also where it is too small for a float.

    >>> _power_of_ten(-1), _power_of_ten(-443.5)
    ('0.1', '3.2e-444')
    """
    if exponent is None:
        return None
    if exponent > -300:
        return f"{10**exponent:.2g}"
    digits, _, carried = f"{10 ** (exponent % 1):.1e}".partition("e")
    return f"{digits}e{int(exponent // 1) + int(carried)}"
