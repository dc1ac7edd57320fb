"""Every graph format by name.

A row in `FORMATS` is all that a reader needs. Detection, the ``format`` option, the command's
choices, the page's menu and its list of formats follow from it.
"""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.readers.gexf import is_gexf, read_gexf
from graphvar.formats.graphs.readers.gml import is_gml, read_gml
from graphvar.formats.graphs.readers.graphml import is_graphml, read_graphml
from graphvar.formats.graphs.readers.market import is_market, read_market
from graphvar.formats.graphs.readers.networkx_list import is_networkx_list, read_networkx_list
from graphvar.formats.graphs.readers.nodelink import read_node_link
from graphvar.formats.graphs.readers.pajek import is_pajek, read_pajek
from graphvar.formats.graphs.readers.sif import is_sif, read_sif
from graphvar.formats.graphs.readers.spatial import is_gal, is_gwt, read_gal, read_gwt
from graphvar.formats.input.json_text import is_json, parse_json
from graphvar.formats.options import ParseContext
from graphvar.formats.workspace import Workspace, is_workspace, read_workspace


class Format(NamedTuple):
    #: Its name in a menu.
    title: str
    #: Takes the text and the file's name. This and ``read`` are None for a table, whose cells
    #: must be split first, and for a file of arrays, which is not text.
    recognises: Callable[[str, str], bool] | None = None
    read: Callable[[str, ParseContext], ParsedGraph | Workspace] | None = None
    #: Among the files in an archive, those with these extensions are preferred.
    extensions: tuple[str, ...] = ()
    #: Its name in a sentence, where the title will not do.
    in_prose: str = ""
    #: Whether a table can pass for it, so that naming a column or a separator rules it out.
    resembles_table: bool = False


def _read_json(text: str, context: ParseContext) -> ParsedGraph | Workspace:
    document = parse_json(text)
    return read_workspace(document) if is_workspace(document) else read_node_link(document, context)


# The first that recognises a file reads it, and what none does is a table.
FORMATS = {
    "edgelist": Format("Edge list", extensions=("edges",), in_prose="Edge lists"),
    "matrix": Format("Adjacency matrix", in_prose="adjacency matrices"),
    "adjlist": Format("Adjacency list", extensions=("adjlist",), in_prose="adjacency lists"),
    "numpy": Format("NumPy", extensions=("npy", "npz")),
    "matlab": Format("MATLAB", extensions=("mat",)),
    "graphml": Format("GraphML", is_graphml, read_graphml, ("graphml",)),
    "gexf": Format("GEXF", is_gexf, read_gexf, ("gexf",)),
    "json": Format(
        "JSON", is_json, _read_json, ("cyjs",), "JSON (node-link, Cytoscape, VOSviewer and Kumu)"
    ),
    "gml": Format("GML", is_gml, read_gml, ("gml",)),
    "pajek": Format("Pajek", is_pajek, read_pajek, ("net", "paj")),
    "gal": Format("GAL", is_gal, read_gal, ("gal",), resembles_table=True),
    "gwt": Format("GWT", is_gwt, read_gwt, ("gwt", "kwt")),
    "mtx": Format("Matrix Market", is_market, partial(read_market, skip_missing=True), ("mtx",)),
    "networkx": Format(
        "networkx edge list", is_networkx_list, read_networkx_list, in_prose="networkx edge lists"
    ),
    "sif": Format("SIF", is_sif, read_sif, ("sif",), resembles_table=True),
}


def has_graph_name(path: str) -> bool:
    """Return whether a file in an archive is named like a graph. KONECT's start with "out."."""
    extensions = "|".join(re.escape(one) for row in FORMATS.values() for one in row.extensions)
    return bool(re.search(rf"\.({extensions})$|(^|/)out\.", path, re.IGNORECASE))


def formats_in_prose() -> str:
    """Return all formats as a list that can open a sentence."""
    *others, last = (row.in_prose or row.title for row in FORMATS.values())
    return f"{', '.join(others)}, and {last}"
