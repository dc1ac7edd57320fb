"""What a weight may be, and the one rule that turns listed links into a simple graph."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from numbers import Real
from typing import NamedTuple

import numpy as np
from scipy import sparse

from graphvar.errors import AmbiguityError, InputError
from graphvar.utils.arrays import Floats, Indices, Mask, Sparse, link_ends
from graphvar.utils.wording import counted, listed, quoted

# Within this range, sums of squared path lengths neither overflow nor underflow.
LIGHTEST, HEAVIEST = 1e-100, 1e100
#: What can become of negative weights, as in a matrix of correlations.
NEGATIVE = {"drop": "Drop them", "absolute": "Take absolute values"}
#: The link attribute under which `SimpleLinks.shortest` goes to other programs, and comes back.
SHORTEST = "shortest_parallel_length"
# Other programs round to single precision.
_ROUNDING = 1e-6


@dataclass(frozen=True, kw_only=True)
class LinkRule:
    """The choices in making a graph simple. `read_graph` describes each."""

    lengths: bool = False
    add_directions: bool = False
    negative: str | None = None
    min_weight: float | None = None

    def __post_init__(self) -> None:
        for name in "lengths", "add_directions":
            if not isinstance(value := getattr(self, name), bool | np.bool_):
                raise InputError(f"The option {name} takes True or False, not {quoted(value)}.")
        if not isinstance(self.negative, str | None) or self.negative not in (None, *NEGATIVE):
            raise InputError(
                f"The option negative takes {listed(list(NEGATIVE))}, not {quoted(self.negative)}."
            )
        least: object = 0 if self.min_weight is None else self.min_weight
        if isinstance(least, bool) or not isinstance(least, Real) or not 0.0 <= least <= HEAVIEST:  # type: ignore[operator]
            raise InputError(
                f"The least weight must be a number from 0 to {HEAVIEST:g}, not {quoted(least)}."
            )

    def fault_without_weights(self, ignored: bool, has_others: bool) -> str | None:
        """Return why links without weights cannot follow this rule, if they cannot.

        To pass over such a choice would keep links that were meant to go. ``ignored`` says that
        the weights were turned off, and ``has_others`` that the links have values to choose from.
        """
        if self.min_weight:
            choice = "A least weight"
        elif self.negative and (ignored or has_others):
            choice = "A rule for negative weights"
        else:
            return "No column of lengths was found." if self.lengths and not ignored else None
        return (
            f"{choice} needs weights, but {'they are ignored' if ignored else 'none were found'}."
        )


class ListedLinks(NamedTuple):
    """Links as a file or a caller lists them."""

    size: int
    sources: Indices
    targets: Indices
    #: Each link's weight or length, or None if they have neither.
    values: Floats | None
    #: Given a link's place in the list and words such as "weight", opens a sentence on its value.
    subject: Callable[[int, str, float], str]
    #: Whether they are declared undirected, so that a–b and b–a are parallel links.
    undirected: bool = False
    #: Beside weights, the length that `SimpleLinks.shortest` had for each link, or NaN.
    shortest: Floats | None = None


class SimpleLinks(NamedTuple):
    """The links of a simple graph, as symmetric matrices."""

    weights: Sparse
    #: For the links that stand for several of known length, the least of those lengths. Every other
    #: link is 1/weight long. It is None if there are no such links.
    shortest: Sparse | None = None


def within_range(weights: Floats) -> Mask:
    """Return which of these numbers a link may weigh. Zero is no link."""
    return (weights >= LIGHTEST) & (weights <= HEAVIEST)


def simplify(
    links: ListedLinks, rule: LinkRule, error: type[InputError] = InputError
) -> tuple[SimpleLinks, list[str]]:
    """Return the simple graph of the listed links, and notes on what was done.

    Self-loops go, and a zero weight is no link. Without weights every link weighs 1, however often
    it is listed. With weights, the signs are settled first, and lengths become weights. Then
    parallel links add up, and of two directions the larger is kept. Light links go last.

    >>> ends = np.array([0, 0]), np.array([1, 1])
    >>> two = ListedLinks(2, *ends, np.array([2.0, 4.0]), lambda *_: "")
    >>> simple, notes = simplify(two, LinkRule(lengths=True))
    >>> float(simple.weights[0, 1]), float(simple.shortest[0, 1])
    (0.75, 2.0)
    """
    kept = links.sources != links.targets
    notes = [] if kept.all() else [f"Dropped {counted(int((~kept).sum()), 'self-loop')}."]
    if links.values is None:
        weights = _one_way(links, np.ones(len(kept)), kept)
        weights = weights.maximum(weights.T.tocsr())
        weights.data[:] = 1
        if merged := int(kept.sum()) - weights.nnz // 2:
            notes.append(f"Merged {counted(merged, 'repeated or reversed link')}.")
        return SimpleLinks(weights), notes

    parallel = links.undirected and not _is_mirrored(links, links.values, kept)
    values, kept = _checked(links, links.values, kept, rule, error, notes)
    if rule.lengths:
        notes.insert(0, "Took the numbers as lengths: each link weighs 1/length.")
    conductances = 1 / np.where(kept, values, 1) if rule.lengths else values
    weights = _merged(links, conductances, kept, parallel, rule.add_directions, notes)
    if weights.data.max(initial=0) > HEAVIEST:
        raise error(f"Parallel links add up to a weight above {HEAVIEST:g}. Rescale the weights.")
    any_merged = weights.nnz // 2 < kept.sum()
    if rule.min_weight and (light := weights.data < rule.min_weight * (1 - 1e-15)).any():
        weights.data[light] = 0
        weights.eliminate_zeros()
        gone = counted(int(light.sum()) // 2, "link")
        notes.append(f"Dropped {gone} of weight below {float(rule.min_weight):.12g}.")

    shortest = None
    if rule.lengths and any_merged:
        shortest = _shortest(links, values, kept, weights)
    elif links.shortest is not None and not rule.lengths:
        lengths, stated = _stated_lengths(links, links.shortest, values, kept, error)
        shortest = _shortest(links, lengths, kept & stated, weights)
    if shortest is not None:
        notes.append(
            f"For {counted(shortest.nnz // 2, 'link')} made of parallel ones, a shortest path "
            "takes the shortest of those."
        )
    return SimpleLinks(weights, shortest), notes


def restricted(shortest: Sparse | None, links: Sparse) -> Sparse | None:
    """Return the lengths of those links that have an entry in a matrix, or None if none has."""
    if shortest is None:
        return None
    left = sparse.csr_array(shortest.multiply(links != 0))
    left.eliminate_zeros()
    left.sort_indices()
    return left if left.nnz else None


def entries(matrix: Sparse, rows: Indices, columns: Indices) -> Floats:
    """Return the entries at these places. For none at all, SciPy would return a sparse array."""
    return matrix[rows, columns] if len(rows) else np.zeros(0)


def _checked(
    links: ListedLinks,
    values: Floats,
    kept: Mask,
    rule: LinkRule,
    error: type[InputError],
    notes: list[str],
) -> tuple[Floats, Mask]:
    """Return the values with their signs settled, and which of them make a link."""
    noun = "length" if rule.lengths else "weight"
    if rule.negative and (negative := kept & (values < 0)).any():
        # A matrix lists each link twice.
        count = counted(len(np.unique(_pairs(links)[negative])), "link")
        if rule.negative == "drop":
            kept = kept & ~negative
            notes.append(f"Dropped {count} of negative {noun}.")
        else:
            values = np.abs(values)
            notes.append(f"Took the absolute value for {count} of negative {noun}.")
    if not rule.lengths and (zeros := kept & (values == 0)).any():
        kept = kept & ~zeros
        notes.append(f"Dropped {counted(int(zeros.sum()), 'link')} of weight zero.")
    for link in np.flatnonzero(kept & ~within_range(values))[:1].tolist():
        value = float(values[link])
        subject = links.subject(link, noun, value)
        if not math.isfinite(value):
            raise error(f"{subject} is not a finite number. Mend it, or remove the link.")
        if value > 0:
            raise error(
                f"{subject} is outside the range from {LIGHTEST:g} to {HEAVIEST:g}; "
                f"rescale the {noun}s."
            )
        if rule.lengths:
            raise error(f"{subject} is not above zero. Mend it, or make its two ends one node.")
        raise AmbiguityError(
            f"{subject} is negative, but a weight is the strength of a link. Choose 'drop' to "
            "leave such links out, or 'absolute' to keep them without their signs.",
            "negative",
        )
    return values, kept


def _pairs(links: ListedLinks) -> Indices:
    """Return a number for each link that is the same for a–b and b–a."""
    low = np.minimum(links.sources, links.targets).astype(np.int64)
    return low * links.size + np.maximum(links.sources, links.targets)


def _is_mirrored(links: ListedLinks, values: Floats, kept: Mask) -> bool:
    """Return whether each link has a twin of its own, with the same value and its ends swapped."""
    kept = kept & (values != 0)
    sides = kept & (links.sources < links.targets), kept & (links.sources > links.targets)
    if sides[0].sum() != sides[1].sum():
        return False
    pairs = _pairs(links)
    forth, back = (np.flatnonzero(side)[np.lexsort([values[side], pairs[side]])] for side in sides)
    return np.array_equal(pairs[forth], pairs[back]) and np.allclose(
        values[forth], values[back], rtol=_ROUNDING, atol=0
    )


def _one_way(links: ListedLinks, values: Floats, kept: Mask) -> Sparse:
    ends = links.sources[kept], links.targets[kept]
    return sparse.csr_array((values[kept], ends), shape=(links.size, links.size))


def _merged(
    links: ListedLinks, weights: Floats, kept: Mask, parallel: bool, add: bool, notes: list[str]
) -> Sparse:
    directed = _one_way(links, weights, kept)
    reverse = directed.T.tocsr()
    matrix = directed + reverse if parallel or add else directed.maximum(reverse)
    repeats, both_ways = int(kept.sum()) - directed.nnz, directed.nnz - matrix.nnz // 2
    if parallel:
        repeats, both_ways = repeats + both_ways, 0
    if repeats:
        notes.append(f"Added up the weights of {counted(repeats, 'repeated link')}.")
    if both_ways and add:
        notes.append(f"Added up the two weights of {counted(both_ways, 'link')} listed both ways.")
    elif both_ways:
        # The directions differ for each link that is listed one way, and for the unequal ones.
        unequal = (directed != reverse).nnz // 2 - (matrix.nnz // 2 - both_ways)
        larger = f", and kept the larger weight of the {unequal:,} that had two" if unequal else ""
        notes.append(f"Merged {counted(both_ways, 'link')} listed both ways{larger}.")
    return matrix


def _stated_lengths(
    links: ListedLinks, shortest: Floats, weights: Floats, kept: Mask, error: type[InputError]
) -> tuple[Floats, Mask]:
    """Return each link's length, and which links join two nodes for which one is stated."""
    stated, plain = kept & ~np.isnan(shortest), 1 / np.where(kept, weights, 1)
    fits = (shortest >= plain * (1 - _ROUNDING)) & (shortest <= HEAVIEST)
    for link in np.flatnonzero(stated & ~fits)[:1].tolist():
        raise error(
            f"{links.subject(link, SHORTEST, float(shortest[link]))} does not fit the link's "
            f"weight: it must lie between 1/weight and {HEAVIEST:g}. Mend it, or remove it."
        )
    pairs = _pairs(links)
    return np.where(stated, shortest, plain), np.isin(pairs, pairs[stated])


def _shortest(links: ListedLinks, lengths: Floats, kept: Mask, weights: Sparse) -> Sparse | None:
    """Return the least length between each two nodes, where that is more than 1/weight."""
    pairs, which = np.unique(_pairs(links)[kept], return_inverse=True)
    least = np.full(len(pairs), np.inf)
    np.minimum.at(least, which, lengths[kept])
    one_way = sparse.csr_array((least, np.divmod(pairs, links.size)), shape=weights.shape)
    merged = entries(weights, *link_ends(one_way))
    # In floating point, 1/(1/x) need not be x: a lone link passes one of these two tests.
    lone = (merged <= 1 / one_way.data) | (1 / np.where(merged, merged, 1) == one_way.data)
    one_way.data[lone] = 0
    return restricted(one_way + one_way.T, weights)
