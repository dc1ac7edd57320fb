"""Between the page and a workspace: what the browser sends to be saved, and gets to restore."""

import contextlib
from collections.abc import Mapping
from typing import Any

from graphvar.errors import GraphvarError, InputError
from graphvar.formats import ParseContext, parse_file
from graphvar.formats.workspace import NoGraphError, Painting, Workspace, checked_work
from graphvar.formats.workspace.attachments import ATTACHMENTS
from graphvar.formats.workspace.pages import Pages
from graphvar.graph.network import Network
from graphvar.web.shared import costs
from graphvar.web.shared.sources.addresses import (
    Source,
    keep_upload,
    require_drawable,
    source_at,
    source_named,
)
from graphvar.web.shared.sources.kept_attachments import keep_attachment
from graphvar.web.shared.sources.kept_tables import keep_table
from graphvar.web.store import current_store

#: The paintings by the id of their graph, the settings, and the attachment that is the table.
Restore = dict[str, Any]


def workspace_of(source: Source, sent: Mapping[str, Any]) -> Workspace:
    """Return a graph's workspace, with the paintings and the explorer's settings."""
    costs.WORKSPACE.reserve(source.network)
    return Workspace(
        source.title,
        source.network if source.is_generated else Network(source.network, notes=source.notes),
        source.address if source.is_generated else "",
        source.outline,
        *checked_work(sent, source.network),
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
        store.save(network.component(painting.component)): vars(painting)
        | {"source": source.name, "pages": _with_files(painting)}
        for painting in workspace.paintings
    }
    return source, {
        "address": source.address,
        "works": works,
        "settings": workspace.settings,
        "pages": workspace.pages,
        "table": workspace.table and keep_table(workspace.table),
    }


def _with_files(painting: Painting) -> Pages:
    return {
        page: {k: keep_attachment(v) if k in ATTACHMENTS and v else v for k, v in work.items()}
        for page, work in painting.pages.items()
    }


def linked_settings(token: object, page: str) -> dict[str, Any]:
    """Return what a link holds for a page without a graph."""
    try:
        parse_file(current_store().shared(token), ParseContext())
    except NoGraphError as alone:
        if alone.page == page:
            return alone.settings
    raise InputError("This link holds the work of another page.")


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
