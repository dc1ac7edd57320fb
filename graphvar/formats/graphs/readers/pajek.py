"""Pajek networks and project files."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from graphvar.errors import AmbiguityError, FormatError
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.readers.gml import unescaped
from graphvar.formats.graphs.records import Records
from graphvar.formats.input import limits
from graphvar.formats.input.text import numbered_lines
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.numbers import is_missing, is_number, plain_number
from graphvar.utils.wording import counted, listed, quoted

_SECTION = re.compile(r"^[ \t]*\*(vertices[ \t]+\d|network\b)", re.IGNORECASE | re.MULTILINE)
_HEADING = re.compile(r"\*\s*([a-zA-Z]*)\s*(.*)")
# A label ends at a quote before white space, or failing that with the line.
_LABEL = re.compile(r'"(.*?)(?:(")(?:\s+|$)|$)|(\S+)\s*')
_WORD = re.compile(r'"([^"]*)"?|(\S+)')
_RELATION = re.compile(r"\d+\s*:\s*")
_SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}
_VALUES = ("partition", "vector", "permutation", "cluster", "hierarchy")


@dataclass
class _Section:
    kind: str
    rest: str
    line: int
    lines: Iterator[tuple[int, str]]


@dataclass
class _Vertices:
    count: int = 0
    #: In a two-mode network, the size of the first mode.
    first_mode: int = 0
    described: dict[str, dict[str, Any]] = field(default_factory=dict)
    by_label: dict[str, str] = field(default_factory=dict)

    def by_number(self) -> list[str]:
        """Matrices, modes and partitions go by the vertices' numbers, however they are listed."""
        return sorted(self.described, key=lambda number: (len(number), number))

    def named(self, word: str, line: int) -> str:
        """Return the number of a vertex that a link gives by number or by label."""
        if word in self.described:
            return word
        if (number := word.lstrip("-0")) in self.described:
            return number
        if word in self.by_label:
            return self.by_label[word]
        raise FormatError(
            f"Line {line}: there is no vertex {quoted(word)}, as the file declares "
            f"{self.count:,}. Correct the link, or the number after *Vertices."
        )


def is_pajek(text: str, name: str) -> bool:
    return bool(_SECTION.search(text[:100_000]))


def read_pajek(text: str, context: ParseContext) -> ParsedGraph:
    limits.LINES.check(text.count("\n"))
    records, vertices = Records(context), None
    wanted = _chosen_network(text, context)
    networks, about = 0, None
    for section in _sections(text):
        if section.kind == "network":
            networks, about = networks + 1, None
        elif section.kind in _VALUES:
            about = section
        elif max(networks, 1) != wanted:
            continue
        elif about:
            if vertices and about.kind in ("partition", "vector"):
                _add_values(about, section, vertices)
        elif section.kind == "vertices" and not vertices:
            vertices = _read_vertices(section, context)
        elif not vertices:
            raise FormatError(f"Line {section.line} comes before any *Vertices line. Add one.")
        else:
            _read_links(section, vertices, records)
    for number, attributes in (vertices.described if vertices else {}).items():
        records.add_node(number, attributes, "")
    return records.parsed("Pajek", y_down=True)


def _chosen_network(text: str, context: ParseContext) -> int:
    """Return the number of the network to read. A project file can hold several."""
    found = re.findall(r"^[ \t]*\*network\b(.*)", text, re.IGNORECASE | re.MULTILINE)
    if len(found) < 2:
        return 1
    names = [f"{i}: {name.strip()}" for i, name in enumerate(found, start=1)]
    context.offer("part", [*context.offers.get("part", []), *names])
    for i, name in enumerate(names, start=1):
        if context.options.part in (name, str(i), found[i - 1].strip()):
            context.used["part"] = name
            context.notes.append(f"Took the network {quoted(name)}, of {len(names)}.")
            return i
    raise AmbiguityError(f"There are several networks: {listed(names, 12)}.", "part")


def _sections(text: str) -> Iterator[_Section]:
    """Yield each heading with its lines, which must be used before the next is asked for."""
    stripped = ((number, line.strip()) for number, line in numbered_lines(text))
    lines = (numbered for numbered in stripped if numbered[1][:1] not in ("", "%", "#"))
    heading: tuple[int, str] | None = None

    def body() -> Iterator[tuple[int, str]]:
        nonlocal heading
        heading = None
        for numbered in lines:
            if numbered[1][0] == "*":
                heading = numbered
                return
            yield numbered

    unread = body()
    while True:
        for _ in unread:
            pass
        if heading is None or not (parts := _HEADING.match(heading[1])):
            return
        unread = body()
        yield _Section(parts[1].lower(), parts[2], heading[0], unread)


