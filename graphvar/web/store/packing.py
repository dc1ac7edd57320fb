"""A graph as bytes, without pickle.

Nor is this NumPy's format, whose reader calls Python's parser. In Python 3.11 that can fail when
two threads use it at once.
"""

import json

import numpy as np
from scipy import sparse

from graphvar.graph.network import Network

_TYPES = ["<f8", "<i4", "<i4", "<f8"]


def packed(network: Network) -> bytes:
    """Return a line of JSON, and then the weights' three arrays and the positions."""
    weights = network.weights
    positions = np.zeros(0) if network.positions is None else network.positions + 0.0
    arrays = weights.data, weights.indices, weights.indptr, positions
    text = [network.nodes, {**network.attributes}, [array.size for array in arrays]]
    numbers = (array.astype(kind).tobytes() for array, kind in zip(arrays, _TYPES, strict=True))
    return b"".join([json.dumps(text).encode(), b"\n", *numbers])


def unpacked(content: bytes) -> Network:
    start, arrays = content.index(b"\n") + 1, []
    nodes, attributes, sizes = json.loads(content[:start])
    for kind, size in zip(_TYPES, sizes, strict=True):
        arrays.append(np.frombuffer(content, kind, size, start).copy())
        start += arrays[-1].nbytes
    *links, positions = arrays
    return Network(
        sparse.csr_array(tuple(links), shape=(len(nodes),) * 2),
        nodes=nodes,
        positions=positions.reshape(len(nodes), -1) if positions.size else None,
        attributes=attributes,
    )
