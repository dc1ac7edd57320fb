"""A Python script that computes the numbers on the page."""

from collections.abc import Sequence

from graphvar.web.shared.scripts import masses, opening
from graphvar.web.shared.sources.addresses import Source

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
    painted = any(mass)
    lines = [
        *opening("the graphvar explorer, for one graph and one painting", source, distance),
        *masses("painting", source.shown, mass),
        f"distance = {distance!r}",
        "",
    ]
    spread = _ESTIMATED if sampled and distance == "resistance" else _PAINTED
    rest = _BY_SAMPLING if sampled else _EXACTLY
    return "\n".join(lines) + "\n" + spread * painted + rest
