"""Get from a path or an upload to the one text that is to be read."""

import os
import re
from collections.abc import Callable, Container
from os.path import commonprefix
from typing import NamedTuple

from graphvar.errors import AmbiguityError, FormatError, InputError
from graphvar.formats.input import limits
from graphvar.formats.input.archives import Members, decompressed, member, members_of
from graphvar.formats.input.arrays import array_format
from graphvar.formats.input.text import decode, storable
from graphvar.formats.input.workbook import is_workbook, sheets_of
from graphvar.formats.options import ParseContext
from graphvar.utils.wording import listed, quoted

_NODE_TABLE = re.compile(r"(^|[/_ .\[-])(nodes|vertices|node ?list|elements)\]?(\.\w+)?$", re.I)
_LINK_TABLE = re.compile(r"(^|[/_ .\[-])(edges|links|edge ?list)\]?(\.\w+)?$", re.I)
_ONLY_A_GRAPH = re.compile(
    r"\.(gml|graphml|gexf|net|paj|cyjs|sif|gal|gwt|mat|np[yz])(\.gz)?$", re.I
)
# What data sets carry beside the graph: descriptions, KONECT's and Netzschleuder's tables about
# it, and the companions of a shapefile.
_ASIDE = re.compile(
    r"(^|/)(read_?me|licen[cs]e|copying|(meta|ent|gprops)\.)[^/]*$"
    r"|\.(html?|md|pdf|png|jpe?g|shx|dbf|prj|cpg|sb[nx]|qpj|qix|shp\.xml)$",
    re.I,
)
_PREVIEW_LINES, _PREVIEW_WIDTH = 12, 200
_BYTES_JUDGED = 2**14

#: A file's name and its content.
File = tuple[str, bytes]
#: Takes an archive's files, the names of the main ones and those of its tables of nodes. Returns
#: the candidates for reading, and the tables of nodes that go with them.
Shortlist = Callable[[Members, list[str], list[str]], tuple[list[str], list[str]]]


class Unpacked(NamedTuple):
    data: bytes
    #: Whether it is a sheet of a workbook, and so separated by tabs.
    is_sheet: bool = False
    #: A table of nodes that lies beside it.
    node_table: File | None = None
    #: "numpy" or "matlab", if it holds arrays and not text.
    arrays: str | None = None


class Document(NamedTuple):
    text: str
    is_sheet: bool = False
    node_table: File | None = None


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        with open(os.fspath(path), "rb") as file:  # noqa: PTH123
            size = os.fstat(file.fileno()).st_size
            limits.BYTES.check(size)
            # A pipe has no size.
            return file.read() if size else file.read(limits.BYTES.most + 1)
    except OSError as error:
        raise InputError(f"Cannot open {os.fspath(path)!r}: {error.strerror}.") from None
    except (TypeError, ValueError):
        raise InputError(f"Expected the path of a file, not {quoted(path)}.") from None


def open_table(
    data: bytes,
    context: ParseContext,
    sheet_suits: Callable[[str], bool],
    file_suits: Callable[[str], bool],
) -> Unpacked:
    """Unpack a table, which may be text or arrays.

    Of several sheets or files, ``sheet_suits`` tells from a text with tabs whether one is a
    candidate, and ``file_suits`` tells that from a file's name. A file that can only be a graph is
    none.
    """

    def shortlist(parts: Members, main: list[str], nodes: list[str]) -> tuple[list[str], list[str]]:
        tables = [name for name in main if not _ONLY_A_GRAPH.search(name)]
        others = nodes * all(map(_LINK_TABLE.search, tables))
        likely = [name for name in tables + others if file_suits(name) or suits(parts[name])]
        return likely or tables or nodes, []

    def suits(read: Callable[[int | None], bytes]) -> bool:
        lines = read(_BYTES_JUDGED).decode("utf-8-sig", "replace").splitlines()
        try:
            return sheet_suits(re.sub("[,;]", "\t", "\n".join(lines)))
        except FormatError:
            return False

    return unpack(data, context, sheet_suits, shortlist)


