"""The course of a method that is one local search."""

from collections.abc import Callable
from typing import Any

from gcp.kernels.search import Search
from gcp.kernels.search.starts import greedy_coloring
from gcp.run import Run


def descend_from_greedy(run: Run, search: Callable[..., Search], *settings: Any) -> None:
    """Colour greedily. Then, for each k, a new search with these settings improves on the best colouring."""
    run.offer(greedy_coloring(run.graph))
    run.descend(lambda k: search(run.graph, k, run.rng, *settings).improve(run, k))
