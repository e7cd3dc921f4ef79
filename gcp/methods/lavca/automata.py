"""A network of learning automata with variable action sets (Akbari Torkestani and Meybodi, sections 2.2 and 3).

Each vertex has an automaton, whose actions are the vertices that are not its neighbours. The one
that has just been coloured chooses the next vertex of its class.
"""

from typing import NamedTuple

import numpy as np

from gcp.errors import require_memory
from gcp.graph import Graph
from gcp.kernels.base.bitsets import adjacency_bits, exclude, fill_with, members, toggle
from gcp.kernels.base.jit import i64, inline
from gcp.kernels.base.rng import weighted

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
    state: np.ndarray  # one record: T, and of the last iteration its colours and least chosen probability
    bits: np.ndarray
    p: np.ndarray  # [automaton, action]
    order: np.ndarray  # the vertices as the last iteration coloured them
    colors: np.ndarray
    uncolored: np.ndarray  # as bits
    available: np.ndarray  # as bits
    listed: np.ndarray
    cumulative: np.ndarray


def new_automata(graph: Graph) -> Automata:
    n = graph.num_vertices
    require_memory(8 * n * n, f"the action probabilities of {n:,} vertices")
    bits, p = adjacency_bits(graph), 1 - np.eye(n)
    p[graph.arcs()] = 0
    p /= np.maximum(n - 1 - graph.degrees, 1)[:, None]
    state = np.array([(n + 1, 0, 0, 0.0)], _STATE)
    vertices, sets = np.zeros((3, n), np.uint32), np.zeros((2, bits.shape[1]), np.int64)
    return Automata(state, bits, p, vertices[0], vertices[1], sets[0], sets[1], vertices[2], np.zeros(n))


@inline
def color_by_stages(network: Automata, learning: Learning, rng: np.ndarray) -> None:
    """Lines 6 to 19: each stage starts at the lowest uncoloured vertex, and ends when no action is left."""
    state, v = network.state[0], np.uint32(0)
    state.colors, state.confidence, size, lowest = 0, 1.0, 0, 0
    fill_with(network.uncolored, len(network.order))
    for step in range(len(network.order)):
        if size == 0:
            while not network.uncolored[lowest >> 6] >> (lowest & 63) & 1:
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
        network.order[step], network.colors[v] = v, state.colors - 1
        size = _activate(network, i64(v), size == 0)


@inline
def _activate(network: Automata, v: int, opens_stage: bool) -> int:
    """Colour v, list its available actions, and return their number."""
    if opens_stage:
        for w in range(len(network.available)):
            network.available[w] = network.uncolored[w]
    toggle(network.uncolored, v)
    exclude(network.available, network.bits, v)
    return members(network.available, network.listed)


@inline
def reinforce_choices(network: Automata, learning: Learning, rewarded: bool) -> None:
    """Lines 22 and 24. Retracing the iteration finds each automaton's available actions without storing them."""
    if not (learning.a if rewarded else learning.b):
        return
    n, size = len(network.order), 0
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
def reinforce(p: np.ndarray, actions: np.ndarray, chosen: int, rewarded: bool, learning: Learning) -> None:
    """Equation 1 or 2 on the scaled probabilities of these actions (3), scaled back (4)."""
    total = 0.0
    for action in actions:
        total += p[action]
    rate = learning.a if rewarded else learning.b
    to_chosen, to_others = (rate * total, 0.0) if rewarded else (0.0, rate * total / (len(actions) - 1))
    for action in actions:
        p[action] = max((1 - rate) * p[action] + (to_chosen if action == chosen else to_others), _LEAST)
