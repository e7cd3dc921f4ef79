"""Equitable colouring, where k may be possible and k + 1 not. Each pass tries a few k, for longer than the last.

A plain colouring with few colours has large classes, which are the easiest to even out. So passes improve that too.
"""

from dataclasses import replace

import numpy as np

from gcp.arrays import Colors, Offsets, Vertices
from gcp.kernels.base.rng import split
from gcp.kernels.base.rows import arcs
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.search.starts import by_class_size
from gcp.portfolio.arms import MILLISECOND, Arm, setup_cost
from gcp.portfolio.attempt import Attempt
from gcp.portfolio.descent import Descent, start_greedily
from gcp.portfolio.incumbent import Incumbent, places_in_class
from gcp.portfolio.race import ITERATION
from gcp.run import Run
from gcp.runtime.jit import kernel

_SPARE = 0.8  # a plain colouring with this share of the colours that are needed has room enough
_SMALL = 200_000  # edges plus vertices x colours, within which NetworkX is quick
_FRESH = 2_000_000  # iterations within which the plain search never counts as stuck


def balance(incumbent: Incumbent, searching: bool) -> None:
    """Find an equitable colouring with few colours. With ``searching`` false, only the proofs run."""
    run = incumbent.run
    plain = _first_plain(incumbent, searching)
    descent = Descent(plain)
    refuted: set[int] = set()
    ongoing: dict[int, tuple[Attempt, list[Arm]]] = {}  # by k, until a better start is known
    work = max(10 * MILLISECOND, 2 * setup_cost(run.graph, run.lower_bound))
    while not run.done:
        if run.k is None and run.lower_bound > incumbent.palette:
            run.verdict = "impossible"
            return
        run.iterations += 1
        if searching and _improved(run, plain, descent, work):
            ongoing = {}
        targets = _targets(incumbent, refuted, plain)
        progress = (run.num_colors, len(refuted))
        ongoing = {k: ongoing[k] for k in targets if k in ongoing}
        for k in targets:
            if run.done or k >= run.num_colors:
                break
            run.iterations += 1
            attempt, arms = ongoing[k] = ongoing.get(k) or _new_attempt(incumbent, plain, k, searching)
            attempt.race(arms, max(work * (0.7 if k == targets[-1] else 0.15), 3 * setup_cost(run.graph, k)))
            if attempt.refuted:
                refuted.add(k)
                while run.lower_bound in refuted:
                    run.lower_bound += 1
                if run.k is not None:
                    attempt.give_up()
        if progress == (run.num_colors, len(refuted)):
            work *= 1.4
    _fall_back(incumbent)


def _fall_back(incumbent: Incumbent) -> None:
    """If the searches have done worse, use max degree + 1 colours, which always do (Hajnal and Szemerédi 1970)."""
    run = incumbent.run
    graph = run.graph
    enough = int(graph.degrees.max(initial=0)) + 1
    k = enough if run.k is None else incumbent.palette
    if graph.distances is not None or incumbent.constraints.has_lists or not enough <= k < run.num_colors:
        return
    incumbent.consider(_evened(graph.indptr, graph.indices, k))
    if run.num_colors > k and graph.num_edges + graph.num_vertices * k <= _SMALL:
        import networkx as nx

        source = nx.empty_graph(graph.num_vertices)
        source.add_edges_from(graph.edges().tolist())
        coloring = nx.equitable_color(source, k)
        incumbent.consider(np.array([coloring[v] for v in source], np.uint32))


@kernel
def _evened(indptr: Offsets, indices: Vertices, k: int) -> Colors:
    """Each vertex in turn moves to a smaller class that it fits, until none does. Colour k is none."""
    colors = np.full(len(indptr) - 1, k, np.uint32)
    sizes = np.zeros(k + 1, np.int64)
    sizes[k] = 2 * len(colors) + 2
    taken = np.full(k + 1, -1)
    turn = 0
    moved_at = 0
    while turn < moved_at + len(colors):
        v = turn % len(colors)
        neighbors = indices[arcs(indptr, v)]
        for u in neighbors:
            taken[colors[u]] = turn
        sizes[colors[v]] -= 1
        for c in range(turn, turn + min(k, 2 * len(neighbors) + 64)):  # a hub makes k large
            if taken[c % k] != turn and sizes[c % k] < sizes[colors[v]]:
                colors[v] = c % k
                moved_at = turn + 1
        sizes[colors[v]] += 1
        turn += 1
    return colors


def _improved(run: Run, plain: Run, descent: Descent, work: float) -> bool:
    """Give the plain search its turn, which is short if its last gain is long past. Returns whether it gains."""
    before = plain.num_colors
    if plain.colors is None or before <= max(plain.lower_bound, _SPARE * run.lower_bound):
        return False
    share = 2 if run.iterations < 30 * plain.trace[-1].iterations + _FRESH else 0.5
    plain.iterations = run.iterations
    descent.advance(until=run.iterations + int(share * work // ITERATION))
    run.iterations = plain.iterations
    run.prove(plain.proof)
    return plain.num_colors < before


def _first_plain(incumbent: Incumbent, searching: bool) -> Run:
    """A run of the problem without balance, with a greedy colouring. With lists it has none, as it ignores them."""
    run = incumbent.run
    plain = replace(run, k=None, lower_bound=incumbent.plain_bound, rng=split(run.rng), constraints=None)
    if incumbent.constraints.has_lists:
        Attempt(incumbent, None).settle(searching)
        return plain
    start_greedily(plain)
    if incumbent.initial is not None and (incumbent.initial != UNCOLORED).all():
        plain.offer(incumbent.initial)
    if run.graph.distances is None and run.k is None and plain.colors is not None:
        incumbent.consider(_split_evenly(plain.colors))
    return plain


def _targets(incumbent: Incumbent, refuted: set[int], plain: Run) -> list[int]:
    """The lowest k that a plain colouring has, one halfway to the best so far, and one just under the best."""
    run = incumbent.run
    if run.k is not None:
        return [incumbent.palette]
    fewest = run.lower_bound if plain.colors is None else max(int(plain.num_colors), run.lower_bound)
    ceiling = min(run.num_colors, incumbent.palette + 1, 2 * fewest + 2 + run.iterations // 1000)
    unsettled = [k for k in range(run.lower_bound, int(ceiling)) if k not in refuted]
    likely = [k for k in unsettled if k >= fewest] or unsettled
    return sorted({*likely[:1], *likely[len(likely) // 2 :][:1], *unsettled[-1:]})


def _new_attempt(incumbent: Incumbent, plain: Run, k: int, searching: bool) -> tuple[Attempt, list[Arm]]:
    attempt = Attempt(incumbent, k)
    if plain.colors is not None:
        attempt.colors = by_class_size(plain.colors) if plain.graph.distances is None else plain.colors
    return attempt, [] if attempt.refuted else attempt.arms(searching)


def _split_evenly(colors: Colors) -> Colors:
    """Cut every class into parts of q or q + 1 vertices, for the greatest q that suits them all."""
    sizes = np.bincount(colors)
    q = next(q for q in range(int(sizes.min()), 0, -1) if (-(-sizes // (q + 1)) <= sizes // q).all())
    parts = -(-sizes // (q + 1))
    places = places_in_class(colors, np.arange(len(colors)))
    return ((np.cumsum(parts) - parts)[colors] + places % parts[colors]).astype(np.uint32)
