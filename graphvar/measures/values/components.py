"""Split the variance of pooled columns into that within them and that between them."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

from graphvar.distances import DistanceLike, Resistance, distance_on
from graphvar.errors import InputError
from graphvar.graph.network import GraphLike, as_network
from graphvar.graph.node_table import NodeTable, Signed, as_masses, require_signed
from graphvar.graph.values import TableLike, with_new_notes
from graphvar.measures.estimates import Estimate
from graphvar.measures.values.columns import column_batches, normalised
from graphvar.measures.values.energy import CANCELLATION_LIMIT, energies
from graphvar.measures.values.spread import ESTIMATED, Spread
from graphvar.measures.variance import component_holding
from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.progress import one_step
from graphvar.utils.tabular import Tabular
from graphvar.utils.wording import counted, listed, quoted

#: Column → group, or each column's group in their order.
ColumnGroups: TypeAlias = Mapping[Any, Hashable] | Iterable[Hashable]
#: One of ``WEIGHTS``, or column → weight.
ColumnWeights: TypeAlias = str | Mapping[Any, float]
WEIGHTS = ["totals", "equal"]


@dataclass(frozen=True, kw_only=True)
class VarianceComponents(Tabular):
    """The variance of a table's pooled columns, in parts, as `variance_components` returns it.

    Attributes
    ----------
    total
        The variance of the mixture of all columns. It is ``within + between``.
    within
        The weighted mean of the columns' own variances.
    between
        The rest, which comes from the columns lying in different places.
    between_groups
        The part of ``between`` that lies between groups of columns, or None without groups.
    within_groups
        Its other part, between the columns of one group, or None.
    weights
        Column → its share of the mixture.
    error
        A bound on the standard error of ``total`` and of ``within``. It is zero unless they are
        estimates. ``between`` is always exact.
    notes
        Sentences on what was left out.

    Examples
    --------
    >>> parts = variance_components(nx.path_graph(5), {"west": {0: 3}, "east": {4: 1}})
    >>> parts.weights, round(parts.between, 9)
    ({'west': 0.75, 'east': 0.25}, 0.75)
    """

    total: float
    within: float
    between: float
    between_groups: float | None
    within_groups: float | None
    weights: dict[str, float] = field(repr=False)
    error: float = 0.0
    notes: list[str]


def variance_components(
    graph: GraphLike,
    table: TableLike,
    distance: DistanceLike = "resistance",
    *,
    groups: ColumnGroups | None = None,
    weights: ColumnWeights = "totals",
    signed: Signed | None = None,
    exact: bool = False,
) -> VarianceComponents:
    """Return the variance within a table's columns, and that between them.

    The columns, as distributions ``p_k``, are pooled into the mixture ``p̄ = Σ w_k p_k``. Within is
    ``Σ w_k var(p_k)``, and between is ``var(p̄)`` less that. This is the analysis of molecular
    variance (AMOVA), and Rao's apportionment of quadratic entropy. Between can be negative only
    under a distance whose variance is not concave.

    Parameters
    ----------
    graph
        A `Network`, or anything that makes one. Weights are conductances.
    table
        A `NodeTable`, or any table that `study_values` takes. A missing value is no mass, and a
        column without mass is left out.
    distance
        As for `variance`.
    groups
        Column → group, or each column's group in their order. It splits ``between`` further.
    weights
        ``"totals"`` weighs each column by its sum, which pools counts. ``"equal"`` weighs all
        alike, which suits columns in different units. A mapping gives each column its weight.
    signed
        What to take of columns with negative values, as for `NodeTable.masses`.
    exact
        Whether to factorise even a large social network, which can take minutes. Otherwise its
        variances are estimates, as in `estimate_variance`.

    Returns
    -------
    VarianceComponents
        The total, and its parts.

    Raises
    ------
    DisconnectedError
        If the mass lies in several components, and the distance follows links.
    InputError
        If an argument is not valid, no column has mass, or one has negative values and ``signed``
        is None.
    TooLargeError
        If the work would not fit in memory.

    References
    ----------
    Excoffier, Smouse and Quattro, Analysis of molecular variance inferred from metric distances
    among DNA haplotypes, Genetics 131(2), 1992.

    Examples
    --------
    >>> table = {"west": {0, 1}, "east": {3, 4}}
    >>> parts = variance_components(nx.path_graph(5), table)
    >>> [round(part, 9) for part in (parts.total, parts.within, parts.between)]
    [0.875, 0.25, 0.625]
    """
    network = as_network(graph)
    table, notes = with_new_notes(network, table)
    require_signed(signed)
    part, kept = component_holding(network, _totals(table, signed)[1], distance)
    spread = Spread(part, distance_on(part, distance), exact)
    parts = components_of(spread, table, groups, weights, signed, kept)
    parts.notes[:0] = notes + [ESTIMATED] * bool(parts.error)
    return parts


def components_of(
    spread: Spread,
    table: NodeTable,
    groups: ColumnGroups | None,
    weights: ColumnWeights,
    signed: Signed | None,
    kept: Mask | slice = slice(None),
    known: Sequence[Estimate] = (),
) -> VarianceComponents:
    """The table's rows that are ``kept`` are the nodes of the spread's network.

    ``known`` are the variances of all columns, if the caller has them.
    """
    totals, part = _totals(table, signed)[0], spread.network
    shares, group_of = column_weights(table, weights, totals), group_numbers(table, groups)
    used = np.flatnonzero(shares)

    def distributions(batch: slice) -> Floats:
        masses = [as_masses(table.matrix[:, i], signed) for i in used[batch].tolist()]
        return normalised(np.array(masses).T[kept])

    def between(p: Floats, mixture: Floats) -> Floats:
        """Return how much each p adds to the variance of the mixture that it is a part of."""
        if isinstance(spread.distance, Resistance):
            # As an energy it needs no resistance to the ground, and nothing cancels.
            return energies(part, p - mixture)
        return spread.variances(mixture) - spread.variances(p)

    w, (_, group) = shares[used], np.unique(group_of[used], return_inverse=True)
    group_w, batches = np.bincount(group, w), list(column_batches(table.matrix[:, : len(used)]))
    mixing = sparse.csr_array((w / group_w[group], (np.arange(len(used)), group)))
    means = np.zeros((len(part), len(group_w)))
    for batch in batches:
        means += distributions(batch) @ mixing[batch]
    own = [known[i] for i in used.tolist()] if known else []
    for batch in [] if known else batches:
        with one_step("Measuring the columns", batch.start / len(used)):
            own += spread.estimates(distributions(batch))
    # The estimates share a sample, so at worst their errors add up.
    within, error = float(w @ [one.value for one in own]), float(w @ [one.error for one in own])
    within_groups = 0.0 if spread.sample else float(group_w @ spread.variances(means)) - within
    # That difference takes one solve for each group. Where it cancels, each column needs one.
    if within_groups <= CANCELLATION_LIMIT * within:
        within_groups = 0.0
        for batch in batches:
            with one_step("Splitting the variance", batch.start / len(used)):
                p = distributions(batch)
                within_groups += float(w[batch] @ between(p, means[:, group[batch]]))
    between_groups = float(group_w @ between(means, means @ group_w[:, None]))
    empty = [name for name, mass in zip(table, totals, strict=True) if not mass]
    return VarianceComponents(
        total=within + within_groups + between_groups,
        within=within,
        between=within_groups + between_groups,
        between_groups=None if groups is None else between_groups,
        within_groups=None if groups is None else within_groups,
        weights=dict(zip(table, shares.tolist(), strict=True)),
        error=error,
        notes=[f"Left out {counted(len(empty), 'column')} without mass: {listed(empty)}."]
        * bool(empty),
    )


def column_weights(table: NodeTable, weights: ColumnWeights, totals: Floats) -> Floats:
    """Return each column's share of the mixture."""
    if isinstance(weights, str) and weights in WEIGHTS:
        shares = totals if weights == "totals" else np.ones(len(table))
    elif hasattr(weights, "items"):
        shares = NodeTable(["weights"], table, [_by_column(table, weights, "weight")]).matrix[0]
        if not (shares >= 0).all() or not shares.any():
            raise InputError("The columns' weights must be zero or more, and not all zero.")
    else:
        raise InputError(
            f"The weights are {' or '.join(map(quoted, WEIGHTS))}, or map each column to its own, "
            f"not {quoted(weights)}."
        )
    shares = np.where(totals > 0, shares, 0)
    if not shares.any():
        raise InputError("No column has any mass, so there is no variance to split.")
    return shares / shares.sum()


