"""Peeling a graph into layers, beside the classical cores."""

import numpy as np

from graphvar.measures.cores import core_layers, k_core_numbers
from graphvar.web.learn.figures.figure import EXAMPLES, Figure, address, drawing, example


def peeled(name: str) -> Figure:
    network = example(name)
    layers = list(core_layers(network).values())
    sizes = np.bincount(layers)[1:]
    return {
        "graph": drawing(network),
        "layers": layers,
        "sizes": sizes.tolist(),
        "remaining": sizes[::-1].cumsum()[::-1].tolist(),
        "shells": len(np.unique(k_core_numbers(network))),
        "address": address(EXAMPLES[name], paint="none", view="layers"),
    }
