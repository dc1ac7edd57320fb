"""Known graphs, written with shuffled and extra columns, read right or are refused."""

import random
from collections import Counter

import networkx as nx
import pytest

import graphvar as gv
from tests.formats.helpers import links

TITLES = ["von", "nach", "art", "menge", "stufe", "zeit", "breite", "kennung", "sorte", "wert"]
SHAPES = {
    "random": lambda n, seed: nx.gnm_random_graph(n, 3 * n, seed),
    "hubs": lambda n, seed: nx.barabasi_albert_graph(n, 2, seed),
    "small world": lambda n, seed: nx.watts_strogatz_graph(n, 4, 0.2, seed),
    "tree": lambda n, seed: nx.random_labeled_tree(n, seed=seed),
    "cycle": lambda n, seed: nx.cycle_graph(n),
}
NAMES = {
    "words": lambda i: "".join("bdklmnrstv"[int(digit)] + "a" for digit in str(i)).title(),
    "codes": lambda i: f"N{i:03}",
    "from zero": str,
    "large": lambda i: str(7000 + 13 * i),
}
EXTRAS = {
    "row number": lambda row, chance: str(row),
    "id": lambda row, chance: f"R{row}X{chance.randrange(99)}",
    "clock": lambda row, chance: str(20 * (row // 2 + 1)),
    "Unix time": lambda row, chance: str(1_600_000_000 + 977 * row),
    "date": lambda row, chance: f"2030-01-{chance.randint(1, 28):02} 08:00:00",
    "category": lambda row, chance: chance.choice(["red", "green", "blue"]),
    "flag": lambda row, chance: chance.choice(["yes", "no"]),
    "coordinate": lambda row, chance: f"{chance.uniform(40, 41):.4f}",
    "rating": lambda row, chance: str(chance.randint(1, 5)),
    "amount": lambda row, chance: str(chance.randint(1, 500)),
}


def written(chance, size, header):
    """Return a table and the links in it. The weights have no usual title, so they are ignored."""
    graph = SHAPES[chance.choice(list(SHAPES))](size, chance.randrange(2**30))
    name = NAMES[chance.choice(list(NAMES))]
    edges = [(name(u), name(v)) for u, v in graph.edges]
    if chance.random() < 0.5:
        edges = [tuple(chance.sample(edge, 2)) for edge in chance.sample(edges, len(edges))]
    extras = chance.choices(list(EXTRAS.values()), k=chance.randint(0, 5))
    columns = [*zip(*edges, strict=True)]
    columns += [[extra(row, chance) for row in range(len(edges))] for extra in extras]
    chance.shuffle(columns)
    rows = [chance.sample(TITLES, len(columns))] * header + list(zip(*columns, strict=True))
    text = "\n".join(map(chance.choice(",;\t").join, rows))
    return text, {tuple(sorted(edge)) for edge in edges}


# A few rows of small numbers with no header can be the very text of another graph's usual list of
# two ends and a weight, so the smallest tables have a header.
@pytest.mark.parametrize(
    ("size", "count", "header"),
    [(8, 300, True), (12, 300, True)]
    + [(*some, header) for some in [(20, 300), (60, 200), (1500, 25)] for header in (True, False)],
)
def test_a_table_reads_right_or_is_refused(size, count, header):
    outcomes = Counter()
    for seed in range(count):
        text, expected = written(random.Random(f"{size} {seed}"), size, header)
        try:
            found = links(text, weight=header)
        except gv.FormatError:
            outcomes["refused"] += 1
        else:
            assert found == dict.fromkeys(expected, 1), text[:500]
            outcomes["read"] += 1
    assert outcomes["read"] > count / 2
