"""The start and the agents of the author's program for plain colouring, which he calls Classic."""

import numpy as np

from gcp.arrays import Colors, Ints, Rng
from gcp.graph.colorings import num_colors
from gcp.kernels.base.rng import below
from gcp.kernels.search.board import Board, arcs
from gcp.kernels.search.starts import random_order
from gcp.methods.abgc.agents import Swarm, color_vertex, conflicting_neighbors, random_neighbor, remember, worst_of
from gcp.runtime.jit import i64, inline, kernel


def half_of_the_classes(colors: Colors, rng: Rng) -> Colors:
    """Give a random half of the classes the lowest colours, and the other vertices a colour beyond any goal."""
    k = num_colors(colors)
    renamed = random_order(k, rng)[colors]
    return np.where(renamed < k // 2, renamed, np.uint32(k))


@kernel(allocates=False)
def send_classic_agents(board: Board, swarm: Swarm, agents: int, counts: Ints, rng: Rng) -> None:
    """As `send_agents`. An agent starts at random, makes every step tabu, and walks on when no conflict is left."""
    for _ in range(agents):
        v = below(rng, len(board.colors))
        color_vertex(board, v, -1, counts, rng)
        made = 0
        for _ in range(swarm.moves):
            previous = v
            for step in range(1, swarm.steps + 1):
                v = _step(board, swarm, v, step == swarm.steps, rng)
                remember(swarm, v, made)
                made += 1
            color_vertex(board, v, previous if swarm.shun_previous else -1, counts, rng)
        for u in swarm.trail[:made]:
            swarm.tabu[u] = 0


@inline
def _step(board: Board, swarm: Swarm, v: int, is_last: bool, rng: Rng) -> int:
    """A neighbour that is not tabu: a random one or, as a move's last step, the worst. Failing that, any neighbour."""
    neighbors = board.indices[arcs(board, v)]
    if len(neighbors) == 0:
        return below(rng, len(board.colors))
    if is_last:
        u = worst_of(board, swarm, swarm.ties[: conflicting_neighbors(board, swarm, v)], rng)
    else:
        u = random_neighbor(board, swarm, v, rng)
    return u if u >= 0 and u != v else i64(neighbors[below(rng, len(neighbors))])
