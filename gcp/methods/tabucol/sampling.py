"""Tabu search as Hertz and de Werra first gave it (1987): a sample of the moves, and a list of fixed length."""

import numpy as np

from gcp.errors import require_memory
from gcp.kernels.base.jit import kernel
from gcp.kernels.search.board import Board, lay_out, neighbors_in, new_board, random_move, recolor
from gcp.run import Run


def sampled_search(run: Run, colors: np.ndarray, k: int, sample: int, list_length: int) -> None:
    require_memory(8 * len(colors) * k, "a tabu list for every vertex and colour")
    board, until = new_board(run.graph, k), np.zeros((len(colors), k), np.int64)
    lay_out(board, colors)
    best = int(board.conflicts.sum()) // 2
    run.attempt(colors, best)
    for allowed in run.slices(cost=sample * (20 + int(run.graph.degrees.max()))):
        if best == 0:
            break
        made, conflicts = _advance(board, until, sample, list_length, best, run.iterations, allowed, run.rng)
        run.iterations += made
        if conflicts < best:
            best = conflicts
            run.attempt(board.colors, best)


@kernel(allocates=False)
def _advance(
    board: Board, until: np.ndarray, sample: int, list_length: int, best: int, now: int, moves: int, rng: np.ndarray
) -> tuple[int, int]:
    """Returns the moves made and the conflicts left. It pauses at a new best."""
    conflicts = 0
    for v in board.troubled[: board.num_troubled[0]]:
        conflicts += board.conflicts[v]
    conflicts //= 2
    for time in range(now, now + moves):
        chosen, chosen_color, least = -1, 0, 1 << 40
        for _ in range(sample):
            v, color = random_move(board, until.shape[1], rng)
            change = neighbors_in(board, v, color) - board.conflicts[v]
            if change < least and (until[v, color] <= time or conflicts + change < best):
                chosen, chosen_color, least = v, color, change
                if change < 0:
                    break
        if chosen >= 0:
            until[chosen, board.colors[chosen]] = time + list_length + 1
            recolor(board, chosen, chosen_color, board.conflicts[chosen] + least)
            conflicts += least
            if conflicts < best:
                return time + 1 - now, conflicts
    return moves, conflicts
