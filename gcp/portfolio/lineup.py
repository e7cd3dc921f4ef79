"""Which searches and proofs a core gets, judged by its structure alone. `LINE_UP` has a row for each."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby
from typing import Any, Literal, NamedTuple

import numpy as np

from gcp.arrays import Rng
from gcp.kernels.base.rng import split
from gcp.kernels.proofs.cover_tree import MAX_VERTICES as _MAX_COVERED
from gcp.kernels.proofs.mycielski import MAX_VERTICES as _MAX_PEELED
from gcp.kernels.search import Search
from gcp.kernels.search.edge_weighting import EdgeWeighting, Weights, usual_period
from gcp.kernels.search.eviction import Eviction
from gcp.kernels.search.focused import FocusedWalk
from gcp.kernels.search.head import Head
from gcp.kernels.search.hot_spot import HotSpot, has_spots
from gcp.kernels.search.iterated import IteratedTabu
from gcp.kernels.search.learning import Learner
from gcp.kernels.search.shared_weighting import SharedWeighting
from gcp.kernels.search.tabu import Rules
from gcp.kernels.search.tabu_edges import TabuEdges
from gcp.portfolio.arms import LARGE, MILLISECOND, Arm, GreedyArm, LocalArm
from gcp.portfolio.core import Core, Subproblem
from gcp.portfolio.provers import AscentArm, CliqueArm, CoverArm, FractionalArm, MycielskiArm, SatArm

_FEW_EDGES = 5_000_000  # within which a search may keep tables by edge
_MAX_COMPLEMENT = 2000**2
_MAX_BYTES = 3 << 30  # for the tables of all local searches
_MAX_DISTANCE = 2000  # for those searches, as a move costs in proportion
_MAX_SIMPLEX_ROWS = 400
_LATE = 2000 * MILLISECOND


def _conditions(core: Core, has_tables: bool) -> dict[str, Any]:
    """Whether the core meets each condition that a row may name."""
    graph = core.graph
    whole = core.run.graph
    n = graph.num_vertices
    banded = graph.distances is not None
    plain = not banded and core.run.owners is None
    above_bound = core.k - core.run.lower_bound
    num_owners = np.count_nonzero(np.diff(core.owners)) + 1
    has_copies = num_owners < n
    has_spot = banded and not has_copies and has_spots(graph)
    return {
        "no distances": not banded,
        "large classes": n >= 100 * core.k,  # annealing then beats tabu search
        "small classes": n < 100 * core.k,
        "ten colours": core.k >= 10,  # many short generations then beat annealing in the end
        "not large": n <= LARGE,
        "few edges": whole.num_edges <= _FEW_EDGES,
        "dense": plain and whole.num_vertices**2 <= min(8 * whole.num_edges, _MAX_COMPLEMENT),
        "always": True,
        "distances and demands": banded and has_copies,
        "distances with a hot spot": has_spot,
        "other distances": banded and not has_copies and not has_spot,
        "costly tables": has_tables and (graph.max_distance > 30 or n > LARGE),
        "no tables": not has_tables,
        "k at the bound": plain and above_bound == 0 and n <= _MAX_COVERED,
        "k near the bound": plain and n <= _MAX_PEELED and 2**above_bound < n,
        "few vertices": num_owners <= _MAX_SIMPLEX_ROWS,
    }


Options = Callable[[Any], dict[str, Any]]
Builder = Callable[[float, Rng, Any], Arm]  # the last is the `Subproblem`, which for most rows must be a `Core`


def _local(search: Callable[..., Search], options: Options = lambda _: {}) -> Builder:
    return lambda share, rng, goal: LocalArm("local search", share, rng, goal, partial(search, **options(goal)))


def _shaking(goal: Subproblem) -> dict[str, Any]:
    """Short episodes of tabu search, with large shakes between them."""
    rules = Rules(per_vertex=0.0, per_edge=2.5, patience=max(3000, 3 * goal.graph.num_vertices))
    return {"rules": rules, "noise": 0.4, "slack": 100}


def _head(per_vertex: float, least: int) -> Builder:
    """Each child gets ``per_vertex`` tabu moves for each vertex, or ``least`` if more."""
    return _local(Head, lambda goal: {"depth": max(int(per_vertex * goal.graph.num_vertices), least), "growth": 1.3})


def _weighting(tenths: int, base: int = 10) -> Builder:
    """Its weights decay after so many tenths of the usual period."""
    return _local(
        EdgeWeighting, lambda goal: {"weights": Weights(base, period=tenths * usual_period(goal.graph) // 10)}
    )


def _shared(by_place: bool) -> Builder:
    def options(core: Core) -> dict[str, Any]:
        weights = Weights(period=3 * usual_period(core.graph) // 10, kept=0.7)
        return {"owners": core.owners, "weights": weights, "by_place": by_place}

    return _local(SharedWeighting, options)


_HOT_SPOT = _local(partial(HotSpot, patience=100_000, fitting=600, lives=10))


class Row(NamedTuple):
    """One search or proof of the line-up.

    Attributes:
        name: What its wins are counted under.
        copies: Whether the race has one of it, one for each pair of workers, or one for each worker. Only ``one``
            and ``all`` may pass the limit on the tables' memory.
        when: The `_conditions` that the core must meet.
        share: Its prior.
        build: Makes its arm.
        counts: What it lowers, if it may also serve lists and relax. Such a search keeps a table.
        delay: The work of the race after which it joins in.
    """

    name: str
    copies: Literal["one", "pair", "each", "all"]
    when: str
    share: float
    build: Builder
    counts: Literal["conflicts", "uncolored"] | None = None
    delay: float = 0.0

    def arm(self, goal: Subproblem) -> Arm:
        arm = self.build(self.share, split(goal.run.rng), goal)
        arm.name = self.name
        arm.delay = self.delay
        return arm


# The likeliest come first.
# fmt: off
LINE_UP = (
    #   name                copies  when                                      share
    Row("exact cover",      "one",  "k at the bound",                         3,   CoverArm),
    Row("focused walk",     "pair", "no distances, large classes",            4,   _local(FocusedWalk)),
    Row("eviction",         "pair", "no distances",                           1,   _local(Eviction), "uncolored"),
    Row("head",             "each", "no distances, not large",                2,   _head(4, 3000), "conflicts"),
    Row("restless tabu",    "pair", "no distances",                           1,   _local(IteratedTabu, _shaking), "conflicts"),
    Row("tabu-edges",       "pair", "no distances, few edges",                3,   _local(TabuEdges)),
    Row("plscol",           "pair", "no distances, small classes, not large", 3,   _local(Learner), delay=_LATE),
    Row("shallow head",     "pair", "no distances, large classes, ten colours, not large", 25,  _head(0.5, 0), delay=_LATE),
    Row("shared weighting", "each", "distances and demands",                  1,   _shared(by_place=False)),
    Row("place weighting",  "pair", "distances and demands",                  0.3, _shared(by_place=True)),
    Row("edge-weighting",   "pair", "distances with a hot spot",              0.6, _weighting(10)),
    Row("hot spot",         "each", "distances with a hot spot",              2,   _HOT_SPOT),
    Row("edge-weighting",   "each", "other distances",                        1,   _weighting(15, base=4)),
    Row("iterated greedy",  "one",  "costly tables",                          1,   GreedyArm),
    Row("iterated greedy",  "all",  "no tables",                              1,   GreedyArm),
    Row("fractional",       "one",  "no distances, few vertices",             0.7, FractionalArm),
    Row("mycielski",        "one",  "k near the bound",                       0.2, MycielskiArm),
    Row("exact",            "one",  "few edges",                              1.5, SatArm),
    Row("clique",           "one",  "always",                                 0.6, lambda share, _, core: CliqueArm(core.run, share)),
    Row("independent sets", "one",  "dense",                                  0.4, AscentArm),
)
# fmt: on


def lineup(core: Core) -> Iterator[Arm]:
    """The arms of the rows whose conditions the core meets."""
    graph = core.graph
    workers = core.run.workers
    table_bytes = graph.num_vertices * (12 * core.k + 16 * graph.max_distance + 300)
    table_bytes += 40 * len(graph.indices) * (graph.distances is not None or core.run.graph.num_edges <= _FEW_EDGES)
    pairs = min(-(-workers // 2), _MAX_BYTES // table_bytes) if graph.max_distance <= _MAX_DISTANCE else 0
    copies = {"one": 1, "pair": pairs, "each": min(2 * pairs, workers), "all": workers}
    conditions = _conditions(core, has_tables=pairs > 0)
    for kind, rows in groupby(LINE_UP, lambda row: row.copies):
        for row in list(rows) * copies[kind]:
            if all(conditions[name] for name in row.when.split(", ")):
                yield row.arm(core)


def general_searches(goal: Subproblem, counts: str | None = None) -> Iterator[Arm]:
    """One arm for each row that has ``counts``, or only the given one. They also serve lists and ``relax``."""
    for row in LINE_UP:
        fits = goal.graph.num_vertices <= LARGE or "not large" not in row.when
        if row.counts and counts in (None, row.counts) and fits:
            yield row.arm(goal)
