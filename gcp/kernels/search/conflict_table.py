"""The conflict table: the cost of every one-vertex move, kept so that vectors can search it.

``counts[c, v]`` is the number of v's neighbours in colour c. Its top bit *bars* the move, because
c is v's own colour or is tabu. Only conflicting vertices may move, so each has a *seat*: one lane
in a *block* of 64, where its column of counts is mirrored. A vertex keeps its seat after its
conflicts end, until another needs it, because a search keeps returning to the same vertices.
In the mirror, the second bit from the top marks the holder's own colour.

Counts are bytes until one reaches 64. The table is then widened to 32 bits, and the same code runs on.
"""

from typing import Any, NamedTuple

import numpy as np

from gcp.errors import require_memory
from gcp.graph import Graph
from gcp.kernels.base.bitsets import bits_if_dense
from gcp.kernels.base.jit import i64, inline, kernel
from gcp.kernels.base.lanes import (
    LANES,
    Vectors,
    add,
    add_saturating,
    aligned,
    both,
    either,
    equal,
    greater,
    least,
    load,
    lower,
    lowest_bit,
    nth_bit,
    popcount,
    select,
    splat,
    store,
    subtract,
    top_bit,
    without_lowest,
)
from gcp.kernels.base.rng import below

GROUP = 8  # colours whose minimum is cached together
NO_MOVE = 1 << 40  # the change in conflicts when every move is barred
SPARE_SEATS = 6  # close the last block once the others would have this many to spare

_STATE = np.dtype([(name, np.int64) for name in ("conflicts", "conflicting", "blocks", "hand", "crowded")])


class ConflictTable(NamedTuple):
    """The arrays of a table. Without ``bits`` and ``planes``, memory is O(nk + m)."""

    state: np.ndarray  # one record: conflicting edges and vertices, open blocks, next seat, overflow
    indptr: np.ndarray
    indices: np.ndarray
    color: np.ndarray  # [vertex]
    counts: np.ndarray  # [colour, vertex]
    seat: np.ndarray  # [vertex]: its seat, or -1
    holder: np.ndarray  # [seat]: its vertex, or -1
    seated: Vectors  # [block, colour, lane]: the holder's counts
    floors: Vectors  # [block, group, lane]: their minimum over a group of colours
    own: Vectors  # [block, lane]: the holder's conflicts
    recent: np.ndarray  # [block]: the lanes that have had a conflict since the hand last passed
    bits: np.ndarray  # [vertex, word]: the adjacency matrix, or no rows for a sparse graph
    planes: Vectors  # [block, vertex // 32, lane]: those 32 bits of the holder's row
    standing: np.ndarray  # [colour, word]: the vertices of that colour without a seat
    near: Vectors  # [block, lane], scratch for a sparse graph: 1 if the holder is next to the mover
    joining: np.ndarray  # scratch: vertices that need a seat
    wanted: Vectors  # [block, lane], scratch: the count at which the holder's move is a best move
    tied: np.ndarray  # scratch: block << 32 | group, for each group that holds a best move, or a list of words
    tied_lanes: np.ndarray  # scratch: for each colour of those groups, the lanes with a best move
    ties_before: np.ndarray  # scratch: how many best moves the earlier colours hold


