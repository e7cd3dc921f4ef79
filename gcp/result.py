"""What a solve returns."""

import html
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

from gcp.errors import InputError
from gcp.graph.labels import color_pairs
from gcp.run import Improvement, StopReason
from gcp.wording import abridged, counted

_MAX_CLASSES = 10_000_000
_SHOWN_COLORS = 12


@dataclass(frozen=True)
class Witness:
    """Why fewer colours cannot do, or why the constraints cannot be met. `verify_witness` checks it again.

    Attributes:
        vertices: The vertices that the argument is about. The rest of the graph plays no part in it.
        reason: A sentence that names them.
        argument: ``clique``, ``mycielski``, ``fractional``, ``exact cover``, ``branch and price`` or ``search``.
            It is ``lists`` if ``fixed`` or ``allowed`` contradict each other, and ``constraints`` if they, or the
            balance of the classes, raise the bound. It is ``capacity`` or ``together`` if it rests on that option.
        bound: The colours that it shows to be needed, or 0 if the lists cannot be met.
        evidence: For ``fractional``, each vertex's weight. For ``mycielski``, the steps that build the graph: each
            is a hub, and then each vertex so far with its twin, all given by their places in ``vertices``.
            For ``lists``, the call's k, if it had one.

    Example:
        >>> import gcp
        >>> print(gcp.solve([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]).witness)
        vertices 'a', 'b' and 'c' all clash, so they need 3 colours
        >>> print(gcp.solve([("a", "b")], fixed={"a": 1, "b": 1}).witness)
        the only colours that vertices 'a' and 'b' can have clash
    """

    vertices: list[Hashable]
    reason: str
    argument: str = "lists"
    bound: int = 0
    evidence: list[Any] = field(default_factory=list, repr=False)

    def __str__(self) -> str:
        return self.reason


