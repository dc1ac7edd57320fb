"""Shared links, and how much of their space each sender may take.

A browser can take a new name at will, so only the limit on its network bounds it. But a whole class
may share one address. So each browser has a limit as well, which stops a mistake long before that,
and large links may not take the room that the class needs for small ones.
"""

import hmac
import threading
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from graphvar.web import settings
from graphvar.web.errors import UnavailableError
from graphvar.web.store.folder import BLOCK
from graphvar.web.store.link_storage import FolderLinks, Link, RedisLinks

#: A browser's share of the whole space. Its first link may be larger.
VISITOR_SHARE = 1 / 16
#: A network's share of the space that the others leave, so that several cannot fill it either.
NETWORK_SHARE, NETWORK_SHARE_FOR_LARGE = 1 / 2, 1 / 4
LARGE_BYTES = 2**18


class Sender(NamedTuple):
    address: str
    #: What the browser calls itself. All senders at an address that give no name count as one.
    browser: str = ""


class Links:
    def __init__(self, folder: Path | None = None) -> None:
        quota = settings.LINKS_MB() * settings.MEGABYTE, settings.LINK_DAYS() * 24 * 3600
        self.storage: FolderLinks | RedisLinks
        if address := settings.redis_address():
            self.storage = RedisLinks(address, *quota)
        else:
            self.storage = FolderLinks(folder or settings.data_folder(), *quota)
        # Each other process can pass a limit by one link.
        self._lock = threading.Lock()

    def add(self, workspace: bytes, sender: Sender | None = None) -> str:
        """Return a token that cannot be guessed, and is the same for the same workspace."""
        with self._lock:
            token = self._keyed(b"link ", workspace)[:32]
            if self.storage.get(token) == workspace:
                return token
            links, space = self.storage.listing(), self.storage.space()
            size = max(len(workspace), BLOCK)
            if space_of(links) + size > space:
                raise _refusal("The server has no room for another link.")
            if sender:
                network = self._keyed(b"network ", sender.address.encode())[:8]
                visitor = self._keyed(b"visitor ", ascii(tuple(sender)).encode())[:8]
                _require_share(Link("", size, 0, network, visitor), links, space)
            if not self.storage.put(token, workspace):
                raise _refusal("The server has no room for another link.")
            if sender:
                self.storage.record(token, network, visitor)
        return token

    def _keyed(self, purpose: bytes, content: bytes) -> str:
        return hmac.digest(purpose + self.storage.secret(), content, "sha256").hex()


def space_of(links: Iterable[Link]) -> int:
    return sum(max(link.size, BLOCK) for link in links)


def _require_share(new: Link, links: list[Link], space: int) -> None:
    own = space_of(link for link in links if link.visitor == new.visitor)
    if own and own + new.size > VISITOR_SHARE * space:
        raise _refusal("Your links have filled your share of the server's space.")
    nearby = space_of(link for link in links if link.network == new.network)
    share = NETWORK_SHARE_FOR_LARGE if new.size > LARGE_BYTES else NETWORK_SHARE
    if nearby + new.size > share * (space - space_of(links) + nearby):
        raise _refusal("This link does not fit in your network's share of the server's space.")


def _refusal(cause: str) -> UnavailableError:
    return UnavailableError(f"{cause} Export a workspace instead.")
