"""The work that a page sends to be saved, shared or edited."""

from dataclasses import replace
from typing import Any, NamedTuple

from graphvar.errors import GraphvarError, InputError
from graphvar.formats.workspace import (
    NamedTable,
    Painting,
    Workspace,
    write_without_graph,
    write_workspace,
)
from graphvar.formats.workspace.attachments import ATTACHMENTS
from graphvar.formats.workspace.pages import (
    WITHOUT_A_GRAPH,
    Pages,
    checked_page_work,
    setting_tests,
)
from graphvar.utils.wording import listed, quoted
from graphvar.web.parameters import Parameters, unknown
from graphvar.web.shared.attachments import Attachment, as_read, attached
from graphvar.web.shared.graph_parameters import GraphParameters
from graphvar.web.shared.sources.addresses import Source, source_at
from graphvar.web.shared.sources.workspaces import workspace_of
from graphvar.web.store import current_store


class Work(Parameters):
    """The paintings and settings beside these are checked as those of any workspace are."""

    address: str
    table: Attachment | None = None


class _ByPage(Parameters):
    #: Without it, this is the work of a page that needs no graph.
    address: str | None = None
    pages: Pages = {}  # noqa: RUF012


class _OnAComponent(Parameters):
    #: The pages' work on it, in which an attachment still names a file.
    stash: Pages = {}  # noqa: RUF012


class Written(NamedTuple):
    content: bytes
    #: Sentences on what could not be kept.
    left_out: list[str]


def written(fields: Any) -> Written:
    """Return the workspace file of any page's work."""
    sent, left_out = _ByPage.parse(fields), list[str]()
    if sent.address is not None:
        return Written(write_workspace(sent_workspace(fields, left_out)), left_out)
    if len(sent.pages) != 1 or min(sent.pages) not in WITHOUT_A_GRAPH:
        raise unknown("page")
    return Written(write_without_graph(_valid_settings(sent.pages, 0, left_out)), left_out)


def sent_workspace(fields: Any, left_out: list[str] | None = None) -> Workspace:
    """A wrong number or a lost file on one page must not stop the saving, so it is only noted."""
    work, left_out = Work.parse(fields), [] if left_out is None else left_out
    source = source_at(work.address)
    found = workspace_of(source, fields)
    size = len(source.network.component(found.component))
    paintings = [
        _with_page_work(painting, _OnAComponent.parse(sent).stash, source, left_out)
        for painting, sent in zip(found.paintings, fields["paintings"], strict=True)
    ]
    pages = _valid_settings(_ByPage.parse(fields).pages, size, left_out)
    return replace(found, paintings=paintings, pages=pages, table=table_of(source, work))


def _valid_settings(sent: Pages, size: int, left_out: list[str]) -> Pages:
    pages: Pages = {}
    for page, tests in setting_tests(size).items():
        if page in sent:
            known = {name: value for name, value in sent[page].items() if name in tests}
            pages[page] = {name: value for name, value in known.items() if tests[name](value)}
            if wrong := [name for name in known if name not in pages[page]]:
                left_out.append(
                    f"Left out the setting {listed(wrong)} of the page {page.title()}, "
                    "which is not valid."
                )
    return pages


def _with_page_work(
    painting: Painting, sent: Pages, source: Source, left_out: list[str]
) -> Painting:
    def kept(page: str, key: str, value: Any) -> Any:
        if key not in ATTACHMENTS or value is None:
            return value
        file, shown = Attachment.parse(value), source.network.component(painting.component)
        try:
            graph = GraphParameters(graph=current_store().save(shown), address=source.address)
            return as_read(key, file, graph)
        except GraphvarError as error:
            left_out.append(f"Left out {quoted(file.title)} of the page {page.title()}. {error}")
            return None

    pages = {page: {k: kept(page, k, v) for k, v in work.items()} for page, work in sent.items()}
    return replace(painting, pages=checked_page_work({"pages": pages}, len(painting.mass)))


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
