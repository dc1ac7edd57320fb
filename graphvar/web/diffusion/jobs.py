"""A diffusion as the page plays it: frames for the graph, and the curves beside it."""

import base64

import numpy as np

import graphvar as gv
from graphvar.graph.network import Network
from graphvar.measures.diffusion import course_of, diffuse, falling_start, log_time_grid
from graphvar.web.jobs import Events
from graphvar.web.parameters import Asked

# A large graph gets fewer frames, and the page blends between them.
MAX_FRAMES, MIN_FRAMES, MAX_NUMBERS = 121, 16, 2_000_000


def flow_events(network: Network, asked: Asked) -> Events:
    count = int(np.clip(MAX_NUMBERS // len(network), MIN_FRAMES, MAX_FRAMES))
    times = log_time_grid(network, count)
    flows = diffuse(network, asked.numbers("mass", len(network)), times)
    course = {name: curve.tolist() for name, curve in course_of(network, flows)._asdict().items()}
    yield {
        "flow": {
            "times": times.tolist(),
            **course,
            "frames": base64.b64encode(flows.astype("<f4").tobytes()).decode(),
            "maximum": gv.max_variance(network).variance,
            "uniform": gv.variance(network, np.ones(len(network))),
        }
    }


def falling_events(network: Network, asked: Asked) -> Events:
    start = falling_start(network)
    yield {"mass": (start / start.max()).tolist()}
