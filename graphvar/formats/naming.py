"""Match the names in a table to the nodes of a graph."""

import re
from collections.abc import Hashable, Iterable

from graphvar.formats.options import Reading
from graphvar.network import Network

Naming = dict[str, Hashable]
BY_ID = "The table names the nodes by their ids in the graph's file."
_WHOLE_FLOAT = re.compile(r"\d{1,15}\.0++|\d(\.\d++)?e\+(0\d|1[0-4])", re.ASCII)


def nodes_by_name(network: Network) -> Naming:
    """Our own CSV guards a name such as "=1+1" with an apostrophe, and tables trim their cells."""
    names = [str(node) for node in network.nodes]
    spellings = [f"'{name}".strip() for name in names], [name.strip() for name in names], names
    return {n: node for some in spellings for n, node in zip(some, network.nodes, strict=True)}


def nodes_by_id(network: Network) -> Naming:
    ids = network.attributes.get("id", ())
    by_id = {str(node_id): node for node_id, node in zip(ids, network.nodes, strict=False)}
    return by_id if len(by_id) == len(network) else {}


def best_naming(names: list[str], by_name: Naming, network: Network, reading: Reading) -> Naming:
    """A graph's nodes may be named by their labels, while the table goes by their ids."""
    by_id = nodes_by_id(network)
    if sum(name in by_id for name in names) <= sum(name in by_name for name in names):
        return by_name
    reading.notes.append(BY_ID)
    return by_id


def written_as_floats(names: Iterable[str], naming: Naming) -> Naming:
    """Return the nodes among these names that pandas, NumPy or R wrote as floats.

    >>> written_as_floats(["3.0", "1e+05", "3.5", "4.0"], {"3": 3, "100000": 100000})
    {'3.0': 3, '1e+05': 100000}
    """
    floats = {n: float(n) for n in names if n not in naming and _WHOLE_FLOAT.fullmatch(n)}
    plain = {name: str(int(value)) for name, value in floats.items() if value.is_integer()}
    return {name: naming[whole] for name, whole in plain.items() if whole in naming}
