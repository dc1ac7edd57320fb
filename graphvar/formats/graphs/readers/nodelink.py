"""Graphs in JSON: node-link as networkx and d3 have it, Cytoscape's, and their near relatives."""

import json
import math
from typing import Any

from graphvar.errors import AmbiguityError, FormatError
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.records import Records
from graphvar.formats.input import limits
from graphvar.formats.input.signatures import unsupported
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.titles import end_names
from graphvar.formats.tables.weights import column_called
from graphvar.utils.wording import listed, quoted

Record = dict[str, Any]
_NODE_LISTS = ("nodes", "vertices")
_LINK_LISTS = ("links", "edges", "adjacency", "connections")
_ID_KEYS = ("id", "key", "_id", "name", "label")
# Where programs keep a record's own attributes.
_INNER = ("data", "attributes", "metadata", "properties", "position")
# What Cytoscape and d3 keep there about their own state.
_STATE = {
    "selected", "selectable", "locked", "grabbable", "grabbed", "pannable", "removed", "SUID",
    "vx", "vy", "px", "py",
}  # fmt: skip
# Other formats in JSON, by a key of the outermost object.
_OTHER_FORMATS = {
    "features": "GeoJSON", "geometry": "GeoJSON", "coordinates": "GeoJSON", "arcs": "TopoJSON",
    "meshes": "glTF mesh", "osm3s": "OpenStreetMap", "numberVerification": "NDEx CX",
    "CXVersion": "NDEx CX", "_module": "pandapower", "nbformat": "Jupyter notebook",
}  # fmt: skip


def read_node_link(document: Any, context: ParseContext) -> ParsedGraph:
    graph = _the_graph(document)
    raw_nodes, raw_links = _first_of(graph, _NODE_LISTS), _first_of(graph, _LINK_LISTS)
    title = "node-link JSON"
    if not raw_nodes and raw_links is graph.get("connections"):
        title, raw_nodes = "Kumu JSON", graph.get("elements", [])
    elif not raw_nodes and "items" in graph and (not raw_links or _by_source_id(raw_links)):
        title, raw_nodes = "VOSviewer JSON", graph.get("items", [])
    first = raw_nodes[0] if raw_nodes and isinstance(raw_nodes, list) else None
    cytoscape = isinstance(first, dict) and isinstance(first.get("data"), dict)
    nodes = _records(raw_nodes, "Node")
    limits.NODES.admit(len(nodes))
    if title == "VOSviewer JSON":
        graph["directed"], nodes = False, list(map(_with_measures, nodes))
    if "adjacency" in graph and raw_links is graph["adjacency"]:
        raw_links = _from_adjacency(raw_links, nodes)
    links = _records(raw_links, "Link")
    limits.LINKS.admit(len(links))
    ends = _ends(links, context)
    key, ids = _ids(nodes, ends, context)
    # In JSON, 1 and 1.0 are one number.
    spelled = {node: _text(node) for node in ids if isinstance(node, int | float)}

    records = Records(context, unit="Link")
    for number, (node, node_id) in enumerate(zip(nodes, ids, strict=True), start=1):
        attributes = {name: _value(value) for name, value in node.items() if name != key}
        records.add_node(_text(node_id), attributes, f"Node {number}")
    for number, link in enumerate(links):
        source, target = (
            spelled.get(end) or _text(end) for end in ends[2 * number : 2 * number + 2]
        )
        # pandas and JavaScript write a missing number as null.
        if None in link.values():
            link = {name: "" if value is None else value for name, value in link.items()}
        records.add_link(source, target, link, number + 1)
    records.directed = _is_directed(graph, document)
    return records.parsed("Cytoscape JSON" if cytoscape else title, y_down=cytoscape)


def _by_source_id(links: Any) -> bool:
    return isinstance(links, list) and isinstance(links[0], dict) and "source_id" in links[0]


def _with_measures(item: Record) -> Record:
    """VOSviewer keeps an item's numbers under "weights" and "scores"."""
    for kind in "weight", "score":
        if isinstance(item.get(f"{kind}s"), dict):
            for name, value in item.pop(f"{kind}s").items():
                item[f"{kind}<{name}>" if name in item else name] = value
    return item