@dataclass(frozen=True)
class Result:
    """A checked colouring, and how it was found.

    If it is not ``feasible``, the colouring is the attempt with k colours and the fewest conflicts or, where no such
    attempt was made, a valid one with more colours. Under constraints it is instead a valid colouring of part of the
    graph, which lacks the vertices in ``left_out``, or the classes' balance.

    Attributes:
        coloring: Each vertex's colour, counted from 0. With demands, each has a list of colours.
        num_colors: The highest colour plus one. There are no gaps, unless there are distances or lists.
        lower_bound: No colouring has fewer colours. It is proved, and never taken from a table.
        optimal: Whether the colouring is feasible and meets the lower bound or, under ``relax``, has the least cost.
        feasible: Whether the colouring is valid, meets every constraint, and is within k.
        conflicts: The pairs of colours that clash. There are none, unless a search for k colours failed.
        iterations: The effort, in the method's own unit, which ``gcp methods`` names.
        seconds: The time that the call took, without compiling.
        stop_reason: ``optimal``, ``found`` (k was reached), ``impossible`` (k is under the bound), ``time_limit``,
            ``max_iterations``, ``interrupted`` (by Ctrl-C), or ``finished`` (by the method's own rule).
        trace: The iterations, seconds and colours at each improvement.
        problem: The problem that was solved: ``gcp``, ``bcp``, ``mcp`` or ``bmcp``.
        method: The method's name.
        seed: The seed of the call.
        details: Figures of the method's own. It has the key ``fallback`` if the method had no colouring in time,
            and this one is first-fit's.
        left_out: The vertices that have no colour.
        clashes: Under ``relax="edges"``, the edges whose ends' colours clash.
        cost: Under ``relax``, the weight of those vertices or edges. It is None if the other constraints are not met.
        witness: Why fewer colours than ``lower_bound`` cannot do, or why the constraints cannot be met. It is None
            if there is nothing to name, as when the bound comes from a theorem about the whole graph.
        color_names: The name of each colour, if the call had ``colors``.

    Example:
        >>> import gcp
        >>> result = gcp.solve([("a", "b"), ("b", "c")])
        >>> result.coloring, result.stop_reason
        ({'a': 1, 'b': 0, 'c': 1}, 'optimal')
    """

    coloring: dict[Hashable, Any] = field(repr=False)
    num_colors: int
    lower_bound: int
    optimal: bool
    feasible: bool
    conflicts: int
    iterations: int
    seconds: float
    stop_reason: StopReason
    trace: list[Improvement] = field(repr=False)
    problem: str
    method: str
    seed: int
    details: dict[str, Any] = field(repr=False)
    left_out: list[Hashable] = field(default_factory=list, repr=False)
    clashes: list[tuple] = field(default_factory=list, repr=False)
    cost: float | None = field(default=None, repr=False)
    witness: Witness | None = field(default=None, repr=False)
    color_names: list[Hashable] | None = field(default=None, repr=False)

    @property
    def classes(self) -> list[list[Hashable]]:
        """The vertices of each colour, in the graph's order. With distances, a class may be empty."""
        if self.num_colors > max(_MAX_CLASSES, len(self.coloring)):
            raise InputError(f"classes would list {self.num_colors:,} colours, nearly all unused; use coloring instead")
        members = self._members()
        return [members[color] for color in range(self.num_colors)]

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each colour of each vertex: ``vertex``, ``color`` and any ``name``."""
        import pandas as pd

        frame = pd.DataFrame(color_pairs(self.coloring), columns=["vertex", "color"])
        return frame.assign(name=[self.color_names[color] for color in frame.color]) if self.color_names else frame

    def _members(self) -> defaultdict[int, list[Hashable]]:
        """The vertices of each colour that is used."""
        members = defaultdict(list)
        for vertex, color in color_pairs(self.coloring):
            members[color].append(vertex)
        return members

    @property
    def headline(self) -> str:
        """The answer in one line."""
        colors = counted(self.num_colors, "colour")
        if "heaviest" in self.details:
            return f"{colors}, and the heaviest class holds {self.details['heaviest']:,}" + ", the least" * self.optimal
        if self.feasible:
            return f"{colors}, optimal" if self.optimal else f"{colors}, and at least {self.lower_bound:,} are needed"
        if self.cost is not None:
            faults = (
                counted(len(self.clashes), "edge clashes", "edges clash")
                if self.clashes
                else counted(len(self.left_out), "vertex is left out", "vertices are left out")
            )
            return f"Too few colours: {faults}, at a cost of {self.cost:g}" + ", which is the least" * self.optimal
        if self.stop_reason == "impossible":
            why = self.witness or f"no colouring meets k and the constraints; the lower bound is {self.lower_bound:,}"
            return f"Impossible: {why}"
        return f"Not found: the nearest has {colors} and {counted(self.conflicts, 'conflict')}"

    def _repr_html_(self) -> str:
        """How a notebook shows it: the answer, and the first members of the first classes."""
        used = self._members()
        rows = ['<tr><th>colour</th><th>size</th><th style="text-align:left">members</th></tr>']
        for color in sorted(used)[:_SHOWN_COLORS]:
            names = ", ".join(abridged(list(map(str, used[color]))))
            members = f'<td style="text-align:left">{html.escape(names)}</td>'
            name = html.escape(str(self.color_names[color])) if self.color_names else color
            rows.append(f"<tr><td>{name}</td><td>{len(used[color]):,}</td>{members}</tr>")
        hidden = len(used) - _SHOWN_COLORS
        rest = f"<p>{hidden:,} more colours are in <code>classes</code>.</p>" if hidden > 0 else ""
        how = f"{self.method}, seed {self.seed}, {counted(self.iterations, 'iteration')}"
        how += ", interrupted" if self.stop_reason == "interrupted" else ""
        why = "".join(f"<p>{html.escape(sentence)}</p>" for sentence in remarks(self))
        return f"<p><b>{html.escape(self.headline)}</b> ({how})</p>{why}<table>{''.join(rows)}</table>{rest}"


def remarks(result: Result) -> list[str]:
    """The sentences that follow a result's headline: why no fewer colours do, and what has been given up."""
    sentences = [f"Why no fewer: {result.witness}."] if result.witness and result.feasible else []
    if faults := [f"{u} and {v}" for u, v in result.clashes] or list(map(str, result.left_out)):
        lead = "These clash" if result.clashes else "These are left out"
        sentences.append(f"{lead}: {'; '.join(abridged(faults))}.")
    return sentences
