"""A graph as bytes, without pickle."""

import io
import json

import numpy as np
from scipy import sparse

from graphvar.network import Network


def packed(network: Network) -> bytes:
    """Return the graph's arrays in NumPy's format, and then its text as JSON."""
    weights, positions, stream = network.weights, network.positions, io.BytesIO()
    ends = weights.indices.astype(np.int32), weights.indptr.astype(np.int32)
    for array in weights.data, *ends, np.zeros(0) if positions is None else positions + 0.0:
        np.save(stream, np.ascontiguousarray(array), allow_pickle=False)
    stream.write(
        json.dumps({"nodes": network.nodes, "attributes": {**network.attributes}}).encode()
    )
    return stream.getvalue()


def unpacked(content: bytes) -> Network:
    stream = io.BytesIO(content)
    *arrays, positions = (np.load(stream, allow_pickle=False) for _ in range(4))
    weights = sparse.csr_array(tuple(arrays), shape=(len(arrays[-1]) - 1,) * 2)
    return Network(weights, positions=positions if len(positions) else None, **json.load(stream))
