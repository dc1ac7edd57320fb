"""How much a file may hold. Past a limit it is refused, before the memory for it is taken."""

from dataclasses import dataclass

from graphvar.errors import TooLargeError


@dataclass(frozen=True)
class Limit:
    most: int
    #: The end of the sentence "The file has more than ...".
    what: str

    def check(self, count: int) -> None:
        if count > self.most:
            raise TooLargeError(f"The file has more than {self.what}, the most that can be read.")


def _count(most: int, noun: str) -> Limit:
    return Limit(most, f"{most:,} {noun}")


BYTES = Limit(512 * 2**20, "512 MB")
UNPACKED_BYTES = Limit(BYTES.most, f"{BYTES.what} when unpacked")
WRAPPERS = _count(3, "layers of compression")
MEMBERS = _count(10_000, "files in it")
PAINTINGS = _count(1000, "paintings")
NESTING = _count(100, "levels of nesting")
NODES = _count(5_000_000, "nodes")
LINKS = _count(20_000_000, "links")
# Every node and every link may have a line, or in JSON an object with another inside it.
LINES = _count(NODES.most + LINKS.most, "lines")
JSON_OBJECTS = _count(2 * LINES.most, "objects and lists")
CELLS = _count(100_000_000, "cells")
LINE_LENGTH = _count(2_000_000, "characters on one line")
ATTRIBUTE_VALUES = _count(50_000_000, "node attributes, counted for every node")
# What one XML node or edge holds, or the rest of the document apart from those.
XML_ELEMENTS = _count(1_000_000, "XML elements outside its nodes and links, or within one")
