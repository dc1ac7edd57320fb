"""`graphvar links`: list a server's shared links, and remove some."""

import re
import time
from argparse import ArgumentParser, Namespace
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Any

from graphvar.cli.commands import Report
from graphvar.cli.text import aligned
from graphvar.errors import InputError
from graphvar.utils.wording import counted, quoted

if TYPE_CHECKING:
    from graphvar.web.store.link_storage import Link

ID_DIGITS = 12
_COLUMNS = ["id", "bytes", "opened", "network", "visitor"]


def add_link_arguments(command: ArgumentParser) -> None:
    command.set_defaults(run=links)
    add = command.add_argument
    add("links", metavar="LINK", nargs="*", help="a link's address, its token, or its listed id")
    add("--visitor", metavar="ID", help="only those of this browser, as listed")
    add("--network", metavar="ID", help="only those from this address, as listed")
    add("--older-than", type=float, metavar="DAYS", help="only those not opened for so long")
    add("--remove", action="store_true", help="remove the links that are listed")
    add("--json", action="store_true", help="print JSON")


def links(arguments: Namespace) -> Report:
    from graphvar.web import settings
    from graphvar.web.store.links import Links, space_of

    filters = arguments.visitor, arguments.network, arguments.older_than
    if arguments.remove and not arguments.links and filters == (None, None, None):
        raise InputError("Say which links to remove. For all of them, give --older-than 0.")
    if not (arguments.older_than or 0) >= 0:
        raise InputError("--older-than must be a number of days from 0.")
    storage = Links().storage
    stored = storage.listing()
    chosen = sorted(_chosen(stored, arguments), key=lambda link: (-link.size, link.id))
    if arguments.remove:
        storage.remove([link.id for link in chosen])
    used, space = space_of(stored) - arguments.remove * space_of(chosen), storage.space()
    rows = [_row(link) for link in chosen]
    data = {
        "links": [dict(zip(_COLUMNS, row, strict=True)) for row in rows],
        "removed": arguments.remove,
        "used": used,
        "space": space,
    }
    place = "Redis" if settings.redis_address() else repr(str(settings.data_folder()))
    summary = (
        f"{'Removed' if arguments.remove else 'Listed'} {len(chosen):,} of "
        f"{counted(len(stored), 'link')} in {place}. "
        f"{used / settings.MEGABYTE:,.1f} of {space / settings.MEGABYTE:,.0f} MB are used."
    )
    return Report(data, [*(aligned(_COLUMNS, rows) if rows else []), summary], [])


def _chosen(stored: list["Link"], arguments: Namespace) -> list["Link"]:
    named = {_named(text, stored) for text in arguments.links}
    days = arguments.older_than
    return [
        link
        for link in named or stored
        if arguments.visitor in (None, link.visitor)
        and arguments.network in (None, link.network)
        and (not days or time.time() - link.opened >= days * 24 * 3600)
    ]


def _named(text: str, stored: list["Link"]) -> "Link":
    from graphvar.web.store.link_storage import link_id

    token = re.search(r"(?:^|[?&]link=)([0-9a-f]{32})(?:$|[&#])", text.strip())
    wanted = link_id(token[1]) if token else text
    for link in stored:
        if wanted in (link.id, link.id[:ID_DIGITS]):
            return link
    raise InputError(
        f"There is no link {quoted(text)} here. "
        "The command needs the server's GRAPHVAR_DATA_DIR or GRAPHVAR_REDIS_URL."
    )


def _row(link: "Link") -> list[Any]:
    opened = datetime.fromtimestamp(link.opened, UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    return [link.id[:ID_DIGITS], link.size, opened, link.network, link.visitor]
