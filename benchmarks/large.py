"""The default method beside each of gcp's local searches, on a large graph of each generated family.

Each has one worker, the same time and no target k. The graphs are drawn with a seed that chose no setting.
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


def rows(seed: int, seconds: float) -> Iterator[dict[str, object]]:
    for family, generate in FAMILIES.items():
        graph = generate(np.random.default_rng(seed))
        yield (default := measure(family, graph, "auto", seconds))
        if default["colors"] != default["lower_bound"]:
            yield from (measure(family, graph, method, seconds) for method in SEARCHES)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1000)
    parser.add_argument("--seconds", type=float, default=60)
    args = parser.parse_args()
    save("large", rows(args.seed, args.seconds))
