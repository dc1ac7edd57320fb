"""Check and normalise distributions on the nodes."""

import contextlib
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from graphvar.errors import InputError
from graphvar.graph.network import Network
from graphvar.utils.arrays import Floats, Sparse, link_ends
from graphvar.utils.wording import counted, listed, quoted

Distribution: TypeAlias = Mapping[Any, float] | Set[Any] | str | ArrayLike
Distributions: TypeAlias = "Iterable[Distribution] | sparse.sparray | sparse.spmatrix"


def as_distribution(network: Network, p: Distribution) -> Floats:
    """Return masses in node order that sum to one. A mapping may leave nodes out.

    A set of nodes has the same mass on each, and text names a node attribute.

    >>> network = Network(np.ones((3, 3)), nodes="abc")
    >>> as_distribution(network, {"c": 3, "a": 1}).tolist()
    [0.25, 0.0, 0.75]
    """
    mass = numbers_on(network, p)
    if isinstance(p, str):
        mass = np.where(np.isnan(mass), 0, mass)
    if mass.shape != (len(network),):
        raise InputError(
            f"The graph has {counted(len(network), 'node')}, so a distribution needs one mass "
            f"for each, but its shape is {mass.shape}."
        )
    for wrong, fault in [(~np.isfinite(mass), "a finite number"), (mass < 0, "zero or more")]:
        if wrong.any():
            nodes = network.nodes
            named = listed([nodes[i] for i in np.flatnonzero(wrong)])
            raise InputError(f"A mass must be {fault}, but it is not at {named}.")
    if not mass.any():
        raise InputError("The distribution is empty: give at least one node some mass.")
    mass = mass / mass.max()
    return mass / mass.sum()


def numbers_on(network: Network, given: Distribution, what: str = "A distribution") -> Floats:
    """Return the numbers as they are, in node order. They are NaN where an attribute is lacking."""
    if isinstance(given, str):
        return _from_attribute(network, given)
    # Not only Mapping: a pandas Series must go by its labels too, not by its order.
    if isinstance(given, Set) or hasattr(given, "items"):
        return _from_pairs(network, _pairs_of(given), what)
    return _as_numbers(given, what)


def as_distributions(network: Network, many: Distributions) -> Sparse:
    """Return a sparse matrix with one normalised distribution in each row."""
    if sparse.issparse(many) or (isinstance(many, np.ndarray) and many.dtype.kind in "biuf"):
        rows = _from_matrix(network, many)
    elif isinstance(many, Iterable) and not _is_single(many):
        rows = _from_list(network, list(many))
    else:
        raise InputError("Give a list of distributions, or a matrix with one in each row.")
    rows.sum_duplicates()
    rows.eliminate_zeros()
    row = link_ends(rows)[0]
    faulty = np.diff(rows.indptr) == 0
    faulty[row[~np.isfinite(rows.data) | (rows.data < 0)]] = True
    for number in np.flatnonzero(faulty)[:1]:
        _numbered(network, rows[[number]].toarray()[0], number)
    if rows.shape[0]:
        rows.data /= np.maximum.reduceat(rows.data, rows.indptr[:-1])[row]
        rows.data /= rows.sum(axis=1)[row]
    return rows


def within_component(
    network: Network, masses: Mapping[Hashable, float], rank: int
) -> tuple[dict[Hashable, float], list[str]]:
    """Return the masses that lie in one component, and a note on those that do not."""
    p, part = as_distribution(network, masses), network.component(rank)
    inside = {node: mass for node, mass in masses.items() if mass and node in part}
    outside = [node for node, mass in masses.items() if mass and node not in part]
    if not inside:
        raise InputError(
            f"All of the values lie outside this component, on {listed(outside)}. "
            "Choose their component."
        )
    share = 100 * sum(p[network.index(node)] for node in outside)
    note = (
        f"Left out {counted(len(outside), 'node')} with {share:.3g}% of the mass, "
        f"in other components: {listed(outside, 3)}."
    )
    return inside, [note] if outside else []