def unpack(
    data: bytes, context: ParseContext, sheet_suits: Callable[[str], bool], shortlist: Shortlist
) -> Unpacked:
    """Take off every wrapper, and choose among the sheets or files."""
    limits.BYTES.check(len(data))
    node_table, wrappers = None, 0
    while True:
        limits.WRAPPERS.check(wrappers)
        wrappers += 1
        if (inner := decompressed(data)) is not None:
            data, context.name = inner, re.sub(r"\.(gz|bz2|xz)$", "", context.name)
            continue
        parts = members_of(data)
        if is_workbook(data, parts):
            sheets = {storable(name): sheet for name, sheet in sheets_of(data).items()}
            parts = {name: member(sheet) for name, sheet in sheets.items()}
            main, nodes = _by_role(parts, "workbook")
            likely = [name for name in main if len(main) > 1 and sheet_suits(sheets[name].decode())]
            data, beside = _take_part(parts, likely or main, nodes, "sheet", context)
            return Unpacked(data, True, beside or node_table)
        arrays = array_format(data, parts, context.name)
        if arrays or parts is None:
            return Unpacked(data, False, node_table, arrays)
        parts = {storable(name): read for name, read in parts.items()}
        main, nodes = _by_role(parts, "archive")
        likely, nodes = shortlist(parts, main, nodes)
        data, beside = _take_part(parts, likely or main, nodes, "file", context)
        node_table = beside or node_table


def decoded(unpacked: Unpacked, context: ParseContext, names: Container[str] = ()) -> Document:
    data, is_sheet, node_table, arrays = unpacked
    if arrays:
        raise FormatError(
            f"This is a {'NumPy' if arrays == 'numpy' else 'MATLAB'} file, but a table with names "
            "is needed here. Save the table as CSV."
        )
    text = decode(data, ParseContext()) if is_sheet else decode(data, context, names)
    opening = text[: _PREVIEW_LINES * 5000].split("\n")[:_PREVIEW_LINES]
    context.preview = "\n".join(line[:_PREVIEW_WIDTH] for line in opening)
    return Document(text, is_sheet, node_table)


def choose_part(names: list[str], candidates: list[str], noun: str, context: ParseContext) -> str:
    """Return the sheet, file or array to read. One within another is called "outer/inner"."""
    outer, wanted = context.used.get("part"), context.options.part
    spelled = {f"{outer}/{name}" if outer else name: name for name in names}
    chosen = [n for n in spelled if f"{wanted}/".startswith(f"{n}/") and wanted is not None]
    if chosen or len(names) > 1:
        context.offer("part", [*context.offers.get("part", []), *spelled])
    if not chosen and len(names) > 1 and wanted not in (None, outer):
        raise FormatError(
            f"There is no {noun} {quoted(wanted)}. Choose {listed(list(spelled), 12)}."
        )
    likely = set(candidates or names)
    named = chosen[-1:] or [label for label, name in spelled.items() if name in likely]
    if len(named) > 1:
        raise AmbiguityError(f"There are several {noun}s: {listed(named, 12)}.", "part")
    if chosen or len(names) > 1:
        context.used["part"] = named[0]
    name = spelled[named[0]]
    others = [other for other in names if other != name]
    if others or noun != "array":
        beside = f", which lies beside {listed(others)}" if others else ""
        context.notes.append(f"Took the {noun} {quoted(name)}{beside}.")
    return name


def _by_role(parts: Members, container: str) -> tuple[list[str], list[str]]:
    """Return the names of the main parts, and those of the tables of nodes."""
    if not parts:
        raise FormatError(f"The {container} is empty.")
    names = [name for name in parts if not _ASIDE.search(name)]
    nodes = [name for name in names if _NODE_TABLE.search(name)]
    return [name for name in names if not _NODE_TABLE.search(name)], nodes


def _take_part(
    parts: Members, candidates: list[str], nodes: list[str], noun: str, context: ParseContext
) -> tuple[bytes, File | None]:
    """Return the content of the sheet or file to read, and the table of nodes named most alike."""
    name = context.name = choose_part(list(parts), candidates, noun, context)
    others = [other for other in nodes if other != name]
    table = max(others, key=lambda other: len(commonprefix([name, other])), default=None)  # noqa: RUF071
    return parts[name](None), (table, parts[table](None)) if table else None
