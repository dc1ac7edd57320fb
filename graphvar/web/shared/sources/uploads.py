"""Read a visitor's graph or workspace, and keep it."""

import contextlib
import hashlib
from collections.abc import Mapping
from typing import Any, NamedTuple

from graphvar.errors import FormatError, GraphvarError, TooLargeError
from graphvar.formats import Options, ParseContext, parse_file
from graphvar.formats.graphs import links_and_nodes
from graphvar.formats.input.text import storable
from graphvar.formats.workspace import NoGraphError, Workspace
from graphvar.graph.network import Network, component_sizes
from graphvar.utils.wording import counted
from graphvar.web import settings
from graphvar.web.errors import ExpiredError
from graphvar.web.memory import single_flight
from graphvar.web.parameters import Parameters
from graphvar.web.shared.sources.addresses import keep_upload, require_drawable, source_at
from graphvar.web.shared.sources.forms import GRAPH_FIELDS, form_of, require_known, sentence_of
from graphvar.web.shared.sources.workspaces import adopt
from graphvar.web.store import current_store


def too_large_upload() -> str:
    return (
        f"This file is larger than {settings.UPLOAD_MB()} MB, the most that can be uploaded. "
        "Compress it with gzip or zip, or use the command 'graphvar'."
    )


class Upload(NamedTuple):
    """A stored file with its content at hand."""

    key: str
    title: str
    content: bytes


class StoredFile(Parameters):
    #: A file's key in the store, and its name for the visitor.
    file: str
    name: str = ""

    @property
    def title(self) -> str:
        return storable(self.name[:200])

    def loaded(self, content: bytes | None = None) -> Upload:
        """Return the file with its content, which is fetched unless the caller has it."""
        return Upload(self.file, self.title, self.content() if content is None else content)

    def content(self) -> bytes:
        try:
            return current_store().fetch("file", self.file)
        except ExpiredError:
            raise ExpiredError("The server no longer has this file. Upload it again.") from None


def read_pair(first: Upload, second: Upload) -> dict[str, Any]:
    """Read links and a table of their nodes, in whichever order they came."""
    named = [(file.title, file.content) for file in (first, second)]
    try:
        links, nodes = (first, second) if links_and_nodes(*named) else (second, first)
    except FormatError as error:
        return {"error": sentence_of(error)}
    return read_upload(links, {}, nodes)


def read_upload(
    file: Upload, given: Mapping[str, Any], nodes: Upload | None = None
) -> dict[str, Any]:
    """Return where a file's graph is, or why there is none, with the form to read it otherwise.

    ``given`` are the visitor's options, and ``nodes`` is a table that describes the nodes.
    """
    require_known(given, GRAPH_FIELDS)
    request = file.key, file.title, sorted(given.items()), nodes and (nodes.key, nodes.title)
    store, key = current_store(), hashlib.sha256(repr(request).encode()).hexdigest()
    # When a class uploads one file, the first reading serves them all.
    with single_flight(key):
        if known := store.result(key, "reading"):
            with contextlib.suppress(ExpiredError, TooLargeError):
                require_drawable(source_at(known["address"]).shown)
                return known
        answer = _read(file, given, nodes)
        if "notes" in answer:
            store.keep_result(key, "reading", answer)
        return answer


def _read(file: Upload, given: Mapping[str, Any], nodes: Upload | None) -> dict[str, Any]:
    title, data = file.title or "Your graph", file.content
    beside = (nodes.title, nodes.content) if nodes else None
    reading = ParseContext(Options(**given), title, node_table=beside)

    def form(error: GraphvarError | None = None) -> dict[str, Any]:
        found = form_of(reading, file.key, title, reading.options.given(), GRAPH_FIELDS, error)
        return found | {"nodes": nodes and {"file": nodes.key, "name": nodes.title}}

    try:
        found = parse_file(data, reading)
        if isinstance(found, Workspace):
            source, restore = adopt(found)
            own = None if source.is_generated else source.title
            return {"address": source.address, "title": own, "restore": restore}
    except NoGraphError as alone:
        return {"page": alone.page, "settings": alone.settings}
    except GraphvarError as error:
        return {"error": sentence_of(error), "reading": form(error)}
    described = form() | {"result": _size_of(found)}
    try:
        require_drawable(found.largest_component())
    except GraphvarError as error:
        return {"error": f"{found.notes[0]} {error}", "reading": described}
    key = keep_upload(found, title, reading=described)
    return {"address": f"graph={key}", "title": title, "reading": described, "notes": found.notes}


def _size_of(network: Network) -> str:
    size = f"{counted(len(network), 'node')}, {counted(network.edge_count, 'link')}"
    largest = f" (the largest has {counted(int(component_sizes(network)[0]), 'node')})"
    several = network.component_count > 1
    return f"{size}, {counted(network.component_count, 'component')}{largest * several}"
