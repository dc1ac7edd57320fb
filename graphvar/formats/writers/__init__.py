"""Write a graph in a format that other programs read. Each format has a writer here."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path

from graphvar.errors import InputError
from graphvar.formats.writers.columns import LinkColumns
from graphvar.formats.writers.cytoscape import write_cytoscape
from graphvar.formats.writers.gexf import write_gexf
from graphvar.formats.writers.graphml import write_graphml
from graphvar.formats.writers.node_table import write_node_table
from graphvar.graph.network import GraphLike, Network, as_network
from graphvar.utils.wording import listed, quoted

# By the file's extension.
WRITERS: dict[str, Callable[[Network, LinkColumns], Iterator[str]]] = {
    "graphml": write_graphml,
    "gexf": write_gexf,
    "cyjs": write_cytoscape,
    "csv": write_node_table,
}


def write_graph(graph: GraphLike, path: str | os.PathLike[str]) -> None:
    """Save a graph with its weights, positions and node attributes.

    It replaces a file that exists, and computes no results. A link that was made of parallel ones
    with lengths also gets the attribute ``shortest_parallel_length``, which `read_graph` reads.

    Parameters
    ----------
    graph
        The graph to save.
    path
        The file, whose extension gives the format: ``.graphml``, ``.gexf``, or ``.cyjs`` for
        Cytoscape JSON. ``.csv`` holds the table of nodes alone, without links or positions.

    Raises
    ------
    InputError
        If the extension is none of those, or the file cannot be written.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = Path(folder, "ring.graphml")
    ...     write_graph(nx.cycle_graph(5), path)
    ...     nx.read_graphml(path).number_of_edges()
    5
    """
    save(graph_as_bytes(as_network(graph), extension_of(path)), path)


def save(content: bytes, path: str | os.PathLike[str]) -> None:
    try:
        Path(path).write_bytes(content)
    except OSError as error:
        raise InputError(f"Cannot write {os.fspath(path)!r}: {error.strerror}.") from None


def extension_of(path: str | os.PathLike[str]) -> str:
    """Return a path's extension, if there is a writer for it."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected the path of a file, not {quoted(path)}.")
    if (extension := Path(path).suffix[1:].lower()) not in WRITERS:
        endings = listed([f".{name}" for name in WRITERS])
        raise InputError(f"Cannot tell the format of {os.fspath(path)!r}. End it in {endings}.")
    return extension


def graph_as_bytes(network: Network, extension: str, links: LinkColumns | None = None) -> bytes:
    return "".join(WRITERS[extension](network, links or {})).encode()
