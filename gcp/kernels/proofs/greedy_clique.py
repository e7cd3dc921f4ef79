"""A heavy clique, found greedily: the lower bound that every result carries."""

import numpy as np

from gcp.arrays import Ints, Offsets, Vertices
from gcp.graph import Graph
from gcp.kernels.base.rows import arcs
from gcp.kernels.greedy.orders import largest_first_order
from gcp.run import Proof
from gcp.runtime.jit import i64, kernel

HASTY = 50_000  # the effort for a greedy method
THOROUGH = 30_000_000  # and for a search
_OVERDRAFT = 100_000_000


def greedy_clique(graph: Graph, effort: int) -> Vertices:
    """The clique of most demand among those grown from each vertex, by falling degree.

    No new clique is begun once ``effort`` edges have been visited. One that runs far over is
    finished without looking ahead, in O(m). The result is deterministic.
    """
    weights = np.ones(graph.num_vertices, np.int64) if graph.demands is None else graph.demands.astype(np.int64)
    return _grow(graph.indptr, graph.indices, weights, largest_first_order(graph.degrees), effort)


def lower_bound(graph: Graph, effort: int) -> int:
    return first_proof(graph, effort).bound


def first_proof(graph: Graph, effort: int) -> Proof:
    """No colouring has fewer colours than a clique's demand, an edge's span, or a vertex's own span."""
    clique = np.sort(greedy_clique(graph, effort))
    proofs = [Proof(len(clique) if graph.demands is None else int(graph.demands[clique].sum()), "clique", clique)]
    if graph.distances is not None and graph.num_edges:
        ends = np.array([side[graph.distances.argmax()] for side in graph.arcs()])
        proofs.append(Proof(graph.max_distance + 1, "clique", ends))
    if graph.demands is not None and graph.separations is not None and graph.num_vertices:
        spans = (graph.demands.astype(np.int64) - 1) * graph.separations + 1
        proofs.append(Proof(int(spans.max()), "clique", spans.argmax(keepdims=True)))
    return max(proofs, key=lambda proof: proof.bound)


@kernel
def _grow(indptr: Offsets, indices: Vertices, weights: Ints, starts: Vertices, effort: int) -> Vertices:
    n = len(starts)
    best = np.empty(n, np.uint32)
    clique = np.empty(n, np.uint32)
    candidates = np.empty(n, np.uint32)
    offered = np.zeros(n, np.int64)  # a candidate's weight, and 0 for any other vertex
    best_size = best_weight = 0
    for v in starts:
        count = size = weight = 0
        for w in indices[arcs(indptr, v)]:
            candidates[count] = w
            offered[w] = weights[w]
            count += 1
        while True:
            clique[size] = v
            size += 1
            weight += weights[v]
            most = 0
            if effort < -_OVERDRAFT and count > 0:
                most = 1 << 60
                v = i64(candidates[0])
            else:
                for u in candidates[:count]:  # take the candidate that keeps most weight within reach
                    reach = weights[u]
                    around = indices[arcs(indptr, u)]
                    for w in around:
                        reach += offered[w]
                    effort -= len(around) + 1
                    if reach > most:
                        most = reach
                        v = i64(u)
            hopeful = count > 0 and weight + most > best_weight
            for w in indices[indptr[v] : indptr[v + 1] if hopeful else 0]:
                offered[w] = -offered[w]  # marks the candidates that stay
            kept = 0
            for u in candidates[:count]:
                offered[u] = max(-offered[u], 0)
                candidates[kept] = u
                kept += offered[u] > 0
            count = kept
            if not hopeful:
                break
        if weight > best_weight:
            best, clique = clique, best
            best_size = size
            best_weight = weight
        if effort <= 0:
            break
    return best[:best_size]
