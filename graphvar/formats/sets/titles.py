"""What people call the columns of sets, of nodes and of groups. In each list the best is first."""

import re
from collections.abc import Sequence

from graphvar.formats.tables.table import MAX_COLUMNS
from graphvar.utils.wording import normal_name

SETS = [
    "set", "paper", "basket", "transaction", "order", "invoice", "receipt", "document", "doc",
    "article", "arxiv", "doi", "publication", "patent", "recipe", "playlist", "pathway",
    "hyperedge", "patient", "session", "visit", "tweet", "post", "sample", "user", "customer",
]  # fmt: skip
NODES = [
    "node", "vertex", "vertice", "member", "concept", "item", "product", "element", "keyword",
    "tag", "hashtag", "term", "word", "gene", "protein", "diagnosis", "diagnose", "ingredient",
]  # fmt: skip
GROUPS = [
    "group", "subject", "discipline", "field", "category", "class", "cohort", "year", "type",
]  # fmt: skip
AMOUNTS = ["count", "quantity", "qty", "amount", "weight", "value", "n", "freq", "frequency"]
_DECORATION = re.compile(r"(?<=...)(ids?|names?|no|number|list)$")


def columns_called(words: Sequence[str], header: Sequence[str] | None) -> list[int]:
    """Return the columns that one of these words names, also in the plural or with "id".

    >>> columns_called(SETS, ["User", "Items", "order_id"])
    [2, 0]
    """
    names = [normal_name(cell[:100]) for cell in (header or [])[:MAX_COLUMNS]]
    stems = [_DECORATION.sub("", name) for name in names]
    return [i for word in words for i, stem in enumerate(stems) if stem in (word, f"{word}s")]


def is_header(cells: list[str]) -> bool:
    """Return whether a row is surely the header of a table of sets, unlike "Sets of nodes"."""
    return bool(columns_called(SETS, cells) and columns_called(NODES, cells)) and "of" not in cells


def are_a_series(titles: list[str]) -> bool:
    """Return whether titles differ only in their numbers, as "item1, item2" do."""
    return len(titles) > 1 and len({re.sub(r"\d+", "", title) for title in titles}) == 1
