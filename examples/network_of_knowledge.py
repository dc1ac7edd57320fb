"""Turn the authors' files on the "network of knowledge" into tables that graphvar reads.

    python examples/network_of_knowledge.py variance/data knowledge

The first folder holds the pickles from github.com/rlambiot/variance. The second gets links.csv,
mentions.csv.gz and links-774.csv. Only the standard library is needed.
"""

import argparse
import csv
import gzip
import io
import pickle
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

LINKS = "wiki_link_network.p"
PAPERS = "cncpt_oc_lst.p"
PAGES = "concept_number_to_wiki_page_dict.p"
IDS = "papers_arxiv_ids_lst.p"
MIN_MENTIONS = 5
# An id has the year and the month first: 0704.0010, or before 2007 math-ph/0410009.
_ARXIV_ID = re.compile(r"(\d\d)(?:0[1-9]|1[0-2])(?:\.\d{4,5}|\d{3})(?!\d)")

Link = tuple[str, str]


class DataError(Exception):
    """A file is missing, or does not hold what the authors published."""


class StoredGraph:
    """Takes the attributes of a pickled networkx graph, so that none of networkx's code runs."""


class NarrowUnpickler(pickle.Unpickler):
    """A pickle can call whatever it names, so it may name only what these files need."""

    def find_class(self, module: str, name: str) -> type:
        allowed: dict[str, type] = {
            "networkx.classes.digraph.DiGraph": StoredGraph,
            "builtins.dict": dict,
            "builtins.set": set,
        }
        if f"{module}.{name}" not in allowed:
            raise DataError(f"it asks for {module}.{name}, which the authors' files do not need")
        return allowed[f"{module}.{name}"]


def load(path: Path, kind: type) -> Any:
    try:
        with path.open("rb") as file:
            found = NarrowUnpickler(file).load()
        if not isinstance(found, kind):
            raise DataError(f"it holds a {type(found).__name__}")
    except OSError as error:
        raise DataError(
            f"Cannot open {path}: {error.strerror}. Give the folder 'data' of the authors' files."
        ) from None
    # A damaged pickle can raise almost anything.
    except Exception as error:
        cause = error if isinstance(error, DataError) else "it is not a whole pickle"
        raise DataError(f"Did not load {path}: {cause}. Download the raw file again.") from None
    return found


def hyperlinks(graph: StoredGraph) -> list[Link]:
    targets = vars(graph).get("_adj")
    if not targets:
        raise DataError(f"{LINKS} holds no links. Download it again.")
    return [(source, target) for source in targets for target in targets[source]]


def year_of(arxiv_id: str) -> str:
    """Return the year of an arXiv id, or nothing if it is not one. The archive opened in 1991."""
    found = _ARXIV_ID.search(arxiv_id)
    return f"{19 if found[1] >= '91' else 20}{found[1]}" if found else ""


def distinct_names(ids: Iterable[object]) -> list[str]:
    """A paper that is listed twice stays two papers, as it does for the authors."""
    seen: Counter[str] = Counter()
    names = []
    for name in map(str, ids):
        seen[name] += 1
        names.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return names


def mentions(
    papers: Sequence[set[int]], pages: dict[int, str], ids: Sequence[object] | None
) -> Iterator[list[str]]:
    """Yield the header and the rows. A concept without a page stays, and is outside the graph."""
    yield ["paper", "concept", "year"] if ids else ["paper", "concept"]
    names = distinct_names(ids or (f"paper {i + 1}" for i in range(len(papers))))
    for name, concepts in zip(names, papers, strict=True):
        year = [year_of(name)] if ids else []
        for concept in concepts:
            yield [name, pages.get(concept, f"unlinked concept {concept}"), *year]


def frequent_links(
    links: list[Link], papers: Sequence[set[int]], pages: dict[int, str]
) -> list[Link]:
    """Return the graph on which the authors measure covariance, with each link once."""
    counts = Counter(concept for concepts in papers for concept in concepts)
    # Where several concepts share a page, the authors keep the count of the one that the papers
    # mention last for the first time. Adding the counts up would keep a few more pages.
    of_page = {pages[concept]: count for concept, count in counts.items() if concept in pages}
    frequent = {page for page, count in of_page.items() if count >= MIN_MENTIONS}
    kept = {(min(link), max(link)) for link in links if frequent.issuperset(link)}
    nodes = largest_component(sorted(kept))
    return sorted((u, v) for u, v in kept if u in nodes and u != v)


def largest_component(links: Iterable[Link]) -> set[str]:
    neighbours: defaultdict[str, set[str]] = defaultdict(set)
    for u, v in links:
        neighbours[u].add(v)
        neighbours[v].add(u)
    largest: set[str] = set()
    while neighbours:
        component: set[str] = set()
        waiting = [next(iter(neighbours))]
        while waiting:
            component.add(node := waiting.pop())
            waiting += neighbours.pop(node, ())
        largest = max(largest, component, key=len)
    return largest


def write(path: Path, rows: Iterable[Sequence[str]]) -> None:
    text, table = io.StringIO(), list(rows)
    csv.writer(text, lineterminator="\n").writerows(table)
    data = text.getvalue().encode()
    path.write_bytes(gzip.compress(data, 6, mtime=0) if path.suffix == ".gz" else data)
    print(f"Wrote {len(table) - 1:,} rows to {path}.")


def convert(source: Path, target: Path) -> None:
    links = hyperlinks(load(source / LINKS, StoredGraph))
    papers, pages = load(source / PAPERS, list), load(source / PAGES, dict)
    if not all(isinstance(concepts, set) for concepts in papers):
        raise DataError(f"{PAPERS} does not hold a set for each paper. Download it again.")
    ids = load(source / IDS, list) if (source / IDS).exists() else None
    if ids is None:
        print(f"There is no {IDS}, so the papers are numbered and have no year.")
    elif len(ids) != len(papers):
        raise DataError(
            f"{IDS} and {PAPERS} do not list the same number of papers. Download both again."
        )
    target.mkdir(parents=True, exist_ok=True)
    header = ("source", "target")
    write(target / "links.csv", [header, *links])
    write(target / "mentions.csv.gz", mentions(papers, pages, ids))
    write(target / "links-774.csv", [header, *frequent_links(links, papers, pages)])


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("source", type=Path, help="the folder with the authors' pickles")
    parser.add_argument("target", type=Path, help="the folder to write the tables to")
    options = parser.parse_args(arguments)
    try:
        convert(options.source, options.target)
    except DataError as error:
        parser.exit(1, f"{error}\n")
    except OSError as error:
        parser.exit(1, f"Cannot write to {options.target}: {error.strerror}.\n")


if __name__ == "__main__":
    main()
