"""Known text formats that cannot be read. Parts of them would pass for an edge list."""

import re

from graphvar.errors import FormatError
from graphvar.formats.input.signatures import unsupported
from graphvar.formats.input.xml_stream import root_of
from graphvar.utils.wording import quoted

_CHARACTERS_JUDGED = 10_000
_NUMBER = r"[ \t]++[-+]?[\d.]++(?:e[-+]?\d++)?"
_COMMENTS = r"\A(?:\s++|#.*+)*+"
_PATTERNS = {
    "Graphviz": r"^[ \t]*(strict )?(di)?graph\b[^,;\n]{0,80}\s?\{",
    "Mermaid": r"\A\s*+(graph|flowchart) (TB|TD|BT|LR|RL);?\n.*--",
    "UCINET DL": r"\A\s*+dl\b[\s,]+n\w?\s*=",
    "NetDraw VNA": r"\A\s*+\*(node|tie) (data|properties)",
    "GDF": r"\A\s*+nodedef>",
    "LEDA": r"^LEDA\.GRAPH",
    "DIMACS": r"^p (edge|sp|col|max|min|tw|cnf) \d+ \d+",
    "Tulip": r"\A\s*+\(tlp ",
    "Trivial Graph Format (TGF)": r"\A(\d++( [^\d\n].*+)?\n)++#\n\d+ \d",
    # A node heads its neighbours, so one of those soon heads others.
    "Large Graph Layout": r"\A# \S+\n(?:[^#\n].*\n){0,20}?([^#\s]\S*+)(?: \S+)?\n"
    r"(?:.*\n)*?# \1\n(?!\1\s)",
    "networkx multiline adjacency": r"^[^#\s]\S*+ \d+\n\S++ \{.*\}$",
    "Git LFS pointer": r"\Aversion https://git-lfs",
    # An edge list with a node called v does not give it three coordinates on line after line.
    "OBJ mesh": rf"{_COMMENTS}(?:(?:mtllib|usemtl|[ogs])\b.*+(?:\s++|#.*+)*+)*+"
    rf"(?:v[nt]?(?:{_NUMBER}){{3,7}}\s++(?:#.*+\s++)*+){{3}}",
    "OFF mesh": rf"{_COMMENTS}(ST)?C?N?4?OFF(?:\s++|#.*+)*+\d++ ++\d++ ++\d++ *+$",
    "STL mesh": r"\A\s*+solid\b.*+\s++facet normal",
    "Medit mesh": r"^ *MeshVersionFormatted\s+\d",
    "Abaqus mesh": r"^\*(heading\s*$|element, *type=)",
    "SU2 mesh": r"^NDIME= *\d",
    "DXF drawing": r"\A\s*+0\nSECTION\n",
    "graph6 or sparse6": r"\A>>(di)?(graph|sparse)6<<",
    "MATPOWER": r"^\s?(function mpc ?=|mpc\.(bus|branch|baseMVA) *=)",
    "IEEE common data": r"^BUS DATA FOLLOWS",
    "PSS/E": r"^ *0 */ *END OF BUS DATA|\A(@!.*\n)? *0, *100\.0*, *[23]\d,",
    "EPANET or SWMM": r"^\[(JUNCTIONS|PIPES|CONDUITS)\]",
    "NEXUS": r"\A\s*+#NEXUS",
    "Newick": r"\A\s*+(\[&\w\] *)?\([^;]*+;\s*+\Z|\A\s*+\(\s*+\([^;\n]*:[\d.]+[,)]",
    "Harwell-Boeing": r"\A.*\n[ \d]+\n[RCPI][SUHZR][AE] +\d+ +\d+ +\d+",
    "TSPLIB": r"^(EDGE_WEIGHT_TYPE *:|NODE_COORD_SECTION)",
    "SteinLib": r"\A33D32945 STP",
    "RDF (Turtle or N-Triples)": r"^@prefix \S*: +<|^<\w+:\S++ <\w+:\S++ .* \.$",
    "OBO ontology": r"\Aformat-version: ",
    "Protein Data Bank": r"^(ATOM  |HETATM)[ \d]{5} .{18}[ \d-]{4}\.\d{3}",
    "MDL molfile": r"^[ \d]{15,} V[23]000$",
    "GFA": r"\AH\tVN:Z:",
    "GEDCOM": r"\A0 HEAD\n1 ",
    "well-known text (WKT)": r"\A\s*+(MULTI)?(LINESTRING|POLYGON) ?Z? ?\(",
}
# These have no mark, so they go by the file's name, and by the start of the text.
_BY_EXTENSION = {
    "graph6 or sparse6": r"(g6|s6|d6)\n[:&]?[?-~]++$",
    "OBJ mesh": r"obj\n(.*\n)*?v[ \t]",
    "Newick": r"(nwk|newick|tree?)\n\s*+\(",
    "TetGen or Triangle mesh": r"(ele|node|poly)\n\s*+\d++ ++\d++ ++\d",
}
_XML_ROOTS = {
    "osm": "OpenStreetMap", "kml": "KML", "gpx": "GPX", "featurecollection": "GML geography",
    "graph": "XGMML", "gxl": "GXL", "sbml": "SBML", "pathway": "KEGG KGML", "rdf": "RDF",
    "entryset": "PSI-MI XML", "phyloxml": "phyloXML", "net": "SUMO", "network": "MATSim",
    "collada": "COLLADA mesh", "gifti": "GIFTI mesh", "x3d": "X3D mesh", "svg": "SVG picture",
}  # fmt: skip


def refuse_other_text(text: str, name: str) -> None:
    opening = text[:_CHARACTERS_JUDGED]
    for title, pattern in _PATTERNS.items():
        if re.search(pattern, opening, re.MULTILINE | re.IGNORECASE):
            raise unsupported(title)
    for title, pattern in _BY_EXTENSION.items():
        if re.match(pattern, f"{name.rpartition('.')[2].lower()}\n{opening}", re.MULTILINE):
            raise unsupported(title)
    if _is_graph6(opening.partition("\n")[0]):
        raise unsupported("graph6 or sparse6")


def refuse_other_xml(text: str) -> None:
    root = root_of(text)
    if root and (text[:1000].lstrip().startswith(("<?xml", "<!")) or f"</{root}>" in text):
        if root in _XML_ROOTS:
            raise unsupported(_XML_ROOTS[root])
        raise FormatError(
            f"This is XML or a web page that starts with {quoted(root)}, not GraphML or GEXF. "
            "Save the graph as one of those, or download the raw file."
        )


def _is_graph6(line: str) -> bool:
    """Its first character gives the nodes, and each of the others six pairs of them."""
    if not re.fullmatch(r":?[?-~]{2,}", line) or line.isalpha() or re.fullmatch(r"[\w|]+", line):
        return False
    size = ord(line[0]) - ord("?")
    return line[0] in ":~" or len(line) == 1 + -(-size * (size - 1) // 12)
