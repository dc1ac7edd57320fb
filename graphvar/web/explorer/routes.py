"""Routes that export or edit a visitor's work. Each is sent the address and the paintings."""

import contextlib
from dataclasses import replace
from typing import Any

import flask
import numpy as np
from pydantic import Field

from graphvar.errors import InputError
from graphvar.formats.workspace import Painting, Workspace
from graphvar.formats.writers import WRITERS
from graphvar.formats.writers.results import results_as_bytes
from graphvar.graph.network import Network
from graphvar.measures import views
from graphvar.measures.maxvar.sampled import MAX_FAILURE_CHANCE
from graphvar.web.explorer.edits import Edit, edited
from graphvar.web.explorer.snippet import snippet_of
from graphvar.web.parameters import Index, request_fields
from graphvar.web.shared import costs
from graphvar.web.shared.graph_routes import wants_exact
from graphvar.web.shared.results import is_estimated, is_sampling, maximum_method
from graphvar.web.shared.sources.addresses import Source, source_at
from graphvar.web.shared.sources.workspaces import adopt, workspace_of
from graphvar.web.shared.work import Work, table_of
from graphvar.web.store import current_store

routes = flask.Blueprint("explorer", __name__)


class Sent(Work):
    #: Each node's layer, with 0 for those that the page was told not to wait for.
    layers: list[Index] = Field(default_factory=list)
    edit: Any = None


@routes.post("/exports/<kind>")
def export(kind: str) -> flask.Response:
    source, workspace, sent = _sent()
    distance = workspace.settings.get("distance", "resistance")
    painting = next((p for p in workspace.paintings if p.component == source.component), None)
    if painting is None or kind not in ("py", *WRITERS):
        raise InputError("There is no such export.")
    if kind == "py":
        sampled = is_estimated(_stored(source.shown), "resistance", wants_exact())
        content = snippet_of(source, painting.mass, distance, sampled).encode()
    else:
        content = _with_results(source.shown, painting, distance, sent, kind)
    return flask.Response(content, mimetype="application/octet-stream")


@routes.post("/edits")
def edit() -> dict[str, Any]:
    source, workspace, sent = _sent()
    # A table that the server has lost is no reason to refuse an edit.
    with contextlib.suppress(InputError):
        workspace = replace(workspace, table=table_of(source, sent))
    source, restore = adopt(edited(workspace, Edit.parse(sent.edit)))
    return {
        "address": source.address,
        "title": source.title,
        "restore": restore | {"settings": None},
    }


def _sent() -> tuple[Source, Workspace, Sent]:
    sent = Sent.parse(fields := request_fields())
    source = source_at(sent.address)
    return source, workspace_of(source, fields), sent


def _stored(network: Network) -> Network:
    """Return the copy that has its factorisation, or its sample, already."""
    store = current_store()
    return store.network(store.save(network))


def _with_results(
    network: Network, painting: Painting, distance: str, sent: Sent, extension: str
) -> bytes:
    layers = sent.indices("layers", len(network), len(network) + 1).tolist()
    stored, mass, drawn = _stored(network), np.array(painting.mass, float), None
    method = maximum_method("resistance", wants_exact())
    chance = MAX_FAILURE_CHANCE if is_sampling(stored, wants_exact()) else 0.0
    work = views.Work(stored, [layer or None for layer in layers], mass, method, chance)
    if network.positions is None and painting.x and painting.y:
        drawn = np.column_stack([painting.x, 0 - np.array(painting.y)])
    # The solver comes first, since what it keeps is no part of this cost.
    is_estimated(stored, "resistance", wants_exact())
    (costs.NODE_TABLE if extension == "csv" else costs.EXPORT).reserve(network)
    return results_as_bytes(work, extension, distance, drawn)
