"""A Python script that computes the numbers on the page. Users' text enters it only by repr."""

from collections.abc import Iterable, Iterator, Sequence

from graphvar.distances import DISTANCES
from graphvar.graph.links import SHORTEST
from graphvar.graph.network import Network, links_of, shortest_of
from graphvar.web.shared.sources.addresses import Source

_WIDTH = 100
_PAINTED = """\
print("Spread (variance):", gv.variance(graph, painting, distance))
print("Centre:", gv.centre(graph, painting, distance))
"""
_ESTIMATED = """\
# An estimate is printed with its standard error. gv.variance is exact, but slow on this graph.
print("Spread (variance):", gv.estimate_variance(graph, painting))
"""
_BEST = """\
print("Maximum variance:" if best.exact else "Lower bound on the maximum:", best.variance)
print("Boundary nodes:", len(best.support))
print("Certified to within:", best.gap)
if best.failure_chance:
    print("Chance that this certificate, by sampling, fails:", best.failure_chance)
"""
_BY_SAMPLING = f"""\
best = gv.max_variance(graph, distance, method="sampling")
{_BEST}\

uniform = gv.estimate_variance(graph, dict.fromkeys(graph.nodes, 1))
print("Uniform spread (resistance):", uniform)
for name, scale, spread in [
    ("Kirchhoff index:", len(graph) ** 2, uniform),
    ("Kemeny's constant:", 2 * graph.total_weight, gv.estimate_variance(graph, graph.degrees)),
]:
    print(name, gv.Estimate(scale * spread.value, scale * spread.error))

# This can take hours:
# print("Core layers:", max(gv.core_layers(graph, method="sampling").values()))
"""
_EXACTLY = f"""\
best = gv.max_variance(graph, distance)
{_BEST}\
print("Kirchhoff index:", gv.kirchhoff_index(graph))
print("Kemeny's constant:", gv.kemeny_constant(graph))

# On a large graph, these two can take long.
print("Uniform spread:", gv.variance(graph, dict.fromkeys(graph.nodes, 1), distance))
print("Core layers:", max(gv.core_layers(graph).values()))
"""


def snippet_of(source: Source, mass: Sequence[float], distance: str, sampled: bool = False) -> str:
    network = source.shown
    painted = [f"{node!r}: {m!r}" for node, m in zip(network.nodes, mass, strict=True) if m]
    lines = [
        '"""The numbers of the graphvar explorer, for one graph and one painting."""',
        "",
        *(_generated(source) if source.is_generated else _spelled_out(source, network, distance)),
        *_literal("painting", "{}", painted),
        f"distance = {distance!r}",
        "",
    ]
    spread = _ESTIMATED if sampled and distance == "resistance" else _PAINTED
    rest = _BY_SAMPLING if sampled else _EXACTLY
    return "\n".join(lines) + "\n" + spread * bool(painted) + rest


def _generated(source: Source) -> Iterator[str]:
    given = "".join(f", {name}={_as_typed(value)}" for name, value in source.given.items())
    yield from ["import graphvar as gv", ""]
    yield f"graph = gv.generate({source.name!r}{given}).largest_component()"


def _as_typed(value: str) -> str:
    return value if value.isascii() and value.isdigit() and value[0] != "0" else repr(value)


def _spelled_out(source: Source, network: Network, distance: str) -> Iterator[str]:
    """The graph is written out, so that the script runs wherever it is sent."""
    yield from ["import networkx as nx", "", "import graphvar as gv", ""]
    if source.reading:
        options = "".join(f", {k}={v!r}" for k, v in source.reading["options"].items())
        if beside := source.reading.get("nodes"):
            options += f", nodes={beside['name']!r}"
        yield "# With the file at hand, this gives the same graph:"
        yield f"# graph = gv.read_graph({source.title!r}{options}).component({source.component})"
    nodes = list(map(repr, network.nodes))
    yield from _literal("nodes", "[]", nodes)
    yield from _literal(
        "links", "[]", (f"({nodes[i]}, {nodes[j]}, {w})" for i, j, w in links_of(network))
    )
    positions = network.positions if DISTANCES[distance].needs_positions else None
    if positions is not None:
        yield from _literal("positions", "[]", map(repr, positions.tolist()))
    yield from ["linked = nx.empty_graph(nodes)", "linked.add_weighted_edges_from(links)"]
    if shortest := shortest_of(network):
        yield "# These links stand for parallel ones, of which a shortest path takes the shortest."
        items = (f"({nodes[i]}, {nodes[j]}): {length}" for (i, j), length in shortest.items())
        yield from _literal("shortest", "{}", items)
        yield f"nx.set_edge_attributes(linked, shortest, {SHORTEST!r})"
    yield f"graph = gv.Network(linked{', positions=positions' * (positions is not None)})"


def _literal(name: str, brackets: str, items: Iterable[str]) -> Iterator[str]:
    yield f"{name} = {brackets[0]}"
    line = ""
    for item in items:
        if line and len(line) + len(item) + 5 > _WIDTH:
            yield f"   {line}"
            line = ""
        line += f" {item},"
    yield from [f"   {line}"] * bool(line)
    yield brackets[1]