def _is_directed(graph: Record, document: Any) -> bool | None:
    for record in graph, document, graph.get("options"):
        said = record.get("directed", record.get("type")) if isinstance(record, dict) else None
        if isinstance(said, bool) or said in ("directed", "undirected"):
            return said in (True, "directed")
    return None


def _the_graph(document: Any) -> Record:
    """Return the object that holds the lists of nodes and links."""
    top = document[0] if document and isinstance(document, list) else document
    keys = list(top) if isinstance(top, dict) else []
    other = next((_OTHER_FORMATS[key] for key in keys if key in _OTHER_FORMATS), None)
    if other and not {*_LINK_LISTS, "graph", "data"} & set(keys) and not end_names(keys):
        raise unsupported(other)
    for _ in range(4):
        if isinstance(document, list):
            _refuse_a_matrix(document)
            return _sorted_elements(document)
        if not isinstance(document, dict) or any(name in document for name in _LINK_LISTS):
            break
        if isinstance(document.get("columns"), list) and isinstance(document.get("data"), list):
            return {"links": _named_rows(document["columns"], document["data"])}
        inner: Any = _first_of(document, ("elements", "graph", "graphs", "network", "data"))
        if isinstance(inner, list) and "graphs" in document:
            if len(inner) != 1:
                raise FormatError(f"The JSON holds {len(inner)} graphs. Save it with just one.")
            inner = inner[0]
        if not inner or "nodes" in document:
            break
        document = inner
    if isinstance(document, dict):
        lists = [name for name, value in document.items() if value and isinstance(value, list)]
        if any(name in document for name in _LINK_LISTS) or lists in (["nodes"], ["vertices"]):
            return document
    has = f" It has {listed(list(document))}." if isinstance(document, dict) and document else ""
    raise FormatError(f"This JSON is not a graph: it needs lists of 'nodes' and 'links'.{has}")


def _named_rows(columns: list[Any], rows: list[Any]) -> list[Record]:
    """pandas' "split" layout names the columns once, apart from the rows."""
    names = list(map(str, columns))
    for number, row in enumerate(rows, start=1):
        if not isinstance(row, list) or len(row) != len(names):
            raise FormatError(f"Link {number} is {quoted(row)}. Give it one value for each column.")
    return [dict(zip(names, row, strict=True)) for row in rows]


def _refuse_a_matrix(rows: list[Any]) -> None:
    """Three rows of three numbers would pass for three weighted links."""
    square = len(rows) == 3 and all(isinstance(row, list) and len(row) == 3 for row in rows)
    if square and all(row[i] == 0 for i, row in enumerate(rows)):
        raise FormatError("This looks like a matrix in JSON. Save it as CSV.")


def _sorted_elements(elements: list[Any]) -> Record:
    """Cytoscape may mix nodes and links in one list. Any other bare list holds links."""
    nodes: list[Any] = []
    links: list[Any] = []
    for element in elements:
        data = element.get("data") if isinstance(element, dict) else None
        is_node = False
        if isinstance(data, dict):
            ends = len({"source", "target"} & data.keys())
            group = element.get("group")
            is_node = group == "nodes" or (group != "edges" and ends < 1 + ("id" in data))
        (nodes if is_node else links).append(element)
    return {"nodes": nodes, "links": links}


def _first_of(record: Record, names: tuple[str, ...]) -> Any:
    return next((record[name] for name in names if record.get(name)), [])


def _records(items: Any, noun: str) -> list[Record]:
    """Return flat records, from a list, from an object by id, or from an object of columns."""
    if isinstance(items, dict) and all(isinstance(item, list) for item in items.values()):
        if len(set(map(len, items.values()))) > 1:
            raise FormatError(f"The {noun.lower()}s' columns differ in length. Make them equal.")
        items = [dict(zip(items, row, strict=True)) for row in zip(*items.values(), strict=True)]
    elif isinstance(items, dict):
        items = [
            {"id": key, **item} if isinstance(item, dict) else key for key, item in items.items()
        ]
    if not isinstance(items, list):
        raise FormatError(f"The {noun.lower()}s must be a list, not {quoted(items)}.")
    return [_flat(item, noun, number) for number, item in enumerate(items, start=1)]


