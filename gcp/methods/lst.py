from gcp.kernels import residual
from gcp.methods import method
from gcp.parameters import Count
from gcp.run import Run


@method()
def lst(run: Run, *, greedy_sets: Count | None = None) -> None:
    """On-line colouring that caps First-Fit's colours, and sorts the overflow by its common neighbours.

    Lovász, Saks and Trotter 1989. Vertices arrive in the graph's own order; `gcp.online.LST` takes
    them one by one. ``greedy_sets`` is the cap, n / log log n unless given.
    """
    graph, n = run.graph, run.graph.num_vertices
    parts = residual.with_room(residual.new_parts(), n, graph.num_edges)
    residual.arrive(parts, graph.indptr, graph.indices, greedy_sets or residual.greedy_sets(n), n)
    run.offer(parts.colors[:n])
