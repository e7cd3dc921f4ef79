"""Tabu search over partial colourings (Blöchliger and Zufferey 2008).

Each uncoloured vertex has a row of its loads, in the order of ``Partial.uncolored``, and each vertex a row
of the times at which it may return to a colour. So the best move is a running minimum over vectors.
"""

from typing import Any, NamedTuple

import numpy as np

from gcp.arrays import Colors, Ints, Rng, State, counters
from gcp.graph import Graph
from gcp.kernels.base.frames import framed
from gcp.kernels.base.lanes import (
    LANES,
    Vectors,
    aligned,
    equal,
    greater,
    least,
    load,
    lower,
    nth_bit,
    popcount,
    select,
    splat,
    store,
)
from gcp.kernels.base.rng import below
from gcp.kernels.search import latency
from gcp.kernels.search.partial import Partial, PartialSearch, assign
from gcp.runtime.jit import i64, inline, kernel

_STATE = counters("clock", "tenure", "due", "low", "high")
_MOST = 254  # a row's entries are bytes: no good move evicts so many
_BARRED = 255
_WRAP = 1 << 15  # times are 16 bits, and are set back when the clock reaches this


class _Memory(NamedTuple):
    state: State  # one record: the clock, the reactive tenure, its next review, and the range since the last
    rows: Vectors  # [place, chunk, lane]: the load of a colour
    until: Vectors  # [vertex, chunk, lane]: when a colour is allowed again
    ties: Ints  # [place x chunks + chunk], scratch: the lanes that hold a best move


class PartialCol(PartialSearch):
    """Make the move that evicts fewest. An evicted vertex may not return for the tenure."""

    def __init__(self, graph: Graph, k: int, rng: Rng, reactive: bool, matrix: bool | None = None) -> None:
        super().__init__(graph, k, rng, np.uint16 if graph.degrees.max() < 1 << 16 else np.uint32, matrix)
        shape = (graph.num_vertices, -(-k // LANES), LANES)
        self._reactive = reactive
        ties = np.zeros(shape[0] * shape[1], np.int64)
        self._memory = framed(_Memory(np.zeros(1, _STATE), aligned(shape, np.uint8), aligned(shape, np.uint16), ties))

    @property
    def move_cost(self) -> float:
        scan = self.level * (3 + 3 * self._memory.rows.shape[1]) * latency(self._memory.until.nbytes)
        return 100 + self._k + 2 * self._spread_cost + scan

    def start(self, colors: Colors) -> None:
        super().start(colors)
        memory = self._memory
        partial = self._partial
        memory.state[:] = 0
        memory.until[:] = 0
        memory.rows[:] = _BARRED
        loads = partial.load[:, partial.uncolored[: self.gap]].T
        memory.rows.reshape(len(colors), -1)[: self.gap, : self._k] = loads.clip(max=_MOST)

    def advance(self, moves: int) -> int:
        return _advance(self._partial, self._memory, self._reactive, self._rng, moves)


@kernel(allocates=False)
def _advance(partial: Partial, memory: _Memory, reactive: bool, rng: Rng, moves: int) -> int:
    now = partial.state[0]
    state = memory.state[0]
    rows = memory.rows
    for made in range(moves):
        if now.uncolored == 0:
            return made
        place, c = _best_move(partial, memory, rng)
        first = assign(partial, place, c, 0)
        for chunk in range(rows.shape[1]):
            store(rows, (place, chunk), load(rows, (first, chunk)))
        for i in range(first):
            rows[i, c >> 6, c & 63] = min(partial.load[np.uint64(c), partial.uncolored[i]], _MOST)
        tenure = (_react(partial, memory, rng) if reactive else 6 * now.uncolored // 10) + below(rng, 10)
        for i in range(first, now.uncolored):
            u = partial.uncolored[i]
            memory.until[u, c >> 6, c & 63] = state.clock + 1 + min(tenure, _WRAP - 1)
            for other in range(len(partial.load)):
                rows[np.uint64(i), 0, other] = min(partial.load[other, u], _MOST)  # a row's chunks are contiguous
        _tick(memory)
    return moves


@inline
def _best_move(partial: Partial, memory: _Memory, rng: Rng) -> tuple[int, int]:
    """A place and a colour. A tabu move counts if it sets a record; if all are tabu, any move will do."""
    now = partial.state[0]
    chunks = memory.rows.shape[1]
    aspiring = now.uncolored == now.best
    low = splat(memory.rows, _BARRED)
    for i in range(now.uncolored):
        for chunk in range(chunks):
            low = lower(low, _allowed(partial, memory, i, chunk, aspiring))
    if least(low) == _BARRED:
        return below(rng, now.uncolored), below(rng, len(partial.load))
    wanted = splat(memory.rows, least(low))
    ties = 0
    at = np.uint32(0)
    for i in range(now.uncolored):
        for chunk in range(chunks):
            lanes = memory.ties[at] = equal(_allowed(partial, memory, i, chunk, aspiring), wanted)
            ties += popcount(lanes)
            at = np.uint32(at + 1)
    rank = below(rng, ties)
    at = np.uint32(0)
    while rank >= popcount(memory.ties[at]):
        rank -= popcount(memory.ties[at])
        at = np.uint32(at + 1)
    place = i64(at // np.uint32(chunks))
    return place, (i64(at) - place * chunks) * LANES + nth_bit(memory.ties[at], rank)


@inline
def _allowed(partial: Partial, memory: _Memory, place: int, chunk: int, aspiring: bool) -> Any:
    row = load(memory.rows, (place, chunk))
    until = load(memory.until, (partial.uncolored[place], chunk))
    tabu = greater(until, splat(memory.until, memory.state[0].clock))
    if aspiring:
        tabu &= greater(row, splat(memory.rows, 0))
    return select(tabu, splat(memory.rows, _BARRED), row)


@inline
def _react(partial: Partial, memory: _Memory, rng: Rng) -> int:
    """The FOO scheme: lengthen the tenure while the objective hardly fluctuates, and otherwise shorten it."""
    now = partial.state[0]
    state = memory.state[0]
    state.low = min(state.low, now.uncolored)
    state.high = max(state.high, now.uncolored)
    if now.time >= state.due:
        trapped = state.high - state.low <= 1 + below(rng, 2)
        state.tenure = state.tenure + 5 + below(rng, 26) if trapped else max(state.tenure - 1, 0)
        state.due = now.time + 500 + below(rng, 4501)
        state.low = now.uncolored
        state.high = now.uncolored
    return state.tenure


@inline
def _tick(memory: _Memory) -> None:
    state = memory.state[0]
    until = memory.until
    state.clock += 1
    if state.clock == _WRAP:
        state.clock = 0
        for v in range(until.shape[0]):
            for chunk in range(until.shape[1]):
                for lane in range(LANES):
                    until[v, chunk, lane] = max(i64(until[v, chunk, lane]) - _WRAP, 0)
