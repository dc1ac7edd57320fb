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
# For each statistic: the words for below chance, for above it, and for the statistic itself.
_WORDS = {
    "variance": ("more concentrated", "more spread out", "spread out"),
    "polarisation": ("less polarised", "more polarised", "polarised"),
}


def departure(column: "ColumnResult") -> str | None:
    """Return how a column differs from chance, if its p-value says that it does."""
    test = column.test
    if not test or not column.statistic or test.p_value_two_sided > LEVEL:
        return None
    return _WORDS[column.statistic][test.p_value < test.p_value_below]


def verdict_of(column: "ColumnResult") -> str | None:
    """Return the outcome of a column's test in a few words."""
    if not column.test:
        return None
    if words := departure(column):
        return words + ", or luck" * _may_be_luck(column)
    return "too few draws" if _too_few(column.test) else "like chance"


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
    if words := departure(column):
        verdict = f"is {words} than chance"
    elif _too_few(test):
        verdict = "cannot be told from chance with so few draws"
    else:
        verdict = f"is about as {_WORDS[column.statistic][2]} as chance would make it"
    evidence, doubt = f"p = {test.p_value_two_sided:.2g}", ""
    if words and _may_be_luck(column):
        evidence += f", q = {column.q_value:.2g}"
        doubt = ", but among so many columns that may be luck"
    chance = "≈ " * (not column.centre_is_exact) + f"{test.draws.mean():.3g}"
    return (
        f"{name} {verdict}{doubt}: {size}, against {chance} with its values shuffled ({evidence})."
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
        return f"The network Pearson correlation of {names} was left out."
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


def _may_be_luck(column: "ColumnResult") -> bool:
    return column.q_value is not None and column.q_value > LEVEL


def _too_few(test: NullTest) -> bool:
    return 2 / (1 + len(test.draws)) > LEVEL
