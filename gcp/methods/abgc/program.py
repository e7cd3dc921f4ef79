"""The agents of the author's program for distances and demands, which move and colour unlike the thesis's."""

from gcp.arrays import Ints, Rng
from gcp.kernels.base.rng import below
from gcp.kernels.search.board import Board, adjacent, count_costs, recolor
from gcp.methods.abgc.agents import Swarm, remember, worst_vertex
from gcp.methods.abgc.intervals import choose_color, largest_interval
from gcp.runtime.jit import i64, inline, kernel

_BARRED = 0xFFFF


@kernel(allocates=False)
def send_program_agents(board: Board, swarm: Swarm, agents: int, counts: Ints, rng: Rng) -> bool:
    """As `send_agents`. An agent's first vertex is not tabu, and it stops when all those in conflict are."""
    for _ in range(agents):
        v = worst_vertex(board, swarm, rng) if board.num_conflicting[0] else -1
        made = 0
        while v >= 0:
            own = i64(board.colors[v])
            count_costs(board, v, counts)
            color = other_color(counts[:-1], own, rng)
            if color != own:
                recolor(board, v, color, counts[color])
            v = _next_in_conflict(board, swarm, v, rng) if made < swarm.moves else -1
            if v >= 0:
                remember(swarm, v, made)
                made += 1
        for u in swarm.trail[:made]:
            swarm.tabu[u] = 0
    return board.num_conflicting[0] == 0


@inline
def _next_in_conflict(board: Board, swarm: Swarm, v: int, rng: Rng) -> int:
    """A random vertex that is in conflict and not tabu, and a neighbour of v if it can be; or -1."""
    conflicting = board.conflicting[: board.num_conflicting[0]]
    size = 0
    for u in conflicting:
        swarm.ties[size] = u
        size += adjacent(board, v, i64(u)) & (swarm.tabu[u] == 0)
    if size == 0:
        for u in conflicting:
            swarm.ties[size] = u
            size += swarm.tabu[u] == 0
    return i64(swarm.ties[below(rng, size)]) if size else -1


@inline
def other_color(counts: Ints, own: int, rng: Rng) -> int:
    """The lower median of the largest free interval below the highest forbidden colour, or else the next colour up.

    If none is free, it is one that fewest neighbours forbid. Only that next colour up may be the vertex's own.
    """
    top = len(counts)
    while top and counts[top - 1] == 0:
        top -= 1
    kept = counts[own]
    counts[own] = _BARRED
    end, length = largest_interval(counts[:top], rng)
    color = end - 1 - (length >> 1) if length else top
    if color == len(counts):
        color = choose_color(counts, False, rng)
    counts[own] = kept
    return color
