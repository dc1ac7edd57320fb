"""Turn a generator's form or a visitor's file into a stored graph that the page can show."""

from collections.abc import Mapping
from typing import Any, TypedDict
from urllib.parse import urlencode

from graphvar.errors import GraphvarError, TooLargeError
from graphvar.formats import parse_graph
from graphvar.generators.catalogue import GENERATORS, generator_named
from graphvar.network import Network, component_note
from graphvar.web.store import current_store

DEFAULT_GRAPH = "rgg"
MOST_NODES_DRAWN, MOST_LINKS_DRAWN = 20_000, 150_000


class Ticket(TypedDict):
    """All that the browser holds of a graph: its id, and what to say about it."""

    id: str
    title: str
    #: That only the largest component is shown, if so.
    notice: str
    notes: list[str]
    #: The query string that makes this graph again; empty for a file.
    address: str
    outline: list[list[list[float]]]


def from_file(data: bytes, title: str) -> Ticket:
    return _ticket(parse_graph(data), title)


def from_generator(name: str, given: Mapping[str, Any]) -> Ticket:
    generator = generator_named(name)
    values = generator.parse(given)
    ticket = _ticket(generator.build(**values), generator.title)
    filled = {key: value for key, value in given.items() if value not in (None, "")}
    ticket["address"] = urlencode({"graph": name, **filled}, safe=",")
    ticket["outline"] = [curve.tolist() for curve in generator.outline(values)]
    return ticket


def read_address(query: Mapping[str, Any]) -> tuple[str, dict[str, Any], str | None]:
    """Return the generator and the values in an address; for a bad one, the defaults and why."""
    # A repeated key arrives as a list. Keys that mean nothing here, such as trackers, are let be.
    query = {key: value[-1] if isinstance(value, list) else value for key, value in query.items()}
    name = query.get("graph", DEFAULT_GRAPH)
    try:
        known = [parameter.name for parameter in generator_named(name).parameters]
        given = {key: query[key] for key in known if key in query}
        from_generator(name, given)
    except GraphvarError as error:
        name = name if name in GENERATORS else DEFAULT_GRAPH
        return name, {}, f"The address could not be used, so this is a default graph. {error}"
    return name, given, None


def _ticket(network: Network, title: str) -> Ticket:
    shown = network.largest_component()
    if len(shown) > MOST_NODES_DRAWN or shown.edge_count > MOST_LINKS_DRAWN:
        raise TooLargeError(
            f"This graph has {len(shown):,} nodes and {shown.edge_count:,} links, and the page "
            f"draws up to {MOST_NODES_DRAWN:,} and {MOST_LINKS_DRAWN:,}. "
            "The command 'graphvar maxvar' can go further."
        )
    return Ticket(
        id=current_store().save(shown),
        title=title,
        notice="".join(component_note(network, 1, "Showing")),
        notes=network.notes,
        address="",
        outline=[],
    )
