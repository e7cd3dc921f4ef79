"""Lists, balance and least cost beside GCol, on one core. gcp gets the CPU time that GCol took on each case."""

import gc
import random
from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import Any

import gcol
import networkx as nx
from harness import header, row, timed, to_networkx

import gcp

GRAPHS = {"DSJC125.5": 17, "DSJC250.1": 8, "le450_15a": 15, "queen12_12": 13}  # with a k that is tight
MOVES = 1000  # of GCol's search


def unsolved(coloring: dict | None) -> int:
    return int(not coloring)


def spread(coloring: dict | None, k: int) -> float:
    sizes = Counter((coloring or {}).values())
    return max(sizes.values()) - min(sizes[color] for color in range(k)) if coloring else float("inf")


def cost(graph: nx.Graph, coloring: dict) -> float:
    """The weight of the vertices without a colour, which GCol marks -1, and of the edges that clash."""
    colors = {v: coloring.get(v, -1) for v in graph}
    clashes = sum(w for u, v, w in graph.edges(data="w") if colors[u] == colors[v] >= 0)
    return clashes + sum(w for v, w in graph.nodes(data="w") if colors[v] < 0)


def cases(graph: nx.Graph, k: int) -> dict[str, tuple[Callable, dict[str, Any], Callable]]:
    """For each task: GCol's call, gcp's options, and the measure, of which less is better."""
    rng = random.Random(0)
    lists = {size: {v: rng.sample(range(2 * k), size) for v in graph} for size in (k, k // 2, k // 3)}
    for *_, data in [*graph.nodes(data=True), *graph.edges(data=True)]:
        data["w"] = rng.randint(1, 9)
    least = partial(gcol.min_cost_k_coloring, graph, k - 3, "w", it_limit=MOVES)
    relaxed = {"k": k - 3, "weight": "w"}
    return {
        **{
            f"lists of {size}: 1 if unsolved": (
                partial(gcol.node_list_coloring, graph.copy(), own, "dsatur", 3, MOVES),  # failing, it adds vertices
                {"allowed": own, "k": 2 * k},
                unsolved,
            )
            for size, own in lists.items()
        },
        "balance: largest class less smallest": (
            partial(gcol.equitable_node_k_coloring, graph, k + 2, None, 3, MOVES),
            {"k": k + 2, "equitable": True},
            partial(spread, k=k + 2),
        ),
        "vertices left out: weight": (
            partial(least, weights_at="nodes"),
            relaxed | {"relax": "vertices"},
            partial(cost, graph),
        ),
        "clashes: weight": (partial(least, weights_at="edges"), relaxed | {"relax": "edges"}, partial(cost, graph)),
    }


def attempt(call: Callable) -> dict | None:
    random.seed(0)
    try:
        return call()
    except ValueError:  # it found no colouring
        return None


if __name__ == "__main__":
    header("Graph", "Task and measure", "Seconds", "GCol", "gcp")
    for name, k in GRAPHS.items():
        graph = to_networkx(gcp.instance(name))
        for task, (call, options, measure) in cases(graph, k).items():
            gcp.solve(graph, seed=1, max_iterations=20_000, **options)  # loads the kernels
            gc.collect()
            gc.freeze()  # a full collection takes longer than some cases, for either side
            seconds, theirs = timed(partial(attempt, call))
            ours = gcp.solve(graph, time_limit=seconds, **options)
            usable = ours.coloring if "relax" in options or not ours.left_out else None
            row([name, task, f"{seconds:.2f}", measure(theirs), measure(usable)])
