"""How the other colourings finish their `Result`."""

from collections.abc import Hashable
from dataclasses import replace

from gcp.errors import InputError
from gcp.graph import Graph
from gcp.result import Result
from gcp.verify import Verdict


def bounded(result: Result, least: int, k: int | None) -> Result:
    """The result, given a lower bound that the derived graph did not show."""
    if least <= result.lower_bound:
        return result
    if result.witness and result.witness.bound:
        result = replace(result, witness=None)  # it shows only the weaker bound
    if result.cost is not None and not result.feasible:  # its search is for the least cost
        return replace(result, lower_bound=least)
    optimal = result.feasible and result.num_colors == least
    reason = result.stop_reason
    reason = "optimal" if k is None and optimal else "impossible" if k is not None and k < least else reason
    return replace(result, lower_bound=least, optimal=optimal, stop_reason=reason)


def completed(result: Result) -> dict[Hashable, int]:
    """The colouring for a checker, in which whatever was left out has a colour of its own."""
    return result.coloring | {key: result.num_colors + i for i, key in enumerate(result.left_out)}


def refuse_lists(graph: Graph, name: str) -> None:
    if graph.allowed:
        raise InputError(f"{name} cannot honour the graph's lists of allowed colours; gcp.solve can")


def verified(result: Result, problem: str, verdict: Verdict) -> Result:
    """The result under its problem's name, if the checker agrees with it."""
    require_verdict(problem, verdict, result.conflicts == 0)
    return replace(result, problem=problem)


def require_verdict(problem: str, verdict: Verdict, valid: bool = True) -> None:
    if verdict.valid != valid:
        raise RuntimeError(f"this {problem} colouring fails its check, which is a bug: {verdict}")
