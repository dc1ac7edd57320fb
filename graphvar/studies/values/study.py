"""Study every column and every pair of columns of a table, with one factorisation."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import cast

import numpy as np

from graphvar.distances import DistanceLike, Resistance, distance_on, follows_links
from graphvar.errors import InputError, TooLargeError
from graphvar.graph.network import GraphLike, Network, as_network, component_note, component_ranks
from graphvar.graph.node_table import NodeTable, Signed, given_away, require_signed
from graphvar.graph.values import TableLike, as_node_table, with_new_notes
from graphvar.measures.estimates import Estimate
from graphvar.measures.maxvar import maximum_with_warning
from graphvar.measures.values.components import (
    ColumnGroups,
    ColumnWeights,
    VarianceComponents,
    column_weights,
    components_of,
    group_numbers,
)
from graphvar.measures.values.pearson import require_kernel
from graphvar.measures.values.spread import ESTIMATED, Spread
from graphvar.studies.nulls.permutation import Permutations, require_draws
from graphvar.studies.values.columns import ColumnMeasures, ColumnResult, with_q_values
from graphvar.studies.values.pairs import PairResult, Pairs, all_pairs, one_pair
from graphvar.utils.arrays import Floats
from graphvar.utils.tabular import Columns, Tabular, columns_from, plain_fields
from graphvar.utils.wording import counted, listed

DRAWS, DRAWS_ON_LARGE_GRAPHS, LARGE_GRAPH = 999, 199, 5_000


@dataclass(frozen=True, kw_only=True, eq=False)
class ValuesStudy(Tabular):
    """What `study_values` finds. A part that was left out is None, and a note says why.

    The matrices have a row and a column for each of ``columns``, in its order. They hold NaN where
    a value is undefined.

    Attributes
    ----------
    columns
        Name → `ColumnResult`, in the table's order.
    distances
        The `vector_distance` between every two columns.
    pearson
        Their `network_pearson` correlation.
    pearson_p_values
        The two-sided p-value of its `pearson_test`.
    pearson_q_values
        That p-value, adjusted for the number of pairs.
    components
        The `variance_components` of the columns that have a variance.
    max_variance
        The largest variance that the graph allows, if that is known exactly.
    draws
        The number of draws in each test.
    notes
        Sentences on what was left out.

    Examples
    --------
    >>> study = study_values(nx.path_graph(5), {"west": {0: 1}, "east": {4: 1}})
    >>> list(study.columns), study.distances.round(9).tolist()
    (['west', 'east'], [[0.0, 2.0], [2.0, 0.0]])
    """

    columns: dict[str, ColumnResult] = field(repr=False)
    distances: Floats | None = field(repr=False)
    pearson: Floats | None = field(repr=False)
    pearson_p_values: Floats | None = field(repr=False)
    pearson_q_values: Floats | None = field(repr=False)
    components: VarianceComponents | None
    max_variance: float | None
    draws: int
    notes: list[str]

    def _columns(self) -> Columns:
        records = {name: plain_fields(column) for name, column in self.columns.items()}
        return {
            key: values for key, values in columns_from("column", records).items() if key != "name"
        }


def study_values(
    graph: GraphLike,
    table: TableLike,
    distance: DistanceLike = "resistance",
    *,
    signed: Signed | None = None,
    groups: ColumnGroups | None = None,
    weights: ColumnWeights = "totals",
    pairs: bool = True,
    kernel: str | None = "resistance",
    draws: int | None = None,
    seed: int = 0,
    component: int = 1,
    exact: bool = False,
) -> ValuesStudy:
    """Measure and test every column of a table, and every pair of columns.

    Each column gets its `variance`, `centre`, `polarisation` and `morans_i`, and a permutation test
    as in `variance_test`. A signed column has no variance, so its polarisation is tested. Each pair
    gets its `vector_distance`, `network_pearson` and `pearson_test`, and the table its
    `variance_components`. A node without a value is left out of that column's measures, but its
    links still conduct. What needs a dense matrix is left out above 5,000 nodes, with a note.

    Parameters
    ----------
    graph
        A `Network`, or anything that makes one. Weights are conductances.
    table
        A `NodeTable`, a data frame, a mapping from name to values, a matrix with a row for each
        node, or a list of node attributes.
    distance
        The distance of the variances, as for `variance`. The other measures always use the links.
    signed
        What to take as the distribution of a column with negative values: its ``"positive"`` part,
        its ``"negative"`` part, or a ``"shift"`` that makes its least value zero.
    groups
        Column → group, as for `variance_components`.
    weights
        ``"totals"``, ``"equal"`` or column → weight, as for `variance_components`.
    pairs
        Whether to compare the columns with each other.
    kernel
        ``"resistance"`` or ``"hops"``, as for `network_pearson`. None leaves the correlations out.
    draws
        How many to make for each test, or 0 for no tests. By default it is 999, and 199 on a graph
        of more than 5,000 nodes.
    seed
        A whole number from 0. A p-value depends neither on the order of the nodes, nor on the
        other columns.
    component
        Which component to study, by its rank in size, if the distance follows links.
    exact
        Whether to factorise even a large social network, which can take minutes. Otherwise its
        variances are estimates, as in `estimate_variance`.

    Returns
    -------
    ValuesStudy
        The results, with notes on what was left out.

    Raises
    ------
    InputError
        If an argument is not valid, or the table has no value in the component.
    TooLargeError
        If the work would not fit in memory.

    Examples
    --------
    >>> table = {"clinics": set(range(6)), "vote": [-1] * 20 + [1] * 20}
    >>> study = study_values(nx.path_graph(40), table)
    >>> for column in study.columns.values():
    ...     print(column.summary.partition(":")[0])
    'clinics' is more concentrated than chance
    'vote' is more polarised than chance
    """
    steps = iter_study_values(
        graph,
        table,
        distance,
        signed=signed,
        groups=groups,
        weights=weights,
        pairs=pairs,
        kernel=kernel,
        draws=draws,
        seed=seed,
        component=component,
        exact=exact,
    )
    return cast(ValuesStudy, deque(steps, 1).pop())


def iter_study_values(
    graph: GraphLike,
    table: TableLike,
    distance: DistanceLike = "resistance",
    *,
    signed: Signed | None = None,
    groups: ColumnGroups | None = None,
    weights: ColumnWeights = "totals",
    pairs: bool = True,
    kernel: str | None = "resistance",
    draws: int | None = None,
    seed: int = 0,
    component: int = 1,
    exact: bool = False,
) -> Iterator[ColumnResult | ValuesStudy]:
    """Yield each column without its q-value, then the study without its pairs, and then in full."""
    whole = as_network(graph)
    table, notes = with_new_notes(whole, table)
    network, table = _in_component(whole, table, distance, component, notes)
    if draws is None:
        draws = DRAWS if len(network) <= LARGE_GRAPH else DRAWS_ON_LARGE_GRAPHS
    require_draws(draws, seed, least=0)
    require_signed(signed)
    require_kernel(kernel or "resistance")
    column_weights(table, weights, np.ones(len(table)))
    group_of = dict(
        zip(table, group_numbers(table, groups := _listed(groups)).tolist(), strict=True)
    )

    spread = Spread(network, distance_on(network, distance), exact)
    maximum = _maximum(spread, distance, notes)
    permutations = Permutations(network, draws, seed) if draws else None
    measures, results = ColumnMeasures(spread, maximum, permutations, signed), []
    for result in measures.results(table):
        results.append(result)
        yield result
    columns = with_q_values(results)
    notes += measures.notes + [ESTIMATED] * any(not one.centre_is_exact for one in results)

    parts, massive = None, [one.name for one in results if one.variance is not None]
    if massive:
        chosen = table if len(massive) == len(table) else table.select(massive)
        known = [Estimate(r.variance, r.variance_error) for r in results if r.variance is not None]
        grouped = None if groups is None else group_of
        parts = components_of(spread, chosen, grouped, weights, signed, known=known)
        # The pairs need the room of this copy.
        del chosen
    if parts and (others := [one.name for one in results if one.variance is None]):
        parts.notes.append(
            f"Within and between leave out {counted(len(others), 'column')} without a variance: "
            f"{listed(others)}."
        )

    def study(found: Pairs) -> ValuesStudy:
        return ValuesStudy(
            columns=columns,
            distances=found.distances,
            pearson=found.pearson,
            pearson_p_values=found.p_values,
            pearson_q_values=found.q_values,
            components=parts,
            max_variance=maximum,
            draws=draws,
            notes=[*notes, *(parts.notes if parts else []), *found.notes],
        )

    yield study(Pairs())
    if pairs:
        yield study(all_pairs(network, table, kernel, draws, seed))


def study_pair(
    network: Network,
    table: NodeTable,
    first: str,
    second: str,
    *,
    kernel: str = "resistance",
    draws: int = DRAWS,
    seed: int = 0,
) -> PairResult:
    """Compare two columns, with the draws of the test. The network is used whole."""
    require_draws(draws, seed)
    require_kernel(kernel)
    return one_pair(network, as_node_table(network, table), (first, second), kernel, draws, seed)


def _listed(groups: ColumnGroups | None) -> ColumnGroups | None:
    return list(groups) if isinstance(groups, Iterator) else groups


def _in_component(
    network: Network, table: NodeTable, distance: DistanceLike, rank: int, notes: list[str]
) -> tuple[Network, NodeTable]:
    part = network.component(rank)
    if part is network:
        return network, table
    if not follows_links(distance):
        notes.append(
            f"Polarisation and the distances between columns need a connected graph, and this one "
            f"has {network.component_count:,} components."
        )
        return network, table
    inside = component_ranks(network) == rank
    matrix = given_away(table.matrix[inside])
    if np.isnan(matrix).all():
        raise InputError("All of the values lie outside this component. Choose their component.")
    notes += component_note(network, rank, "Studied")
    outside = np.nan_to_num(table.matrix[~inside]).any(axis=0)
    if cut := [name for name, is_cut in zip(table, outside, strict=True) if is_cut]:
        notes.append(f"The values in other components were left out of {listed(cut)}.")
    return part, NodeTable(part.nodes, table.columns, matrix, table.notes)


def _maximum(spread: Spread, distance: DistanceLike, notes: list[str]) -> float | None:
    """A share of a mere lower bound could pass 100%."""
    # The maximum under a distance with a name is kept on the network.
    distance = distance if isinstance(distance, str) else spread.distance
    is_resistance = isinstance(spread.distance, Resistance)
    method = "auto" if not is_resistance else "exact" if spread.exact else "sampling"
    try:
        best, warning = maximum_with_warning(spread.network, distance, method)
    except TooLargeError as limit:
        warning = str(limit)
    if warning:
        notes.append(f"The shares of the maximum were left out. {warning}")
        return None
    if best.failure_chance:
        notes.append(
            "The proof of the maximum rests on sampling. The chance that it fails is at most "
            f"{best.failure_chance:g}."
        )
    return best.variance
