"""The arrays of a descent."""

from typing import NamedTuple

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base.frames import framed
from gcp.kernels.base.lanes import LANES, Vectors, aligned

MAX_CLASS = 254  # so that counts fit in bytes
MAX_VERTICES = 1 << 12  # so that a seat fits in 12 bits

_STATE = np.dtype([(name, np.int64) for name in ("conflicts", "level", "best", "blocks", "hand")])


class Descent(NamedTuple):
    """Colours come in groups of eight, and a spare one follows, in which vertices begin."""

    k: int
    state: np.ndarray  # one record; no candidate gains more than ``best``
    bits: np.ndarray  # [vertex, word]: the adjacency matrix
    color: np.ndarray  # [vertex]
    members: np.ndarray  # [colour, word]
    sizes: np.ndarray  # [colour]
    counts: np.ndarray  # [colour, vertex]: its neighbours in that colour, modulo 256
    own: np.ndarray  # [vertex]: its conflicts
    seat: np.ndarray  # [vertex]: its seat, or -1
    holder: np.ndarray  # [seat]: its vertex, or else n, which never has a conflict
    recent: np.ndarray  # [vertex]: not 0 if it has had a conflict since the hand last passed its seat
    choices: np.ndarray  # [vertex, word]: a candidate's best colours
    ties: np.ndarray  # [vertex]: how many they are, and 0 for another vertex
    spoiled: np.ndarray  # [vertex]: one more than a candidate's count in them, and 0 for another vertex
    filed: np.ndarray  # [vertex]: a candidate's gain << 12 | seat
    lanes: np.ndarray  # [gain << 6 | block]: the candidates filed there
    in_block: np.ndarray  # [gain << 6 | block]: their ties
    in_all: np.ndarray  # [gain]: the ties of all blocks
    found: np.ndarray  # scratch: vertices
    masks: np.ndarray  # scratch: sets of vertices
    words: np.ndarray  # scratch: the words that those sets stand for
    matches: Vectors  # [group, lane], scratch: the best colours of a word of vertices
    column: np.ndarray  # [colour], scratch: one vertex's counts, and then 255
    tally: np.ndarray  # [colour], scratch: the candidates of a block that choose it


def new_descent(graph: Graph, k: int) -> Descent:
    """The arrays for k colours."""
    n, words, spare, color_words = graph.num_vertices, graph.bits.shape[1], -(-k // 8) * 8, -(-k // LANES)
    counts = aligned((spare + 1, (words | 1) * LANES), np.uint8)  # an odd pitch spreads a column over the cache
    counts[k:] = MAX_CLASS  # which is never a gain
    return framed(
        Descent(
            k=k,
            state=np.zeros(1, _STATE),
            bits=graph.bits,
            color=np.full(n, spare, np.uint32),
            members=np.zeros((spare + 1, words), np.int64),
            sizes=np.zeros(spare + 1, np.int64),
            counts=counts,
            own=aligned(((words + 1) * LANES,), np.uint8),
            seat=np.zeros(n + 1, np.int32),
            holder=np.zeros((words + 1) * LANES, np.uint32),
            recent=aligned(((words + 1) * LANES,), np.uint8),
            choices=np.zeros((n, color_words), np.int64),
            ties=np.zeros(n, np.int32),
            spoiled=aligned((words * LANES,), np.uint8),
            filed=np.zeros(n, np.uint32),
            lanes=np.zeros(256 * LANES, np.int64),
            in_block=np.zeros(256 * LANES, np.int32),
            in_all=np.zeros(256, np.int64),
            found=np.zeros(2 * n + LANES, np.uint32),
            masks=np.zeros(words + 1, np.int64),
            words=np.zeros(words + 1, np.int64),
            matches=aligned((8 * color_words, LANES), np.uint8),
            column=np.full(color_words * LANES, 255, np.uint8),
            tally=aligned((LANES,), np.uint8),
        )
    )
