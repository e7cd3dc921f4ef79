"""Which searches a core gets, judged by its structure alone."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from gcp.kernels.base.rng import split
from gcp.kernels.proofs.cover_tree import MAX_VERTICES as _MAX_COVERED
from gcp.kernels.proofs.encoding import num_clauses
from gcp.kernels.proofs.mycielski import MAX_VERTICES as _MAX_PEELED
from gcp.kernels.search import Search
from gcp.kernels.search.edge_weighting import EdgeWeighting, Weights, usual_period
from gcp.kernels.search.eviction import Eviction
from gcp.kernels.search.focused import FocusedWalk
from gcp.kernels.search.head import Head
from gcp.kernels.search.hot_spot import HotSpot, has_spots
from gcp.kernels.search.iterated import IteratedTabu
from gcp.kernels.search.learning import Learner
from gcp.kernels.search.partialcol import PartialCol
from gcp.kernels.search.shared_weighting import SharedWeighting
from gcp.kernels.search.tabu import Rules
from gcp.kernels.search.tabu_edges import TabuEdges
from gcp.portfolio.arms import LARGE, MILLISECOND, Arm, GreedyArm, LocalArm, Part, ProbeArm
from gcp.portfolio.core import Core
from gcp.portfolio.provers import CoverArm, FractionalArm, MycielskiArm, SatArm

_MAX_BYTES = 3 << 30  # for the tables of all local searches
MAX_CLAUSES = 1_500_000
_MAX_ROWS = 400  # of the simplex method
_ROOMY = 100  # vertices to a colour, from which annealing beats tabu search
_BREEDING = 10  # colours, from which many short generations beat annealing in the end
_MAX_DISTANCE = 2000  # a move costs in proportion


def lineup(core: Core) -> Iterator[Arm]:
    """The arms, the likeliest first. Each pair of workers gets a set of local searches."""
    run, graph, k = core.run, core.graph, core.k
    widest, plain = graph.max_distance, graph.distances is None and run.owners is None
    size = graph.num_vertices * (12 * k + 16 * widest + 300) + 40 * len(graph.indices)
    sets = min(-(-run.workers // 2), _MAX_BYTES // size) if widest <= _MAX_DISTANCE else 0
    if plain and k == run.lower_bound and graph.num_vertices <= _MAX_COVERED:
        yield CoverArm(3.0, split(run.rng), core)
    for _ in range(sets):
        yield from _plain(core) if graph.distances is None else _spaced(core)
    if sets == 0 or widest > 30 or graph.num_vertices > LARGE:
        yield from (GreedyArm(1.0, split(run.rng), core) for _ in range(1 if sets else run.workers))
    if graph.distances is None and np.count_nonzero(np.diff(core.owners)) < _MAX_ROWS:
        yield FractionalArm(0.7, split(run.rng), core)
    if plain and graph.num_vertices <= _MAX_PEELED and 2 ** (k - run.lower_bound) < graph.num_vertices:
        yield MycielskiArm(0.2, split(run.rng), core)
    if num_clauses(graph, k) <= MAX_CLAUSES:
        room = k - run.lower_bound if graph.distances is None else 3  # a proof is hard far above the clique
        yield SatArm(1.5 / max(room - 1, 1), split(run.rng), core)


def _local(core: Part, name: str, prior: float, build: Callable[..., Search], **options: object) -> Arm:
    return LocalArm(name, prior, split(core.run.rng), core, partial(build, **options))


def _plain(core: Core) -> Iterator[Arm]:
    graph, tight = core.graph, _is_tight(core)
    if graph.num_vertices > LARGE:
        yield from _large(core)
        return
    if roomy := graph.num_vertices >= _ROOMY * core.k:
        yield _local(core, "focused walk", 1.0 if tight else 6.0, FocusedWalk)
    yield from plain_searches(core)
    yield _local(core, "tabu-edges", 1.0, TabuEdges) if tight else ProbeArm(0.8, split(core.run.rng), core)
    if tight and not roomy:
        learner = _local(core, "plscol", 4.0, Learner)
        learner.delay = 2000 * MILLISECOND
        yield learner
    if roomy and not tight and core.k >= _BREEDING:
        # A population is far behind the walk until it converges, and so keeps only about a seventh of its prior.
        shallow = _local(core, "shallow head", 60.0, Head, depth=graph.num_vertices // 2, growth=1.3)
        shallow.delay = 2000 * MILLISECOND
        yield shallow


def _large(core: Core) -> Iterator[Arm]:
    """The walk has no table. The searches that do, wait on memory, and the more so on the neighbours of hubs."""
    graph = core.graph
    yield _local(core, "focused walk", 6.0, FocusedWalk)
    skew = float((graph.degrees**2).mean() / graph.degrees.mean() ** 2)
    for arm in plain_searches(core, partial_prior=2.5):  # PartialCol alone finds the order in a stencil
        if arm.name == "eviction" or _is_tight(core):
            arm.slowdown = skew * (1 + (graph.num_vertices // LARGE).bit_length())
            yield arm


def _is_tight(core: Part) -> bool:
    return core.run.lower_bound >= 0.7 * core.k


def plain_searches(core: Part, partial_prior: float | None = None) -> Iterator[Arm]:
    """Where a clique nearly fills the colours, weights find the hard spot. Where none does, crossover pays."""
    n, tight = core.graph.num_vertices, _is_tight(core)
    weights = Weights(period=3 * usual_period(core.graph), sample=8)
    calm, restless = Rules(0.0, 1.3, patience=max(60_000, 10 * n)), Rules(0.0, 2.5, patience=max(3000, 3 * n))
    yield _local(core, "eviction", 0.8 if tight else 0.2, Eviction)
    yield _local(core, "edge-weighting", 0.8 if tight else 0.1, EdgeWeighting, weights=weights)
    yield _local(core, "calm tabu", 1.5 if tight else 0.7, IteratedTabu, rules=calm, noise=0.06, slack=1)
    yield _local(core, "partialcol", partial_prior or (0.3 if tight else 0.5), PartialCol, reactive=tight)
    if n > LARGE:
        return
    yield _local(core, "restless tabu", 0.7 if tight else 0.2, IteratedTabu, rules=restless, noise=0.4, slack=100)
    yield _local(core, "head", 0.4 if tight else 3.0, Head, depth=max(4 * n, 3000), growth=1.3)
    if not tight:
        yield _local(core, "deep head", 2.5, Head, depth=max(20 * n, 10_000), growth=1.2)


def _spaced(core: Core) -> Iterator[Arm]:
    period = usual_period(core.graph)
    if not np.diff(core.owners).all():  # some vertex has several copies
        shared = partial(SharedWeighting, owners=core.owners)
        brisk, patient = Weights(period=3 * period // 10, kept=0.7), Weights(period=period, kept=0.7, sample=1)
        yield _local(core, "shared weighting", 1.0, shared, weights=brisk)
        yield _local(core, "patient shared weighting", 1.0, shared, weights=patient)
        yield _local(core, "place weighting", 0.3, shared, weights=brisk, by_place=True)
    elif has_spots(core.graph):
        yield _local(core, "edge-weighting", 0.6, EdgeWeighting, weights=Weights(period=period))
        yield _local(core, "hot spot", 2.0, HotSpot, patience=100_000, fitting=600, lives=10)
        yield _local(core, "patient hot spot", 2.0, HotSpot, patience=150_000, fitting=1500, lives=3)
    else:
        yield _local(core, "edge-weighting", 1.0, EdgeWeighting, weights=Weights(period=period))
        yield _local(core, "patient edge-weighting", 1.0, EdgeWeighting, weights=Weights(4, period=3 * period // 2))