def _is_single(given: Any) -> bool:
    """Return whether something that can be iterated is one distribution, and not several."""
    of_nodes = isinstance(given, Set) and not all(isinstance(p, tuple | Set) for p in given)
    return of_nodes or isinstance(given, str) or hasattr(given, "items")


def _from_matrix(network: Network, matrix: Any) -> Sparse:
    if matrix.ndim != 2 or matrix.shape[1] != len(network) or matrix.dtype.kind not in "biuf":
        raise InputError(
            f"The graph has {counted(len(network), 'node')}, so the matrix needs one column of "
            f"real numbers for each, but it holds {matrix.dtype} in the shape {matrix.shape}."
        )
    return sparse.csr_array(matrix.astype(float))


def _from_list(network: Network, many: list[Any]) -> Sparse:
    shape = len(many), len(network)
    # Sets of a few nodes each come by the hundred thousand, and must not cost a full row each.
    with contextlib.suppress(AttributeError, InputError, TypeError):
        pairs = [pair for p in many for pair in _pairs_of(p)]
        indices = np.array([network.index(node) for node, _ in pairs], dtype=np.intp)
        if (masses := _as_numbers([mass for _, mass in pairs])).ndim == 1:
            return sparse.csr_array((masses, indices, np.cumsum([0, *map(len, many)])), shape=shape)
    rows = [sparse.csr_array([_numbered(network, p, number)]) for number, p in enumerate(many)]
    return sparse.vstack(rows, format="csr")


def _numbered(network: Network, p: Distribution, number: int) -> Floats:
    try:
        return as_distribution(network, p)
    except InputError as error:
        raise InputError(f"Distribution {number:,} (counting from 0): {error}") from None


def _pairs_of(p: Any) -> list[tuple[Any, Any]]:
    # networkx's view of the nodes is a mapping too, but not to masses.
    return [(node, 1.0) for node in p] if isinstance(p, Set) else list(p.items())


def _from_attribute(network: Network, name: str) -> Floats:
    columns = {str(key): column for key, column in network.attributes.items()}
    alike = [name] if name in columns else [key for key in columns if key.lower() == name.lower()]
    if len(alike) != 1:
        choice = f"Choose {listed(list(columns), 12)}." if columns else "The graph has none."
        hint = f" For all mass on that node, give {{{quoted(name)}}}." * (name in network)
        raise InputError(f"There is no node attribute {quoted(name)}. {choice}{hint}")
    mass = np.zeros(len(network))
    for i, value in enumerate(columns[alike[0]]):
        try:
            mass[i] = np.nan if value is None else float(value)
        except (TypeError, ValueError, OverflowError):
            raise InputError(
                f"The attribute {quoted(name)} must hold numbers, but at "
                f"{quoted(network.nodes[i])} it is {quoted(value)}."
            ) from None
    return mass


def _from_pairs(network: Network, pairs: list[tuple[Any, Any]], what: str) -> Floats:
    try:
        unknown = [node for node, _ in pairs if node not in network]
    except TypeError:
        raise InputError("A set that is a distribution must hold nodes, without data.") from None
    if unknown:
        as_text = all(str(node) in network for node in unknown)
        hint = " Its nodes are named by text, not by numbers." if as_text else ""
        raise InputError(f"These nodes are not in the graph: {listed(unknown)}.{hint}")
    values = _as_numbers([value for _, value in pairs], what)
    if values.ndim != 1:
        raise InputError("Each node's mass must be a single number.")
    indices = np.array([network.index(node) for node, _ in pairs], dtype=np.intp)
    return np.bincount(indices, values, len(network)).astype(float)


def _as_numbers(values: Any, what: str = "A distribution") -> Floats:
    try:
        array = np.asarray(values)
        if array.dtype.kind in "biufO":
            return array.astype(float)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(
        f"{what} must map nodes to real numbers, or list real numbers in node order. You may also "
        "give a set of nodes, or the name of a node attribute."
    )
