"""Pairs, distances and sets that come from a workspace. The store keeps each as a file."""

import json
from collections.abc import Mapping
from typing import Any

from graphvar.errors import FormatError
from graphvar.formats.input.json_text import parse_json
from graphvar.formats.workspace.attachments import ATTACHMENTS
from graphvar.graph.network import Network
from graphvar.web.store import current_store

_START = b"graphvar attachment\n"


def keep_attachment(data: Mapping[str, Any]) -> dict[str, Any]:
    """Store a workspace's record, and return the attachment that names it."""
    key = current_store().keep("file", _START + json.dumps(data).encode())
    return {"file": key, "name": data["name"], "options": {}}


def is_kept_attachment(content: bytes) -> bool:
    return content.startswith(_START)


def kept_attachment(
    kind: str, content: bytes, whole: Network, shown: Network
) -> tuple[Any, list[str]]:
    """Return what was kept, with the notes on its first reading."""
    data = parse_json(content.removeprefix(_START).decode(errors="replace"))
    if kind not in ATTACHMENTS or not isinstance(data, dict):
        raise FormatError("This file cannot be used here.")
    ATTACHMENTS[kind].check(data, len(shown))
    return ATTACHMENTS[kind].from_data(data, whole, shown), data["notes"]
