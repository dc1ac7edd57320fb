"""GraphML, as networkx, Gephi, igraph, Cytoscape and yEd write it."""

from collections.abc import Iterator
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException, ElementTree

from graphvar.convert import by_attribute, positions_in
from graphvar.errors import FormatError
from graphvar.formats.columns import WEIGHT_NAMES
from graphvar.formats.table import normal_name
from graphvar.links import simplify, weight_fault
from graphvar.network import Network
from graphvar.wording import counted, listed, quoted

_NUMERIC = {"int": int, "long": int, "float": float, "double": float}


class Key(NamedTuple):
    name: str
    owner: str
    kind: str
    default: str | None


def read_graphml(text: str, weight: str | bool) -> Network:
    root = _parse(text)
    keys = {key.get("id", ""): _key(key) for key in root.findall("key")}
    records: dict[str, dict[str, Any]] = {}
    for node in root.iter("node"):
        name = node.get("id")
        if name is None or name in records:
            fault = "has no id" if name is None else f"repeats the id {quoted(name)}"
            raise FormatError(f"Node number {len(records) + 1} of the GraphML file {fault}.")
        values = _data(node, keys)
        records[name] = {**_drawn_by_yed(node), **{k.name: _typed(v, k) for k, v in values}}
    edges = list(root.iter("edge"))
    ends = [end for number, edge in enumerate(edges, start=1) for end in _ends(edge, number)]
    weights, notes = _weights(edges, keys, weight)
    if undeclared := [end for end in dict.fromkeys(ends) if end not in records]:
        records |= {end: {} for end in undeclared}
        notes.append(f"Added nodes that only links mention: {listed(undeclared)}.")
    if not records:
        raise FormatError("The GraphML file has no nodes.")
    if root.find("graph[@edgedefault='directed']") is not None:
        notes.append("The graph is directed: directions were ignored.")

    index = {name: i for i, name in enumerate(records)}
    places = [index[end] for end in ends]
    matrix, merged = simplify(len(index), places[::2], places[1::2], weights)
    attributes = by_attribute(list(records.values()))
    names = _names(list(records), attributes, notes)
    positions = positions_in(attributes)
    return Network(
        matrix, nodes=names, positions=positions, attributes=attributes, notes=notes + merged
    )


def _parse(text: str) -> Element:
    """Return the document with namespaces dropped, since writers disagree about them."""
    try:
        root = ElementTree.fromstring(text.lstrip())
    except DefusedXmlException:
        raise FormatError("The file defines XML entities, which are not expanded here.") from None
    except ElementTree.ParseError as error:
        raise FormatError(f"The file is not well-formed XML: {error}.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    if root.tag != "graphml":
        raise FormatError(
            f"This is XML that starts with {quoted(root.tag)}, not GraphML. "
            "Save the graph as GraphML or as an edge list."
        )
    if (count := len(root.findall("graph"))) != 1:
        raise FormatError(f"The GraphML file holds {counted(count, 'graph')}. It must hold one.")
    if root.find(".//hyperedge") is not None:
        raise FormatError("The GraphML file has hyperedges. Only links of two nodes can be read.")
    return root


def _key(element: Element) -> Key:
    name = element.get("attr.name") or element.get("id", "")
    kind = element.get("attr.type", "string")
    return Key(name, element.get("for", "all"), kind, element.findtext("default"))


def _data(element: Element, keys: dict[str, Key]) -> Iterator[tuple[Key, str]]:
    """Yield an element's defaults, and then its own values."""
    for key in keys.values():
        if key.default is not None and key.owner in (element.tag, "all"):
            yield key, key.default.strip()
    for data in element.findall("data"):
        name = data.get("key", "")
        if len(data) == 0:
            yield keys.get(name, Key(name, "all", "string", None)), (data.text or "").strip()


def _typed(text: str, key: Key) -> Any:
    if key.kind == "boolean":
        return text.lower() in ("true", "1")
    try:
        return _NUMERIC.get(key.kind, str)(text)
    except ValueError:
        return text or None


def _drawn_by_yed(node: Element) -> dict[str, Any]:
    drawn: dict[str, Any] = {}
    if label := (node.findtext("data//NodeLabel") or "").strip():
        drawn["label"] = label
    if (box := node.find("data//Geometry")) is not None:
        try:
            x, y, width, height = (
                float(box.get(side, 0)) for side in ("x", "y", "width", "height")
            )
        except ValueError:
            return drawn
        # yEd gives the top left corner, with y pointing down.
        drawn |= {"x": x + width / 2, "y": -y - height / 2}
    return drawn


def _ends(edge: Element, number: int) -> tuple[str, str]:
    source, target = edge.get("source"), edge.get("target")
    if source is None or target is None:
        raise FormatError(f"Edge number {number} of the GraphML file lacks a source or a target.")
    return source, target


def _weights(
    edges: list[Element], keys: dict[str, Key], weight: str | bool
) -> tuple[list[float] | None, list[str]]:
    records = [{key.name: text for key, text in _data(edge, keys)} for edge in edges]
    present = list(dict.fromkeys(name for record in records for name in record))
    if isinstance(weight, str):
        matches = [name for name in present if name.lower() == weight.lower()]
        if not matches:
            has = listed(present, most=12) or "none"
            raise FormatError(f"The links have no attribute {quoted(weight)}. They have {has}.")
    else:
        matches = [
            n for known in WEIGHT_NAMES for n in present if weight and normal_name(n) == known
        ]
    if not matches:
        notes = ["Read GraphML, with no weights."]
        numeric = [
            key.name for key in keys.values() if key.kind in _NUMERIC and key.name in present
        ]
        if weight and numeric:
            notes.append(f"The links' numbers in {listed(numeric)} were not used as weights.")
        return None, notes

    name, weights = matches[0], []
    for edge, record in zip(edges, records, strict=True):
        text = record.get(name, "1")
        try:
            weights.append(float(text))
            fault = weight_fault(weights[-1])
        except ValueError:
            fault = "is not a number"
        if fault:
            link = f"{quoted(edge.get('source'))} and {quoted(edge.get('target'))}"
            raise FormatError(f"The weight {quoted(text)} between {link} {fault}.")
    notes = [f"Read GraphML, with weights from {quoted(name)}."]
    if missing := sum(name not in record for record in records):
        notes.append(f"Gave weight 1 to {counted(missing, 'link')} that had none.")
    return weights, notes


def _names(ids: list[str], attributes: dict[str, list[Any]], notes: list[str]) -> list[str]:
    """Return the nodes' labels if each has one of its own, and otherwise their ids."""
    for attribute in [a for known in ("label", "name") for a in attributes if a.lower() == known]:
        labels = ["" if label is None else str(label) for label in attributes[attribute]]
        if labels == ids:
            break
        if all(labels) and len(set(labels)) == len(ids):
            notes.append(f"Nodes are named by their {quoted(attribute)}.")
            attributes.setdefault("id", ids)
            return labels
        notes.append(f"Some nodes lack or share a {quoted(attribute)}, so it does not name them.")
    return ids
