"""Collect the nodes and links of a format that gives each its own record, with attributes."""

import math
import unicodedata
from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.input import limits
from graphvar.formats.input.text import storable
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.numbers import is_number, plain_number, read_numbers
from graphvar.formats.tables.rows import as_indices
from graphvar.formats.tables.weights import REMEDY, Weights, choose_weight
from graphvar.graph.convert import positions_in
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import counted, listed, quoted

#: Attributes that name a node better than its id, best first.
LABEL_NAMES = ["label", "name", "shared_name"]
_IDS = {"id", "suid", "key", "index", "edge id"}
_MAX_WEIGHT_CANDIDATES = 100
_NUMERIC = {"int", "integer", "long", "short", "byte", "float", "double", "bigdecimal"}


class Key(NamedTuple):
    """An attribute that the file declares apart from its values."""

    name: str
    convert: Callable[[Any], Any] = lambda value: value
    default: Any = None


def declared_key(name: str, kind: str | None, default: str | None) -> Key:
    """Return an attribute as GraphML and GEXF declare one."""

    def convert(text: str) -> Any:
        if kind == "boolean":
            return text.lower() in ("true", "1")
        if kind in _NUMERIC:
            number = plain_number(text)
            return None if text.lower() == "nan" else text if number is None else number
        return text

    return Key(name, convert, (default or "").strip() or None)


class _Values:
    """The attributes of nodes, or of links. Only the values that are there take memory."""

    def __init__(self) -> None:
        self.keys: dict[str, Key] = {}
        self._found: dict[str, tuple[array[int], list[Any]]] = defaultdict(lambda: (array("i"), []))

    def add(self, owner: int, attributes: Mapping[str, Any]) -> None:
        for key, value in attributes.items():
            if value is not None and value != "":
                owners, values = self._found[key]
                owners.append(owner)
                values.append(value)

    def by_name(self) -> dict[str, list[str]]:
        """Return each name's keys. networkx declares one for each type that an attribute takes."""
        keys = defaultdict(list)
        defaulted = [key for key, about in self.keys.items() if about.default is not None]
        for key in dict.fromkeys([*self._found, *defaulted]):
            keys[storable(self._key(key).name)].append(key)
        return keys

    def column(self, keys: Iterable[str], size: int) -> list[Any]:
        about = {key: self._key(key) for key in keys}
        defaults = [key.convert(key.default) for key in about.values() if key.default is not None]
        column = [defaults[0] if defaults else None] * size
        for key, (_, convert, _) in about.items():
            for owner, value in zip(*self._found[key], strict=True):
                column[owner] = convert(value)
        return column

    def first(self, key: str) -> Any:
        return next(iter(self._found[key][1]), self._key(key).default)

    def _key(self, key: str) -> Key:
        return self.keys.get(key) or Key(key)


