"""Files that go with a graph: pairs, distances, sets and tables. The store keeps each as sent."""

import copy
import json
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

import numpy as np

from graphvar.distances import distance_on
from graphvar.errors import GraphvarError, InputError
from graphvar.formats import Options, ParseContext
from graphvar.formats.input.text import storable
from graphvar.formats.pairs import PAIR_FORMATS, parse_distances, parse_joint
from graphvar.formats.sets import parse_sets
from graphvar.formats.sets.options import LAYOUTS, SetOptions
from graphvar.formats.tables.value_columns import TableOptions
from graphvar.formats.values import parse_node_table
from graphvar.formats.workspace.attachments import ATTACHMENTS
from graphvar.graph.network import Network
from graphvar.joints.listed import pairs_within
from graphvar.utils.wording import counted
from graphvar.web.errors import UnavailableError
from graphvar.web.memory import LruCache
from graphvar.web.parameters import unknown
from graphvar.web.shared.graph_parameters import GraphParameters
from graphvar.web.shared.sources.forms import (
    GRAPH_FIELDS,
    Fields,
    form_of,
    require_known,
    sentence_of,
)
from graphvar.web.shared.sources.kept_attachments import is_kept_attachment, kept_attachment
from graphvar.web.shared.sources.kept_tables import is_kept_table, kept_table
from graphvar.web.shared.sources.uploads import StoredFile
from graphvar.web.store import Store, current_store

READINGS_IN_MEMORY = 4


class Attachment(StoredFile):
    options: Any = None


@dataclass(frozen=True)
class Attached:
    #: What was read, or the error that refused it.
    content: Any
    notes: list[str]
    reading: ParseContext


def attached(kind: str, file: Attachment | None, graph: GraphParameters) -> Any:
    """Return what a file holds."""
    if file is None:
        raise unknown("file")
    content = _attached(kind, file, graph).content
    if isinstance(content, GraphvarError):
        raise InputError(sentence_of(content))
    return content


def as_read(kind: str, file: Attachment, graph: GraphParameters) -> dict[str, Any]:
    """Return pairs, distances or sets as a workspace holds them."""
    data = ATTACHMENTS[kind].as_data(attached(kind, file, graph))
    notes = list(map(storable, _attached(kind, file, graph).notes))
    return {"name": file.title, "notes": notes, **data}


def describe(kind: str, fields: Any) -> dict[str, Any]:
    """Return the notes on a file, or why it is refused, with the form to read it otherwise.

    ``fields`` name the graph, and hold the attachment under the name of its kind.
    """
    if kind not in _KINDS:
        raise unknown("kind of file")
    graph = GraphParameters.parse(fields)
    sent = Attachment.parse(fields.get(kind))
    found = _attached(kind, sent, graph)
    error = found.content if isinstance(found.content, GraphvarError) else None
    form = form_of(found.reading, sent.file, sent.title, sent.options, _KINDS[kind].fields, error)
    return {**({"error": sentence_of(error)} if error else {"notes": found.notes}), "reading": form}


def _attached(kind: str, sent: Attachment, graph: GraphParameters) -> Attached:
    require_known(sent.options, _KINDS[kind].fields)
    options = json.dumps(sent.options, sort_keys=True)
    return _cached(current_store(), kind, graph.graph, graph.address, sent.file, options)


def _read(store: Store, kind: str, graph: str, address: str, file: str, options: str) -> Attached:
    whole, given = (
        GraphParameters(graph=graph, address=address).whole_graph()[0],
        json.loads(options),
    )
    data = StoredFile(file=file).content()
    usual = {
        option.name: given.pop(option.name) for option in fields(Options) if option.name in given
    }
    reading = ParseContext(Options(**usual))
    try:
        if is_kept_attachment(data):
            content, notes = kept_attachment(kind, data, whole, store.network(graph))
        else:
            content, notes = _KINDS[kind].read(data, whole, store.network(graph), reading, given)
    except UnavailableError:
        raise
    except GraphvarError as error:
        # A copy, since the cache would keep a traceback's frames alive.
        content, notes = copy.copy(error), []
    return Attached(content, notes, reading)


_cached = LruCache(_read, lambda _: 1 / READINGS_IN_MEMORY)
_Read = tuple[Any, list[str]]


def _joint(data: bytes, whole: Network, shown: Network, reading: ParseContext, given: Any) -> _Read:
    found = parse_joint(data, whole, reading, given.get("skip_unknown") is True)
    joint, left_out = pairs_within(shown, found)
    return joint, found.notes + left_out


def _distances(
    data: bytes, whole: Network, shown: Network, reading: ParseContext, given: Any
) -> _Read:
    found = parse_distances(data, shown, reading)
    return distance_on(shown, found), found.notes


def _sets(data: bytes, whole: Network, shown: Network, reading: ParseContext, given: Any) -> _Read:
    found = parse_sets(data, whole, reading, SetOptions(**given))
    return found, found.notes


def _table(data: bytes, whole: Network, shown: Network, reading: ParseContext, given: Any) -> _Read:
    if is_kept_table(data):
        found = kept_table(data, whole)
    else:
        found = parse_node_table(data, whole, reading, TableOptions(**given))
    nodes, held = found.nodes, np.flatnonzero(~np.isnan(found.matrix).all(axis=1))
    outside = sum(nodes[row] not in shown for row in held.tolist())
    note = f"The values of {counted(outside, 'node')} lie in components that are not shown."
    return found, found.notes + [note] * bool(outside)


class _Kind(NamedTuple):
    read: Callable[[bytes, Network, Network, ParseContext, Any], _Read]
    fields: Fields


_TEXT = {name: GRAPH_FIELDS[name] for name in ("part", "encoding", "separator", "header")}
_UNKNOWN = ("Unknown nodes", {None: "Refuse the file", True: "Skip them"})
_PAIRS: Fields = {
    "format": ("Format", PAIR_FORMATS),
    **_TEXT,
    "source": ("First node", {}),
    "target": ("Second node", {}),
    "decimal": GRAPH_FIELDS["decimal"],
}
_KINDS = {
    "joint": _Kind(
        _joint,
        {
            **_PAIRS,
            "weight": ("Mass column", {False: "None: count the rows"}),
            "add_directions": ("Pairs count", {False: "As listed", True: "In both directions"}),
            "skip_unknown": _UNKNOWN,
        },
    ),
    "distances": _Kind(_distances, {**_PAIRS, "weight": ("Distance column", {})}),
    "sets": _Kind(
        _sets,
        {
            "layout": ("Layout", LAYOUTS),
            **_TEXT,
            "set_column": ("Set column", {}),
            "node_column": ("Node column", {}),
            "group_column": ("Group column", {False: "No groups"}),
        },
    ),
    "table": _Kind(
        _table,
        {
            "layout": (
                "Layout",
                {
                    "wide": "A row for each node",
                    "long": "A row for each value",
                    "transposed": "A column for each node",
                },
            ),
            **_TEXT,
            "node_column": ("Node column", {}),
            "name_column": ("Column of names", {}),
            "decimal": GRAPH_FIELDS["decimal"],
            "missing": ("Values not given", {"omit": "Missing", "zero": "Zero"}),
            "repeats": ("Repeated nodes", {"sum": "Add them up", "mean": "Take their mean"}),
            "skip_unknown": _UNKNOWN,
        },
    ),
}
