"""Recognise a graph file by its content, and hand it to its reader."""

import os
import re

from graphvar.errors import FormatError
from graphvar.formats.edgelist import read_edge_list
from graphvar.formats.graphml import read_graphml
from graphvar.formats.text import decode, read_bytes
from graphvar.network import Network

_XML = re.compile(r"\s*<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|gexf|html|svg|graph)[\s>/])", re.I)
# Parts of these would pass for an edge list, and give the wrong graph.
_UNREAD_FORMATS = {
    "Matrix Market": r"\A\s*%+\s*MatrixMarket",
    "Pajek": r"^\*(vertices|network|edges|arcs)\b",
    "GML": r"^[ \t]*graph\s*\[",
    "JSON": r"""\A\s*(\{\s*["}]|\[\s*[\[{\]]|\[\s*$|\[.*\]\s*\Z)""",
    "Graphviz": r"^[ \t]*(strict )?(di)?graph\b[^,;\n]{0,80}\s?\{",
    "SIF": r"\A(\S+[ \t]+(pp|pd)[ \t]+\S.*(\n|\Z)){2}",
}


def read_graph(
    path: str | os.PathLike[str],
    *,
    weight: str | bool = True,
    header: bool | None = None,
    encoding: str | None = None,
) -> Network:
    """Return the graph in an edge list or a GraphML file, with all of its components.

    Nodes are named by text, as they stand in the file. The graph's ``notes`` say what was read,
    merged and dropped.

    ``weight`` names the column or attribute with the weights; True looks for one, and False
    ignores weights. ``header`` says whether an edge list opens with a header, and ``encoding``
    names the text encoding; both are detected if left out.

    Raises FormatError, naming the cause, if the file cannot be read or is ambiguous.
    """
    return parse_graph(read_bytes(path), weight=weight, header=header, encoding=encoding)


def parse_graph(
    data: bytes,
    *,
    weight: str | bool = True,
    header: bool | None = None,
    encoding: str | None = None,
) -> Network:
    """Return the graph in the content of a file.

    >>> parse_graph(b"from;to;value\\nAnn;Bob;0,5").weights.toarray().tolist()
    [[0.0, 0.5], [0.5, 0.0]]
    """
    text, notes = decode(data, encoding)
    if _XML.match(text):
        return Network(read_graphml(text, weight), notes=notes)
    for name, pattern in _UNREAD_FORMATS.items():
        if re.search(pattern, text[:10_000], re.MULTILINE | re.IGNORECASE):
            raise FormatError(
                f"This looks like a {name} file, which cannot be read. "
                "Save the graph as GraphML or as an edge list."
            )
    return Network(read_edge_list(text, weight, header), notes=notes)
