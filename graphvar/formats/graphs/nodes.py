"""Find the nodes' names and positions among their attributes, whatever format gave those."""

import re
from collections import Counter
from typing import Any

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.graphs.spellings import program_number
from graphvar.graph.convert import positions_in
from graphvar.graph.geography import map_positions
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import counted, listed, quoted

Attributes = dict[str, list[Any]]
#: Attributes that name a node better than its id, best first.
LABEL_NAMES = ["label", "name", "shared_name"]


def node_names(ids: list[str], attributes: Attributes, notes: list[str]) -> list[str]:
    """Return the nodes' labels, told apart by their ids where need be, or else the ids."""
    if len(set(ids)) < len(ids):
        repeated = [node for node, count in Counter(ids).items() if count > 1]
        raise FormatError(f"These ids are spelled in two ways: {listed(repeated)}. Use one.")
    for attribute in [a for known in LABEL_NAMES for a in attributes if a.lower() == known]:
        labels = ["" if label is None else str(label) for label in attributes[attribute]]
        if labels == ids:
            break
        counts = Counter(labels)
        names = [
            f"{label} ({node})" if label and counts[label] > 1 else label or node
            for label, node in zip(labels, ids, strict=True)
        ]
        # Labels that most nodes share are classes, not names.
        if 2 * len(counts.keys() - {""}) <= len(ids) or len(set(names)) < len(ids):
            notes.append(
                f"Nodes are named by id, since too few have their own {quoted(attribute)}."
            )
            continue
        notes.append(f"Nodes are named by their {quoted(attribute)}.")
        if unlike := sum(name != label for name, label in zip(names, labels, strict=True)):
            notes.append(f"Used the id to tell apart {counted(unlike, 'node')} without their own.")
        attributes.setdefault("id", ids)
        return names
    return ids


def node_positions(attributes: Attributes, notes: list[str], y_down: bool = False) -> Floats | None:
    """Return the file's own positions, or else a map, or else the layout that graph-tool made."""
    if (points := _drawing(attributes, y_down)) is not None:
        return points
    points, about_map = map_positions(attributes)
    notes += about_map
    for name in "pos", "_pos":
        if points is None and name in attributes:
            points = _drawing({"pos": list(map(_point, attributes[name]))}, y_down)
    axes = {name.lower(): column for name, column in attributes.items()}
    lacking = axes["x"].count(None) if "x" in axes and "y" in axes else 0
    if points is None and 0 < lacking < len(axes["x"]):
        notes.append(f"Positions were not used: {counted(lacking, 'node')} had none.")
    return points


def _point(text: Any) -> list[Any]:
    """Return the numbers in a text such as "array([1.5, 2. ])"."""
    return [program_number(word) for word in re.findall(r"[-+.\d][-+.\w]*", str(text))]


def _drawing(attributes: Attributes, y_down: bool) -> Floats | None:
    points = positions_in(attributes)
    if points is None:
        return None
    spread = np.ptp(points, axis=0)
    # Some programs give every node the same placeholder, for the whole point or for its depth.
    if len(points) > 1 and not spread.any():
        return None
    if points.shape[1] == 3 and not spread[2]:
        points = points[:, :2]
    if y_down and points.shape[1] > 1:
        points[:, 1] = 0 - points[:, 1]
    return points