def group_numbers(table: NodeTable, groups: ColumnGroups | None) -> Indices:
    labels = [0] * len(table) if groups is None else _by_column(table, groups, "group")
    try:
        numbers = {label: number for number, label in enumerate(dict.fromkeys(labels))}
    except TypeError:
        raise InputError("The groups must map each column to the name of one group.") from None
    return np.array([numbers[label] for label in labels])


def _by_column(table: NodeTable, given: Any, noun: str) -> list[Any]:
    if hasattr(given, "items"):
        named = {str(name): value for name, value in given.items()}
    elif (
        isinstance(given, Iterable)
        and not isinstance(given, str)
        and len(given := list(given)) == len(table)
    ):
        named = dict(zip(table, given, strict=True))
    else:
        raise InputError(
            f"Map each column to its {noun}, or list one for each of the {len(table):,}."
        )
    # A NaN differs from itself.
    if lacking := [name for name in table if (own := named.get(name)) is None or own != own]:
        raise InputError(f"Every column needs a {noun}, but these have none: {listed(lacking)}.")
    return [named[name] for name in table]


def _totals(table: NodeTable, signed: Signed | None) -> tuple[Floats, Floats]:
    """Return the mass in each column, and that on each node."""
    totals, support, negative = np.zeros(len(table)), np.zeros(len(table.nodes)), []
    for i, name in enumerate(table):
        if (mass := as_masses(table.matrix[:, i], signed)) is None:
            negative.append(name)
        else:
            mass = np.fmax(mass, 0)
            totals[i], support = mass.sum(), support + mass
    if negative:
        raise InputError(
            f"A signed column has no variance, and these have negative values: {listed(negative)}. "
            "Leave them out, or take their 'positive' part, their 'negative' part or a 'shift'."
        )
    return totals, support
