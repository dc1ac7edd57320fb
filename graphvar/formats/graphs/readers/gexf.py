"""GEXF, Gephi's format, in any version and under any namespace."""

from typing import Any
from xml.etree.ElementTree import Element

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.records import Key, Records, declared_key
from graphvar.formats.input.xml_stream import root_of, walk
from graphvar.formats.options import ParseContext
from graphvar.utils.wording import counted

# What the format itself defines goes under names that no attribute's id can have.
_NODE_KEYS = {"\0label": Key("label")} | {
    f"\0{name}": declared_key(name, "double", None) for name in ("x", "y", "z", "size")
}
_DIRECTED = {"directed": True, "mutual": True, "undirected": False}


def is_gexf(text: str, name: str) -> bool:
    return root_of(text) == "gexf"


def read_gexf(text: str, context: ParseContext) -> ParsedGraph:
    records = Records(context)
    records.node_values.keys |= _NODE_KEYS
    records.link_values.keys["\0weight"] = Key("weight")
    # The attributes that hold the weight, and whether that is also their title.
    weight_ids: dict[str, bool] = {}

    def attributes(element: Element, line: int) -> None:
        of_links = element.get("class") == "edge"
        for attribute in element.iter("attribute"):
            key_id = attribute.get("id", "")
            kind = None if of_links else attribute.get("type")
            key = declared_key(
                attribute.get("title") or key_id, kind, attribute.findtext("default")
            )
            # A weight that changes over time is an attribute, beside a placeholder on the link.
            named = [key_id == "weight", key.name.lower() == "weight"]
            if of_links and (any if element.get("mode") == "dynamic" else all)(named):
                weight_ids[key_id] = named[1]
                if named[1]:
                    key_id, key = "\0weight", key._replace(name="weight")
            (records.link_values if of_links else records.node_values).keys[key_id] = key

    def node(element: Element, line: int) -> None:
        values = {"\0label": element.get("label"), **_values(element)}
        if (position := element.find("position")) is not None:
            values |= {f"\0{axis}": position.get(axis) for axis in "xyz"}
        if (size := element.find("size")) is not None:
            values["\0size"] = size.get("value")
        records.add_node(element.get("id"), values, f"Line {line}")

    def edge(element: Element, line: int) -> None:
        values = {"\0weight": element.get("weight"), **_values(element)}
        for key_id in weight_ids.keys() & values.keys():
            values["\0weight"] = values.pop(key_id) if weight_ids[key_id] else values[key_id]
        directed = _DIRECTED.get(element.get("type", ""))
        records.add_link(element.get("source"), element.get("target"), values, line, directed)

    graphs = walk(text, {"attributes": attributes, "node": node, "edge": edge}).findall("graph")
    if len(graphs) != 1:
        raise FormatError(
            f"The GEXF file holds {counted(len(graphs), 'graph')}. Save it with just one."
        )
    records.directed = _DIRECTED.get(graphs[0].get("defaultedgetype", "undirected"))
    if graphs[0].get("mode") == "dynamic":
        context.notes.append(
            "The graph changes over time: all its links were read, and the last value of each "
            "attribute."
        )
    return records.parsed("GEXF")


def _values(element: Element) -> dict[str, Any]:
    """Version 1.0 says ``id`` where later ones say ``for``."""
    values = element.iter("attvalue")
    return {value.get("for") or value.get("id", ""): value.get("value") for value in values}
