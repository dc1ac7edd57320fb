"""Between the page and a workspace: what the browser sends to be saved, and gets to restore."""

import contextlib
import gzip
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from graphvar.errors import GraphvarError, InputError
from graphvar.formats import ParseContext, parse_file
from graphvar.formats.workspace import Workspace, checked_pages, checked_work, write_workspace
from graphvar.graph.network import Network
from graphvar.web.shared.sources.addresses import (
    Source,
    keep_upload,
    require_drawable,
    source_at,
    source_named,
)
from graphvar.web.shared.sources.kept_tables import keep_table
from graphvar.web.store import current_store

#: The paintings by the id of their graph, the settings, and the attachment that is the table.
Restore = dict[str, Any]


def workspace_of(source: Source, sent: Mapping[str, Any]) -> Workspace:
    """Return a graph's workspace, with the paintings and settings that the browser sent."""
    return Workspace(
        source.title,
        source.network if source.is_generated else Network(source.network, notes=source.notes),
        source.address if source.is_generated else "",
        source.outline,
        *checked_work(sent, source.network),
        # A wrong number that stands in a field of another page must not stop the saving.
        checked_pages(sent, lenient=True),
    )


def adopt(workspace: Workspace) -> tuple[Source, Restore]:
    """Store a workspace's graph, and return it with what the page must restore."""
    store, network = current_store(), workspace.network
    require_drawable(network.component(workspace.component))
    source = _as_generated(workspace) or source_named(
        keep_upload(network, workspace.title[:200] or "Workspace", workspace.outline),
        {"component": workspace.component},
    )
    works = {
        store.save(network.component(painting.component)): asdict(painting)
        | {"source": source.name}
        for painting in workspace.paintings
    }
    return source, {
        "address": source.address,
        "works": works,
        "settings": workspace.settings,
        "pages": workspace.pages,
        "table": workspace.table and keep_table(workspace.table),
    }


def share(workspace: Workspace) -> str:
    return current_store().share(gzip.compress(write_workspace(workspace), 1))


def open_link(token: object) -> tuple[Source, Restore]:
    workspace = parse_file(current_store().shared(token), ParseContext())
    if not isinstance(workspace, Workspace):
        raise InputError("This link holds no workspace.")
    return adopt(workspace)


def _as_generated(workspace: Workspace) -> Source | None:
    """Return the generator, so that its form is back, if it still makes the very same graph."""
    store = current_store()
    if workspace.address and workspace.component == 1:
        with contextlib.suppress(GraphvarError):
            source = source_at(workspace.address)
            if source.is_generated and store.save(source.network) == store.save(workspace.network):
                return source
    return None
