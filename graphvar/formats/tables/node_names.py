"""Match the names in a table to the nodes of a graph."""

import re
from collections.abc import Hashable, Iterable

from graphvar.formats.input import limits
from graphvar.formats.options import ParseContext
from graphvar.graph.network import Network

NodeLookup = dict[str, Hashable]
BY_ID = "The table names the nodes by their ids in the graph's file."
_WHOLE_FLOAT = re.compile(r"\d{1,15}\.0++|\d(\.\d++)?[eE]\+(0\d|1[0-4])", re.ASCII)


def nodes_by_name(network: Network) -> NodeLookup:
    """Our own CSV guards a name such as "=1+1" with an apostrophe, and tables trim their cells."""
    names = [str(node) for node in network.nodes]
    spellings = [f"'{name}".strip() for name in names], [name.strip() for name in names], names
    return {n: node for some in spellings for n, node in zip(some, network.nodes, strict=True)}


def nodes_by_id(network: Network) -> NodeLookup:
    ids = network.attributes.get("id", ())
    by_id = {str(node_id): node for node_id, node in zip(ids, network.nodes, strict=False)}
    return by_id if len(by_id) == len(network) else {}


def best_lookup(
    names: list[str], by_name: NodeLookup, network: Network, context: ParseContext
) -> NodeLookup:
    """A graph's nodes may be named by their labels, while the table goes by their ids."""
    by_id = nodes_by_id(network)
    if sum(name in by_id for name in names) <= sum(name in by_name for name in names):
        return by_name
    context.notes.append(BY_ID)
    return by_id


def respelled(names: Iterable[str], lookup: NodeLookup) -> NodeLookup:
    r"""Return the nodes among these names that were written as floats, or with other spaces.

    >>> respelled(["3.0", "1e+05", "3.5", "a\xa0b"], {"3": 3, "100000": 100000, "a b": "a b"})
    {'3.0': 3, '1e+05': 100000, 'a\xa0b': 'a b'}
    """
    plain = ((name, _plain(name)) for name in names if name not in lookup)
    return {name: lookup[spelling] for name, spelling in plain if spelling in lookup}


def with_decimal_commas(names: Iterable[str], lookup: NodeLookup) -> NodeLookup:
    """Return the nodes that were written as "3,0", unless other commas show that to be a list."""
    commas = [name for name in names if "," in name and name not in lookup]
    if not all(re.fullmatch(r"\d+,0", name) for name in commas):
        return {}
    return {name: lookup[name[:-2]] for name in commas if name[:-2] in lookup}


def numbered(count: int, first: int) -> list[str]:
    """Return the names of nodes that have only a number."""
    limits.NODES.check(count)
    return list(map(str, range(first, first + count)))


def _plain(name: str) -> str:
    # pandas turns whole numbers into floats in a column with gaps, and NumPy does so anywhere.
    if _WHOLE_FLOAT.fullmatch(name) and float(name).is_integer():
        return str(int(float(name)))
    return " ".join(name.split())
