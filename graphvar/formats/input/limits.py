"""How much a file may hold. Past a limit it is refused, before the memory for it is taken."""

from dataclasses import dataclass

from graphvar.errors import TooLargeError
from graphvar.utils.memory import reserve

READING = "Reading this file"


@dataclass(frozen=True)
class Limit:
    most: int
    #: The end of the sentence "The file has more than ...".
    what: str
    #: The memory that each takes while the file is read.
    bytes_each: int = 0

    def check(self, count: int) -> None:
        if count > self.most:
            raise TooLargeError(f"The file has more than {self.what}, the most that can be read.")

    def admit(self, count: int) -> None:
        """Check a count, and on a server wait for the memory that so many will take."""
        self.check(count)
        reserve(READING, self.bytes_each * count)


def _count(most: int, noun: str, bytes_each: int = 0) -> Limit:
    return Limit(most, f"{most:,} {noun}", bytes_each)


BYTES = Limit(512 * 2**20, "512 MB")
UNPACKED_BYTES = Limit(BYTES.most, f"{BYTES.what} when unpacked", 4)
WRAPPERS = _count(3, "layers of compression")
MEMBERS = _count(10_000, "files in it")
PAINTINGS = _count(1000, "paintings")
NESTING = _count(100, "levels of nesting")
NODES = _count(5_000_000, "nodes", 460)
LINKS = _count(20_000_000, "links", 120)
# Every node and every link may have a line, or in JSON an object with another inside it.
LINES = _count(NODES.most + LINKS.most, "lines")
JSON_OBJECTS = _count(2 * LINES.most, "objects and lists")
CELLS = _count(100_000_000, "cells", 24)
LINE_LENGTH = _count(2_000_000, "characters on one line")
ATTRIBUTE_VALUES = _count(50_000_000, "node attributes, counted for every node", 40)
# What one XML node or edge holds, or the rest of the document apart from those.
XML_ELEMENTS = _count(1_000_000, "XML elements outside its nodes and links, or within one")
