"""A diffusion as the page plays it: frames for the graph, and the curves beside it."""

import base64

import numpy as np

import graphvar as gv
from graphvar.graph.network import Network
from graphvar.measures.diffusion import diffuse, diffusion_curves, falling_start, log_time_grid
from graphvar.utils.arrays import Floats
from graphvar.web.jobs import Events, Job, Jobs
from graphvar.web.shared.graph_parameters import GraphParameters, on_a_large_graph
from graphvar.web.shared.results import require_consent

# A large graph gets fewer frames, and the page blends between them.
MAX_FRAMES, MIN_FRAMES, MAX_NUMBERS = 121, 16, 2_000_000


class Start(GraphParameters):
    mass: list[float]


def frame_times(network: Network) -> Floats:
    return log_time_grid(network, int(np.clip(MAX_NUMBERS // len(network), MIN_FRAMES, MAX_FRAMES)))


def flow_events(start: Start) -> Events:
    network = start.network
    require_consent(network, "resistance", start.exact)
    times = frame_times(network)
    flows = diffuse(network, start.array("mass", len(network)), times)
    course = {
        name: curve.tolist() for name, curve in diffusion_curves(network, flows)._asdict().items()
    }
    yield {
        "flow": {
            "times": times.tolist(),
            **course,
            "frames": base64.b64encode(flows.astype("<f4").tobytes()).decode(),
            "maximum": gv.max_variance(network, method="exact").variance,
            "uniform": gv.variance(network, np.ones(len(network))),
        }
    }


def falling_events(parameters: GraphParameters) -> Events:
    require_consent(parameters.network, "resistance", parameters.exact)
    start = falling_start(parameters.network)
    yield {"mass": (start / start.max()).tolist()}


JOBS: Jobs = {
    "flow": Job(Start, flow_events, on_a_large_graph),
    "falling": Job(GraphParameters, falling_events),
}
