"""Pictures: `draw` and `picture` for a result, `drawing` for small graphs, and `plots` for a study's figures."""

import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from gcp.convert import as_graph
from gcp.errors import InputError, InputWarning
from gcp.result import Result
from gcp.verify import verify

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def draw(graph: Any, result: Any, ax: "Axes | None" = None) -> "Axes":
    """Draw a colouring, in the form that suits it. This needs Matplotlib, from the extra ``plot``.

    Up to 60 vertices are drawn with their names and colours, and up to 300 without, if 12 tints are enough.
    Conflicts are red. Distances or demands give a channel plan, of up to 150 vertices. Anything larger, and a face
    colouring, is shown by the sizes of its classes.

    Args:
        graph: The graph that was coloured. If each vertex of a NetworkX graph has a ``pos``, it is drawn there.
        result: A `Result` of `solve` or of another colouring, or a dict of each vertex's colour.
        ax: The Matplotlib axes to draw on; by default those of a new figure.

    Returns:
        The axes.

    Example:
        >>> import gcp
        >>> graph = gcp.instance("myciel3")
        >>> draw(graph, gcp.solve(graph)).get_title()
        'myciel3: 4 colours, optimal'
    """
    import matplotlib.pyplot as plt
    import networkx as nx

    from gcp.plotting.picture import draw_result, figure_size

    places = dict(graph.nodes(data="pos")) if isinstance(graph, nx.Graph) else {}
    with warnings.catch_warnings(action="ignore", category=InputWarning):  # solving it has already warned
        graph = as_graph(graph)
    result = result if isinstance(result, Result) else _as_result(graph, getattr(result, "coloring", result))
    if result.problem not in ("edge", "incidence", "face") and (
        lacking := [v for v in graph.labels if v not in result.coloring and v not in result.left_out]
    ):
        raise InputError(f"this colouring is of another graph: vertex {lacking[0]!r} has no colour")
    ax = ax or plt.subplots(figsize=figure_size(graph, result), layout="constrained")[1]
    draw_result(ax, graph, result, places if all(place is not None for place in places.values()) else None)
    return ax


def _as_result(graph: Any, coloring: Any) -> Result:
    lists = isinstance(coloring, Mapping) and any(isinstance(own, list) for own in coloring.values())
    problem = graph.problem if lists else "gcp" if graph.distances is None else "bcp"
    verdict = verify(graph, coloring, problem)
    if not verdict and not verdict.conflicts:
        raise InputError(f"this is no colouring of the graph: {verdict.reason}")
    outcome = verdict.num_colors, 0, False, verdict.valid, verdict.conflicts
    return Result(dict(coloring), *outcome, 0, 0.0, "finished", [], problem, "", 0, {})
