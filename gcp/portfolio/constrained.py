"""`auto` and `exact` under constraints. With ``searching`` false, only the proofs run."""

from gcp.constraints.run import ConstrainedRun
from gcp.portfolio.attempt import Attempt
from gcp.portfolio.equitable import balance
from gcp.portfolio.provers import CliqueArm
from gcp.portfolio.relaxed import relax


def solve_constrained(run: ConstrainedRun, searching: bool) -> None:
    if run.reached:
        return
    if run.constraints.relax:
        return relax(run, searching)
    if run.k is not None and run.k < run.lower_bound:
        run.culprits = Attempt(run, run.k).culprits if run.k and run.constraints.has_lists else None
    elif run.constraints.equitable:
        balance(run, searching)
    else:
        _descend(run, searching)


def _descend(run: ConstrainedRun, searching: bool) -> None:
    """With lists alone, a colour more never hurts. So ask for any colouring, and then for one fewer at a time."""
    clique = CliqueArm(run)
    clique.prior = 0.2
    while run.colors is None:
        Attempt(run, run.palette if run.palette == run.k else None).settle(searching)
        if run.done:
            return
    while not run.done:
        Attempt(run, int(run.num_colors) - 1).settle(searching, clique)
