"""Measure each column of a table, and test it against chance."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from graphvar.errors import TooLargeError
from graphvar.graph.node_table import NodeTable, Signed, as_masses
from graphvar.measures.values.columns import centred, column_batches, normalised
from graphvar.measures.values.energy import energies, polarisations
from graphvar.measures.values.moran import morans_is
from graphvar.measures.values.spread import Spread
from graphvar.studies.nulls import NullTest
from graphvar.studies.nulls.permutation import Permutations, for_all_nodes
from graphvar.studies.stats.false_discovery import q_values
from graphvar.studies.values import sentences
from graphvar.utils.arrays import Floats
from graphvar.utils.progress import one_step
from graphvar.utils.tabular import Tabular


@dataclass(frozen=True, kw_only=True)
class ColumnResult(Tabular):
    """What `study_values` finds for one column. What is undefined is None.

    Attributes
    ----------
    name
        The column's name.
    count
        The number of nodes that have a value.
    signed
        Whether any value is negative.
    variance
        The variance of the column as a distribution. A signed one has none, unless a part of it or
        a shift was asked for.
    variance_error
        Its standard error, which is zero unless the variance is an estimate.
    share_of_maximum
        The variance over the largest that the graph allows, if that is known exactly.
    centre
        The nodes at the centre of the distribution.
    centre_is_exact
        Whether those nodes are certain. Where variances are estimated, so is the centre.
    polarisation
        The `polarisation` of the values as they are.
    morans_i
        Their `morans_i`.
    statistic
        What was tested: ``"variance"``, or ``"polarisation"`` for a column without one.
    test
        The permutation test of that statistic, with its draws and its one-sided p-values. Where
        variances are estimated, it ranks those of one sample, so ``observed`` can differ a little.
    z_score
        How many standard deviations of the draws the statistic lies above their mean.
    p_value
        The test's two-sided p-value.
    q_value
        That p-value, adjusted for the number of columns by Benjamini and Hochberg's method.
    summary
        One plain sentence on what the column shows.
    notes
        Sentences on missing values, and on what is undefined.

    Examples
    --------
    >>> from graphvar import study_values
    >>> column = study_values(nx.path_graph(40), {"west": set(range(6))}).columns["west"]
    >>> column.centre, column.p_value
    ([2, 3], 0.002)
    """

    name: str
    count: int
    signed: bool
    variance: float | None = None
    variance_error: float = 0.0
    share_of_maximum: float | None = None
    centre: list[Hashable] | None = None
    centre_is_exact: bool = True
    polarisation: float | None = None
    morans_i: float | None = None
    statistic: str | None = None
    test: NullTest | None = field(default=None, repr=False)
    z_score: float | None = None
    p_value: float | None = None
    q_value: float | None = None
    summary: str = ""
    notes: list[str] = field(default_factory=list)


class ColumnMeasures:
    """What all columns share: the factorisation, the maximum and the permutations."""

    def __init__(
        self,
        spread: Spread,
        maximum: float | None,
        permutations: Permutations | None,
        signed: Signed | None,
    ) -> None:
        self._network, self._spread, self._maximum = spread.network, spread, maximum
        self._permutations, self._signed, self._nodes = permutations, signed, spread.network.nodes
        self._for_draws: Spread | None = None
        self.notes: list[str] = []
        try:
            self._for_draws = for_all_nodes(spread) if permutations else None
        except TooLargeError as limit:
            self.notes.append(f"The variances were not tested. {limit}")

    def results(self, table: NodeTable) -> Iterator[ColumnResult]:
        """Yield the result of each column, without its q-value."""
        for batch in column_batches(table.matrix):
            with one_step("Measuring the columns", batch.start / len(table)):
                measured = self._measured(table.columns[batch], table.matrix[:, batch])
            for number, result in enumerate(measured, batch.start):
                with one_step("Measuring the columns", number / len(table)):
                    tested = self._tested(result, table.matrix[:, number])
                yield tested

    def _measured(self, names: tuple[str, ...], columns: Floats) -> list[ColumnResult]:
        network = self._network
        polarised = np.full(len(names), np.nan)
        if network.component_count == 1:
            polarised = polarisations(network, columns)
        moran, counts = morans_is(network, columns), (~np.isnan(columns)).sum(axis=0).tolist()
        least = np.fmin.reduce(columns)
        spreads: dict[int, dict[str, Any]] = {}
        masses = {i: as_masses(column, self._signed) for i, column in enumerate(columns.T.copy())}
        massive = {i: mass for i, mass in masses.items() if mass is not None and (mass > 0).any()}
        if massive:
            p = normalised(np.array(list(massive.values())).T)
            for i, (found, centre) in zip(massive, self._spread.moments(p), strict=True):
                share = min(found.value / self._maximum, 1) if self._maximum else None
                spreads[i] = {
                    "variance": found.value,
                    "variance_error": found.error,
                    "share_of_maximum": share,
                    "centre": [self._nodes[node] for node in centre.tolist()],
                    "centre_is_exact": not self._spread.sample,
                }
        return [
            ColumnResult(
                name=name,
                count=counts[i],
                signed=bool(least[i] < 0),
                polarisation=defined(polarised[i]) if counts[i] else None,
                morans_i=defined(moran[i]),
                **spreads.get(i, {}),
            )
            for i, name in enumerate(names)
        ]

    def _tested(self, result: ColumnResult, values: Floats) -> ColumnResult:
        constant = not np.fmin.reduce(values) < np.fmax.reduce(values)
        if not constant and (test := self._test(result, values)):
            result = replace(
                result,
                statistic="polarisation" if result.variance is None else "variance",
                test=test,
                z_score=test.z_score,
                p_value=test.p_value_two_sided,
            )
        notes = sentences.column_notes(result, len(values), constant, self._signed)
        return replace(result, summary=sentences.column_summary(result, constant), notes=notes)

    def _test(self, result: ColumnResult, values: Floats) -> NullTest | None:
        if not self._permutations:
            return None
        held, mass = ~np.isnan(values), as_masses(values, self._signed)
        if mass is not None and result.variance is not None:
            if not self._for_draws:
                return None
            return self._permutations.test(self._for_draws.variances, normalised(mass), held)
        if result.polarisation is None:
            return None
        currents = centred(values[:, None])[:, 0]
        scale = abs(currents).max()
        return self._permutations.test(
            lambda drawn: scale * np.sqrt(energies(self._network, drawn)), currents / scale, held
        )


def with_q_values(results: list[ColumnResult]) -> dict[str, ColumnResult]:
    adjusted = q_values(np.array([result.p_value for result in results], dtype=float))
    done = [
        replace(one, q_value=defined(q)) if one.test else one
        for one, q in zip(results, adjusted, strict=True)
    ]
    return {
        one.name: replace(one, summary=sentences.column_summary(one, False)) if one.test else one
        for one in done
    }


def defined(value: float) -> float | None:
    return None if np.isnan(value) else float(value)
