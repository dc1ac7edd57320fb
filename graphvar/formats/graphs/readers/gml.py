"""GML, as Newman's data sets, networkx, igraph, Gephi, Cytoscape and yEd write it."""

import html
import re
from collections.abc import Iterator
from typing import Any

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.records import Records
from graphvar.formats.graphs.spellings import program_number
from graphvar.formats.input import limits
from graphvar.formats.input.text import line_at
from graphvar.formats.options import ParseContext
from graphvar.utils.wording import quoted

_GAP = r"(?:\s++|#[^\n]*+)*+"
# A string ends at a quote before white space or a bracket: programs leave those inside unescaped.
_STRING = r'"((?:[^"]++|"(?![\s\]]|\Z))*+)"'
_PAIR = re.compile(rf'{_GAP}(?:(\])|([^\s\[\]"]++){_GAP}(?:(\[)|{_STRING}|([^\s\[\]"]++))|\Z)')
_OPENING = re.compile(
    rf'(?:{_GAP}(?!graph\b)\w++\s++(?:"[^"]*+"|[^\s\[]++)){{0,20}}+{_GAP}graph\s*+\[', re.I
)
_ENTITY = re.compile(r"&#?\w{1,30};")
_Y_DOWN = re.compile(r'\s*Creator\s+"(yFiles|Cytoscape)')
_NAMING = {"id", "source", "target", "label", "name"}


def is_gml(text: str, name: str) -> bool:
    return bool(_OPENING.match(text))


def read_gml(text: str, context: ParseContext) -> ParsedGraph:
    records, graphs, line, counted_to = Records(context), 0, 1, 0
    for kind, values, start in _blocks(text):
        if kind == "graph":
            graphs += 1
            records.directed = str(values.get("directed", 0)).lower() in ("1", "true")
            continue
        line, counted_to = line + text.count("\n", counted_to, start), start
        drawn = values.get("graphics")
        shown = {key: value for key, value in values.items() if not isinstance(value, dict)}
        if kind == "edge":
            records.add_link(shown.pop("source", None), shown.pop("target", None), shown, line)
            continue
        if isinstance(drawn, dict):
            centre = drawn["center"] if isinstance(drawn.get("center"), dict) else drawn
            shown |= {axis: centre[axis] for axis in "xyz" if axis in centre}
        records.add_node(shown.pop("id", shown.get("label")), shown, f"Line {line}")
    if graphs != 1:
        raise FormatError(f"The GML file holds {graphs} graphs. Save it with just one.")
    return records.parsed("GML", y_down=bool(_Y_DOWN.match(text)))


def unescaped(text: str) -> str:
    """Return the text with entities such as &#233; and &quot; as characters."""
    return _ENTITY.sub(lambda found: html.unescape(found[0]), text) if "&" in text else text


def _blocks(text: str) -> Iterator[tuple[str, dict[str, Any], int]]:
    """Yield each node, edge and graph as it closes, with the offset at which it opened."""
    opened: list[tuple[str, dict[str, Any], int]] = [("", {}, 0)]
    values, at = opened[0][1], 0
    while pair := _PAIR.match(text, at):
        closes, key, opens, string, word = pair.groups()
        at = pair.end()
        if opens:
            values = {}
            opened.append((key.lower(), values, pair.start(2)))
            limits.NESTING.check(len(opened) - 1)
        elif key:
            if string is not None:
                value: Any = unescaped(string)
            else:
                value = word if key in _NAMING else _number(word)
            _put(values, key, value)
        elif closes and len(opened) > 1:
            block = opened.pop()
            kind, values = block[0], opened[-1][1]
            in_a_graph = len(opened) == 2 and opened[1][0] == "graph"
            if kind in (("node", "edge") if in_a_graph else ("graph",) * (len(opened) == 1)):
                yield block
            else:
                values[kind] = block[1]
        elif closes:
            raise FormatError(f"Line {line_at(text, at)} has a ']' too many. Remove it.")
        elif len(opened) > 1:
            raise FormatError(
                f"The {quoted(opened[-1][0])} that opens on line {line_at(text, opened[-1][2])} "
                "is never closed with ']'. The file may be cut short: download it again."
            )
        else:
            return
    at = len(text) - len(text[at:].lstrip())
    raise FormatError(
        f"Line {line_at(text, at)} is not GML: {quoted(text[at : at + 40])}. Each key needs one "
        "value, and text needs quotes at both ends."
    )


def _number(word: str) -> Any:
    number = program_number(word)
    return word if number is None else number


def _put(values: dict[str, Any], key: str, value: Any) -> None:
    """A repeated key is a list, which is how networkx writes a position."""
    if key not in values or key in _NAMING:
        values[key] = value
    elif isinstance(values[key], list):
        values[key].append(value)
    else:
        values[key] = [values[key], value]
