"""Walk through XML in linear time and memory, with line numbers, and expand no entity.

This drives expat itself. defusedxml's parser gives no lines, and refuses a prefix such as `viz:`
whose namespace was never declared, which programs do write.
"""

import re
from collections.abc import Callable, Mapping
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from graphvar.errors import FormatError
from graphvar.formats.input import limits

_PROLOGUE = re.compile(r"(?:\s++|<\?.*?\?>|<!--.*?-->)*+", re.DOTALL)
_DOCTYPE = re.compile(r"<!DOCTYPE[^\[>]*+([\[>])", re.IGNORECASE)
_ROOT = re.compile(r"<(?:[\w.-]+:)?([\w.-]+)[\s>/]")


def root_of(text: str) -> str | None:
    """Return the name of the outermost element, if the text is XML."""
    start = _after_prologue(text, 0)
    if doctype := _DOCTYPE.match(text, start):
        if doctype[1] == "[":
            raise FormatError(
                "The file defines XML entities or defaults, which are never expanded here. "
                "Remove its DOCTYPE."
            )
        start = _after_prologue(text, doctype.end())
    root = _ROOT.match(text, start)
    return root[1].lower() if root else None


def walk(text: str, handlers: Mapping[str, Callable[[Element, int], None]]) -> Element:
    """Pass each element that has a handler to it, with its line, and return what is left.

    Namespaces are dropped, since writers disagree about them.
    """
    builder, parser = TreeBuilder(), expat.ParserCreate()
    # For each open element: its line, and the number of elements held when it began.
    opened: list[tuple[Element, int, int]] = []
    held, blank_lines = 0, text.count("\n", 0, len(text) - len(body := _without_doctype(text)))

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal held
        element = builder.start(name.rpartition(":")[2], attributes)
        opened.append((element, parser.CurrentLineNumber + blank_lines, held))
        held += 1
        if len(opened) > limits.NESTING.most or held > limits.XML_ELEMENTS.most:
            limits.NESTING.check(len(opened))
            limits.XML_ELEMENTS.check(held)

    def end(name: str) -> None:
        nonlocal held
        element, line, before = opened.pop()
        builder.end(element.tag)
        if opened and (handler := handlers.get(element.tag)):
            handler(element, line)
            del opened[-1][0][-1]
            held = before

    def refuse(*_: Any) -> None:
        raise FormatError("The file has a DOCTYPE out of place. Remove it.")

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = builder.data, refuse
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code).replace(
            "not well-formed (invalid token)", "bad markup"
        )
        remedy = "Write & as &amp; and < as &lt; in text, or export the file again."
        if cause in ("no element found", "unclosed token"):
            cause, remedy = "it stops in the middle", "Download or export the file again."
        raise FormatError(
            f"Line {error.lineno + blank_lines} is not well-formed XML: {cause}. {remedy}"
        ) from None
    return builder.close()


def _after_prologue(text: str, start: int) -> int:
    found = _PROLOGUE.match(text, start)
    return found.end() if found else start


def _without_doctype(text: str) -> str:
    """With a DOCTYPE, expat would drop an unknown entity from an attribute and say nothing."""
    root_of(text)
    start = _after_prologue(text, 0)
    doctype = _DOCTYPE.match(text, start)
    return text[_after_prologue(text, doctype.end()) if doctype else start :]
