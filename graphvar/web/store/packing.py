"""A graph as bytes, without pickle.

Nor is this NumPy's format, whose reader calls Python's parser. In Python 3.11 that can fail when
two threads use it at once.
"""

import json

import numpy as np
from scipy import sparse

from graphvar.graph.links import SimpleLinks
from graphvar.graph.network import Network, simple_links
from graphvar.utils.memory import reserve

BYTES_PER_NAME, BYTES_PER_CHARACTER = 60, 20
_TYPES = ["<f8", "<i4", "<i4", "<f8", "<f8", "<i4", "<i4"]


def packed(network: Network) -> bytes:
    """Return a line of JSON, and then the weights' three arrays and the positions.

    Three more arrays follow only if some links are made of parallel ones. A graph's id is the hash
    of these bytes, so whatever is added here must leave those of other graphs as they are.
    """
    weights, shortest = simple_links(network)
    positions = np.zeros(0) if network.positions is None else network.positions + 0.0
    arrays = [weights.data, weights.indices, weights.indptr, positions]
    if shortest is not None:
        arrays += [shortest.data, shortest.indices, shortest.indptr]
    names = len(network) * (1 + len(network.attributes))
    reserve("Storing this graph", 4 * sum(a.nbytes for a in arrays) + BYTES_PER_NAME * names)
    text = [network.nodes, {**network.attributes}, [array.size for array in arrays]]
    numbers = (array.astype(kind).tobytes() for array, kind in zip(arrays, _TYPES, strict=False))
    return b"".join([json.dumps(text).encode(), b"\n", *numbers])


def unpacked(content: bytes) -> Network:
    start, arrays = content.index(b"\n") + 1, []
    reserve("Loading this graph", 3 * len(content) + BYTES_PER_CHARACTER * start)
    nodes, attributes, sizes = json.loads(content[:start])
    for kind, size in zip(_TYPES, sizes, strict=False):
        arrays.append(np.frombuffer(content, kind, size, start).copy())
        start += arrays[-1].nbytes
    shape, positions = (len(nodes),) * 2, arrays[3]
    matrices = (
        sparse.csr_array(tuple(own), shape=shape) for own in (arrays[:3], arrays[4:]) if own
    )
    return Network(
        SimpleLinks(*matrices),
        nodes=nodes,
        positions=positions.reshape(len(nodes), -1) if positions.size else None,
        attributes=attributes,
    )
