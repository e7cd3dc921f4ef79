"""The default method beside each of gcp's local searches, on a large graph of each generated family.

Each has one worker and no target k. These graphs have seed 0. The default method was tuned on other seeds,
but it has a search that was added for the random graph of degree 100 with seed 0.
The searches are not run on a graph that the default method solves with a proof, as none could do better.
"""

import argparse
from collections.abc import Iterator

import numpy as np
from families import FAMILIES
from harness import save

import gcp

SEARCHES = [
    "focused-walk",
    "tabu-edges",
    "edge-weighting",
    "eviction",
    "partialcol",
    "tabucol",
    "head",
    "plscol",
    "sa-fixed-k",
    "sa-penalty",
    "abgc",
]


def measure(family: str, graph: gcp.Graph, method: str, seconds: float) -> dict[str, object]:
    result = gcp.solve(graph, method, time_limit=seconds)
    return {
        "family": family,
        "vertices": graph.num_vertices,
        "edges": graph.num_edges,
        "method": method,
        "limit": seconds,
        "seconds": round(result.seconds, 2),
        "colors": result.num_colors,
        "lower_bound": result.lower_bound,
    }


def rows(default_seconds: float, search_seconds: float) -> Iterator[dict[str, object]]:
    for family, generate in FAMILIES.items():
        graph = generate(np.random.default_rng(0))
        yield (default := measure(family, graph, "auto", default_seconds))
        if default["colors"] != default["lower_bound"]:
            yield from (measure(family, graph, method, search_seconds) for method in SEARCHES)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--default-seconds", type=float, default=60)
    parser.add_argument("--search-seconds", type=float, default=20)
    args = parser.parse_args()
    save("large", rows(args.default_seconds, args.search_seconds))
