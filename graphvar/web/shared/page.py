"""What a page declares: its components, and the jobs, routes and callbacks that serve it."""

import functools
import json
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import flask
from dash import Dash, html

from graphvar.errors import GraphvarError
from graphvar.web.jobs import Job, Jobs
from graphvar.web.shared.components.binding import Control, controls_in, descendants
from graphvar.web.shared.sources.workspaces import linked_settings


@dataclass(frozen=True)
class Page:
    #: The name of its folder here, and of the one in assets/pages/.
    name: str
    body: Callable[[], list[Any]]
    jobs: Jobs = field(default_factory=dict)
    routes: flask.Blueprint | None = None
    add_callbacks: Callable[[Dash], None] | None = None
    #: CSS classes beside its name.
    classes: str = ""
    #: Its Export menu: under each heading, the title of each kind of file. A page that has any
    #: also gets Copy link.
    exports: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    #: From what the page sends to the lines of a Python script that prints its numbers.
    script: Callable[[Any], Iterable[str]] | None = None
    #: The name and the fields of a long job that its defaults start, which a server runs ahead.
    first_job: tuple[str, Mapping[str, Any]] | None = None

    def layout(self, /, **query: Any) -> html.Main:
        """Return the page for an address, with what the scripts need to know of its controls."""
        children = self._children(query)
        controls = {key: control._asdict() for key, control in controls_in(children).items()}
        data: dict[str, Any] = {
            "data-page": self.name,
            "data-controls": json.dumps(controls),
            "data-exports": json.dumps(self.exports),
        }
        return html.Main(children, className=f"{self.classes} {self.name}", **data)

    def first_graph(self) -> dict[str, str]:
        """Return the fields by which a job names the graph that the page opens on."""
        return {}

    def controls(self) -> set[Control]:
        return set(controls_in(self.body()).values())

    @functools.cached_property
    def libraries(self) -> set[str]:
        """The namespaces of the components that its body shows."""
        return {part.to_plotly_json()["namespace"] for part in descendants(self.body())}

    def _children(self, query: Mapping[str, Any]) -> list[Any]:
        """assets/shared/frame/standalone.js takes up what a link holds."""
        if "link" not in query:
            return self.body()
        try:
            linked: dict[str, Any] = {"settings": linked_settings(query["link"], self.name)}
        except GraphvarError as error:
            linked = {"error": str(error)}
        return [*self.body(), html.Div(json.dumps(linked), id="linked", hidden=True)]


def jobs_of(pages: Iterable[Page]) -> Jobs:
    jobs: dict[str, Job[Any]] = {}
    for page in pages:
        if taken := jobs.keys() & page.jobs.keys():
            raise ValueError(f"The page {page.name} and another both have the job {min(taken)!r}.")
        jobs |= page.jobs
    return jobs