def _flat(item: Any, noun: str, number: int) -> Record:
    if isinstance(item, dict):
        inner = [item.pop(name) for name in _INNER if isinstance(item.get(name), dict)]
        if not inner:
            return item
        # Beside Cytoscape's data, "group" tells nodes from links.
        flat = {
            k: v for k, v in item.items() if (k, v) not in (("group", "nodes"), ("group", "edges"))
        }
        for part in inner:
            flat |= part
        return {name: value for name, value in flat.items() if name not in _STATE}
    if noun == "Node":
        return {"id": item}
    if isinstance(item, list) and len(item) in (2, 3):
        more = (
            item[2]
            if item[2:] and isinstance(item[2], dict)
            else dict(zip(["weight"], item[2:], strict=False))
        )
        return {**more, "source": item[0], "target": item[1]}
    raise FormatError(
        f"Link {number} is {quoted(item)}. Write each as an object with a 'source' and a "
        "'target', or save a matrix as CSV."
    )


def _from_adjacency(lists: Any, nodes: list[Record]) -> list[Record]:
    """networkx's other layout lists each node's neighbours."""
    if not isinstance(lists, list) or len(lists) != len(nodes):
        raise FormatError("The 'adjacency' needs one list of neighbours for each node.")
    return [
        {**other, "source": node.get("id"), "target": other.get("id")}
        for node, others in zip(nodes, lists, strict=True)
        for other in _records(others, "Node")
    ]


def _ends(links: list[Record], context: ParseContext) -> list[Any]:
    """Take the two ends out of each link, and return them in turn."""
    if not links:
        return []
    names = list(dict.fromkeys(name for link in links[:100] for name in link))
    options = context.options
    for option in "source", "target":
        context.offer(option, names)
    usual = end_names(names) or (None, None)
    source, target = (
        column_called(wanted, names, "key") if wanted else found
        for wanted, found in zip((options.source, options.target), usual, strict=True)
    )
    if source is None or target is None:
        raise AmbiguityError(
            f"The links have no 'source' and 'target', but {listed(names) or 'nothing'}.",
            "source",
            "target",
        )
    context.used |= {"source": source, "target": target}
    return [_hashable(link.pop(key, None)) for link in links for key in (source, target)]


def _ids(
    nodes: list[Record], ends: list[Any], context: ParseContext
) -> tuple[str | None, list[Any]]:
    """Return the key by which links refer to nodes, or None for their indices, and each node's."""
    keys = {key.lower(): key for node in nodes[:100] for key in node}
    columns = {
        keys[name]: [_hashable(node.get(keys[name])) for node in nodes]
        for name in _ID_KEYS
        if name in keys
    }
    wanted = set(ends) - {None}
    are_indices = all(type(end) is int and 0 <= end < len(nodes) for end in wanted)
    for key, ids in columns.items():
        known = {*ids, *map(_text, ids)}
        # d3 goes by index unless nodes have ids, even where their names are numbers.
        by_index = are_indices and key.lower() in ("name", "label") and None not in ids
        if not by_index and all(end in known or _text(end) in known for end in wanted):
            return key, ids
    if nodes and are_indices:
        if wanted:
            context.notes.append("Links refer to nodes by their place in the list, from 0.")
        named = next(iter(columns), None)
        ids = columns[named] if named and named.lower() in ("id", "key") else []
        if ids and None not in ids and len(set(ids)) == len(ids):
            ends[:] = [None if end is None else ids[end] for end in ends]
            return named, ids
        return None, list(range(len(nodes)))
    if nodes and not columns:
        raise FormatError(
            "The nodes have no 'id', and some links do not give a place in their list, from 0 to "
            f"{len(nodes) - 1}. Give each node an 'id'."
        )
    return next(iter(columns.items()), (None, []))


def _hashable(value: Any) -> Any:
    """d3 replaces an end by the node itself, and networkx writes a tuple as a list."""
    if isinstance(value, dict):
        value = next((value[key] for key in ("id", "index", "name") if key in value), None)
    if isinstance(value, list):
        return f"({', '.join(map(repr, value))})"
    if isinstance(value, float) and math.isnan(value):
        return None
    return json.dumps(value) if isinstance(value, bool | dict) else value


def _text(value: Any) -> str | None:
    return None if value is None else str(value)


def _value(value: Any) -> Any:
    """Keep a point as a list, and any other structure as its text."""
    is_point = isinstance(value, list) and all(type(part) in (int, float) for part in value)
    return json.dumps(value) if isinstance(value, dict | list) and not is_point else value
