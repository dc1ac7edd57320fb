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


MORE_SHAPES = {
    "star": lambda n, seed: nx.star_graph(n),
    "path": lambda n, seed: nx.path_graph(n),
    "both ways": lambda n, seed: nx.gnm_random_graph(n, 2 * n, seed).to_directed(),
    "trips": lambda n, seed: nx.random_k_out_graph(n, 6, 5, seed=seed),
    "child and parent": lambda n, seed: nx.bfs_tree(
        nx.random_labeled_tree(n, seed=seed), 0
    ).reverse(),
}
MORE_EXTRAS = {
    "serial": lambda row, chance: str(5000 + row),
    "seconds": lambda row, chance: str(7 * row + chance.randint(0, 6)),
    "day": lambda row, chance: str(1 + row // 7),
    "year": lambda row, chance: str(chance.randint(1990, 2020)),
    "constant": lambda row, chance: "1",
    "count": lambda row, chance: str(int(chance.paretovariate(1.2))),
    "operator": lambda row, chance: f"op{chance.choice('abcdefghijkl')}",
}


def some_links(chance, size, shapes):
    graph = shapes[chance.choice(list(shapes))](size, chance.randrange(2**30))
    name = NAMES[chance.choice(list(NAMES))]
    edges = [(name(u), name(v)) for u, v in graph.edges()]
    if chance.random() < 0.5:
        edges = [tuple(chance.sample(edge, 2)) for edge in chance.sample(edges, len(edges))]
    return edges


def shuffled(chance, edges, header, extras):
    """Return the links among other columns. No title is a usual one, so weights are ignored."""
    extras = chance.choices(list(extras.values()), k=chance.randint(0, 5))
    columns = [*zip(*edges, strict=True)]
    columns += [[extra(row, chance) for row in range(len(edges))] for extra in extras]
    chance.shuffle(columns)
    rows = [chance.sample(TITLES, len(columns))] * header + list(zip(*columns, strict=True))
    return "\n".join(map(chance.choice(",;\t").join, rows))


def simple(edges):
    return {tuple(sorted(edge)) for edge in edges if edge[0] != edge[1]}


def written(chance, size, header):
    edges = some_links(chance, size, SHAPES)
    return shuffled(chance, edges, header, EXTRAS), simple(edges)


def is_read(text, edges):
    """Return False if the table is refused. If it is not, it must give these links."""
    try:
        found = links(text, weight=False)
    except gv.FormatError:
        return False
    assert found.keys() == simple(edges), text[:500]
    return True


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


@pytest.mark.parametrize(("size", "count"), [(20, 200), (60, 100), (6000, 4)])
def test_so_do_stars_trips_and_trees_among_clocks_and_serial_numbers(size, count):
    shapes, read = {**MORE_SHAPES}, 0
    if size > 100:
        del shapes["trips"]  # networkx takes quadratic time to draw them.
    for seed in range(count):
        chance = random.Random(f"{size} {seed}")
        edges = some_links(chance, size, shapes)
        read += is_read(shuffled(chance, edges, True, EXTRAS | MORE_EXTRAS), edges)
    assert read > count / 2


def test_so_do_links_between_two_kinds_of_nodes():
    read = 0
    for seed in range(150):
        chance = random.Random(seed)
        pairs = sorted({(chance.randrange(40), chance.randrange(80)) for _ in range(160)})
        edges = [(f"Reader {u}", f"Book {v}") for u, v in pairs]
        read += is_read(shuffled(chance, edges, True, EXTRAS), edges)
    # With no names to share, they are read only where they come first.
    assert read > 150 / 4


@pytest.mark.parametrize("size", [4, 7, 12, 30])
def test_two_ends_and_a_whole_weight_are_read_without_a_question(size):
    shapes = {name: SHAPES[name] for name in ("random", "hubs", "tree", "cycle")} | MORE_SHAPES
    del shapes["trips"]
    shapes["two sides"] = lambda n, seed: nx.bipartite.gnmk_random_graph(n, n, 2 * n, seed)
    for seed in range(100):
        chance = random.Random(f"{size} {seed}")
        edges, most = some_links(chance, size, shapes), chance.choice([3, 5, 10, 100])
        text = "\n".join(f"{u} {v} {chance.randint(1, most)}" for u, v in edges)
        assert is_read(text, edges), text
