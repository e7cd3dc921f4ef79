"""Edge colouring by Vizing's fans, after Misra and Gries (1992), widened to multigraphs, and by König's paths.

It takes max degree colours if the graph is bipartite, and never more than max degree + max multiplicity.
"""

import numpy as np

from gcp.arrays import Colors, Vertices
from gcp.runtime.jit import kernel


@kernel
def misra_gries(n: int, edges: Vertices) -> Colors:
    """A colour for each row of ``edges``. It starts with max degree colours, and adds one only when stuck."""
    k = np.bincount(edges.ravel()).max() if len(edges) else 0
    colors = np.full(len(edges), -1)
    cursor = np.zeros(n, np.int64)  # where the last search for a free colour ended
    at = {-1: -1}  # vertex << 32 | colour -> the edge of that colour there
    parent = np.full(len(edges), -1)  # in the latest fan, whose uncoloured edge has none
    met = np.full(n, -1)  # the edge in whose fan each vertex was last met

    def far_end(e: int, v: int) -> int:
        return edges[e, 0] + edges[e, 1] - v

    def free(v: int) -> int:
        """A colour that is free at v, which must have an uncoloured edge."""
        while v << 32 | cursor[v] in at:
            cursor[v] = (cursor[v] + 1) % k
        return cursor[v]

    def paint(e: int, color: int) -> None:
        for v in edges[e]:
            if colors[e] >= 0 and at[v << 32 | colors[e]] == e:
                at.pop(v << 32 | colors[e])
            at[v << 32 | color] = e
        colors[e] = color

    def swap(start: int, a: int, b: int, avoid: int) -> bool:
        """Free a at the start, where b is free, by swapping them along their path, unless that ends at ``avoid``."""
        path = [0][:0]
        v = start
        wanted = a
        while v << 32 | wanted in at:
            path.append(at[v << 32 | wanted])
            v = far_end(path[-1], v)
            wanted = a + b - wanted
        if v != avoid:
            for e in path:
                paint(e, a + b - colors[e])
        return v != avoid

    def search_fan(first: int, u: int, a: int) -> tuple[int, int]:
        """An edge of the fan at u and a colour that it can take, or -1 twice. The colour a is free at u.

        Each edge of the fan has a colour that is free at the far end of its parent. The far ends take turns to try one
        colour each, from their cursors on, so that the search is short at a hub too.
        """
        turns = [(first, 0)]
        freed_by = {-1: -1}
        met[far_end(first, u)] = first
        for e, step in turns:
            w = far_end(e, u)
            c = (cursor[w] + step) % k
            if w << 32 | a not in at:
                return e, a
            if w << 32 | c not in at:
                if u << 32 | c not in at:
                    return e, c
                if c in freed_by:  # of two paths, only one can end at u
                    for end in (freed_by[c], e):
                        if swap(far_end(end, u), a, c, u):
                            return end, a
                freed_by[c] = e
                child = at[u << 32 | c]
                if met[far_end(child, u)] != first:
                    met[far_end(child, u)] = first
                    parent[child] = e
                    turns.append((child, 0))
            if step + 1 < k:
                turns.append((e, step + 1))
        return -1, -1

    for first in range(len(edges)):
        u = edges[first, 0]
        v = edges[first, 1]
        a = free(u)
        b = free(v)
        last, color = (first, b) if u << 32 | b not in at else search_fan(first, u, a)
        if last < 0:
            last = first
            color = a if swap(v, a, b, u) else k  # in a bipartite graph, the path never comes back to u
            k = max(k, color + 1)
        while last >= 0:  # each edge hands its colour to its parent
            handed = colors[last]
            paint(last, color)
            last = parent[last]
            color = handed
    return colors
