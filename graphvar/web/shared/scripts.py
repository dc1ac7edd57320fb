"""The parts of the Python scripts that the pages export. Users' text enters one only by repr."""

from collections.abc import Iterable, Iterator, Sequence

from graphvar import __version__
from graphvar.distances import DISTANCES
from graphvar.graph.links import SHORTEST
from graphvar.graph.network import Network, links_of, shortest_of
from graphvar.web.shared.sources.addresses import Source

_WIDTH = 100

#: Prints a `NullTest` that is called ``test``, inside a loop.
NULL_TEST = """\
    print(f"{test.model}, z:", test.z_score)
    print(f"{test.model}, p:", min(test.p_value, test.p_value_below))"""


def heading(about: str, libraries: Sequence[str] = (), own: Sequence[str] = ()) -> Iterator[str]:
    """Yield the docstring and the imports, of other ``libraries`` and of graphvar's ``own``."""
    yield from [f'"""The numbers of {about}."""', ""]
    yield from [*sorted(libraries), ""] if libraries else []
    caution = f"# Not part of the public interface: this script may need graphvar {__version__}."
    yield from ["import graphvar as gv", *(["", caution, *own] if own else []), ""]


def opening(
    about: str,
    source: Source,
    distance: str,
    libraries: Sequence[str] = (),
    own: Sequence[str] = (),
) -> Iterator[str]:
    """Yield the heading, and the lines that define ``graph``: the component that is shown."""
    if source.is_generated:
        yield from [*heading(about, libraries, own), *_generated(source)]
    else:
        yield from heading(about, ["import networkx as nx", *libraries], own)
        yield from _uploaded(source, source.shown, distance)


def masses(name: str, network: Network, mass: Iterable[float]) -> Iterator[str]:
    pairs = zip(network.nodes, mass, strict=True)
    return literal(name, "{}", (f"{node!r}: {one}" for node, one in pairs if one))


def _generated(source: Source) -> Iterator[str]:
    given = "".join(f", {name}={_as_typed(value)}" for name, value in source.given.items())
    yield f"graph = gv.generate({source.name!r}{given}).largest_component()"


def _as_typed(value: str) -> str:
    return value if value.isascii() and value.isdigit() and value[0] != "0" else repr(value)


def _uploaded(source: Source, network: Network, distance: str) -> Iterator[str]:
    """The graph is written out, so that the script runs wherever it is sent."""
    if source.reading:
        options = "".join(f", {k}={v!r}" for k, v in source.reading["options"].items())
        if beside := source.reading.get("nodes"):
            options += f", nodes={beside['name']!r}"
        yield "# With the file at hand, this gives the same graph:"
        yield f"# graph = gv.read_graph({source.title!r}{options}).component({source.component})"
    yield from spelled_out(network, distance)


def spelled_out(network: Network, distance: str = "") -> Iterator[str]:
    """Yield the lines that define ``graph``, given ``gv`` and ``nx``."""
    nodes = list(map(repr, network.nodes))
    yield from literal("nodes", "[]", nodes)
    yield from literal(
        "links", "[]", (f"({nodes[i]}, {nodes[j]}, {w})" for i, j, w in links_of(network))
    )
    placed = distance in DISTANCES and DISTANCES[distance].needs_positions
    positions = network.positions if placed else None
    if positions is not None:
        yield from literal("positions", "[]", map(repr, positions.tolist()))
    yield from ["linked = nx.empty_graph(nodes)", "linked.add_weighted_edges_from(links)"]
    if shortest := shortest_of(network):
        yield "# These links stand for parallel ones, of which a shortest path takes the shortest."
        items = (f"({nodes[i]}, {nodes[j]}): {length}" for (i, j), length in shortest.items())
        yield from literal("shortest", "{}", items)
        yield f"nx.set_edge_attributes(linked, shortest, {SHORTEST!r})"
    yield f"graph = gv.Network(linked{', positions=positions' * (positions is not None)})"


def literal(name: str, brackets: str, items: Iterable[str]) -> Iterator[str]:
    yield f"{name} = {brackets[0]}"
    line = ""
    for item in items:
        if line and len(line) + len(item) + 5 > _WIDTH:
            yield f"   {line}"
            line = ""
        line += f" {item},"
    yield from [f"   {line}"] * bool(line)
    yield brackets[1]
