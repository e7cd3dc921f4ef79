"""How the other colourings make their `Result`."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from gcp.errors import InputError
from gcp.graph import Graph
from gcp.result import Result, how_it_ended
from gcp.run import Run
from gcp.verify import Verdict


def result_of(run: Run, keys: Sequence[Hashable], method: str, seed: int = 0) -> Result:
    """The result of a run that `solve` did not make, and that holds a valid colouring."""
    assert run.colors is not None
    return Result(
        coloring=dict(zip(keys, run.colors.tolist())),
        num_colors=int(run.num_colors),
        optimal=run.reached and run.num_colors == run.lower_bound,
        feasible=run.reached or run.k is None,
        conflicts=0,
        problem="gcp",
        method=method,
        seed=seed,
        **how_it_ended(run),
    )


def bounded(result: Result, least: int, k: int | None) -> Result:
    """The result, given a lower bound that the derived graph did not show."""
    if least <= result.lower_bound:
        return result
    if result.witness and result.witness.bound:
        result = replace(result, witness=None)  # it shows only the weaker bound
    if result.cost is not None and not result.feasible:  # its search is for the least cost
        return replace(result, lower_bound=least)
    optimal, reason = result.feasible and result.num_colors == least, result.stop_reason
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
    if verdict.valid != (result.conflicts == 0):
        raise RuntimeError(f"this {problem} colouring fails its check, which is a bug: {verdict}")
    return replace(result, problem=problem)
