"""An oracle in exact fractions that shares no code with the package."""

from fractions import Fraction


def solve(matrix, right):
    """Return X with matrix @ X = right, by Gauss-Jordan elimination."""
    size = len(matrix)
    rows = [[Fraction(x) for x in (*a, *b)] for a, b in zip(matrix, right, strict=True)]
    for i in range(size):
        pivot = next(r for r in range(i, size) if rows[r][i])
        rows[i], rows[pivot] = rows[pivot], rows[i]
        rows[i] = [x / rows[i][i] for x in rows[i]]
        for r in range(size):
            if r != i and (factor := rows[r][i]):
                rows[r] = [x - factor * y for x, y in zip(rows[r], rows[i], strict=True)]
    return [row[size:] for row in rows]


def resistances(graph):
    """Return the resistance matrix of a connected graph on the nodes 0..n-1."""
    nodes = range(len(graph))
    matrix = [[Fraction(i == j == 0) for j in nodes] for i in nodes]
    for i, j, weight in graph.edges(data="weight", default=1):
        for a, b in [(i, j), (j, i)]:
            matrix[a][a] += Fraction(weight)
            matrix[a][b] -= Fraction(weight)
    green = solve(matrix, [[int(i == j) for j in nodes] for i in nodes])
    return [[green[i][i] + green[j][j] - 2 * green[i][j] for j in nodes] for i in nodes]


def equalising_distribution(omega, support):
    """Return the solution of C2 on a support, by node."""
    block = [[omega[i][j] for j in support] for i in support]
    mass = [row[0] for row in solve(block, [[1]] * len(support))]
    return {node: share / sum(mass) for node, share in zip(support, mass, strict=True)}


def mean_resistances(omega, p):
    return [sum(row[j] * mass for j, mass in p.items()) for row in omega]
