"""Monte Carlo tests of a correlation against null models."""

from collections import deque
from collections.abc import Iterator, Sequence

import numpy as np

from graphvar.distances import DistanceLike, distance_on
from graphvar.errors import InputError
from graphvar.graph.network import GraphLike
from graphvar.joints import JointLike
from graphvar.measures.covariance import UNDEFINED, comoments, joint_on_component
from graphvar.studies.nulls.models import MODELS, why_inapplicable
from graphvar.studies.nulls.result import NullTest, summary
from graphvar.utils.checks import require_seed, require_whole
from graphvar.utils.progress import one_step
from graphvar.utils.wording import listed, quoted

__all__ = ["MODELS", "NullTest", "iter_null_test", "null_test", "why_inapplicable"]


def null_test(
    graph: GraphLike,
    P: JointLike,
    model: str,
    distance: DistanceLike = "resistance",
    *,
    draws: int = 100,
    seed: int = 0,
) -> NullTest:
    """Test the correlation of a joint distribution against draws from a null model.

    This is a Monte Carlo test: the p-value is ``(1 + draws at least as large) / (1 + draws)``.

    Parameters
    ----------
    graph
        The graph. If the distance follows links, the mass must lie in one component.
    P
        A joint distribution on pairs of nodes, as for `correlation`.
    model
        ``"rewire"`` keeps ``P``, and draws connected graphs with the same degrees by double edge
        swaps. ``"shuffle"`` keeps the graph, and draws joint distributions with the same marginals.
    distance
        As for `correlation`. Rewiring needs one that follows links.
    draws
        How many to make. With one seed, more draws extend the same sequence.
    seed
        A whole number from 0.

    Returns
    -------
    NullTest
        The observed correlation, that of each draw, the z-score and both one-sided p-values.

    Raises
    ------
    InputError
        If an argument is not valid, the correlation is undefined, or rewiring can change nothing.
    DisconnectedError
        If the distance follows links, and the mass lies in several components.
    TooLargeError
        If the work would not fit in memory.

    References
    ----------
    Devriendt, Martin-Gutierrez and Lambiotte, "Variance and covariance of distributions on graphs",
    SIAM Review 64(2), 2022, section 3.

    Gkantsidis, Mihail and Zegura, "The Markov chain simulation method for generating connected
    power law random graphs", ALENEX, 2003.

    Examples
    --------
    >>> ring = nx.cycle_graph(30)
    >>> test = null_test(ring, dict.fromkeys(ring.edges, 1), "rewire", draws=19)
    >>> test.p_value, test.z_score > 3
    (0.05, True)
    """
    return deque(iter_null_test(graph, P, model, distance, draws=draws, seed=seed), 1).pop()


def iter_null_test(
    graph: GraphLike,
    P: JointLike,
    model: str,
    distance: DistanceLike = "resistance",
    *,
    draws: int = 100,
    seed: int = 0,
    earlier: Sequence[float] = (),
) -> Iterator[NullTest]:
    """Yield the test as it stands after each draw that follows those of an ``earlier`` run."""
    if not isinstance(model, str) or model not in MODELS:
        raise InputError(f"There is no null model {quoted(model)}. Choose {listed(list(MODELS))}.")
    require_whole(draws, "The number of draws", 1)
    require_seed(seed)
    network, joint = joint_on_component(graph, P, distance)
    prepared = distance_on(network, distance)
    if reason := why_inapplicable(network, model, prepared):
        raise InputError(reason)
    observed = comoments(network, joint, prepared)
    if observed.correlation is None:
        raise InputError(UNDEFINED)
    draw, found = MODELS[model].prepare(network, joint, prepared, observed), list(earlier)
    for number in range(len(found), draws):
        with one_step(MODELS[model].title, number / draws):
            value, notes = draw(np.random.default_rng([seed, *model.encode(), number]))
        found.append(value)
        yield summary(model, observed.correlation, np.array(found), notes)
