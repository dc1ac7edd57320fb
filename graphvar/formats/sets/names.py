"""Match all the names in a file of sets or pairs to the nodes of a graph."""

from collections.abc import Collection, Sequence

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.node_names import NodeLookup, numbered, respelled
from graphvar.formats.tables.table import Table
from graphvar.formats.tables.titles import is_header
from graphvar.utils.wording import listed


def match_names(names: Sequence[str], lookup: NodeLookup, context: ParseContext) -> NodeLookup:
    """Return the lookup for these names. They may count from 1 where the graph does from 0."""
    nodes = list(dict.fromkeys(lookup.values()))
    lookup, size = respelled(names, lookup) | lookup, len(nodes)
    if not any(name in lookup for name in names):
        encoding = context.used.get("encoding") or "utf"
        guessed = not (context.options.encoding or encoding.startswith("utf"))
        doubt = f" Check also the encoding, which was guessed as {encoding}." * guessed
        raise FormatError(
            f"None of the names in the file ({listed(list(dict.fromkeys(names)), 3)}) is a node "
            f"of the graph ({listed(nodes, 3)}). Check the graph and the file's columns.{doubt}"
        )
    ours = int("0" not in lookup)
    own = numbered(size, ours) if str(size - 1) in lookup else []
    if not own or not all(name in lookup for name in own):
        return lookup
    theirs: NodeLookup = {n: lookup[o] for n, o in zip(numbered(size, 1 - ours), own, strict=True)}
    theirs |= respelled(names, theirs)
    if not all(name in theirs for name in names) or all(name in lookup for name in names):
        return lookup
    numbering = f"its nodes from {1 - ours}, and the graph from {ours}"
    if len({theirs[name] for name in names}) < size:
        raise FormatError(f"The file seems to number {numbering}. Number them alike.")
    context.notes.append(f"The file numbers {numbering}, so they were matched in that order.")
    return theirs


def refuse_nodes_as_header(table: Table, columns: Collection[int], lookup: NodeLookup) -> None:
    """A header that was only asked for must not take a row of data."""
    header = table.header or []
    titles = [title for i, title in enumerate(header) if i in columns]
    if not titles or not all(title in lookup for title in titles) or is_header(header):
        return
    # Letters and running numbers title columns as often as they name nodes.
    letters = all(len(title) == 1 and title.isalpha() for title in header)
    above_numbers = any(t[:1].isalpha() and table.is_numeric(i) for i, t in enumerate(header[:9]))
    if not (letters or above_numbers or header[not header[0] :][:2] == ["0", "1"]):
        raise FormatError(
            f"The first row ({listed(header, 3)}) is no header: it names nodes like the other "
            "rows. Read the file without one."
        )
