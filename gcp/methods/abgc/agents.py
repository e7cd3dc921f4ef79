"""ABGC's agents, which walk the graph and recolour where they land (Nguyen 2006, section 3.2)."""

import math
from typing import NamedTuple

import numpy as np

from gcp.arrays import Colors, Ints, Rng, Vertices
from gcp.kernels.base.bitsets import has
from gcp.kernels.base.rng import below
from gcp.kernels.search.board import Board, adjacent, arcs, count_costs, lay_out, recolor
from gcp.kernels.search.starts import random_coloring, random_order
from gcp.methods.abgc.intervals import choose_color
from gcp.runtime.jit import i64, inline, kernel


class Swarm(NamedTuple):
    """The agents' rules and working space."""

    agents: int
    moves: int
    tabu_size: int  # less than the number of vertices
    shun_previous: bool  # never take the colour of the vertex before, if it is a neighbour
    random_start: bool
    trail: Vertices  # the vertices that the agent has made tabu, in order
    tabu: Ints  # [vertex]: whether it is among the last tabu_size of them
    ties: Ints  # scratch
    steps: int = 2  # of one move


def new_swarm(
    n: int, agents: int, moves: int, tabu_size: int, shun_previous: bool, random_start: bool, steps: int = 2
) -> Swarm:
    space = np.zeros(moves * steps + 1, np.uint32), np.zeros(n, np.uint8), np.zeros(n + 1, np.uint32)
    return Swarm(agents, moves, min(tabu_size, n - 1), shun_previous, random_start, *space, steps)


def restrict(board: Board, colors: Colors, k: int, rng: Rng) -> None:
    """Lay out a colouring, with a random colour under k for every vertex whose own is not."""
    colors = colors.copy()
    beyond = colors >= k
    colors[beyond] = random_coloring(int(beyond.sum()), k, rng)
    lay_out(board, colors)


def shake(board: Board, k: int, beta: float, gamma: float, rng: Rng) -> None:
    """The jolt (3.2.4): recolour the neighbours of the most conflicted vertices, from a random share of the colours."""
    colors = board.colors.copy()
    conflicting = board.conflicting[: board.num_conflicting[0]]
    worst = conflicting[np.argsort(-board.conflicts[conflicting], kind="stable")][: math.ceil(beta * len(conflicting))]
    shaken = np.zeros(len(colors), bool)
    for v in worst.tolist():
        shaken[board.indices[board.indptr[v] : board.indptr[v + 1]]] = True
    palette = random_order(k, rng)[: max(int(gamma * k), 1)]
    colors[shaken] = palette[random_coloring(int(shaken.sum()), len(palette), rng)]
    lay_out(board, colors)


@kernel(allocates=False)
def send_agents(board: Board, swarm: Swarm, agents: int, counts: Ints, rng: Rng) -> bool:
    """Figure 3.4, with one colour fewer than ``counts`` has places. Returns whether no conflict is left."""
    for _ in range(agents):
        v = -1
        made = 0
        while made <= swarm.moves and board.num_conflicting[0]:
            previous = v
            if made:
                for _ in range(swarm.steps - 1):
                    v = random_neighbor(board, swarm, v, rng)
                v = _worst_neighbor(board, swarm, v, rng)
            elif swarm.random_start:
                v = below(rng, len(board.colors))
            if v < 0:
                v = worst_vertex(board, swarm, rng)
            color_vertex(board, v, previous if swarm.shun_previous else -1, counts, rng)
            remember(swarm, v, made)
            made += 1
        for u in swarm.trail[:made]:
            swarm.tabu[u] = 0
    return board.num_conflicting[0] == 0


@inline
def remember(swarm: Swarm, v: int, place: int) -> None:
    """Put v at this place in the trail, and on the tabu list in place of its oldest vertex."""
    swarm.trail[place] = v
    swarm.tabu[v] += 1
    if place >= swarm.tabu_size:
        swarm.tabu[swarm.trail[place - swarm.tabu_size]] -= 1


@inline
def color_vertex(board: Board, v: int, shunned: int, counts: Ints, rng: Rng) -> None:
    count_costs(board, v, counts)
    if shunned >= 0:
        counts[board.colors[shunned]] += len(board.colors) * adjacent(board, v, shunned)
    color = choose_color(counts[:-1], len(board.distances) > 0, rng)
    if color != board.colors[v]:
        recolor(board, v, color, counts[color])


@inline
def random_neighbor(board: Board, swarm: Swarm, v: int, rng: Rng) -> int:
    """One that is not tabu, or v itself if there is none."""
    neighbors = board.indices[arcs(board, v)]
    size = 0
    for _ in range(min(len(neighbors), 3)):
        u = neighbors[below(rng, len(neighbors))]
        if not swarm.tabu[u]:
            return i64(u)
    for u in neighbors:
        swarm.ties[size] = u
        size += not swarm.tabu[u]
    return i64(swarm.ties[below(rng, size)]) if size else v


@inline
def conflicting_neighbors(board: Board, swarm: Swarm, v: int) -> int:
    """List the neighbours of v that have a conflict in the swarm's ``ties``, and return their number."""
    neighbors = board.indices[arcs(board, v)]
    conflicting = board.conflicting[: board.num_conflicting[0]]
    size = 0
    if len(board.bits) and len(conflicting) < len(neighbors):
        for u in conflicting:
            swarm.ties[size] = u
            size += has(board.bits[v], u)
    else:
        for u in neighbors:
            swarm.ties[size] = u
            size += board.conflicts[u] > 0
    return size


@inline
def _worst_neighbor(board: Board, swarm: Swarm, v: int, rng: Rng) -> int:
    """The neighbour of most conflicts that is not tabu; -1 if no neighbour has any, or if all are tabu."""
    conflicting = swarm.ties[: conflicting_neighbors(board, swarm, v)]
    if len(conflicting) == 0:
        return -1
    worst = worst_of(board, swarm, conflicting, rng)
    if worst < 0:  # all that are not tabu tie at no conflict
        worst = random_neighbor(board, swarm, v, rng)
    return -1 if worst == v else worst


@inline
def worst_vertex(board: Board, swarm: Swarm, rng: Rng) -> int:
    """The vertex of most conflicts that is not tabu, or a random one if all those in conflict are."""
    v = worst_of(board, swarm, board.conflicting[: board.num_conflicting[0]], rng)
    while v < 0 or swarm.tabu[v]:
        v = below(rng, len(board.colors))
    return v


@inline
def worst_of(board: Board, swarm: Swarm, conflicting: Vertices, rng: Rng) -> int:
    most = 1
    size = 0
    for u in conflicting:
        conflicts = board.conflicts[u] * (not swarm.tabu[u])
        size *= conflicts <= most
        most = max(most, conflicts)
        swarm.ties[size] = u
        size += conflicts == most
    return i64(swarm.ties[below(rng, size)]) if size else -1
