"""The seats that the conflict table would give the vertices in conflict.

That table numbers tied moves by block of seats, colour and lane, so a draw among them needs the same seats. Here a
seat is only a number.
"""

from gcp.kernels.base.jit import i64, inline
from gcp.kernels.base.lanes import LANES
from gcp.kernels.search.conflict_table import SPARE_SEATS
from gcp.kernels.search.descent.candidates import refile
from gcp.kernels.search.descent.table import Descent


@inline
def reseat(d: Descent, affected: int, joins: int, conflicting: int) -> None:
    """Seat those of the affected vertices that stand, and close the last block if there is room."""
    state, end = d.state[0], affected
    for u in d.found[: affected if joins else 0]:
        d.found[end] = u
        end += d.seat[u] < 0
    if state.blocks > 1 and conflicting + SPARE_SEATS <= (state.blocks - 1) * LANES:
        state.blocks -= 1
        for u in d.holder[state.blocks * LANES : (state.blocks + 1) * LANES]:
            d.seat[u], d.found[end] = -1, u
            end += d.own[u] > 0
    for i in range(affected, end):
        u, seat = i64(d.found[i]), _idle_seat(d, conflicting - (end - i))
        d.seat[d.holder[seat]] = -1
        d.seat[u], d.holder[seat], d.recent[u] = seat, u, 0
        if d.ties[u]:
            refile(d, u)


@inline
def _idle_seat(d: Descent, busy_seats: int) -> int:
    """The next seat round the clock whose holder has had no conflict of late, or one in a new block."""
    state = d.state[0]
    hand, seats = state.hand, state.blocks * LANES
    if busy_seats == seats:
        for seat in range(seats, seats + LANES):
            d.holder[seat] = len(d.color)
        state.blocks, state.hand = state.blocks + 1, seats + 1
        return seats
    while True:
        hand = hand if hand < seats else 0
        u = i64(d.holder[hand])
        spared, hand = d.own[u] | d.recent[u], hand + 1
        d.recent[u] = 0
        if not spared:
            state.hand = hand
            return hand - 1
