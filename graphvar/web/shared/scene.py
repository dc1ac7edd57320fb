"""Everything about a graph that the page draws and that no painting changes."""

import base64
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from graphvar.distances import is_slow_to_factorise
from graphvar.formats.values import numeric_attributes
from graphvar.graph.distributions import as_distribution
from graphvar.graph.layout import drawing_positions, has_own_drawing
from graphvar.graph.network import Network, component_note, once
from graphvar.measures.cores import k_core_numbers
from graphvar.measures.presets import PRESETS, preset_masses
from graphvar.utils.arrays import Floats
from graphvar.utils.memory import reserve
from graphvar.web.shared import costs
from graphvar.web.shared.built_once import built_once
from graphvar.web.shared.drawing import WEBGL_LINKS, drawing_of
from graphvar.web.shared.results import indices_of, maximum_of, measure_of
from graphvar.web.shared.sources.addresses import Source
from graphvar.web.store import current_store

# The longer side of a drawing, in Cytoscape's units.
EXTENT = 1000
MAX_ATTRIBUTES, MAX_NUMERIC_ATTRIBUTES = 4, 100
QUICK_NODES, QUICK_LAYOUT_NODES = 2_500, 100


def scene_of(source: Source, paint: str | None) -> dict[str, Any]:
    """Return the scene, with a first painting by a preset's name, or ``"none"``."""
    graph_id = current_store().save(source.shown)
    network = current_store().network(graph_id)
    paint = paint if paint and paint in (*PRESETS, "none") else "blob"
    if len(network) <= QUICK_NODES:
        graph = _of_the_graph(network, graph_id, paint)
    else:
        drawn_links = min(network.edge_count, WEBGL_LINKS)
        reserve(costs.SCENE.fault, costs.SCENE.of(len(network), drawn_links))
        graph = built_once(
            graph_id, f"scene {paint}", lambda: _of_the_graph(network, graph_id, paint)
        )
    corner, scale = map(np.array, graph.pop("frame"))
    return {
        "id": graph_id,
        "source": source.name,
        "address": source.address,
        "title": source.title,
        "generated": source.is_generated,
        "component": source.component,
        "notice": "".join(component_note(source.network, source.component, "Showing")),
        "notes": source.notes,
        "reading": source.reading,
        "outline": [_on_screen(curve, corner, scale).tolist() for curve in source.outline],
        **graph,
    }


def _of_the_graph(network: Network, graph_id: str, paint: str) -> dict[str, Any]:
    """Return the part that does not depend on where the graph came from."""
    points = _positions(network, graph_id)
    frame = _frame(points)
    drawn = _on_screen(points, *frame)
    painting = _first_painting(costs.MEASURES.reserve(network), drawn, paint)
    results = _quick_results(network, painting)
    costs.SCENE.reserve(network)
    return {
        "frame": [part.tolist() for part in frame],
        "labels": [str(node) for node in network.nodes],
        "attributes": _attributes(network),
        "numeric": numeric_attributes(network)[:MAX_NUMERIC_ATTRIBUTES],
        "x": drawn[:, 0].tolist(),
        "y": drawn[:, 1].tolist(),
        "spacing": _spacing(drawn),
        "hasPositions": network.positions is not None,
        **drawing_of(network),
        "degree": network.degrees.tolist(),
        "kCore": k_core_numbers(network).tolist(),
        "fillsIn": is_slow_to_factorise(network),
        "results": results,
        "firstPainting": painting.tolist(),
    }


def _on_screen(points: Any, corner: Floats, scale: Floats) -> Floats:
    return ((np.asarray(points) - corner) * scale).round(3)


def _positions(network: Network, graph_id: str) -> Floats:
    """A layout takes up to seconds, so one worker finds it for all."""

    def packed() -> str:
        return base64.b64encode(drawing_positions(network).astype("<f8").tobytes()).decode()

    def find() -> Floats:
        if len(network) <= QUICK_LAYOUT_NODES or has_own_drawing(network):
            return drawing_positions(network)
        content = base64.b64decode(built_once(graph_id, "layout", packed))
        return np.frombuffer(content, "<f8").reshape(-1, 2)

    return once(network, "layout", find)


def _frame(points: Floats) -> tuple[Floats, Floats]:
    """Return the origin of a drawing, and its scale along each axis. Its y points down."""
    return points.min(axis=0), np.array([1, -1]) * EXTENT / (np.ptp(points, axis=0).max() or 1)


def position_at(network: Network, drawn: Floats) -> Floats | None:
    """Return the position of a point of the drawing, if the graph is drawn at its positions."""
    if network.positions is None or network.positions.shape[1] > 2 or not has_own_drawing(network):
        return None
    corner, scale = _frame(network.positions)
    return corner + drawn / scale


def _quick_results(network: Network, painting: Floats) -> dict[str, Any]:
    """On a larger graph the page asks for these once it has drawn it."""
    if len(network) > QUICK_NODES:
        return {}
    found = {
        "indices": indices_of(network),
        "maximum/resistance": maximum_of(network, "resistance"),
    }
    if painting.any():
        numbers = measure_of(network, as_distribution(network, painting), "resistance", False)
        found["measure/resistance"] = numbers | {"gain": numbers["gain"].tolist()}
    return found


def _spacing(points: Floats) -> float:
    """Return the usual room around a node, from which the size of its dot follows."""
    if len(points) < 4:
        return EXTENT / 2
    sample = points[:: 1 + len(points) // 10_000]
    return float(np.median(KDTree(points).query(sample, k=[2, 3])[0].mean(axis=1))) or 1.0


def _attributes(network: Network) -> dict[str, list[str]]:
    """Return the first few attributes that tell more than a node's name and position do."""
    shown = [
        name
        for name, values in network.attributes.items()
        if name.lower() not in ("x", "y", "z", "pos", "label", "index") and values != network.nodes
    ]
    return {
        name: [_short(value) for value in network.attributes[name]]
        for name in shown[:MAX_ATTRIBUTES]
    }


def _short(value: Any) -> str:
    return "" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)[:80]


def _first_painting(network: Network, drawn: Floats, paint: str) -> Floats:
    if paint == "none":
        return np.zeros(len(network))
    # Left of the middle, so that there is room to spread it.
    spot = drawn.min(axis=0) + np.ptp(drawn, axis=0) * [0.27, 0.55]
    nearest = int(np.hypot(*(drawn - spot).T).argmin())
    return preset_masses(network, paint, nearest)
