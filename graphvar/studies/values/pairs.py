"""Compare every two columns of a table, on the nodes at which both have a value."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations_with_replacement

import numpy as np

from graphvar.errors import InputError, TooLargeError
from graphvar.graph.network import Network
from graphvar.graph.node_table import NodeTable
from graphvar.measures.values.columns import by_gaps
from graphvar.measures.values.energy import vector_distances
from graphvar.measures.values.pearson import INDEFINITE, kernel_of, pearsons
from graphvar.studies.nulls import NullTest
from graphvar.studies.nulls.spectral import (
    null_correlations,
    pair_test,
    spectral_summary,
    spectrum_of,
)
from graphvar.studies.stats.false_discovery import q_values
from graphvar.studies.values.columns import defined
from graphvar.studies.values.sentences import pair_summary
from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.memory import Budget
from graphvar.utils.progress import report

MAX_COLUMNS_FOR_PAIRS = 5_000
# Each two patterns of missing values take their own solves.
MAX_GAP_PATTERNS = 100
# The multiplications that testing all pairs may take, which is about half a minute's worth.
MAX_WORK_FOR_TESTS = 5e11
MAX_TESTED_PAIRS = 125_000


@dataclass(frozen=True, kw_only=True, eq=False)
class Pairs:
    """Matrices with a row for each column. One is None if left out, and NaN where undefined."""

    distances: Floats | None = None
    pearson: Floats | None = None
    p_values: Floats | None = None
    q_values: Floats | None = None
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True, kw_only=True)
class PairResult:
    """Two columns compared. ``count`` is the number of nodes at which both have a value."""

    count: int
    distance: float | None
    pearson: float | None
    test: NullTest | None
    #: Two-sided.
    p_value: float | None
    summary: str
    notes: list[str]


def all_pairs(
    network: Network, table: NodeTable, kernel: str | None, draws: int, seed: int
) -> Pairs:
    count, patterns = len(table), by_gaps(table.matrix)
    if count > MAX_COLUMNS_FOR_PAIRS:
        limit = (
            f"they are limited to {MAX_COLUMNS_FOR_PAIRS:,} columns, and the table has {count:,}"
        )
        return Pairs(notes=[f"The pairs were left out: {limit}."])
    if len(patterns) > MAX_GAP_PATTERNS:
        limit = f"the columns lack values in more than {MAX_GAP_PATTERNS} different patterns"
        return Pairs(
            notes=[f"The pairs were left out: {limit}. Fill the gaps, or take fewer columns."]
        )
    Budget("Comparing all pairs of columns").require(8 * (8 * count**2 + table.matrix.size))
    notes = ["Two columns are compared on the nodes at which both have a value."] * (
        len(patterns) > 1
    )
    weights = None
    try:
        weights = kernel_of(network, kernel) if kernel else None
    except TooLargeError as limit_of_size:
        notes.append(f"The correlations were left out. {limit_of_size}")
    if weights is not None and draws and not _can_test(len(network), patterns, count, draws):
        notes.append("Testing every pair would take too long here. Test the pairs that matter.")
        draws = 0
    distances, pearson, p_values = (
        np.full((count, count), np.nan) if wanted else None
        for wanted in (
            network.component_count == 1,
            weights is not None,
            weights is not None and draws,
        )
    )
    for held, members, own in _blocks(patterns):
        columns = (
            table.matrix
            if len(patterns) == 1
            else np.where(held[:, None], table.matrix[:, members], np.nan)
        )
        rows, others = (members[side] for side in np.nonzero(own))
        if distances is not None:
            distances[rows, others] = vector_distances(network, columns)[own]
        if weights is not None and pearson is not None:
            pearson[rows, others] = (found := pearsons(weights, columns))[own]
            if kernel and p_values is not None:
                tests = _p_values(network, kernel, held, columns, found, draws, seed)
                p_values[rows, others] = tests[own]
    if kernel == "hops" and pearson is not None and np.isnan(pearson).any():
        notes.append(
            f"Some correlations are undefined, for a constant column or else because: {INDEFINITE}"
        )
    adjusted = None if p_values is None else _q_values(p_values)
    return Pairs(
        distances=distances, pearson=pearson, p_values=p_values, q_values=adjusted, notes=notes
    )


def one_pair(
    network: Network, table: NodeTable, names: tuple[str, str], kernel: str, draws: int, seed: int
) -> PairResult:
    pair = np.hstack([table.select([name]).matrix for name in names])
    held = ~np.isnan(pair.sum(axis=1))
    pair[~held] = np.nan
    distance, test, notes = None, None, []
    if not held.all():
        notes.append(
            f"Compared on the {held.sum():,} of {len(held):,} nodes at which both have a value."
        )
    if network.component_count == 1 and held.any():
        distance = defined(vector_distances(network, pair)[0, 1])
    try:
        test = pair_test(network, pair, kernel, draws, seed)
        notes += test.notes
    except (InputError, TooLargeError) as cause:
        notes.append(str(cause))
    return PairResult(
        count=int(held.sum()),
        distance=distance,
        pearson=test.observed if test else None,
        test=test,
        p_value=test.p_value_two_sided if test else None,
        summary=pair_summary(*names, test.observed if test else None, test),
        notes=notes,
    )


def _blocks(patterns: list[tuple[Mask, Indices]]) -> Iterator[tuple[Mask, Indices, Mask]]:
    """Yield the nodes that some columns share, those columns, and the pairs to compare there."""
    both = list(combinations_with_replacement(patterns, 2))
    for done, ((held, first), (also_held, second)) in enumerate(both):
        report("Comparing the columns", done / len(both))
        if (held & also_held).any():
            members = first if first is second else np.union1d(first, second)
            in_first = np.isin(members, first)
            yield held & also_held, members, (in_first[:, None] != in_first) | (first is second)


def _can_test(size: int, patterns: list[tuple[Mask, Indices]], count: int, draws: int) -> bool:
    spectra = len(patterns) * (len(patterns) + 1) / 2
    work = 6 * spectra * size**3 + draws * count * len(patterns) * size * (size + count / 2)
    return work <= MAX_WORK_FOR_TESTS and count * (count - 1) / 2 <= MAX_TESTED_PAIRS


def _p_values(
    network: Network,
    kernel: str,
    held: Mask,
    columns: Floats,
    pearson: Floats,
    draws: int,
    seed: int,
) -> Floats:
    result, varied = np.full(pearson.shape, np.nan), np.flatnonzero(pearson.diagonal() == 1)
    if len(varied) > 1:
        spectrum = spectrum_of(network, kernel, held)
        for column, others, found in null_correlations(spectrum, columns[:, varied], draws, seed):
            i = varied[column]
            for j, own in zip(varied[others].tolist(), found, strict=True):
                if not np.isnan(pearson[i, j]):
                    result[i, j] = result[j, i] = spectral_summary(
                        pearson[i, j], own
                    ).p_value_two_sided
    return result


def _q_values(p_values: Floats) -> Floats:
    result, upper = np.full(p_values.shape, np.nan), np.triu_indices(len(p_values), 1)
    result[upper] = result[upper[::-1]] = q_values(p_values[upper])
    return result
