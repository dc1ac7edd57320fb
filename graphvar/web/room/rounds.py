"""A round's graph: what the phones draw, what scores their paint, and the answer."""

import gzip
import json
from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import Field
from werkzeug.exceptions import Conflict

from graphvar.distances import DISTANCES, distance_on
from graphvar.errors import InputError, TooLargeError
from graphvar.graph.network import Network, simple_links
from graphvar.utils.arrays import Floats
from graphvar.web.errors import ExpiredError
from graphvar.web.parameters import Parameters, one_of
from graphvar.web.room.records import Task
from graphvar.web.shared.results import maximum_of
from graphvar.web.shared.scene import scene_of
from graphvar.web.shared.sources.addresses import source_at
from graphvar.web.store import current_store
from graphvar.web.store.packing import packed, unpacked
from graphvar.web.store.rooms import RoomStore

# More dots than these are too small for a finger, and more links too slow for a hall's network.
MAX_NODES, MAX_LINKS = 1_000, 20_000
MAX_LETTERS, MAX_OUTLINE_POINTS = 60, 5_000
ROUND_OVER = "Another round has begun."

Coordinate = Annotated[float, Field(ge=-1e9, le=1e9)]
Point = Annotated[list[Coordinate], Field(min_length=2, max_length=2)]


class Drawing(Parameters):
    """Where the lecturer has moved the nodes."""

    x: list[Coordinate]
    y: list[Coordinate]
    outline: list[list[Point]]


class Choice(Parameters):
    address: str
    distance: Annotated[str, one_of(*DISTANCES)] = "resistance"
    drawing: Drawing | None = None


class Round(NamedTuple):
    task: Task
    #: The graph goes with the room, since the cache may lose it.
    records: dict[str, bytes]


def prepare_round(choice: Choice) -> Round:
    source = source_at(choice.address)
    if len(source.shown) > MAX_NODES or source.shown.edge_count > MAX_LINKS:
        raise TooLargeError(
            f"This graph is too large to paint on a phone. It has {len(source.shown):,} nodes and "
            f"{source.shown.edge_count:,} links, and a class takes up to {MAX_NODES:,} and "
            f"{MAX_LINKS:,}."
        )
    scene = scene_of(source, "none")
    network = current_store().network(scene["id"])
    best = maximum_of(network, choice.distance, exact=True)
    if not best["variance"] > 0:
        raise InputError("All paint has the same spread on this graph, so nobody could score.")
    # Names and attributes can be of any size, and scoring needs neither.
    points = network.positions if DISTANCES[choice.distance].needs_positions else None
    bare = Network(simple_links(network), positions=points)
    task = Task(
        source.title[:MAX_LETTERS],
        current_store().save(bare),
        len(network),
        choice.distance,
        best["variance"],
        best["exact"],
    )
    shown = json.dumps(_without_answer(scene, choice.drawing), separators=(",", ":"))
    answer = json.dumps({"support": best["support"], "masses": best["masses"]})
    records = {"scene": gzip.compress(shown.encode()), "answer": answer.encode()}
    return Round(task, records | {"graph": packed(bare)})


def _without_answer(scene: dict[str, Any], drawing: Drawing | None) -> dict[str, Any]:
    """Only what is named here reaches a phone: the scene's id would open the other routes."""
    shown = {key: scene[key] for key in ("x", "y", "outline", "spacing", "links")}
    if drawing:
        shown |= {axis: drawing.array(axis, len(scene["x"])).tolist() for axis in "xy"}
        shown["outline"] = drawing.outline
    if sum(len(curve) + 1 for curve in shown["outline"]) > MAX_OUTLINE_POINTS:
        shown["outline"] = []
    return shown | {"labels": [label[:MAX_LETTERS] for label in scene["labels"]]}


def score_of(rooms: RoomStore, code: str, task: Task, mass: Floats) -> float:
    """Return a painting's variance as a share of the maximum."""
    if not np.any(mass):
        return 0.0
    store = current_store()
    try:
        network = store.network(task.graph_id)
    except ExpiredError:
        [graph] = rooms.get(code, "graph")
        if not graph or store.save(unpacked(graph)) != task.graph_id:
            raise Conflict(ROUND_OVER) from None
        network = store.network(task.graph_id)
    return distance_on(network, task.distance).variance(mass / mass.sum()) / task.maximum
