"""Say in plain words what a column or a pair shows."""

from typing import TYPE_CHECKING

from graphvar.graph.node_table import Signed
from graphvar.studies.nulls import NullTest
from graphvar.utils.wording import counted, quoted, with_error

if TYPE_CHECKING:
    from graphvar.studies.values.columns import ColumnResult

LEVEL = 0.05
TAKEN: dict[Signed, str] = {
    "positive": "its positive part",
    "negative": "its negative part",
    "shift": "its values less the least of them",
}
# For each statistic: below chance, above it, and neither.
_VERDICTS = {
    "variance": (
        "is more concentrated than chance",
        "is more spread out than chance",
        "is about as spread out as chance would make it",
    ),
    "polarisation": (
        "is less polarised than chance",
        "is more polarised than chance",
        "is about as polarised as chance would make it",
    ),
}


def column_summary(column: "ColumnResult", constant: bool) -> str:
    name, test = quoted(column.name), column.test
    if not column.count:
        return f"{name} has no values on these nodes."
    if constant:
        return f"{name} has the same value everywhere, so there is nothing to compare with chance."
    if column.variance is not None:
        size = f"its variance is {with_error(column.variance, column.variance_error, 3)}"
    elif column.polarisation is not None:
        size = f"its polarisation is {column.polarisation:.3g}"
    else:
        return f"{name} has negative values, so it has no variance."
    if not test or not column.statistic:
        return f"{name} was not tested against chance: {size}."
    if test.z_score is None and test.p_value_two_sided == 1:
        return f"{name} gave the same result in every shuffle of its values: {size}."
    below, above, neither = _VERDICTS[column.statistic]
    p, q = test.p_value_two_sided, column.q_value
    verdict = neither if p > LEVEL else below if test.p_value_below < test.p_value else above
    if p > LEVEL and _too_few(test):
        verdict = "cannot be told from chance with so few draws"
    evidence, doubt = f"p = {p:.2g}", ""
    if q is not None and p <= LEVEL < q:
        evidence, doubt = f"{evidence}, q = {q:.2g}", ", but among so many columns that may be luck"
    return (
        f"{name} {verdict}{doubt}: {size}, against {test.draws.mean():.3g} with its values "
        f"shuffled ({evidence})."
    )


def column_notes(
    column: "ColumnResult", size: int, constant: bool, signed: Signed | None
) -> list[str]:
    notes = []
    if 0 < column.count < size:
        notes.append(f"Left out {counted(size - column.count, 'node')} without a value.")
    if column.signed and signed is None:
        notes.append(
            "A signed column has no variance. Take its positive part, its negative part or a shift."
        )
    elif column.count and column.variance is None:
        notes.append("There is no mass, and so no variance.")
    elif column.signed and signed:
        notes.append(f"The variance is that of {TAKEN[signed]}.")
    if column.count and column.morans_i is None:
        cause = "the column is constant" if constant else "no link joins two nodes with a value"
        notes.append(f"Moran's I is undefined, because {cause}.")
    return notes


def pair_summary(first: str, second: str, pearson: float | None, test: NullTest | None) -> str:
    names = f"{quoted(first)} and {quoted(second)}"
    if pearson is None:
        return f"{names} have no network Pearson correlation."
    if test is None:
        return f"{names} have a network Pearson correlation of {pearson:.2f}, which was not tested."
    p = test.p_value_two_sided
    if p <= LEVEL:
        way = "go together" if test.p_value < test.p_value_below else "are opposed"
        verdict = f"{way} more than unrelated maps that are as smooth"
    elif _too_few(test):
        verdict = "cannot be told from unrelated maps with so few draws"
    else:
        verdict = "correlate no more than unrelated maps that are as smooth often do"
    return f"{names} {verdict} (r = {pearson:.2f}, p = {p:.2g})."


def _too_few(test: NullTest) -> bool:
    return 2 / (1 + len(test.draws)) > LEVEL
