"""Read a visitor's graph or workspace, and keep it."""

from collections.abc import Mapping
from typing import Any

from graphvar.errors import GraphvarError
from graphvar.formats import Options, ParseContext, parse_file
from graphvar.formats.input.text import storable
from graphvar.formats.workspace import Workspace
from graphvar.web import settings
from graphvar.web.jobs.semaphore import permit_if
from graphvar.web.shared.sources.addresses import keep_upload, require_drawable
from graphvar.web.shared.sources.forms import GRAPH_FIELDS, form_of, require_known
from graphvar.web.shared.sources.workspaces import adopt

SMALL_BYTES = 100_000


def too_large_upload() -> str:
    return (
        f"This file is larger than {settings.UPLOAD_MB()} MB, the most that can be uploaded. "
        "Compress it with gzip or zip, or use the command 'graphvar'."
    )


def read_upload(data: bytes, file: str, name: str, given: Mapping[str, Any]) -> dict[str, Any]:
    """Return where a file's graph is, or why there is none, with the form to read it otherwise.

    ``file`` is the key under which the data is stored, and ``given`` are the visitor's options.
    """
    require_known(given, GRAPH_FIELDS)
    title = storable(name[:200]) or "Your graph"
    reading = ParseContext(Options(**given), title)
    try:
        with permit_if(len(data) > SMALL_BYTES):
            found = parse_file(data, reading)
        if isinstance(found, Workspace):
            source, restore = adopt(found)
            own = None if source.is_generated else source.title
            return {"address": source.address, "title": own, "restore": restore}
    except GraphvarError as error:
        return {
            "error": str(error),
            "reading": form_of(reading, file, title, reading.options.given(), GRAPH_FIELDS),
        }
    form = form_of(reading, file, title, reading.options.given(), GRAPH_FIELDS)
    try:
        require_drawable(found.largest_component())
    except GraphvarError as error:
        return {"error": f"{found.notes[0]} {error}", "reading": form}
    key = keep_upload(found, title, reading=form)
    return {"address": f"graph={key}", "title": title, "reading": form, "notes": found.notes}
