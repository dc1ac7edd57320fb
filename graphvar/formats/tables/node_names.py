"""Match the names in a table to the nodes of a graph."""

import re
import unicodedata
from collections.abc import Collection, Hashable, Iterable, Sequence

from graphvar.errors import FormatError
from graphvar.formats.input import limits
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.numbers import as_whole
from graphvar.graph.network import Network
from graphvar.utils.wording import listed, quoted

NodeLookup = dict[str, Hashable]
BY_ID = "The table names the nodes by their ids in the graph's file."
_MAX_NAMES_COMPARED = 100_000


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


def match_names(names: list[str], lookup: NodeLookup, context: ParseContext) -> NodeLookup:
    """Return the lookup for all the names in a file, of which at least one must be a node."""
    lookup = respelled(names, lookup) | lookup
    if not any(name in lookup for name in names):
        encoding = context.used.get("encoding") or "utf"
        guessed = not (context.options.encoding or encoding.startswith("utf"))
        doubt = f" Check also the encoding, which was guessed as {encoding}." * guessed
        raise FormatError(
            f"None of the names in the file ({listed([*dict.fromkeys(names)], 3)}) is a node of "
            f"the graph ({listed([*dict.fromkeys(lookup.values())], 3)}). Check the graph and the "
            f"file's columns.{doubt}"
        )
    if not (theirs := shifted(names, lookup)):
        return lookup
    numbering = f"its nodes from {int('0' not in theirs)}, and the graph from {int('0' in theirs)}"
    if {theirs[name] for name in names} != set(theirs.values()):
        raise FormatError(f"The file seems to number {numbering}. Number them alike.")
    context.notes.append(f"The file numbers {numbering}, so they were matched in that order.")
    return theirs


def look_alikes(names: Sequence[str], noun: str = "nodes") -> list[str]:
    """Names stay as they are, but "Ann" beside "ann" is more often a slip than two nodes."""
    first: dict[str, str] = {}
    for name in names[:_MAX_NAMES_COMPARED]:
        plain = " ".join(unicodedata.normalize("NFKC", name).casefold().split())
        plain = as_whole(plain).removesuffix(".")
        if (other := first.setdefault(plain, name)) != name:
            how = "how a number is written" if plain.isdigit() else "case or spacing"
            how = "a full stop" if other.endswith(".") != name.endswith(".") else how
            return [
                f"Some names differ only in {how}, such as {quoted(other)} and "
                f"{quoted(name)}. They are separate {noun}."
            ]
    return []


def shifted(names: Collection[str], lookup: NodeLookup) -> NodeLookup | None:
    """Return the lookup for names that count from 1 where the graph does from 0, or back.

    >>> shifted(["1", "2"], {"0": 0, "1": 1})
    {'1': 0, '2': 1}
    """
    size, ours = len(set(lookup.values())), int("0" not in lookup)
    own = numbered(size, ours) if str(size - 1) in lookup else []
    if not own or not all(name in lookup for name in own) or all(name in lookup for name in names):
        return None
    theirs: NodeLookup = {n: lookup[o] for n, o in zip(numbered(size, 1 - ours), own, strict=True)}
    theirs |= respelled(names, theirs)
    return theirs if all(name in theirs for name in names) else None


def respelled(names: Iterable[str], lookup: NodeLookup) -> NodeLookup:
    r"""Return the nodes among these names that were written as floats, or with other spaces.

    >>> respelled(["3.0", "1e+05", "3.5", "a\xa0b"], {"3": 3, "100000": 100000, "a b": "a b"})
    {'3.0': 3, '1e+05': 100000, 'a\xa0b': 'a b'}
    """
    plain = ((name, " ".join(as_whole(name).split())) for name in names if name not in lookup)
    return {name: lookup[spelling] for name, spelling in plain if spelling in lookup}


def with_decimal_commas(names: Iterable[str], lookup: NodeLookup) -> NodeLookup:
    """Return the nodes that were written as "3,0", unless other commas show that to be a list."""
    commas = [name for name in names if "," in name and name not in lookup]
    if not all(re.fullmatch(r"\d+,0", name) for name in commas):
        return {}
    return {name: lookup[name[:-2]] for name in commas if name[:-2] in lookup}


def numbered(count: int, first: int) -> list[str]:
    """Return the names of nodes that have only a number."""
    limits.NODES.admit(count)
    return list(map(str, range(first, first + count)))