class Records:
    """Takes nodes and links in any order. ``unit`` is what an error counts in: lines, or links."""

    def __init__(self, context: ParseContext, unit: str = "Line") -> None:
        self.context, self.directed, self._unit = context, False, unit
        self.node_values, self.link_values = _Values(), _Values()
        self._codes: dict[str, int] = {}
        self._declared: dict[int, int] = {}
        self._ends, self._lines = array("i"), array("q")
        self._repeats = 0

    @property
    def link_count(self) -> int:
        return len(self._lines)

    def add_node(self, node: str | None, attributes: Mapping[str, Any], location: str) -> None:
        if not node:
            raise FormatError(f"{location}: the node has no id. Give it one.")
        code, fingerprint = self._code(node), hash(str(attributes))
        if code not in self._declared:
            self._declared[code] = fingerprint
            self.node_values.add(code, attributes)
        elif self._declared[code] == fingerprint:
            self._repeats += 1
        else:
            raise FormatError(
                f"{location} repeats the id {quoted(node)} for another node. Give each its own."
            )

    def mention(self, node: str) -> None:
        """Add a node in a format that declares none."""
        self._code(node)

    def add_link(
        self, source: str | None, target: str | None, attributes: Mapping[str, Any], line: int
    ) -> None:
        if not source or not target:
            raise FormatError(
                f"{self._unit} {line}: the link lacks a source or a target. Add it, or remove it."
            )
        if attributes:
            self.link_values.add(len(self._lines), attributes)
        self._ends.extend((self._code(source), self._code(target)))
        self._lines.append(line)
        limits.LINKS.check(len(self._lines))

    def parsed(self, title: str, *, y_down: bool = False) -> ParsedGraph:
        """Return it all, with nodes in the order of their declaration."""
        ids, notes = list(self._codes), self.context.notes
        undeclared = [code for code in range(len(ids)) if code not in self._declared]
        if undeclared and self._declared:
            notes.append(
                f"Added nodes that only links mention: {listed([ids[c] for c in undeclared])}."
            )
        if self._repeats:
            notes.append(f"Merged {counted(self._repeats, 'repeated node')}.")
        if self.directed:
            notes.append("The graph is directed: directions were ignored.")
        order = [*self._declared, *undeclared]
        indices = np.argsort(as_indices(order))[as_indices(self._ends)]
        attributes = self._node_attributes(order)
        names = _names([_clean(ids[code]) for code in order], attributes, notes)
        positions = _positions(attributes, y_down, notes)
        name, weights = self._weights()
        weighted = "no weights" if name is None else f"weights from {quoted(name)}"
        summary = f"Read {title}, with {weighted}."
        return ParsedGraph(
            summary, names, indices[::2], indices[1::2], weights, attributes, positions
        )

    def _code(self, node: str) -> int:
        code = self._codes.get(node)
        if code is None:
            code = self._codes[node] = len(self._codes)
            limits.NODES.check(code + 1)
        return code

    def _node_attributes(self, order: list[int]) -> dict[str, list[Any]]:
        keys = self.node_values.by_name()
        limits.ATTRIBUTE_VALUES.check(len(keys) * len(order))
        columns = ((name, self.node_values.column(of, len(order))) for name, of in keys.items())
        return {name: [_plain(column[code]) for code in order] for name, column in columns}

    def _weights(self) -> tuple[str | None, Weights | None]:
        keys = self.link_values.by_name()
        numeric = [
            name
            for name in list(keys)[:_MAX_WEIGHT_CANDIDATES]
            if name.lower() not in _IDS and is_number(str(self.link_values.first(keys[name][0])))
        ]
        name = choose_weight(list(keys), numeric, self.context)
        if name is None:
            return None, None
        cells = self.link_values.column(keys[name], self.link_count)
        if missing := cells.count(None):
            self.context.notes.append(f"Gave weight 1 to {counted(missing, 'link')} that had none.")

        def locate(link: int) -> str:
            return f"{self._unit} {self._lines[link]}"

        texts = ["1" if cell is None else str(cell).strip() for cell in cells]
        decimal = self.context.use("decimal", None) if "," in "".join(texts) else None
        return name, Weights(read_numbers(texts, locate, "weight", REMEDY, decimal=decimal), locate)


def _clean(name: str) -> str:
    """Escapes let a file hold characters that no text file could, and accents in either form."""
    if name.isascii() and name.isprintable():
        return name
    return unicodedata.normalize("NFC", storable(name))


def _plain(value: Any) -> Any:
    if isinstance(value, float) and not math.isfinite(value):
        return None
    if isinstance(value, list):
        return list(map(_plain, value))
    return _clean(str(value)) if isinstance(value, str | dict) else value


def _names(ids: list[str], attributes: dict[str, list[Any]], notes: list[str]) -> list[str]:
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


def _positions(attributes: dict[str, list[Any]], y_down: bool, notes: list[str]) -> Floats | None:
    points = positions_in(attributes)
    if points is None:
        placed = [x is not None for x in attributes.get("x", [])]
        if any(placed) and "y" in attributes and not all(placed):
            notes.append(
                f"Positions were not used: {counted(placed.count(False), 'node')} had none."
            )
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
