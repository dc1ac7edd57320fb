"""A Python script that prints the numbers of the diffusion page, at the time of each frame."""

from collections.abc import Iterator
from typing import Any

from graphvar.web.diffusion.jobs import Start, frame_times
from graphvar.web.shared.results import require_consent
from graphvar.web.shared.scripts import literal, masses, opening
from graphvar.web.shared.sources.addresses import source_at

_CURVES = """\

uniform = np.ones(len(graph))
curvature = np.array(list(gv.curvature(graph).values()))
print("Maximum variance:", gv.max_variance(graph).variance)
print("Uniform spread:", gv.variance(graph, uniform))
for time, p in zip(times, gv.diffuse(graph, painting, times)):
    print(f"Spread at {time:.6g}:", gv.variance(graph, p))
    print(f"Rate of change at {time:.6g}:", 2 * p @ (p - curvature))
    print(f"Evenness at {time:.6g}:", -gv.distribution_distance(graph, p, uniform) ** 2)"""


def script(fields: Any) -> Iterator[str]:
    start = Start.parse(fields)
    network, source = start.network, source_at(start.address)
    require_consent(network, "resistance", start.exact)
    yield from opening("the graphvar page Diffusion", source, "", ["import numpy as np"])
    yield from masses("painting", network, start.array("mass", len(network)))
    yield from [*literal("times", "[]", map(repr, frame_times(network).tolist())), _CURVES]
