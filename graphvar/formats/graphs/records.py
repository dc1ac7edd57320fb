"""Collect the nodes and links of a format that gives each its own record, with attributes."""

import re
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.graphs.nodes import node_names, node_positions
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.spellings import (
    clean_name,
    clean_value,
    in_decimal,
    program_number,
)
from graphvar.formats.input import limits
from graphvar.formats.input.text import storable
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.numbers import is_missing, is_number, read_numbers
from graphvar.formats.tables.rows import as_indices
from graphvar.formats.tables.weights import REMEDY, Weights, choose_weight
from graphvar.graph.links import SHORTEST
from graphvar.utils.arrays import Mask
from graphvar.utils.wording import counted, listed, quoted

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
            number = program_number(text)
            return None if text.lower() == "nan" else text if number is None else number
        return text

    return Key(name, convert, (default or "").strip() or None)


class _Values:
    """The attributes of nodes, or of links. Only the values that are there take memory."""

    def __init__(self) -> None:
        self.keys: dict[str, Key] = {}
        self._found: dict[str, tuple[array[int], list[Any]]] = defaultdict(lambda: (array("i"), []))
        #: For each key, the owners that have it but leave it empty.
        self.blank: dict[str, array[int]] = defaultdict(lambda: array("i"))

    def add(self, owner: int, attributes: Mapping[str, Any]) -> None:
        for key, value in attributes.items():
            if value == "":
                self.blank[key].append(owner)
            elif value is not None:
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
        self.context, self._unit = context, unit
        #: Whether the file declares its links directed, or None if it does not say.
        self.directed: bool | None = None
        self._directions: set[bool | None] = set()
        self.node_values, self.link_values = _Values(), _Values()
        self._codes: dict[str, int] = {}
        self._declared: dict[int, int] = {}
        self._ends, self._lines = array("i"), array("q")
        self._repeats, self._without_ends = 0, array("q")

    @property
    def ids(self) -> list[str]:
        """The nodes so far, whether declared or only mentioned."""
        return list(self._codes)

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
        self,
        source: str | None,
        target: str | None,
        attributes: Mapping[str, Any],
        line: int,
        directed: bool | None = None,
    ) -> None:
        """``directed`` is what the link says of itself, over what the file declares."""
        if not source or not target:
            self._without_ends.append(line)
            limits.LINKS.check(len(self._without_ends))
            return
        self._directions.add(directed)
        if attributes:
            self.link_values.add(len(self._lines), attributes)
        self._ends.extend((self._code(source), self._code(target)))
        self._lines.append(line)
        limits.LINKS.check(len(self._lines))

    def parsed(self, title: str, *, y_down: bool = False) -> ParsedGraph:
        """Return it all, with nodes in the order of their declaration."""
        ids, notes = self.ids, self.context.notes
        if skipped := self._without_ends:
            if not self.link_count:
                raise FormatError(
                    f"{self._unit} {skipped[0]}: the link lacks a source or a target, and no "
                    "link has both. Add them."
                )
            notes.append(
                f"Skipped {counted(len(skipped), 'link')} without two ends, first at "
                f"{self._unit.lower()} {skipped[0]}."
            )
        undeclared = [code for code in range(len(ids)) if code not in self._declared]
        if undeclared and self._declared:
            notes.append(
                f"Added nodes that only links mention: {listed([ids[c] for c in undeclared])}."
            )
        if self._repeats:
            notes.append(f"Merged {counted(self._repeats, 'repeated node')}.")
        directions = {self.directed if own is None else own for own in self._directions}
        if True in directions:
            notes.append("The graph is directed: directions were ignored.")
        order = [*self._declared, *undeclared]
        indices = np.argsort(as_indices(order))[as_indices(self._ends)]
        attributes = self._node_attributes(order)
        names = node_names([clean_name(ids[code]) for code in order], attributes, notes)
        positions = node_positions(attributes, notes, y_down)
        name, weights, kept = self._weights()
        lengths = self.link_values.by_name().get(SHORTEST)
        shortest = self.link_values.column(lengths, self.link_count) if lengths else []
        weighted = "no weights" if name is None else f"weights from {quoted(name)}"
        return ParsedGraph(
            f"Read {title}, with {weighted}.",
            names,
            indices[::2][kept],
            indices[1::2][kept],
            weights,
            attributes,
            positions,
            undirected=directions == {False},
            shortest=list(compress(shortest, kept)) or None,
        )

    def _code(self, node: str) -> int:
        code = self._codes.get(node)
        if code is None:
            code = self._codes[node] = len(self._codes)
            limits.NODES.check(code + 1)
        return code

    def _node_attributes(self, order: list[int]) -> dict[str, list[Any]]:
        keys = self.node_values.by_name()
        limits.ATTRIBUTE_VALUES.admit(len(keys) * len(order))
        columns = ((name, self.node_values.column(of, len(order))) for name, of in keys.items())
        return {name: [clean_value(column[code]) for code in order] for name, column in columns}

    def _weights(self) -> tuple[str | None, Weights | None, Mask]:
        """Return the weights' attribute, their values, and which links do not miss theirs."""
        keys, kept = self.link_values.by_name(), np.ones(self.link_count, dtype=bool)
        numeric = [
            name
            for name in list(keys)[:_MAX_WEIGHT_CANDIDATES]
            if name.lower() not in _IDS
            and is_number(in_decimal(str(self.link_values.first(keys[name][0]))))
        ]
        name = choose_weight(list(keys), numeric, self.context)
        if name is None:
            return None, None, kept
        cells = self.link_values.column(keys[name], self.link_count)
        for link in (link for key in keys[name] for link in self.link_values.blank[key]):
            cells[link] = "" if cells[link] is None else cells[link]
        if absent := cells.count(None):
            self.context.notes.append(f"Gave weight 1 to {counted(absent, 'link')} that had none.")
        texts, lines = ["1" if cell is None else str(cell).strip() for cell in cells], self._lines
        if "" in texts or re.search(r"[^-+.,\deE]", "".join(texts)):
            texts = list(map(in_decimal, texts))
            known = [not is_missing(text) for text in texts]
            # With no weight at all, the attribute is the wrong one, and the error says so.
            if any(known) and not all(known):
                kept, texts = np.array(known), list(compress(texts, known))
                lines = array("q", compress(lines, known))
                self.context.notes.append(
                    f"Skipped {counted(known.count(False), 'link')} whose weight is missing."
                )

        def locate(link: int) -> str:
            return f"{self._unit} {lines[link]}"

        decimal = self.context.use("decimal", None) if "," in "".join(texts) else None
        numbers = read_numbers(texts, locate, "weight", REMEDY, decimal=decimal)
        return name, Weights(numbers, locate), kept
