"""Tabu search as Hertz and de Werra first gave it (1987): a sample of the moves, and a list of fixed length."""

import numpy as np

from gcp.arrays import Colors, Ints, Rng
from gcp.errors import require_memory
from gcp.kernels.search.board import Board, lay_out, neighbors_in, new_board, random_move, recolor
from gcp.run import Run
from gcp.runtime.jit import kernel


def sampled_search(run: Run, colors: Colors, k: int, sample: int, list_length: int) -> None:
    require_memory(8 * len(colors) * k, "a tabu list for every vertex and colour")
    board = new_board(run.graph, k)
    until = np.zeros((len(colors), k), np.int64)
    lay_out(board, colors)
    best = conflicts = int(board.conflicts.sum()) // 2
    run.attempt(colors, best)
    for allowed in run.slices(cost=sample * (20 + int(run.graph.degrees.max()))):
        if best == 0:
            break
        made, conflicts = _advance(board, until, sample, list_length, conflicts, best, run.iterations, allowed, run.rng)
        run.iterations += made
        if conflicts < best:
            best = conflicts
            run.attempt(board.colors, best)


@kernel(allocates=False)
def _advance(
    board: Board, until: Ints, sample: int, list_length: int, conflicts: int, best: int, now: int, moves: int, rng: Rng
) -> tuple[int, int]:
    """Returns the moves made and the conflicts left. It pauses at a new best."""
    for time in range(now, now + moves):
        chosen = -1
        chosen_color = 0
        least = 1 << 40
        for _ in range(sample):
            v, color = random_move(board, until.shape[1], rng)
            change = neighbors_in(board, v, color) - board.conflicts[v]
            if change < least and (until[v, color] <= time or conflicts + change < best):
                chosen = v
                chosen_color = color
                least = change
                if change < 0:
                    break
        if chosen >= 0:
            until[chosen, board.colors[chosen]] = time + list_length + 1
            recolor(board, chosen, chosen_color, board.conflicts[chosen] + least)
            conflicts += least
            if conflicts < best:
                return time + 1 - now, conflicts
    return moves, conflicts