def _read_vertices(section: _Section, context: ParseContext) -> _Vertices:
    sizes = re.match(r"(\d{1,18})(?:\s+(\d{1,18}))?", section.rest, re.ASCII)
    if not sizes:
        raise FormatError(f"Line {section.line} lacks the number of vertices. Add it.")
    vertices, unclosed = _Vertices(int(sizes[1]), int(sizes[2] or 0)), []
    limits.NODES.admit(vertices.count)
    for line, text in section.lines:
        number, *rest = text.split(None, 1)
        if not (number.isascii() and number.isdigit()):
            raise FormatError(f"Line {line} does not start with a vertex's number. Add it.")
        number, attributes = number.lstrip("0") or "0", {}
        if rest and (label := _LABEL.match(rest[0])):
            name = label[3] or unescaped(label[1]).strip()
            attributes = {"label": name, **_drawing(rest[0][label.end() :])}
            vertices.by_label.setdefault(name, number)
            unclosed += [line] * (not label[2] and not label[3])
        if vertices.described.setdefault(number, attributes) != attributes:
            raise FormatError(f"Line {line} repeats the vertex {number}. Give each its own number.")
        limits.NODES.check(len(vertices.described))
    if unclosed:
        context.notes.append(
            f"Closed the quote of {counted(len(unclosed), 'label')}, first on line {unclosed[0]}."
        )
    if len(vertices.described) < vertices.count:
        first = int("0" not in vertices.described)
        every = map(str, range(first, first + vertices.count))
        vertices.described = {number: {} for number in every} | vertices.described
    if vertices.first_mode:
        for i, number in enumerate(vertices.by_number()):
            vertices.described[number]["mode"] = 1 if i < vertices.first_mode else 2
    return vertices


def _drawing(text: str) -> dict[str, Any]:
    """Return what follows a label: coordinates, perhaps a shape, and then keys with values."""
    words, attributes = _words(text), {}
    for axis in "xyz":
        if not words or (number := plain_number(words[0])) is None:
            break
        attributes[axis] = number
        del words[0]
    return attributes | _pairs(words[1:] if words and words[0] in _SHAPES else words)


def _words(text: str) -> list[str]:
    return [a or b for a, b in _WORD.findall(text)] if '"' in text else text.split()


def _pairs(words: list[str]) -> dict[str, Any]:
    pairs = zip(words[::2], words[1::2], strict=False)
    return {key: word if (n := plain_number(word)) is None else n for key, word in pairs}


def _read_links(section: _Section, vertices: _Vertices, records: Records) -> None:
    directed = section.kind.startswith("arcs")
    if section.kind == "matrix":
        _read_matrix(section, vertices, records)
    elif section.kind not in ("edges", "arcs", "edgeslist", "arcslist"):
        raise FormatError(
            f"Line {section.line} opens a section that cannot be read, "
            f"{quoted('*' + section.kind)}. Remove it, or start a *Network before it."
        )
    for line, text in section.lines:
        relation = _RELATION.match(text)
        first, *rest = _words(text[relation.end() :] if relation else text) or [""]
        source = vertices.named(first, line)
        if section.kind.endswith("list"):
            for word in rest:
                records.add_link(source, vertices.named(word, line), {}, line, directed)
            continue
        target, more = vertices.named(rest[0], line) if rest else None, rest[1:]
        # After the ends come a weight, if any, and then keys with values or a span of time.
        weighted = more and (
            is_number(more[0]) or is_missing(more[0]) or (len(more) == 1 and more[0][:1] != "[")
        )
        attributes = _pairs(more[1:]) | {"weight": more[0]} if weighted else _pairs(more)
        # Pajek's "w" is the width of the line.
        attributes.pop("w", None)
        records.add_link(source, target, attributes, line, directed)


def _read_matrix(section: _Section, vertices: _Vertices, records: Records) -> None:
    numbers, split = vertices.by_number(), vertices.first_mode
    vertices.described = {number: vertices.described[number] for number in numbers}
    rows, columns = (numbers[:split], numbers[split:]) if split else (numbers, numbers)
    cells, size = 0, len(rows) * len(columns)
    for line, text in section.lines:
        for word in text.split():
            if word.strip("0.") and cells < size:
                row, column = divmod(cells, len(columns))
                records.add_link(rows[row], columns[column], {"weight": word}, line)
            cells += 1
    if cells != size:
        raise FormatError(
            f"The matrix on line {section.line} has {cells:,} entries, where {size:,} were "
            "expected. Give it one row for each vertex."
        )


def _add_values(about: _Section, section: _Section, vertices: _Vertices) -> None:
    """Keep a partition or a vector as a node attribute, if it is as long as this network."""
    values = [plain_number(text) for _, text in section.lines]
    if len(values) == len(vertices.described):
        for number, value in zip(vertices.by_number(), values, strict=True):
            vertices.described[number].setdefault(about.rest.strip('"') or about.kind, value)
