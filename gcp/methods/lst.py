from gcp.kernels.greedy.lst import arrive, new_parts, with_room
from gcp.kernels.greedy.lst import greedy_sets as usual_cap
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
    parts = with_room(new_parts(), n, graph.num_edges)
    arrive(parts, graph.indptr, graph.indices, greedy_sets or usual_cap(n), n)
    run.offer(parts.colors[:n])
