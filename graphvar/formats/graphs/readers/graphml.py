"""GraphML, as networkx, Gephi, igraph, Cytoscape and yEd write it."""

from typing import Any
from xml.etree.ElementTree import Element

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.records import Key, Records, declared_key
from graphvar.formats.input.xml_stream import root_of, walk
from graphvar.formats.options import ParseContext
from graphvar.utils.wording import counted

# Keys are whatever the file likes, so what yEd draws goes under names that no key can have.
_DRAWN = {"\0label": Key("label"), "\0x": Key("x"), "\0y": Key("y")}
_DIRECTED = {"directed": True, "true": True, "undirected": False, "false": False}


def is_graphml(text: str, name: str) -> bool:
    return root_of(text) == "graphml"


def read_graphml(text: str, context: ParseContext) -> ParsedGraph:
    records = Records(context)
    records.node_values.keys |= _DRAWN

    def key(element: Element, line: int) -> None:
        key_id, owner = element.get("id", ""), element.get("for", "all")
        name, default = element.get("attr.name") or key_id, element.findtext("default")
        if owner in ("node", "all"):
            records.node_values.keys[key_id] = declared_key(name, element.get("attr.type"), default)
        if owner in ("edge", "all"):
            records.link_values.keys[key_id] = declared_key(name, None, default)

    def node(element: Element, line: int) -> None:
        records.add_node(element.get("id"), _drawn_by_yed(element) | _data(element), f"Line {line}")

    def edge(element: Element, line: int) -> None:
        data = _data(element)
        if "weight" in element.attrib:
            data.setdefault("weight", element.attrib["weight"])
        directed = _DIRECTED.get(element.get("directed", ""))
        records.add_link(element.get("source"), element.get("target"), data, line, directed)

    def hyperedge(element: Element, line: int) -> None:
        raise FormatError(
            f"Line {line} has a hyperedge. Only links of two nodes can be read: list its pairs."
        )

    graphs = walk(text, {"key": key, "node": node, "edge": edge, "hyperedge": hyperedge}).findall(
        "graph"
    )
    if len(graphs) != 1:
        raise FormatError(
            f"The GraphML file holds {counted(len(graphs), 'graph')}. Save it with just one."
        )
    records.directed = _DIRECTED.get(graphs[0].get("edgedefault", ""))
    return records.parsed("GraphML")


def _data(element: Element) -> dict[str, str]:
    return {
        data.get("key", ""): (data.text or "").strip()
        for data in element
        if data.tag == "data" and len(data) == 0
    }


def _drawn_by_yed(node: Element) -> dict[str, Any]:
    drawn: dict[str, Any] = {}
    if not any(map(len, node)):
        return drawn
    if label := (node.findtext("data//NodeLabel") or "").strip():
        drawn["\0label"] = label
    if (box := node.find("data//Geometry")) is not None:
        try:
            x, y, width, height = (
                float(box.get(side, 0)) for side in ("x", "y", "width", "height")
            )
        except ValueError:
            return drawn
        # yEd gives the top left corner, with y pointing down.
        drawn |= {"\0x": x + width / 2, "\0y": -y - height / 2}
    return drawn
