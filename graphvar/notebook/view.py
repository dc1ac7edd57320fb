"""Open the dashboard on a graph in memory, and read back what is painted there."""

import contextlib
import json
import sys
import webbrowser
from collections.abc import Hashable, Mapping
from typing import Any, Self

from graphvar.errors import GraphvarError
from graphvar.formats.workspace import Painting, Workspace, read_workspace, write_workspace
from graphvar.formats.writers.columns import columns_of, names_of
from graphvar.graph.distributions import Distribution
from graphvar.graph.network import GraphLike, Network, as_network
from graphvar.notebook.server import PrivateServer
from graphvar.notebook.shown import shown_part

_FRAME = (
    '<iframe src="{0}" title="graphvar" allow="clipboard-write" '
    'style="width: 100%; height: 760px; border: 0"></iframe>'
    '<a href="{0}" target="_blank">Open in a tab of its own</a>'
)
_server: PrivateServer | None = None


class ExplorerView:
    """The dashboard, open on a graph. `explore` returns it, and it is a context manager.

    Attributes
    ----------
    url
        Its address, which works only on this computer.

    Examples
    --------
    >>> from graphvar import explore
    >>> with explore(nx.path_graph(3), open_browser=False) as view:
    ...     view.graph
    <Network of 3 nodes and 2 links>
    """

    def __init__(self, server: PrivateServer, port: int, nodes: Mapping[Any, Hashable]) -> None:
        self.url = f"http://127.0.0.1:{port}/"
        self._server, self._port, self._nodes = server, port, nodes
        self._last: dict[str, Any] | None = None

    @property
    def painting(self) -> dict[Hashable, float]:
        """Node → share of the paint that the page shows, or showed when it was closed.

        Nodes without paint are left out.
        """
        pairs = self._read("painting")
        total = sum(mass for _, mass in pairs)
        return {self._nodes.get(name, name): mass / total for name, mass in pairs}

    @property
    def graph(self) -> Network:
        """The component that the page shows, with any edits that were made there."""
        workspace = read_workspace(self._read("workspace"))
        shown = workspace.network.component(workspace.component)
        return Network(shown, nodes=[self._nodes.get(name, name) for name in shown.nodes])

    def close(self) -> None:
        """Stop serving it. `painting` and `graph` keep their last values."""
        if self._last is not None:
            return
        last = {}
        with contextlib.suppress(GraphvarError):
            for command in "painting", "workspace", "close":
                last[command] = self._server.ask(command, self._port)
        self._last = last
        self._server.ports.discard(self._port)
        if not self._server.ports:
            self._server.stop()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<graphvar at {self.url}{'' if self._last is None else ', closed'}>"

    def _read(self, command: str) -> Any:
        if self._last and command in self._last:
            return self._last[command]
        return self._server.ask(command, self._port)


def explore(
    graph: GraphLike, p: Distribution | None = None, open_browser: bool = True
) -> ExplorerView:
    """Open the dashboard on a graph, and return at once.

    It is served on this computer's loopback address until the view is closed or Python ends.
    Each call gives a view of its own.

    Parameters
    ----------
    graph
        Any graph. Of several components, the page opens on the one with most of ``p``, or else on
        the largest.
    p
        The painting to start with. Without it, the page puts a little paint of its own.
    open_browser
        Whether to show the dashboard: below the cell in Jupyter, and else in the browser.

    Returns
    -------
    ExplorerView
        Its ``painting`` follows what is painted on the page.

    Raises
    ------
    InputError
        If two nodes have the same name as text, such as ``1`` and ``"1"``.
    TooLargeError
        If the graph is larger than the page draws.

    Examples
    --------
    >>> with explore(nx.path_graph(3), {0: 1, 2: 3}, open_browser=False) as view:
    ...     view.painting
    {0: 0.25, 2: 0.75}
    """
    global _server
    network = as_network(graph)
    rank, mass = shown_part(network, p)
    names = names_of(network)
    plain = {name: column.values for name, column in columns_of(network).items()}
    # The brush adds up to 1 to a node.
    paintings = [] if mass is None else [Painting(rank, (mass / mass.max()).tolist())]
    workspace = Workspace(
        "From Python",
        Network(network, nodes=names, attributes=plain),
        component=rank,
        paintings=paintings,
    )
    if _server is None or not _server.is_running:
        _server = PrivateServer()
    try:
        _server.ports.add(port := _server.ask("open", json.loads(write_workspace(workspace))))
    finally:
        if not _server.ports:
            _server.stop()
    view = ExplorerView(_server, port, dict(zip(names, network.nodes, strict=True)))
    if open_browser:
        _show(view.url)
    return view


def _show(url: str) -> None:
    ipython = sys.modules.get("IPython")
    if ipython and hasattr(ipython.get_ipython(), "kernel"):
        ipython.display.display_html(_FRAME.format(url), raw=True)
    elif not webbrowser.open(url):
        print(f"graphvar is at {url}", file=sys.stderr)
