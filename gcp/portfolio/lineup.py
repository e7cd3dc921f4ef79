"""Which searches a core gets, judged by its structure alone."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from gcp.kernels.base.rng import split
from gcp.kernels.proofs.encoding import num_clauses
from gcp.kernels.search import Search
from gcp.kernels.search.edge_weighting import EdgeWeighting, Weights, usual_period
from gcp.kernels.search.eviction import Eviction
from gcp.kernels.search.head import Head
from gcp.kernels.search.iterated import IteratedTabu
from gcp.kernels.search.partialcol import PartialCol
from gcp.kernels.search.tabu import Rules
from gcp.portfolio.arms import LARGE, Arm, FractionalArm, GreedyArm, LocalArm, Part, ProbeArm, SatArm
from gcp.portfolio.core import Core

_MAX_BYTES = 3 << 30  # for the tables of all local searches
MAX_CLAUSES = 1_500_000
_MAX_ROWS = 400  # of the simplex method
_MAX_DISTANCE = 2000  # a move costs in proportion


def lineup(core: Core) -> Iterator[Arm]:
    """The arms, the likeliest first. Each pair of workers gets a set of local searches."""
    run, graph, k = core.run, core.graph, core.k
    widest = graph.max_distance
    size = graph.num_vertices * (12 * k + 16 * widest + 300) + 40 * len(graph.indices)
    sets = min(-(-run.workers // 2), _MAX_BYTES // size) if widest <= _MAX_DISTANCE else 0
    for _ in range(sets):
        yield from _plain(core) if graph.distances is None else _spaced(core)
    if sets == 0 or widest > 30 or graph.num_vertices > LARGE:
        yield from (GreedyArm(1.0, split(run.rng), core) for _ in range(1 if sets else run.workers))
    if graph.distances is None and np.count_nonzero(np.diff(core.owners)) < _MAX_ROWS:
        yield FractionalArm(0.7, split(run.rng), core)
    if num_clauses(graph, k) <= MAX_CLAUSES:
        room = k - run.lower_bound if graph.distances is None else 3  # a proof is hard far above the clique
        yield SatArm(1.5 / max(room - 1, 1), split(run.rng), core)


def _local(core: Part, name: str, prior: float, build: Callable[..., Search], **options: object) -> Arm:
    return LocalArm(name, prior, split(core.run.rng), core, partial(build, **options))


def _plain(core: Core) -> Iterator[Arm]:
    yield from plain_searches(core)
    if core.graph.num_vertices <= LARGE and not _is_tight(core):
        yield ProbeArm(0.8, split(core.run.rng), core)


def _is_tight(core: Part) -> bool:
    return core.run.lower_bound >= 0.7 * core.k


def plain_searches(core: Part) -> Iterator[Arm]:
    """Where a clique nearly fills the colours, weights find the hard spot. Where none does, crossover pays."""
    n, tight = core.graph.num_vertices, _is_tight(core)
    weights = Weights(period=3 * usual_period(core.graph), sample=8)
    calm, restless = Rules(0.0, 1.3, patience=max(60_000, 10 * n)), Rules(0.0, 2.5, patience=max(3000, 3 * n))
    yield _local(core, "eviction", 0.8 if tight else 0.2, Eviction)
    yield _local(core, "edge-weighting", 0.8 if tight else 0.1, EdgeWeighting, weights=weights)
    yield _local(core, "calm tabu", 1.5 if tight else 0.7, IteratedTabu, rules=calm, noise=0.06, slack=1)
    yield _local(core, "partialcol", 0.3 if tight else 0.5, PartialCol, reactive=tight)
    if n > LARGE:
        return
    yield _local(core, "restless tabu", 0.7 if tight else 0.2, IteratedTabu, rules=restless, noise=0.4, slack=100)
    yield _local(core, "head", 0.4 if tight else 3.0, Head, depth=max(4 * n, 3000), growth=1.3)
    if not tight:
        yield _local(core, "deep head", 2.5, Head, depth=max(20 * n, 10_000), growth=1.2)


def _spaced(core: Core) -> Iterator[Arm]:
    period = usual_period(core.graph)
    yield _local(core, "edge-weighting", 1.0, EdgeWeighting, weights=Weights(period=period))
    yield _local(core, "patient edge-weighting", 1.0, EdgeWeighting, weights=Weights(base=4, period=3 * period // 2))
