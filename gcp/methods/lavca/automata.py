"""A network of learning automata with variable action sets (Akbari Torkestani and Meybodi, sections 2.2 and 3).

Each vertex has an automaton, whose actions are the vertices that are not its neighbours. The one
that has just been coloured chooses the next vertex of its class.
"""

from typing import NamedTuple

import numpy as np

from gcp.arrays import Array, Bits, Colors, Floats, Mask, Rng, State, Vertices
from gcp.errors import require_memory
from gcp.graph import Graph
from gcp.kernels.base.bitsets import adjacency_bits, exclude, fill_with, has, members, toggle
from gcp.kernels.base.rng import weighted
from gcp.kernels.base.rows import copy
from gcp.runtime.jit import i64, inline

_LEAST = 1e-200  # no probability falls below this, lest it underflow
_STATE = np.dtype([("threshold", np.int64), ("colors", np.int64), ("rewards", np.int64), ("confidence", np.float64)])


class Learning(NamedTuple):
    """The reinforcement scheme, and a reading of each line that the paper leaves open."""

    a: float = 0.1
    b: float = 0.1
    stop: float = 0.95
    reward_ties: bool = True
    update_all: bool = False  # update every action, not only the available ones
    stop_unscaled: bool = False  # the stopping rule reads p, not the scaled p


class Automata(NamedTuple):
    state: State  # one record: T, and of the last iteration its colours and least chosen probability
    bits: Bits
    p: Floats  # [automaton, action]
    order: Vertices  # the vertices as the last iteration coloured them
    colors: Colors
    uncolored: Bits  # as bits
    available: Mask  # as bits
    listed: Vertices
    cumulative: Floats


def new_automata(graph: Graph) -> Automata:
    n = graph.num_vertices
    require_memory(8 * n * n, f"the action probabilities of {n:,} vertices")
    bits = adjacency_bits(graph)
    p = 1 - np.eye(n)
    p[graph.arcs()] = 0
    p /= np.maximum(n - 1 - graph.degrees, 1)[:, None]
    state = np.array([(n + 1, 0, 0, 0.0)], _STATE)
    vertices = np.zeros((3, n), np.uint32)
    sets = np.zeros((2, bits.shape[1]), np.int64)
    return Automata(state, bits, p, vertices[0], vertices[1], sets[0], sets[1], vertices[2], np.zeros(n))


@inline
def color_by_stages(network: Automata, learning: Learning, rng: Rng) -> None:
    """Lines 6 to 19: each stage starts at the lowest uncoloured vertex, and ends when no action is left."""
    state = network.state[0]
    v = np.uint32(0)
    state.colors = 0
    state.confidence = 1.0
    size = 0
    lowest = 0
    fill_with(network.uncolored, len(network.order))
    for step in range(len(network.order)):
        if size == 0:
            while not has(network.uncolored, lowest):
                lowest += 1
            v = np.uint32(lowest)
            state.colors += 1
        else:
            total = 0.0
            for i in range(size):
                total += network.p[v, network.listed[i]]
                network.cumulative[i] = total
            chosen = network.listed[weighted(rng, network.cumulative, size)]  # equation 3
            state.confidence = min(state.confidence, network.p[v, chosen] / (1.0 if learning.stop_unscaled else total))
            v = chosen
        network.order[step] = v
        network.colors[v] = state.colors - 1
        size = _activate(network, i64(v), size == 0)


@inline
def _activate(network: Automata, v: int, opens_stage: bool) -> int:
    """Colour v, list its available actions, and return their number."""
    if opens_stage:
        copy(network.available, network.uncolored)
    toggle(network.uncolored, v)
    exclude(network.available, network.bits, v)
    return members(network.available, network.listed)


@inline
def reinforce_choices(network: Automata, learning: Learning, rewarded: bool) -> None:
    """Lines 22 and 24. Retracing the iteration finds each automaton's available actions without storing them."""
    if not (learning.a if rewarded else learning.b):
        return
    n = len(network.order)
    size = 0
    fill_with(network.uncolored, n)
    for step in range(n - 1):
        v = network.order[step]
        count = size = _activate(network, i64(v), size == 0)
        if size and learning.update_all:
            count = 0
            for u in range(n):
                network.listed[count] = u
                count += network.p[v, u] > 0
        if count > 1:
            reinforce(network.p[v], network.listed[:count], network.order[step + 1], rewarded, learning)


@inline
def reinforce(p: Floats, actions: Array, chosen: int, rewarded: bool, learning: Learning) -> None:
    """Equation 1 or 2 on the scaled probabilities of these actions (3), scaled back (4)."""
    total = 0.0
    for action in actions:
        total += p[action]
    rate = learning.a if rewarded else learning.b
    to_chosen, to_others = (rate * total, 0.0) if rewarded else (0.0, rate * total / (len(actions) - 1))
    for action in actions:
        p[action] = max((1 - rate) * p[action] + (to_chosen if action == chosen else to_others), _LEAST)
