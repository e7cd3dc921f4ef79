"""The conflict table: the cost of every one-vertex move, kept so that vectors can search it.

``counts[c, v]`` is the number of v's neighbours in colour c. Its top bit *bars* the move, because
c is v's own colour or is tabu. Only conflicting vertices may move, so each has a *slot*: one lane
in a *block* of 64, where its column of counts is mirrored. A vertex keeps its slot after its
conflicts end, until another needs it, because a search keeps returning to the same vertices.
In the mirror, the second bit from the top marks the occupant's own colour.

Counts are bytes until one reaches 64. The table is then *crowded*: it is widened to 32 bits, and the same code runs on.
"""

from typing import Any

import numpy as np

from gcp.arrays import Colors, Ints, Rng
from gcp.errors import require_memory
from gcp.graph import Graph
from gcp.kernels.base.bitsets import bits_if_dense
from gcp.kernels.base.frames import Counter, Frame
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
from gcp.runtime.jit import i64, inline, kernel

GROUP = 8  # colours whose minimum is cached together
NO_MOVE = 1 << 40  # the change in conflicts when every move is barred
SPARE_SLOTS = 6  # close the last block once the others would have this many to spare


class ConflictTable(Frame):
    """The arrays of a table. Without ``bits`` and ``planes``, memory is O(nk + m)."""

    conflicts = Counter()  # edges
    conflicting = Counter()  # vertices
    blocks = Counter()  # those that are open
    hand = Counter()  # of `_idle_slot`
    crowded = Counter()
    mirror: Vectors  # [block, colour, lane]: the occupant's counts
    floors: Vectors  # [block, group, lane]: their minimum over a group of colours
    own: Vectors  # [block, lane]: the occupant's conflicts
    planes: Vectors  # [block, vertex // 32, lane]: those 32 bits of the occupant's row
    near: Vectors  # [block, lane], scratch for a sparse graph: 1 if the occupant is next to the mover
    wanted: Vectors  # [block, lane], scratch: the count at which the occupant's move is a best move

    def __init__(self, graph: Graph, k: int, matrix: bool | None = None) -> None:
        """An empty table for k colours. ``matrix`` chooses the path; both make the same moves."""
        n = graph.num_vertices
        words = -(-n // LANES)
        groups = -(-k // GROUP)
        pitch = (words | 1) * LANES  # an odd pitch spreads a column over the cache
        require_memory(2 * k * pitch, f"a table of {n:,} vertices by {k:,} colours")
        self.indptr = graph.indptr
        self.indices = graph.indices
        self.bits = bits_if_dense(graph, matrix)  # [vertex, word]: the adjacency matrix, or no rows for a sparse graph
        self.color = np.zeros(n, np.uint32)  # [vertex]
        self.slot = np.zeros(n, np.int32)  # [vertex]: its slot, or -1
        self.occupant = np.zeros(words * LANES, np.int32)  # [slot]: its vertex, or -1
        self.recent = np.zeros(words, np.int64)  # [block]: the lanes that have had a conflict since the hand passed
        self.planes = aligned((words, 2 * self.bits.shape[1], LANES), np.uint32)
        self.outside = np.zeros((k, words), np.int64)  # [colour, word]: the vertices of that colour without a slot
        self.joining = np.zeros(n, np.uint32)  # scratch: vertices that need a slot
        # Scratch: block << 32 | group, for each group that may hold a best move. `_spread_by_matrix` borrows it.
        self.tied = np.zeros(words * groups + 1, np.int64)
        # Scratch, for each colour of those groups: the lanes with a best move, and how many the earlier colours hold.
        self.tied_lanes = np.zeros(words * groups * GROUP, np.int64)
        self.ties_before = np.zeros_like(self.tied_lanes)
        self.take_counts(aligned((groups * GROUP, pitch), np.uint8))

    def take_counts(self, counts: Ints) -> None:
        """Use these counts, by [colour, vertex], with empty mirrors of the same width."""
        k, words = self.outside.shape
        # The last group is filled up with colours that are barred, and whose counts are too high ever to aspire.
        counts[k:] = (3 << (8 * counts.itemsize - 2)) - 1  # in a byte, this is 0b10111111: barred, with a count of 63

        def blocks(*shape: int) -> Vectors:
            """There is a spare block before the first, where a vertex without a slot may write. That saves a branch."""
            return aligned((words + 1, *shape, LANES), counts.dtype)[1:]

        self.counts = counts
        self.mirror = blocks(len(counts))
        self.floors = blocks(len(counts) // GROUP)
        self.own = blocks()
        self.near = blocks()
        self.wanted = blocks()


new_table = ConflictTable


def widened(table: ConflictTable) -> ConflictTable:
    """The same table with 32-bit counts, which no graph can overflow."""
    require_memory(8 * table.counts.size, "a table of 32-bit counts")
    counts = aligned(table.counts.shape, np.uint32)
    counts[:] = (table.counts & 127) | (table.counts >> 7).astype(np.uint32) << 31
    table.take_counts(counts)
    table.crowded = 0
    _mirror_all(table)
    return table


@kernel(allocates=False)
def _mirror_all(table: ConflictTable) -> None:
    for slot in range(table.blocks * LANES):
        if table.occupant[slot] >= 0:
            _admit(table, table.occupant[slot], slot)


@inline
def fill(table: ConflictTable, colors: Colors) -> None:
    """Set the table to a colouring, with nothing tabu. If it comes out crowded, widen it and fill again."""
    counts = table.counts
    barred = top_bit(counts)
    table.conflicts = table.blocks = 0
    for c in range(len(table.outside)):
        for w in range(table.outside.shape[1]):
            store(counts, (c, w * LANES), 0)
            table.outside[c, w] = 0
    for v in range(len(colors)):
        table.color[v] = colors[v]
        table.slot[v] = -1
        table.outside[colors[v], v >> 6] |= 1 << (v & 63)
        _count_neighbors(table, v, i64(colors[v]))
    if table.crowded:
        return
    num_joining = 0
    for v in range(len(colors)):
        own = counts[colors[v], v]
        counts[colors[v], v] = own | barred
        table.conflicts += own
        table.joining[num_joining] = v
        num_joining += own > 0
    table.conflicts //= 2
    table.conflicting = table.hand = num_joining
    for first in range(0, num_joining, LANES):
        _admit_block(table, first, min(LANES, num_joining - first))


@inline
def best_change(table: ConflictTable, below_change: int) -> tuple[int, bool]:
    """The least change in conflicts that a move makes, and whether that move may be tabu.

    A tabu move counts only if its change is under ``below_change``, which is at most 0: the aspiration criterion.
    The change is `NO_MOVE` if no move is allowed.
    """
    own = table.own
    blocks = table.blocks
    bias = top_bit(own) >> 1  # it keeps a change positive in unsigned lanes, and bias - 1 masks off the two flags
    best = splat(own, -1)
    may_aspire = 0
    for b in range(blocks):
        low = load(table.floors, (b, 0))
        for g in range(1, table.floors.shape[1]):
            low = lower(low, load(table.floors, (b, g)))
        best = lower(best, _biased_change(table, b, low))
        may_aspire |= greater(load(own, b), min(-below_change, bias))
    if may_aspire:  # some vertex has conflicts enough to shed
        with_tabu = splat(own, -1)
        for b in range(blocks):
            low = splat(own, -1)
            for g in range(table.floors.shape[1]):
                low = lower(low, _group_minimum(table, b, g, bias - 1))
            with_tabu = lower(with_tabu, _biased_change(table, b, low))
        if least(with_tabu) - bias < below_change:
            return least(with_tabu) - bias, True
    return (least(best) - bias if least(best) < top_bit(own) else NO_MOVE), False


@inline
def draw_move(table: ConflictTable, change: int, tabu_too: bool, rng: Rng) -> tuple[int, int]:
    """A (vertex, colour) drawn uniformly from the moves that make this change."""
    own = table.own
    listed = 0
    for b in range(table.blocks):  # list the groups that hold such a move
        conflicts = load(own, b)
        never = top_bit(own) - 1  # no entry has this value, so a lane without conflicts matches nothing
        wanted = select(greater(conflicts, 0), add(conflicts, change), never)
        store(table.wanted, b, wanted)
        if tabu_too:  # the floors know nothing of tabu moves
            for g in range(table.floors.shape[1]):
                table.tied[listed] = b << 32 | g
                listed += 1
        else:
            for g in range(table.floors.shape[1]):
                table.tied[listed] = b << 32 | g
                listed += equal(load(table.floors, (b, g)), wanted) != 0
    ties = _number_moves(table, listed, (top_bit(own) >> 1) - 1) if tabu_too else _number_moves(table, listed, -1)
    rank = below(rng, ties)
    # Find the group, and then the colour, that holds the move of this rank. Counting avoids unpredictable branches.
    group = 0
    c = 0
    for i in range(1, listed):
        group += table.ties_before[i * GROUP] <= rank
    for i in range(1, GROUP):
        c += table.ties_before[group * GROUP + i] <= rank
    row = group * GROUP + c
    tied = table.tied[group]
    lane = nth_bit(table.tied_lanes[row], rank - table.ties_before[row])
    return table.occupant[(tied >> 32) * LANES + lane], (tied & 0xFFFFFFFF) * GROUP + c


@inline
def _number_moves(table: ConflictTable, listed: int, keep: int) -> int:
    """Find the moves in the listed groups, reading the bits ``keep`` of each count. Returns how many there are."""
    ties = 0
    for i in range(listed):
        b = table.tied[i] >> 32
        g = table.tied[i] & 0xFFFFFFFF
        wanted = load(table.wanted, b)
        for c in range(GROUP):
            lanes = equal(both(load(table.mirror, (b, g * GROUP + c)), keep), wanted)
            table.tied_lanes[i * GROUP + c] = lanes
            table.ties_before[i * GROUP + c] = ties
            ties += popcount(lanes)
    return ties


@inline
def is_barred(table: ConflictTable, v: int, c: int) -> bool:
    return table.counts[c, v] >= top_bit(table.counts)


@inline
def move(table: ConflictTable, v: int, new: int) -> None:
    """Recolour a conflicting vertex. Its old colour stays barred until `unbar`."""
    barred = top_bit(table.counts)
    old = table.color[v]
    b = table.slot[v] >> 6
    lane = table.slot[v] & 63
    before = table.own[b, lane]
    after = table.counts[new, v] & (barred - 1)
    table.conflicts += after - before
    table.color[v] = new
    table.own[b, lane] = after
    table.mirror[b, old, lane] = before | barred
    table.mirror[b, new, lane] = after | barred | barred >> 1
    num_joining = _spread_by_matrix(table, v, old, new) if len(table.bits) else _spread_by_list(table, v, old, new)
    table.counts[new, v] = after | barred  # only now, as a vector that covers a byte just written has to wait for it
    conflicting = table.conflicting = _spread_to_slots(table, v, old, new)
    if table.blocks > 1 and conflicting + num_joining + SPARE_SLOTS <= (table.blocks - 1) * LANES:
        num_joining = _close_block(table, num_joining)
    _admit_all(table, num_joining)


@inline
def unbar(table: ConflictTable, v: int, c: int) -> None:
    """Let v take colour c again."""
    count = table.counts[c, v] & (top_bit(table.counts) - 1)
    slot = table.slot[v]  # if it is -1, the writes to the mirror and the floors land in the spare block
    b = slot >> 6
    lane = slot & 63
    table.counts[c, v] = table.mirror[b, c, lane] = count
    table.floors[b, c >> 3, lane] = min(table.floors[b, c >> 3, lane], count)


@inline
def _biased_change(table: ConflictTable, b: int, counts: Any) -> Any:
    """Each lane's change in conflicts plus the bias. The top bit is set if the lane is barred or has no conflict."""
    own = load(table.own, b)
    change = add_saturating(counts, subtract(splat(table.own, top_bit(table.own) >> 1), own))
    return select(greater(own, 0), change, -1)


@inline
def _group_minimum(table: ConflictTable, b: int, g: int, keep: int) -> Any:
    low = splat(table.own, -1)
    for c in range(GROUP):
        low = lower(low, both(load(table.mirror, (b, g * GROUP + c)), keep))
    return low


@inline
def _count_neighbors(table: ConflictTable, v: int, c: int) -> None:
    counts = table.counts
    limit = top_bit(counts) >> 1
    if len(table.bits):
        seen = splat(counts, 0)
        for w in range(table.bits.shape[1]):
            row = load(counts, (c, w * LANES))
            row = select(table.bits[v, w], add(row, 1), row)
            store(counts, (c, w * LANES), row)
            seen = either(seen, row)
        table.crowded |= greater(both(seen, limit), 0)
    else:
        for arc in range(table.indptr[v], table.indptr[v + 1]):
            counts[c, table.indices[arc]] += 1
            table.crowded |= counts[c, table.indices[arc]] & limit


@inline
def _spread_by_matrix(table: ConflictTable, v: int, old: int, new: int) -> int:
    """Update the neighbours' counts, and fill ``joining``. Returns how many join."""
    counts = table.counts
    limit = top_bit(counts) >> 1
    seen = splat(counts, 0)
    listed = 0
    for w in range(table.bits.shape[1]):
        neighbors = table.bits[v, w]
        minus_one = select(neighbors, splat(counts, -1), 0)
        store(counts, (old, w * LANES), add(load(counts, (old, w * LANES)), minus_one))
        row = subtract(load(counts, (new, w * LANES)), minus_one)
        store(counts, (new, w * LANES), row)
        seen = either(seen, row)
        table.tied[listed] = w  # the next line keeps this word only if a neighbour in it needs a slot
        listed += neighbors & table.outside[new, w] != 0
    table.crowded = greater(both(seen, limit), 0)
    num_joining = 0
    for i in range(listed):
        w = table.tied[i]
        mask = table.bits[v, w] & table.outside[new, w]
        while mask:
            table.joining[num_joining] = w * LANES + lowest_bit(mask)
            num_joining += 1
            mask = without_lowest(mask)
    return num_joining


@inline
def _spread_by_list(table: ConflictTable, v: int, old: int, new: int) -> int:
    """The same from the adjacency list, in O(degree)."""
    counts = table.counts
    num_joining = 0
    seen = 0
    for b in range(table.blocks):
        store(table.near, b, 0)
    for arc in range(table.indptr[v], table.indptr[v + 1]):
        u = table.indices[arc]
        counts[old, u] -= 1
        counts[new, u] += 1
        seen |= counts[new, u]
        slot = table.slot[u]
        table.near[0, slot] = 1  # a flat, unchecked index, so slot -1 lands in the spare block (see `take_counts`)
        table.joining[num_joining] = u
        num_joining += (slot < 0) & (table.color[u] == new)
    table.crowded = seen & (top_bit(counts) >> 1)
    return num_joining


@inline
def _spread_to_slots(table: ConflictTable, v: int, old: int, new: int) -> int:
    """Update the mirrors of the neighbours' counts. Returns how many occupants are in conflict."""
    own = table.own
    planes = table.planes
    conflicting = 0
    own_mark = top_bit(own) >> 1
    for b in range(table.blocks):
        if len(table.bits):
            adjacency = both(load(planes, (b, v >> 5)), 1 << (v & 31))
            near = select(equal(adjacency, 0), 0, splat(own, 1))
        else:
            near = load(table.near, b)
        left = load(table.mirror, (b, old))
        entered = load(table.mirror, (b, new))
        store(table.mirror, (b, old), subtract(left, near))
        store(table.mirror, (b, new), add(entered, near))
        conflicts = subtract(load(own, b), select(equal(both(left, own_mark), 0), 0, near))
        conflicts = add(conflicts, select(equal(both(entered, own_mark), 0), 0, near))
        store(own, b, conflicts)
        busy = greater(conflicts, 0)
        conflicting += popcount(busy)
        table.recent[b] |= busy
        store(table.floors, (b, old >> 3), _group_minimum(table, b, old >> 3, -1))
        store(table.floors, (b, new >> 3), _group_minimum(table, b, new >> 3, -1))
    return conflicting


@inline
def _admit_all(table: ConflictTable, num_joining: int) -> None:
    for i in range(num_joining):
        slot = _idle_slot(table)
        _release(table, slot)
        _admit(table, table.joining[i], slot)
        table.conflicting += 1


@inline
def _admit_block(table: ConflictTable, first: int, lanes: int) -> None:
    """Admit a stretch of ``joining`` in a new block. It copies by rows, which is quicker than `_admit`'s columns."""
    b = _open_block(table)
    for c in range(table.mirror.shape[1]):
        for lane in range(lanes):
            table.mirror[b, c, lane] = table.counts[c, table.joining[first + lane]]
    for g in range(table.floors.shape[1]):
        store(table.floors, (b, g), _group_minimum(table, b, g, -1))
    for lane in range(lanes):
        _occupy(table, table.joining[first + lane], b * LANES + lane)


@inline
def _idle_slot(table: ConflictTable) -> int:
    """A slot to reuse, chosen by the second-chance rule of page replacement.

    The hand stops at the first lane that has no conflict and is not ``recent``, and clears ``recent`` as it passes.
    If every lane is in conflict, a new block is opened.
    """
    b = table.hand >> 6
    ahead = -1 << (table.hand & 63)
    while table.conflicting < table.blocks * LANES:
        if b >= table.blocks:
            b = 0
            ahead = -1
        idle = equal(load(table.own, b), 0) & ahead & ~table.recent[b]
        table.recent[b] &= ~ahead | (-2 << lowest_bit(idle) if idle else 0)
        if idle:
            table.hand = b * LANES + lowest_bit(idle) + 1
            return table.hand - 1
        b += 1
        ahead = -1
    table.hand = _open_block(table) * LANES + 1
    return table.hand - 1


@inline
def _open_block(table: ConflictTable) -> int:
    b = table.blocks
    table.blocks += 1
    store(table.own, b, 0)
    table.recent[b] = 0
    for lane in range(LANES):
        table.occupant[b * LANES + lane] = -1
    for piece in range(table.planes.shape[1]):  # an empty lane has no neighbours, so its counts stand still
        store(table.planes, (b, piece), 0)
    return b


@inline
def _close_block(table: ConflictTable, num_joining: int) -> int:
    """Empty the last block, adding its conflicting vertices to those that join."""
    table.blocks -= 1
    for lane in range(LANES):
        if table.own[table.blocks, lane]:
            table.joining[num_joining] = table.occupant[table.blocks * LANES + lane]
            num_joining += 1
            table.conflicting -= 1
        _release(table, table.blocks * LANES + lane)
    return num_joining


@inline
def _release(table: ConflictTable, slot: int) -> None:
    v = table.occupant[slot]
    if v >= 0:
        table.slot[v] = -1
        table.outside[table.color[v], v >> 6] |= 1 << (v & 63)


@inline
def _admit(table: ConflictTable, v: int, slot: int) -> None:
    """Copy v's column into a lane, a number at a time: without AVX-512, that is much quicker than blending vectors."""
    counts = table.counts
    b = slot >> 6
    lane = slot & 63
    for g in range(table.floors.shape[1]):
        even = odd = NO_MOVE  # two running minima, as the compiler would turn a single one into branches
        for c in range(g * GROUP, (g + 1) * GROUP, 2):
            first = table.mirror[b, c, lane] = counts[c, v]
            second = table.mirror[b, c + 1, lane] = counts[c + 1, v]
            even = min(even, first)
            odd = min(odd, second)
        table.floors[b, g, lane] = min(even, odd)
    _occupy(table, v, slot)


@inline
def _occupy(table: ConflictTable, v: int, slot: int) -> None:
    """Make v the occupant of a slot that has its counts already."""
    counts = table.counts
    b = slot >> 6
    lane = slot & 63
    color = table.color[v]
    table.slot[v] = slot
    table.occupant[slot] = v
    table.outside[color, v >> 6] &= ~(1 << (v & 63))
    entry = counts[color, v]
    table.own[b, lane] = entry & (top_bit(counts) - 1)
    table.mirror[b, color, lane] = entry | top_bit(counts) >> 1
    for w in range(table.bits.shape[1]):
        word = table.bits[v, w]
        table.planes[b, 2 * w, lane] = word
        table.planes[b, 2 * w + 1, lane] = word >> 32
