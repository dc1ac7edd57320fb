"""What a page opens with: the graph in its address, a shared link's workspace, or the home."""

from collections.abc import Mapping
from typing import Any

from graphvar.errors import GraphvarError
from graphvar.generators.catalogue import GENERATORS, generator_named
from graphvar.web.shared.home import current_home
from graphvar.web.shared.sources.addresses import (
    DEFAULT_GRAPH,
    Source,
    require_drawable,
    source_named,
)
from graphvar.web.shared.sources.workspaces import Restore, adopt, open_link
from graphvar.web.store import is_key


def opening(query: Mapping[str, Any]) -> tuple[Source, str | None, Restore | None]:
    """Return the graph, why it is only a default one if so, and what a link restores."""
    # A repeated key arrives as a list. Keys that mean nothing here, such as trackers, are let be.
    query = {key: value[-1] if isinstance(value, list) else value for key, value in query.items()}
    name = query.get("graph", DEFAULT_GRAPH)
    try:
        if "link" in query:
            source, restore = open_link(query["link"])
            return source, None, restore
        if "graph" not in query and (home := current_home()):
            source, restore = adopt(home.current())
            return source, None, restore
        known = (
            ["component"] if is_key(name) else [p.name for p in generator_named(name).parameters]
        )
        source = source_named(name, {key: query[key] for key in known if key in query})
        require_drawable(source.shown)
    except GraphvarError as error:
        fault = f"The address could not be used, so this is a default graph. {error}"
        return source_named(name if name in GENERATORS else DEFAULT_GRAPH, {}), fault, None
    return source, None, None
