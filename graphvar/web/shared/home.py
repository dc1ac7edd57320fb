"""What a server opens on when the address names no graph: its own file, or a notebook's graph."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import flask

from graphvar.formats.workspace import Workspace
from graphvar.web.shared.work import sent_workspace

Application: TypeAlias = Callable[[dict[str, Any], Callable[..., Any]], Iterable[bytes]]
_KEY = "graphvar.home"


@dataclass
class Home:
    workspace: Workspace
    #: Whether the page reports its work. That suits only a server with one visitor.
    mirrors: bool = False
    #: The page's last report. It comes after each stroke, and is checked only when it is used.
    reported: Mapping[str, Any] | None = None

    def current(self) -> Workspace:
        return self.workspace if self.reported is None else sent_workspace(self.reported)

    def around(self, application: Application) -> Application:
        """Return the application with this as its home. One application can have several."""
        return lambda environ, start: application(environ | {_KEY: self}, start)


def current_home() -> Home | None:
    return flask.request.environ.get(_KEY) if flask.has_request_context() else None


def mirroring_home() -> Home | None:
    return home if (home := current_home()) and home.mirrors else None
