import numpy as np

from gcp.errors import require_memory
from gcp.kernels.base.jit import i64, inline, kernel
from gcp.kernels.base.rng import shuffle, uniform
from gcp.methods import method
from gcp.parameters import Fraction
from gcp.run import Run


@method(iteration="a relaxation")
def hopfield(run: Run, *, bias: bool = True, excitement: Fraction = 0.0) -> None:
    """A Hopfield network whose stable states are the colourings, restarted again and again (Jagota 1996).

    There is a unit for each vertex and each of max degree + 1 colours. Two units inhibit each other
    with weight -2 if they share a vertex, or share a colour across an edge, so a stable state is a
    maximal independent set of units. Every unit's input is 1 or, with ``bias``, more for lower colours.
    Units update by falling input, ties at random. Each starts on with probability ``excitement``.
    """
    graph = run.graph
    k = int(graph.degrees.max()) + 1
    require_memory(16 * k * graph.num_vertices, "a unit for every vertex and colour")
    inputs = 1 + (0.9 * (1 - np.arange(k) / k) if bias else np.zeros(k))
    while not run.done:
        on = relax(graph.indptr, graph.indices, inputs, excitement, run.rng)
        run.iterations += 1
        run.offer(on.argmax(axis=0))


@kernel
def relax(
    indptr: np.ndarray, indices: np.ndarray, inputs: np.ndarray, excitement: float, rng: np.ndarray
) -> np.ndarray:
    """Update one unit at a time until none changes. Returns the state, by [colour, vertex]."""
    k, n = len(inputs), len(indptr) - 1
    on, units = np.zeros((k, n), np.bool_), np.arange(k * n)
    across, within = np.zeros((k, n), np.int32), np.zeros(n, np.int32)  # active rivals: neighbours', and own
    for i in range(k * n if excitement else 0):
        if uniform(rng) < excitement:
            _flip(indptr, indices, on, across, within, i // n, i % n)
    tie = n if inputs[0] > inputs[-1] else k * n
    for start in range(0, k * n, tie):
        shuffle(rng, units[start : start + tie])
    changed = True
    while changed:
        changed = False
        for unit in units:
            color, v = divmod(np.uint32(unit), np.uint32(n))
            if on[color, v] != (inputs[color] - 2 * (across[color, v] + within[v] - on[color, v]) > 0):
                _flip(indptr, indices, on, across, within, i64(color), i64(v))
                changed = True
    return on


@inline
def _flip(
    indptr: np.ndarray, indices: np.ndarray, on: np.ndarray, across: np.ndarray, within: np.ndarray, color: int, v: int
) -> None:
    sign, on[color, v] = -1 if on[color, v] else 1, not on[color, v]
    within[v] += sign
    for u in indices[indptr[v] : indptr[v + 1]]:
        across[color, u] += sign
