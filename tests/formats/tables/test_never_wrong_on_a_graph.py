"""Known sets and pairs, written with shuffled and extra columns, read right or are refused."""

import random
from collections import Counter
from itertools import combinations

import networkx as nx
import pytest

import graphvar as gv
from tests.formats.tables.test_never_wrong import EXTRAS, NAMES, TITLES

SET_NAMES = [lambda i: f"p{i}", lambda i: f"10.1000/{7 * i}", lambda i: str(500_000 + 37 * i), str]
NO_AMOUNTS = [EXTRAS[kind] for kind in ("id", "date", "category", "flag")]


def table(chance, rows, extras, header):
    """Return the text, what options call the rows' columns, and whether two kept their order."""
    columns = [*zip(*rows, strict=True)]
    columns += [[extra(row, chance) for row in range(len(rows))] for extra in extras]
    order = chance.sample(range(len(columns)), len(columns))
    titles = chance.sample(TITLES, len(order)) if header else [*map(str, range(1, len(order) + 1))]
    lines = [titles] * header + list(zip(*(columns[i] for i in order), strict=True))
    text = "\n".join(map(chance.choice(",;\t").join, lines))
    return (
        text,
        [titles[order.index(i)] for i in range(len(rows[0]))],
        order.index(0) < order.index(1),
    )


def some_nodes(chance, size):
    return list(map(NAMES[chance.choice(list(NAMES))], range(size)))


def sets_in_rows(chance, size, header):
    nodes, name = some_nodes(chance, size), chance.choice(SET_NAMES)
    sets = [chance.sample(nodes, chance.randint(1, 5)) for _ in range(size)]
    rows = [(name(i), node) for i, members in enumerate(sets) for node in members]
    # Two columns of small numbers in no order show nothing but the convention of set, then node.
    if chance.random() < 0.3 and name(0) not in nodes:
        chance.shuffle(rows)
    extras = chance.choices(list(EXTRAS.values()), k=chance.randint(0, 3))
    text, (of_sets, of_nodes), _ = table(chance, rows, extras, header)
    answers = {"layout": "rows", "set_column": of_sets, "node_column": of_nodes}
    return nodes, text, answers, sorted(map(sorted, sets))


def sets_in_lists(chance, size, header):
    nodes, name, mark = some_nodes(chance, size), chance.choice(SET_NAMES), chance.choice("| ")
    sets = [chance.sample(nodes, chance.randint(1, 5)) for _ in range(size)]
    rows = [(name(i), mark.join(members)) for i, members in enumerate(sets)]
    extras = chance.choices(list(EXTRAS.values()), k=chance.randint(0, 3))
    text, (of_sets, of_nodes), _ = table(chance, rows, extras, header)
    answers = {"layout": "lists", "set_column": of_sets, "node_column": of_nodes}
    return nodes, text, answers, sorted(map(sorted, sets))


def sets_in_lines(chance, size, header):
    nodes, name = some_nodes(chance, size), chance.choice([None, None, *SET_NAMES])
    sets = [chance.sample(nodes, chance.randint(1, 5)) for _ in range(size)]
    lines = [[name(i), *members] if name else members for i, members in enumerate(sets)]
    lines = [chance.sample(TITLES, max(map(len, lines)))] * header + lines
    answers = {"layout": "named-lines" if name else "lines", "header": header}
    return (
        nodes,
        "\n".join(map(chance.choice(",;\t ").join, lines)),
        answers,
        sorted(map(sorted, sets)),
    )


def pairs(chance, nodes, rows, extras, header):
    text, (source, target, *weight), in_order = table(chance, rows, extras, header)
    # Nothing but their order tells a pair's first node from its second.
    expected = Counter()
    for first, second, *number in rows:
        expected[(first, second)[:: 1 if in_order else -1]] += float(number[0]) if number else 1
    source, target = (source, target)[:: 1 if in_order else -1]
    answers = {"source": source, "target": target, "weight": weight[0] if weight else False}
    return nodes, text, answers | {"format": "edgelist"}, dict(expected)


def an_amount(chance):
    top, scale = chance.choice([(5, 1), (50, 1), (900, 1), (900, 8)])
    return lambda: f"{chance.randint(1, top) / scale:g}"


