"""Get from a path or an upload to the one text that is to be read."""

import os
import re
from collections.abc import Callable, Container
from typing import NamedTuple

from graphvar.errors import FormatError, InputError
from graphvar.formats.input import limits
from graphvar.formats.input.archives import Members, decompressed, members_of
from graphvar.formats.input.text import decode, storable
from graphvar.formats.input.workbook import is_workbook, sheets_of
from graphvar.formats.options import ParseContext
from graphvar.utils.wording import listed, quoted

_NODE_TABLE = re.compile(r"(^|[/_ .\[-])(nodes|vertices|node ?list|elements)\]?(\.\w+)?$", re.I)
# What data sets carry beside the graph: descriptions, and KONECT's tables about its nodes.
_ASIDE = re.compile(
    r"(^|/)(read_?me|licen[cs]e|copying|(meta|ent)\.)[^/]*$|\.(html?|md|pdf|png|jpe?g)$", re.I
)
_PREVIEW_LINES, _PREVIEW_WIDTH = 12, 200


class Document(NamedTuple):
    text: str
    #: Whether it is a sheet of a workbook, and so separated by tabs.
    is_sheet: bool = False
    #: The name and the content of a table of nodes that lies beside it.
    node_table: tuple[str, bytes] | None = None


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


def open_document(
    data: bytes,
    context: ParseContext,
    sheet_suits: Callable[[str], bool],
    file_suits: Callable[[str], bool],
    names: Container[str] = (),
) -> Document:
    """Unpack and decode.

    Of several sheets, ``sheet_suits`` tells from its text whether one is a candidate. Of several
    files in an archive, ``file_suits`` tells that from its name. ``names`` are expected in the
    text, as for `decode`.
    """
    limits.BYTES.check(len(data))
    node_table, is_sheet = None, False
    for wrappers in range(limits.WRAPPERS.most + 2):
        limits.WRAPPERS.check(wrappers)
        if (inner := decompressed(data)) is not None:
            data, context.name = inner, re.sub(r"\.(gz|bz2|xz)$", "", context.name)
            continue
        parts = members_of(data)
        if is_sheet := is_workbook(data, parts):
            sheets = sheets_of(data)
            parts = {name: memoryview(sheet).tobytes for name, sheet in sheets.items()}
            likely = [
                n for n, sheet in sheets.items() if len(sheets) > 1 and sheet_suits(sheet.decode())
            ]
        elif parts is None:
            break
        else:
            likely = [name for name in parts if file_suits(name)]
        data, node_table = _choose_part(parts, likely, "sheet" if is_sheet else "file", context)
        if is_sheet:
            break

    if is_sheet:
        document = Document(decode(data, ParseContext()), True, node_table)
    else:
        document = Document(decode(data, context, names), False, node_table)
    opening = document.text[: _PREVIEW_LINES * 5000].split("\n")[:_PREVIEW_LINES]
    context.preview = "\n".join(line[:_PREVIEW_WIDTH] for line in opening)
    return document


def _choose_part(
    parts: Members, likely: list[str], noun: str, context: ParseContext
) -> tuple[bytes, tuple[str, bytes] | None]:
    """Return the content of the sheet or file to read, and a table of nodes if there is one."""
    parts = {storable(name): read for name, read in parts.items()}
    if not parts:
        raise FormatError(f"The {'workbook' if noun == 'sheet' else 'archive'} is empty.")
    about_nodes = [name for name in parts if _NODE_TABLE.search(name)]
    main = [name for name in parts if name not in about_nodes and not _ASIDE.search(name)]
    candidates = [name for name in main if name in likely] or main or list(parts)
    wanted = context.options.part
    if wanted in parts or len(parts) > 1:
        context.offer("part", list(parts))
    if wanted in parts:
        candidates = [wanted]
    elif len(parts) > 1 and wanted is not None:
        raise FormatError(f"There is no {noun} {quoted(wanted)}. Choose {listed(list(parts), 12)}.")
    if len(candidates) > 1:
        raise FormatError(
            f"There are several {noun}s: {listed(candidates, 12)}. Choose the part to read."
        )
    name = context.name = candidates[0]
    if "part" in context.used and (wanted in parts or len(parts) > 1):
        context.used["part"] = name
    others = [other for other in parts if other != name]
    beside = f", which lies beside {listed(others)}" if others else ""
    context.notes.append(f"Took the {noun} {quoted(name)}{beside}.")
    about_nodes = [other for other in about_nodes if other != name]
    return parts[name](), (about_nodes[0], parts[about_nodes[0]]()) if about_nodes else None
