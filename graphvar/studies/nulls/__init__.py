"""Monte Carlo tests of a correlation against null models."""

from collections import deque
from collections.abc import Iterator

import numpy as np

from graphvar.distances import DistanceLike, distance_on
from graphvar.errors import InputError
from graphvar.graph.network import GraphLike
from graphvar.joints import JointLike
from graphvar.measures.covariance import UNDEFINED, comoments, where_the_pairs_are
from graphvar.studies.nulls.models import MODELS, why_inapplicable
from graphvar.studies.nulls.result import NullTest, summary
from graphvar.utils.checks import require_seed, require_whole
from graphvar.utils.progress import one_step
from graphvar.utils.wording import listed, quoted

__all__ = ["MODELS", "NullTest", "growing_null_test", "null_test", "why_inapplicable"]


def null_test(
    graph: GraphLike,
    P: JointLike,
    model: str,
    distance: DistanceLike = "resistance",
    *,
    draws: int = 100,
    seed: int = 0,
) -> NullTest:
    """Compare the correlation of ``P`` with that in draws from a null model.

    ``"rewire"`` keeps ``P``, and draws connected graphs with the same degrees. ``"shuffle"`` keeps
    the graph, and draws joint distributions with the same marginals. ``P`` and ``distance`` are as
    for `correlation`. With one seed, more draws extend the same sequence.

    Raises InputError as `correlation` does, and where rewiring can change nothing.

    >>> ring = nx.cycle_graph(30)
    >>> test = null_test(ring, dict.fromkeys(ring.edges, 1), "rewire", draws=19)
    >>> test.p_value, test.z_score > 3
    (0.05, True)
    """
    return deque(growing_null_test(graph, P, model, distance, draws=draws, seed=seed), 1).pop()


def growing_null_test(
    graph: GraphLike,
    P: JointLike,
    model: str,
    distance: DistanceLike = "resistance",
    *,
    draws: int = 100,
    seed: int = 0,
) -> Iterator[NullTest]:
    """Yield the test as it stands after each draw."""
    if not isinstance(model, str) or model not in MODELS:
        raise InputError(f"There is no null model {quoted(model)}. Choose {listed(list(MODELS))}.")
    require_whole(draws, "The number of draws", 1)
    require_seed(seed)
    network, joint = where_the_pairs_are(graph, P, distance)
    prepared = distance_on(network, distance)
    if reason := why_inapplicable(network, model, prepared):
        raise InputError(reason)
    observed = comoments(network, joint, prepared)
    if observed.correlation is None:
        raise InputError(UNDEFINED)
    draw, found = MODELS[model].prepare(network, joint, prepared, observed), []
    for number in range(draws):
        with one_step(MODELS[model].title, number / draws):
            value, notes = draw(np.random.default_rng([seed, *model.encode(), number]))
        found.append(value)
        yield summary(model, observed.correlation, np.array(found), notes)
