"""Equitable colouring, where k may be possible and k + 1 not. Each pass tries a few k, for longer than the last.

A plain colouring with few colours has large classes, which are the easiest to even out. So passes improve that too.
"""

import numpy as np

from gcp.constraints.run import ConstrainedRun
from gcp.kernels.base.rng import split
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.search.starts import by_class_size
from gcp.portfolio.arms import MILLISECOND, Arm, setup_cost
from gcp.portfolio.attempt import Attempt
from gcp.portfolio.descent import Descent, start_greedily
from gcp.portfolio.rounds import ITERATION
from gcp.run import Run

_SPARE = 0.8  # a plain colouring with this share of the colours that are needed has room enough
_FRESH = 2_000_000  # iterations within which the plain search never counts as stuck


class _Plain(Run):
    """The problem without balance, which is searched for a stretch at a time."""

    until = 0

    def offer(self, colors: np.ndarray) -> None:
        finish_line = self.budget.finish_line  # its goal is not the call's, so it must stop no worker
        super().offer(colors)
        self.budget.finish_line = finish_line

    @property
    def stop_reason(self) -> str | None:
        paused = "paused" if self.iterations >= self.until else None
        return "optimal" if self.reached else self.limit_reached or paused


def balance(run: ConstrainedRun, searching: bool) -> None:
    """With ``searching`` false, only the proofs run."""
    plain = _first_plain(run, searching)
    descent = Descent(plain)
    refuted: set[int] = set()
    ongoing: dict[int, tuple[Attempt, list[Arm]]] = {}  # by k, until a better start is known
    work = max(10 * MILLISECOND, 2 * setup_cost(run.graph, run.lower_bound))
    while not run.done:
        if run.k is None and run.lower_bound > run.palette:
            run.verdict = "impossible"
            return
        run.iterations += 1
        if searching and _improved(run, plain, descent, work):
            ongoing = {}
        targets, progress = _targets(run, refuted, plain), (run.num_colors, len(refuted))
        ongoing = {k: ongoing[k] for k in targets if k in ongoing}
        for k in targets:
            if run.done or k >= run.num_colors:
                break
            run.iterations += 1
            attempt, arms = ongoing[k] = ongoing.get(k) or _new_attempt(run, plain, k, searching)
            attempt.race(arms, max(work * (0.7 if k == targets[-1] else 0.15), 3 * setup_cost(run.graph, k)))
            if attempt.refuted:
                refuted.add(k)
                while run.lower_bound in refuted:
                    run.lower_bound += 1
                if run.k is not None:
                    run.verdict, run.culprits = "impossible", attempt.explain()
        work *= 1.4 if progress == (run.num_colors, len(refuted)) else 1


def _improved(run: ConstrainedRun, plain: _Plain, descent: Descent, work: float) -> bool:
    """Give the plain search its turn, which is short if its last gain is long past. Returns whether it gains."""
    before = plain.num_colors
    if plain.colors is None or before <= max(plain.lower_bound, _SPARE * run.lower_bound):
        return False
    share = 2 if run.iterations < 30 * plain.trace[-1].iterations + _FRESH else 0.5
    plain.iterations, plain.until = run.iterations, run.iterations + int(share * work // ITERATION)
    descent.advance()
    run.iterations = plain.iterations
    run.prove(plain.proof)
    return plain.num_colors < before


def _first_plain(run: ConstrainedRun, searching: bool) -> _Plain:
    """A plain run with a greedy colouring. With lists it has none, as it would not heed them."""
    plain = _Plain(run.graph, None, run.plain_bound, split(run.rng), run.budget, run.workers, run.owners)
    if run.constraints.has_lists:
        Attempt(run, None).settle(searching)
        return plain
    start_greedily(plain)
    if run.initial is not None and (run.initial != UNCOLORED).all():
        plain.offer(run.initial)
    if run.graph.distances is None and run.k is None and plain.colors is not None:
        run.consider(_split_evenly(plain.colors))
    return plain


def _targets(run: ConstrainedRun, refuted: set[int], plain: Run) -> list[int]:
    """The lowest k that a plain colouring has, one halfway to the best so far, and one just under the best."""
    if run.k is not None:
        return [run.palette]
    fewest = run.lower_bound if plain.colors is None else max(int(plain.num_colors), run.lower_bound)
    ceiling = min(run.num_colors, run.palette + 1, 2 * fewest + 2 + run.iterations // 1000)
    unsettled = [k for k in range(run.lower_bound, int(ceiling)) if k not in refuted]
    likely = [k for k in unsettled if k >= fewest] or unsettled
    return sorted({*likely[:1], *likely[len(likely) // 2 :][:1], *unsettled[-1:]})


def _new_attempt(run: ConstrainedRun, plain: Run, k: int, searching: bool) -> tuple[Attempt, list[Arm]]:
    attempt = Attempt(run, k)
    if plain.colors is not None:
        attempt.colors = by_class_size(plain.colors) if run.graph.distances is None else plain.colors
    return attempt, [] if attempt.refuted else attempt.arms(searching)


def _split_evenly(colors: np.ndarray) -> np.ndarray:
    """Cut every class into parts of q or q + 1 vertices, for the greatest q that suits them all."""
    sizes = np.bincount(colors)
    q = next(q for q in range(int(sizes.min()), 0, -1) if (-(-sizes // (q + 1)) <= sizes // q).all())
    parts, order = -(-sizes // (q + 1)), np.argsort(colors, kind="stable")
    own = colors[order]
    split_colors = np.empty_like(colors)
    split_colors[order] = (np.cumsum(parts) - parts)[own] + (
        np.arange(len(own)) - (np.cumsum(sizes) - sizes)[own]
    ) % parts[own]
    return split_colors