def masses(chance, size, header):
    nodes, amount = some_nodes(chance, size), an_amount(chance)
    rows = [(*chance.choices(nodes, k=2), amount()) for _ in range(3 * size)]
    extras = chance.choices(list(EXTRAS.values()), k=chance.randint(0, 3))
    return pairs(chance, nodes, rows, extras, header)


def events(chance, size, header):
    """A lone column of numbers would be the masses, for all that anyone could tell."""
    nodes = some_nodes(chance, size)
    rows = [chance.choices(nodes, k=2) for _ in range(3 * size)]
    extras = [*NO_AMOUNTS, EXTRAS["row number"], EXTRAS["Unix time"]]
    return pairs(chance, nodes, rows, chance.choices(extras, k=chance.randint(0, 3)), header)


def distances(chance, size, header):
    nodes, amount = some_nodes(chance, size), an_amount(chance)
    rows = [(*pair, amount()) for pair in combinations(chance.sample(nodes, min(size, 9)), 2)]
    extras = chance.choices(list(EXTRAS.values()), k=chance.randint(0, 3))
    nodes, text, answers, one_way = pairs(chance, nodes, rows, extras, header)
    return nodes, text, answers, one_way | {pair[::-1]: far for pair, far in one_way.items()}


def matrix(chance, nodes, numbers, header):
    """Return a matrix with labels in any order, or with none and in the order of the nodes."""
    on_rows, on_columns = chance.random() < 0.7, header
    rows = chance.sample(nodes, len(nodes)) if on_rows or on_columns else nodes
    columns = chance.sample(nodes, len(nodes)) if on_rows and on_columns else rows
    lines = [[row] * on_rows + [numbers.get((row, c), "0") for c in columns] for row in rows]
    corner = chance.choice([[], [""], [chance.choice(TITLES)]]) * on_rows
    text = "\n".join(map(chance.choice(",;\t").join, [corner + columns] * on_columns + lines))
    return nodes, text, {"format": "matrix"}, {pair: float(n) for pair, n in numbers.items()}


def matrix_of_masses(chance, size, header):
    nodes, amount = some_nodes(chance, chance.randint(3, min(size, 12))), an_amount(chance)
    numbers = {tuple(chance.choices(nodes, k=2)): amount() for _ in range(len(nodes) ** 2)}
    return matrix(chance, nodes, numbers, header)


def matrix_of_distances(chance, size, header):
    nodes, amount = some_nodes(chance, chance.randint(3, min(size, 12))), an_amount(chance)
    numbers = {pair: amount() for pair in combinations(nodes, 2)}
    return matrix(chance, nodes, numbers | {(b, a): n for (a, b), n in numbers.items()}, header)


def read(kind, path, graph, **options):
    if kind.__name__.startswith("sets"):
        sets = gv.read_sets(path, graph, **options)
        counts = (zip(sets.members, row, strict=True) for row in sets.mentions.toarray())
        return sorted(sorted(node for node, n in row for _ in range(int(n))) for row in counts)
    reader = gv.read_distances if kind.__name__.endswith("distances") else gv.read_joint
    found = reader(path, graph, **options)
    cells = zip(*found.matrix.nonzero(), strict=True)
    return {(found.nodes[i], found.nodes[j]): found.matrix[i, j] for i, j in cells}


def answered(kind, path, graph, answers, given):
    """Return what is read once each question has its true answer, and the options that it took."""
    try:
        return read(kind, path, graph, **given), given
    except gv.errors.AmbiguityError as question:
        more = {option: answers[option] for option in question.options}
        if more.keys() <= given.keys():
            raise
    return answered(kind, path, graph, answers, given | more)


KINDS = [sets_in_rows, sets_in_lists, sets_in_lines, masses, events, distances]
KINDS += [matrix_of_masses, matrix_of_distances]


@pytest.mark.parametrize("header", [True, False])
@pytest.mark.parametrize("kind", KINDS)
def test_a_table_reads_right_or_once_its_questions_are_answered(kind, header, tmp_path):
    path, unasked, count = tmp_path / "table", 0, 60
    for seed in range(count):
        chance = random.Random(seed)
        nodes, text, answers, expected = kind(chance, chance.choice([12, 20, 60]), header)
        path.write_text(text)
        found, given = answered(kind, path, nx.path_graph(nodes), {"header": header} | answers, {})
        assert found == expected, (given, text)
        unasked += not given
    assert unasked > count / 4