def new_table(graph: Graph, k: int, matrix: bool | None = None) -> ConflictTable:
    """An empty table for k colours. ``matrix`` chooses the path; both make the same moves."""
    n = graph.num_vertices
    words, groups = -(-n // LANES), -(-k // GROUP)
    pitch = (words | 1) * LANES  # an odd pitch spreads a column over the cache
    require_memory(2 * k * pitch, f"a table of {n:,} vertices by {k:,} colours")
    bits = bits_if_dense(graph, matrix)
    return ConflictTable(
        state=np.zeros(1, _STATE),
        indptr=graph.indptr,
        indices=graph.indices,
        color=np.zeros(n, np.uint32),
        counts=_padded(aligned((groups * GROUP, pitch), np.uint8), k),
        seat=np.zeros(n, np.int32),
        holder=np.zeros(words * LANES, np.int32),
        seated=_blocks((words, groups * GROUP, LANES), np.uint8),
        floors=_blocks((words, groups, LANES), np.uint8),
        own=aligned((words, LANES), np.uint8),
        bits=bits,
        planes=aligned((words, 2 * bits.shape[1], LANES), np.uint32),
        standing=np.zeros((k, words), np.int64),
        near=_blocks((words, LANES), np.uint8),
        joining=np.zeros(n, np.uint32),
        wanted=aligned((words, LANES), np.uint8),
        tied=np.zeros(words * groups + 1, np.int64),
        tied_lanes=np.zeros(words * groups * GROUP, np.int64),
        ties_before=np.zeros(words * groups * GROUP, np.int64),
        recent=np.zeros(words, np.int64),
    )


def widened(table: ConflictTable) -> ConflictTable:
    """The same table with 32-bit counts, which no graph can overflow."""
    require_memory(8 * table.counts.size, "a table of 32-bit counts")
    counts = aligned(table.counts.shape, np.uint32)
    counts[:] = (table.counts & 127) | (table.counts >> 7).astype(np.uint32) << 31
    names = "seated", "floors", "own", "near", "wanted"
    mirrors = {name: _blocks(getattr(table, name).shape, np.uint32) for name in names}
    table = table._replace(counts=_padded(counts, len(table.standing)), **mirrors)
    table.state["crowded"] = 0
    _mirror_all(table)
    return table


@kernel(allocates=False)
def _mirror_all(table: ConflictTable) -> None:
    for seat in range(table.state[0].blocks * LANES):
        if table.holder[seat] >= 0:
            _seat(table, i64(table.holder[seat]), seat)


def _blocks(shape: tuple[int, ...], dtype: Any) -> np.ndarray:
    """An array with a spare block before its first, where a vertex without a seat may write. That saves a branch."""
    return aligned((shape[0] + 1, *shape[1:]), dtype)[1:]


def _padded(counts: np.ndarray, k: int) -> np.ndarray:
    """Fill up the last group with colours that are barred, and too crowded ever to aspire."""
    counts[k:] = (3 << (8 * counts.itemsize - 2)) - 1
    return counts


@inline
def fill(table: ConflictTable, colors: np.ndarray) -> None:
    """Set the table to a colouring, with nothing tabu. If it comes out crowded, widen it and fill again."""
    state, counts = table.state[0], table.counts
    barred = top_bit(counts)
    state.conflicts = state.blocks = 0
    for c in range(len(table.standing)):
        for w in range(table.standing.shape[1]):
            store(counts, (c, w * LANES), splat(counts, 0))
            table.standing[c, w] = 0
    for v in range(len(colors)):
        table.color[v], table.seat[v] = colors[v], -1
        table.standing[colors[v], v >> 6] |= 1 << (v & 63)
        _count_neighbors(table, v, i64(colors[v]))
    if state.crowded:
        return
    joins = 0
    for v in range(len(colors)):
        own = i64(counts[colors[v], v])
        counts[colors[v], v] = own | barred
        state.conflicts += own
        table.joining[joins] = v
        joins += own > 0
    state.conflicts //= 2
    state.conflicting = state.hand = joins
    for first in range(0, joins, LANES):
        _seat_block(table, first, min(LANES, joins - first))


@inline
def best_change(table: ConflictTable, below_change: int) -> tuple[int, bool]:
    """The least change in conflicts that a move makes, and whether that move may be tabu.

    A tabu move counts only if its change is under ``below_change``, which is at most 0.
    """
    own, blocks = table.own, table.state[0].blocks
    bias = top_bit(own) >> 1
    best, hopeful = splat(own, -1), 0
    for b in range(blocks):
        low = load(table.floors, (b, 0))
        for g in range(1, table.floors.shape[1]):
            low = lower(low, load(table.floors, (b, g)))
        best = lower(best, _biased_change(table, b, low))
        hopeful |= greater(load(own, b), splat(own, min(-below_change, bias)))
    if hopeful:  # some vertex has conflicts enough to shed
        unbarred = splat(own, -1)
        for b in range(blocks):
            low = splat(own, -1)
            for g in range(table.floors.shape[1]):
                low = lower(low, _group_minimum(table, b, g, bias - 1))
            unbarred = lower(unbarred, _biased_change(table, b, low))
        if least(unbarred) - bias < below_change:
            return least(unbarred) - bias, True
    return (least(best) - bias if least(best) < top_bit(own) else NO_MOVE), False


@inline
def draw_move(table: ConflictTable, change: int, tabu_too: bool, rng: np.ndarray) -> tuple[int, int]:
    """A (vertex, colour) drawn uniformly from the moves that make this change."""
    own, groups = table.own, 0
    for b in range(table.state[0].blocks):  # list the groups that hold such a move
        conflicts, unheard_of = load(own, b), splat(own, top_bit(own) - 1)
        wanted = select(greater(conflicts, splat(own, 0)), add(conflicts, splat(own, change)), unheard_of)
        store(table.wanted, b, wanted)
        if tabu_too:  # the floors know nothing of tabu moves
            for g in range(table.floors.shape[1]):
                table.tied[groups] = b << 32 | g
                groups += 1
        else:
            for g in range(table.floors.shape[1]):
                table.tied[groups] = b << 32 | g
                groups += equal(load(table.floors, (b, g)), wanted) != 0
    ties = _number_moves(table, groups, (top_bit(own) >> 1) - 1) if tabu_too else _number_moves(table, groups, -1)
    rank, group, c = below(rng, ties), 0, 0
    for i in range(1, groups):
        group += table.ties_before[i * GROUP] <= rank
    for i in range(1, GROUP):
        c += table.ties_before[group * GROUP + i] <= rank
    row, tied = group * GROUP + c, table.tied[group]
    lane = nth_bit(table.tied_lanes[row], rank - table.ties_before[row])
    return i64(table.holder[(tied >> 32) * LANES + lane]), (tied & 0xFFFFFFFF) * GROUP + c


@inline
def _number_moves(table: ConflictTable, groups: int, keep: int) -> int:
    """Find the moves in the listed groups, reading the bits ``keep`` of each count. Returns how many there are."""
    ties = 0
    for i in range(groups):
        b, g = table.tied[i] >> 32, table.tied[i] & 0xFFFFFFFF
        wanted = load(table.wanted, b)
        for c in range(GROUP):
            lanes = equal(both(load(table.seated, (b, g * GROUP + c)), splat(table.own, keep)), wanted)
            table.tied_lanes[i * GROUP + c], table.ties_before[i * GROUP + c] = lanes, ties
            ties += popcount(lanes)
    return ties


@inline
def is_barred(table: ConflictTable, v: int, c: int) -> bool:
    return table.counts[c, v] >= top_bit(table.counts)


@inline
def move(table: ConflictTable, v: int, new: int) -> None:
    """Recolour a conflicting vertex. Its old colour stays barred until `unbar`."""
    state, barred, old = table.state[0], top_bit(table.counts), i64(table.color[v])
    b, lane = i64(table.seat[v]) >> 6, i64(table.seat[v]) & 63
    before, after = i64(table.own[b, lane]), i64(table.counts[new, v]) & (barred - 1)
    state.conflicts += after - before
    table.color[v], table.own[b, lane] = new, after
    table.seated[b, old, lane], table.seated[b, new, lane] = before | barred, after | barred | barred >> 1
    joins = _spread_by_matrix(table, v, old, new) if len(table.bits) else _spread_by_list(table, v, old, new)
    table.counts[new, v] = after | barred  # only now, as a vector that covers a byte just written has to wait for it
    conflicting = state.conflicting = _spread_to_seats(table, v, old, new)
    if state.blocks > 1 and conflicting + joins + SPARE_SEATS <= (state.blocks - 1) * LANES:
        joins = _close_block(table, joins)
    _seat_all(table, joins)


@inline
def unbar(table: ConflictTable, v: int, c: int) -> None:
    """Let v take colour c again."""
    count, seat = i64(table.counts[c, v]) & (top_bit(table.counts) - 1), i64(table.seat[v])
    b, lane = seat >> 6, seat & 63
    table.counts[c, v] = table.seated[b, c, lane] = count
    table.floors[b, c >> 3, lane] = min(i64(table.floors[b, c >> 3, lane]), count)


@inline
def _biased_change(table: ConflictTable, b: int, counts: Any) -> Any:
    """count - own + bias in the conflicting lanes. The top bit is set in the others, and where barred."""
    own = load(table.own, b)
    change = add_saturating(counts, subtract(splat(table.own, top_bit(table.own) >> 1), own))
    return select(greater(own, splat(table.own, 0)), change, splat(table.own, -1))


@inline
def _group_minimum(table: ConflictTable, b: int, g: int, keep: int) -> Any:
    low = splat(table.own, -1)
    for c in range(GROUP):
        low = lower(low, both(load(table.seated, (b, g * GROUP + c)), splat(table.own, keep)))
    return low


@inline
def _count_neighbors(table: ConflictTable, v: int, c: int) -> None:
    counts, limit = table.counts, top_bit(table.counts) >> 1
    if len(table.bits):
        seen = splat(counts, 0)
        for w in range(table.bits.shape[1]):
            row = load(counts, (c, w * LANES))
            row = select(table.bits[v, w], add(row, splat(counts, 1)), row)
            store(counts, (c, w * LANES), row)
            seen = either(seen, row)
        table.state[0].crowded |= greater(both(seen, splat(counts, limit)), splat(counts, 0))
    else:
        for arc in range(table.indptr[v], table.indptr[v + 1]):
            counts[c, table.indices[arc]] += 1
            table.state[0].crowded |= counts[c, table.indices[arc]] & limit


@inline
def _spread_by_matrix(table: ConflictTable, v: int, old: int, new: int) -> int:
    """Update the neighbours' counts, and fill ``joining``. Returns how many join."""
    counts, limit = table.counts, top_bit(table.counts) >> 1
    seen, words = splat(counts, 0), 0
    for w in range(table.bits.shape[1]):
        neighbors = table.bits[v, w]
        step = select(neighbors, splat(counts, -1), splat(counts, 0))
        store(counts, (old, w * LANES), add(load(counts, (old, w * LANES)), step))
        row = subtract(load(counts, (new, w * LANES)), step)
        store(counts, (new, w * LANES), row)
        seen = either(seen, row)
        table.tied[words] = w
        words += neighbors & table.standing[new, w] != 0
    table.state[0].crowded = greater(both(seen, splat(counts, limit)), splat(counts, 0))
    joins = 0
    for i in range(words):
        w = table.tied[i]
        mask = table.bits[v, w] & table.standing[new, w]
        while mask:
            table.joining[joins] = w * LANES + lowest_bit(mask)
            joins += 1
            mask = without_lowest(mask)
    return joins


@inline
def _spread_by_list(table: ConflictTable, v: int, old: int, new: int) -> int:
    """The same from the adjacency list, in O(degree)."""
    counts, joins, seen = table.counts, 0, 0
    for b in range(table.state[0].blocks):
        store(table.near, b, splat(table.near, 0))
    for arc in range(table.indptr[v], table.indptr[v + 1]):
        u = table.indices[arc]
        counts[old, u] -= 1
        counts[new, u] += 1
        seen |= counts[new, u]
        seat = i64(table.seat[u])
        table.near[0, seat] = 1
        table.joining[joins] = u
        joins += (seat < 0) & (table.color[u] == new)
    table.state[0].crowded = seen & (top_bit(counts) >> 1)
    return joins


@inline
def _spread_to_seats(table: ConflictTable, v: int, old: int, new: int) -> int:
    """Update the mirrors of the neighbours' counts. Returns how many holders are in conflict."""
    own, planes, conflicting = table.own, table.planes, 0
    zero, worn = splat(own, 0), splat(own, top_bit(own) >> 1)
    for b in range(table.state[0].blocks):
        if len(table.bits):
            adjacency = both(load(planes, (b, v >> 5)), splat(planes, 1 << (v & 31)))
            near = select(equal(adjacency, splat(planes, 0)), zero, splat(own, 1))
        else:
            near = load(table.near, b)
        left, entered = load(table.seated, (b, old)), load(table.seated, (b, new))
        store(table.seated, (b, old), subtract(left, near))
        store(table.seated, (b, new), add(entered, near))
        conflicts = subtract(load(own, b), select(equal(both(left, worn), zero), zero, near))
        conflicts = add(conflicts, select(equal(both(entered, worn), zero), zero, near))
        store(own, b, conflicts)
        busy = greater(conflicts, zero)
        conflicting += popcount(busy)
        table.recent[b] |= busy
        store(table.floors, (b, old >> 3), _group_minimum(table, b, old >> 3, -1))
        store(table.floors, (b, new >> 3), _group_minimum(table, b, new >> 3, -1))
    return conflicting


@inline
def _seat_all(table: ConflictTable, joins: int) -> None:
    for i in range(joins):
        seat = _idle_seat(table)
        _unseat(table, seat)
        _seat(table, i64(table.joining[i]), seat)
        table.state[0].conflicting += 1


@inline
def _seat_block(table: ConflictTable, first: int, lanes: int) -> None:
    """Seat a stretch of ``joining`` in a new block. It copies by rows, which is quicker than `_seat`'s columns."""
    b = _open_block(table)
    for c in range(table.seated.shape[1]):
        for lane in range(lanes):
            table.seated[b, c, lane] = table.counts[c, table.joining[first + lane]]
    for g in range(table.floors.shape[1]):
        store(table.floors, (b, g), _group_minimum(table, b, g, -1))
    for lane in range(lanes):
        _claim(table, i64(table.joining[first + lane]), b * LANES + lane)


@inline
def _idle_seat(table: ConflictTable) -> int:
    """The next seat round the clock whose holder has had no conflict of late, or one in a new block."""
    state = table.state[0]
    b, ahead = state.hand >> 6, -1 << (state.hand & 63)
    while state.conflicting < state.blocks * LANES:
        if b >= state.blocks:
            b, ahead = 0, -1
        idle = equal(load(table.own, b), splat(table.own, 0)) & ahead & ~table.recent[b]
        table.recent[b] &= ~ahead | (-2 << lowest_bit(idle) if idle else 0)
        if idle:
            state.hand = b * LANES + lowest_bit(idle) + 1
            return state.hand - 1
        b, ahead = b + 1, -1
    state.hand = _open_block(table) * LANES + 1
    return state.hand - 1


@inline
def _open_block(table: ConflictTable) -> int:
    b = table.state[0].blocks
    table.state[0].blocks += 1
    store(table.own, b, splat(table.own, 0))
    table.recent[b] = 0
    for lane in range(LANES):
        table.holder[b * LANES + lane] = -1
    for piece in range(table.planes.shape[1]):  # an empty lane has no neighbours, so its counts stand still
        store(table.planes, (b, piece), splat(table.planes, 0))
    return b


@inline
def _close_block(table: ConflictTable, joins: int) -> int:
    """Empty the last block, adding its conflicting vertices to those that join."""
    state = table.state[0]
    state.blocks -= 1
    for lane in range(LANES):
        if table.own[state.blocks, lane]:
            table.joining[joins] = table.holder[state.blocks * LANES + lane]
            joins += 1
            state.conflicting -= 1
        _unseat(table, state.blocks * LANES + lane)
    return joins


@inline
def _unseat(table: ConflictTable, seat: int) -> None:
    v = i64(table.holder[seat])
    if v >= 0:
        table.seat[v] = -1
        table.standing[table.color[v], v >> 6] |= 1 << (v & 63)


@inline
def _seat(table: ConflictTable, v: int, seat: int) -> None:
    """Copy v's column into a lane, a number at a time: without AVX-512, that is much quicker than blending vectors."""
    counts, b, lane = table.counts, seat >> 6, seat & 63
    for g in range(table.floors.shape[1]):
        low = NO_MOVE
        for c in range(GROUP):
            count = table.seated[b, g * GROUP + c, lane] = i64(counts[g * GROUP + c, v])
            low = min(low, count)
        table.floors[b, g, lane] = low
    _claim(table, v, seat)


@inline
def _claim(table: ConflictTable, v: int, seat: int) -> None:
    """Make v the holder of a seat that has its counts already."""
    counts, b, lane, color = table.counts, seat >> 6, seat & 63, table.color[v]
    table.seat[v], table.holder[seat] = seat, v
    table.standing[color, v >> 6] &= ~(1 << (v & 63))
    entry = i64(counts[color, v])
    table.own[b, lane], table.seated[b, color, lane] = entry & (top_bit(counts) - 1), entry | top_bit(counts) >> 1
    for w in range(table.bits.shape[1]):
        word = table.bits[v, w]
        table.planes[b, 2 * w, lane], table.planes[b, 2 * w + 1, lane] = word, word >> 32
