"""SIF, Cytoscape's simple format: a node, a kind of link, and the nodes that it leads to."""

import re

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.records import Records
from graphvar.formats.input import limits
from graphvar.formats.input.text import numbered_lines
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.dialect import sample_of
from graphvar.formats.tables.numbers import is_number
from graphvar.formats.tables.titles import is_header
from graphvar.utils.wording import listed, normal_name, quoted

_USUAL_KINDS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with", "interacts-with"}
_KIND_HEADING = re.compile(r"(interaction|relation(ship)?|edge|link)?type|interaction|predicate")
_COMMENT = re.compile(r"\s*[#%](\s|$)")


def is_sif(text: str, name: str) -> bool:
    """Return whether the second cells are a few words that are never nodes."""
    lines = [line for _, line in sample_of(text) if not _COMMENT.match(line)]
    tabs = any("\t" in line for line in lines)
    rows = [cells for line in lines if len(cells := _cells(line, tabs)) > 1]
    if not rows or is_header(rows[0]) or any(len(cells) == 2 for cells in rows):
        return False
    if not tabs and sum(bool(re.search("[,;|]", line)) for line in lines) > len(lines) / 2:
        return False
    kinds, thirds = {cells[1] for cells in rows}, {cells[2] for cells in rows}
    sources = {cells[0] for cells in rows}
    if name.lower().endswith(".sif") or kinds <= _USUAL_KINDS:
        return True
    # Rows of one width are a table, unless they are three cells that start with a link.
    titled = len(rows) > 2 and all(cells[1] != rows[0][1] for cells in rows[1:])
    regular = len(set(map(len, rows))) == 1
    if regular and (len(rows[0]) > 3 or titled) and not _header_line(text, tabs):
        return False
    lone = {line.strip() for line in lines}
    if any(map(is_number, kinds)) or kinds & (sources | thirds | lone):
        return False
    if any(map(is_number, thirds)) and kinds.isdisjoint(_USUAL_KINDS):
        # "1 activates 2" links numbered nodes, but "1 apples 2" may be a weighted edge list.
        numbered = all(node.isdigit() for node in sources | thirds)
        return numbered and bool(sources & thirds) and 10 * len(kinds) <= len(sources | thirds)
    return len(kinds) < len(thirds) or bool(sources & thirds)


def read_sif(text: str, context: ParseContext) -> ParsedGraph:
    limits.LINES.check(text.count("\n"))
    records, tabs = Records(context), "\t" in text
    kinds: dict[str, None] = {}
    header = _header_line(text, tabs)
    if header:
        context.notes.append(f"Took line {header} as the header.")
    for line, content in numbered_lines(text):
        cells = [] if line == header or _COMMENT.match(content) else _cells(content, tabs)
        if len(cells) == 2:
            raise FormatError(
                f"Line {line} has two cells: {quoted(content)}. A line of SIF has one node, or a "
                "node, a kind of link and more nodes. Mend it, or read the file as an edge list."
            )
        if len(cells) == 1:
            records.mention(cells[0])
        for target in cells[2:]:
            records.add_link(cells[0], target, {}, line)
            kinds[cells[1]] = None
    if kinds:
        context.notes.append(f"Column 2 gives kinds of links, all kept: {listed(list(kinds))}.")
    return records.parsed("SIF")


def _header_line(text: str, tabs: bool) -> int | None:
    """SIF has no header, but databases add one such as "node1 interaction node2"."""
    rows = [(n, _cells(line, tabs)) for n, line in sample_of(text) if not _COMMENT.match(line)]
    if len(rows) < 2 or len(first := rows[0][1]) != 3:
        return None
    below = {cell for _, cells in rows[1:] for cell in cells}
    is_heading = _KIND_HEADING.fullmatch(normal_name(first[1])) and below.isdisjoint(first)
    return rows[0][0] if is_heading else None


def _cells(line: str, tabs: bool) -> list[str]:
    """If a file has any tab, its names may hold spaces."""
    return [name for cell in line.split("\t" if tabs else None) if (name := cell.strip())]
