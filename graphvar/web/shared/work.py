"""The work that a page sends to be saved, shared or edited."""

from dataclasses import replace
from typing import Any

from graphvar.errors import GraphvarError, InputError
from graphvar.formats.workspace import NamedTable, Workspace
from graphvar.utils.wording import quoted
from graphvar.web.parameters import Parameters
from graphvar.web.shared.attachments import Attachment, attached
from graphvar.web.shared.graph_parameters import GraphParameters
from graphvar.web.shared.sources.addresses import Source, source_at
from graphvar.web.shared.sources.workspaces import workspace_of
from graphvar.web.store import current_store


class Work(Parameters):
    """The paintings and settings beside these are checked as those of any workspace are."""

    address: str
    table: Attachment | None = None


def sent_workspace(fields: Any) -> Workspace:
    work = Work.parse(fields)
    source = source_at(work.address)
    return replace(workspace_of(source, fields), table=table_of(source, work))


def table_of(source: Source, work: Work) -> NamedTable | None:
    if work.table is None:
        return None
    graph = GraphParameters(graph=current_store().save(source.shown), address=source.address)
    try:
        return NamedTable(work.table.title, attached("table", work.table, graph))
    except GraphvarError as error:
        raise InputError(
            f"The table {quoted(work.table.title)} goes with this graph, but could not be read. "
            f"{error} The page Values can replace the table, or remove it."
        ) from None
