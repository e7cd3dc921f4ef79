"""Built-in graphs: those that a rule constructs, and seeded random ones. None needs a download."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from gcp.arrays import Ints, Mask, Vertices
from gcp.errors import InputError, located
from gcp.graph import Graph

MAX_GENERATED = 10_000  # vertices


def _from_rule(n: int, adjacent: Callable[[int, Vertices], Mask]) -> Graph:
    """``adjacent(v, earlier)`` says which of the earlier vertices are v's neighbours."""
    if not 1 <= n <= MAX_GENERATED:
        raise InputError(f"a built-in graph has 1 to {MAX_GENERATED:,} vertices")
    rows = [np.flatnonzero(adjacent(v, np.arange(v))) for v in range(n)]
    edges = np.column_stack([np.repeat(np.arange(n), [len(row) for row in rows]), np.concatenate(rows)])
    return Graph.from_edges(range(1, n + 1), edges)


def _board(rows: int, columns: int, diagonals: bool) -> Graph:
    def attacks(v: int, others: Vertices) -> Mask:
        down = abs(others // columns - v // columns)
        across = abs(others % columns - v % columns)
        return (down == 0) | (across == 0) | (diagonals & (down == across))

    return _from_rule(rows * columns, attacks)


def _mycielski(order: int) -> Graph:
    """Triangle-free, and needs order + 1 colours."""
    if not 1 <= order <= 12:
        raise InputError("the order of a built-in Mycielski graph is 1 to 12")
    n = 2
    edges = [(0, 1)]
    for _ in range(order - 1):
        shadows = [(u, n + v) for u, v in edges] + [(v, n + u) for u, v in edges]
        edges += shadows + [(n + v, 2 * n) for v in range(n)]
        n = 2 * n + 1
    return Graph.from_edges(range(1, n + 1), edges)


def _gnp(n: int, p: float, seed: int) -> Graph:
    random = np.random.RandomState(seed)  # the legacy generator's stream never changes
    return _from_rule(n, lambda v, _: random.random_sample(v) < p)


def _planted(n: int, k: int, p: float, seed: int) -> Graph:
    """Even classes, shuffled, with random edges between them. So k colours are enough."""
    random = np.random.RandomState(seed)
    colors = random.permutation(min(n, MAX_GENERATED)) % max(k, 1)
    return _from_rule(n, lambda v, others: (random.random_sample(v) < p) & (colors[others] != colors[v]))


def _geometric(n: int, radius: float, seed: int) -> Graph:
    """Random points in the unit square, joined if they are nearer than the radius."""
    places = np.random.RandomState(seed).random_sample((min(n, MAX_GENERATED), 2))
    return _from_rule(n, lambda v, others: ((places[others] - places[v]) ** 2).sum(axis=1) < radius**2)


def _radio(n: int, seed: int) -> Graph:
    """Transmitters on a 100 x 100 grid: the nearer two are, the further apart their channels must be."""
    random = np.random.RandomState(seed)
    places = random.randint(100, size=(min(n, MAX_GENERATED), 2))

    def squares(u: int | Vertices, v: Vertices) -> Ints:
        return ((places[u] - places[v]) ** 2).sum(axis=-1)

    edges = _from_rule(n, lambda v, others: squares(v, others) < 1200).edges()
    loops = np.column_stack([np.arange(n), np.arange(n)])
    distances = np.concatenate([4 - squares(*edges.T) // 300, np.full(n, 4)])
    return Graph.from_edges(range(1, n + 1), np.vstack([edges, loops]), distances, random.randint(1, 4, n))


def _latin(order: int, holes: int, seed: int) -> Graph:
    """A cyclic Latin square, shuffled, with some cells erased. Those may have any of its colours."""
    graph = _board(order, order, False)
    random = np.random.RandomState(seed)
    if holes > order**2:
        raise InputError(f"a square of order {order} has only {order**2} cells to erase")
    rows, columns, colors = (random.permutation(order) for _ in range(3))
    square = colors[np.add.outer(rows, columns).ravel() % order]
    erased = random.permutation(order**2) < holes
    lists = (list(range(order)) if gone else [color] for color, gone in zip(square.tolist(), erased))
    return replace(graph, allowed=dict(zip(graph.labels, lists)))


_N = "([0-9]{1,9})"
_P = r"(0\.[0-9]+)"
_RULES: dict[str, Callable[..., Graph]] = {  # each takes the numbers in a name
    f"queen{_N}_{_N}": lambda rows, columns: _board(rows, columns, True),
    rf"(?:rook|qg\.order){_N}": lambda side: _board(side, side, False),
    f"myciel{_N}": _mycielski,
    f"gnp-{_N}-{_P}-{_N}": _gnp,
    f"planted-{_N}-{_N}-{_P}-{_N}": _planted,
    f"geometric-{_N}-{_P}-{_N}": _geometric,
    f"radio-{_N}-{_N}": _radio,
    f"latin-{_N}-{_N}-{_N}": _latin,
}
PATTERNS = (
    "queenR_C, rookN, mycielN, gnp-N-P-SEED, planted-N-K-P-SEED, geometric-N-RADIUS-SEED, radio-N-SEED, "
    "latin-N-HOLES-SEED"
)


def is_built_in(name: str) -> bool:
    return any(re.fullmatch(pattern, name) for pattern in _RULES)


def generate(name: str) -> Graph:
    rule, found = next((rule, m) for pattern, rule in _RULES.items() if (m := re.fullmatch(pattern, name)))
    with located(name):
        return replace(rule(*(float(text) if "." in text else int(text) for text in found.groups())), name=name)
