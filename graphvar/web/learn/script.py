"""A Python script that prints the numbers above a lesson's figure, from the figure's graph."""

import re
from collections.abc import Iterator
from typing import Any

from graphvar.web.learn.figures.figure import Figure
from graphvar.web.learn.jobs import FIGURES, Lesson
from graphvar.web.shared.scripts import heading, literal

_MAXIMUM = """\
best = gv.max_variance(graph)
print("Maximum variance:", best.variance)
"""
_CURVED = """\
print("Squared radius:", geometry.curvature_variance(graph))
"""
#: Each part's code. It finds ``graph``, and the fields of the lesson that it names in braces.
_CODE = {
    "spread/line": """\
p = np.array({mass})
print("Variance about the mean:", np.cov(graph.nodes, aweights=p, ddof=0))
print("Variance from pairs:", gv.variance(graph, p, "geodesic"))
""",
    "spread/ring": """\
p = np.array({mass})
print("Variance on the ring:", gv.variance(graph, p, "geodesic"))
print("The same paint on the line:", gv.variance(nx.path_graph(len(p)), p, "geodesic"))
""",
    "spread/network": """\
p = np.array({members})
print("Variance of your paint:", gv.variance(graph, p, "geodesic"))
print("Even paint on everyone:", gv.variance(graph, np.ones(len(p)), "geodesic"))
""",
    "resistance/routes": """\
print("Shortest path:", gv.squared_distances(graph, "geodesic")[0, 1] ** 0.5)
print("Effective resistance:", gv.squared_distances(graph)[0, 1])
""",
    "maximum/conditions": """\
p = np.array({mass})
print("Your variance:", gv.variance(graph, p))
print("The maximum:", gv.max_variance(graph).variance)
gain = np.array(list(gv.variance_gain(graph, p).values()))
print("C2, paint is level:", np.allclose(gain[p > 0], 0))
print("C3, none is farther:", (gain[p == 0] < 1e-10).all())
""",
    "maximum/solver": """\
omega, left = gv.squared_distances(graph), np.arange(len(graph))
for step in range(len(graph)):
    block = omega[np.ix_(left, left)]
    mass = np.linalg.solve(block, np.ones(len(left)))
    mass /= mass.sum()
    print(f"Step {step}, variance:", mass @ block @ mass / 2)
    print(f"Step {step}, nodes left:", len(left))
    print(f"Step {step}, not positive:", (mass < 1e-10).sum())
    if (mass >= 1e-10).all():
        break
    left = left[mass >= 1e-10]
""",
    "families/tree": _MAXIMUM
    + """\
leaves = sum(linked.degree[node] == 1 for node in best.support)
print("Leaves in the boundary:", leaves)
print("Other nodes in it:", len(best.support) - leaves)
""",
    "families/path": _MAXIMUM + 'print("Formula:", sum(1 / weight for *_, weight in links) / 4)\n',
    "families/symmetric": _MAXIMUM
    + 'print("Variance of even paint:", gv.variance(graph, np.ones(len(graph))))\n',
    "star/twins": """\
degrees = [{k}, {k}, {k}, {odd}]
print("Star:", gv.max_variance(gv.weighted_star(degrees)).variance)
print("Twin:", gv.max_variance(gv.configuration_graph(degrees)).variance)
""",
    "layers/peeling": """\
layers = np.array(list(gv.core_layers(graph).values()))
for layer in range(1, layers.max() + 1):
    print(f"Nodes left at layer {layer}:", (layers >= layer).sum())
print("Layers:", layers.max())
print("Depths by classical k-cores:", len(set(nx.core_number(linked).values())))
""",
    "indices/kirchhoff": """\
print("Sum over pairs:", np.triu(gv.squared_distances(graph)).sum())
print("n squared:", len(graph) ** 2)
print("Variance, even paint:", gv.variance(graph, np.ones(len(graph))))
""",
    "indices/kemeny": """\
print("Mean steps:", gv.kemeny_constant(graph))
print("2m:", graph.degrees.sum())
print("Variance of the stationary distribution:", gv.variance(graph, graph.degrees))
""",
    "indices/modularity": """\
groups = dict(enumerate({groups}))
print("Modularity:", gv.modularity(graph, groups))
print("Covariance of a link:", gv.covariance(graph, gv.joint(graph, "link"), groups))
""",
    "geometry/simplex": _CURVED + _MAXIMUM,
    "geometry/fiedler": _CURVED
    + """\
resistances, laplacian = geometry.fiedler_matrices(graph)
print("Largest departure from -2I:", abs(resistances @ laplacian + 2 * np.eye(5)).max())
""",
    "geometry/schur": _CURVED
    + """\
node = {removed}
print("Fall, by the formula:", gv.curvature(graph)[node] ** 2 / graph.degrees[node])
print("That of the new graph:", geometry.curvature_variance(gv.schur_complement(graph, node)))
""",
    "geometry/magnitude": """\
print("Your diversity:", geometry.diversity(graph, np.array({mass})))
print("At the maximum variance:", geometry.diversity(graph, gv.max_variance(graph).distribution))
print("Magnitude:", geometry.magnitude(graph))
""",
}
_FIELD = re.compile(r"\{(mass|members|k|odd|groups|removed)\}")


def script(fields: Any) -> Iterator[str]:
    part = Lesson.parse(fields).part
    # The figure checks the fields that the code names.
    figure = FIGURES[part](fields)
    code = _FIELD.sub(lambda name: repr(fields[name[1]]), _CODE[part])
    libraries = ["import networkx as nx"] * ("graph" in figure)
    libraries += ["import numpy as np"] * ("np." in code)
    own = ["from graphvar.measures import geometry"] * ("geometry." in code)
    yield from heading(f"the graphvar lesson {part}", libraries, own)
    if "graph" in figure:
        yield from _graph(figure["graph"])
    yield code.rstrip()


def _graph(drawing: Figure) -> Iterator[str]:
    yield from literal("links", "[]", (f"({i}, {j}, {w})" for i, j, w in drawing["links"]))
    yield f"linked = nx.empty_graph({len(drawing['labels'])})"
    yield from ["linked.add_weighted_edges_from(links)", "graph = gv.Network(linked)", ""]
