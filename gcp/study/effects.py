"""Effect sizes and their intervals. The graphs are fixed, and the runs on each are the sample."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

COLORS = "colours"
FAILURES = "failures"
MARGIN_COLORS = 0.25
MARGIN_RATIO = 1.5
_MARGINS = {COLORS: MARGIN_COLORS, FAILURES: 0.1}  # of the measures that are differences
_WORDS = {COLORS: ("uses", 1, 2, "colours fewer"), FAILURES: ("fails", 100, 0, "points less")}
LEVEL = 0.05
_ONE_SEED = "one seed gives no interval"


@dataclass(frozen=True)
class Effect:
    """By how much one thing exceeds another, on the average graph.

    Attributes:
        first: The name of the one.
        second: The name of the other.
        measure: ``colours`` or the share of ``failures``, for a difference.
            Any other measure is a ratio, which is kept as its logarithm. It is a noun, such as "moves", or a
            phrase with a gap for the ratio, such as "gains {} as much as".
        mean: The difference, averaged over the graphs.
        samples: For each graph, the ``variance`` that its runs add to the mean, their ``freedom``, and whether they
            are ``ours``. More runs shrink only ours.
        hours: The CPU hours of our runs.
        rerun: What the authors would measure with as many runs, going by their table.
    """

    first: str
    second: str
    measure: str
    mean: float
    samples: pd.DataFrame
    hours: float = 0.0
    rerun: "Effect | None" = None

    @property
    def margin(self) -> float:
        """The least effect that matters."""
        return _MARGINS.get(self.measure, math.log(MARGIN_RATIO))

    @property
    def standard_error(self) -> float:
        """That of the mean, or NaN if a graph has a single run."""
        return math.sqrt(self.samples.variance.sum(skipna=False))

    @property
    def is_against_paper(self) -> bool:
        """Whether the second thing is a published table."""
        return not self.samples.ours.all()

    def expecting(self, rerun: "Effect") -> "Effect":
        """This effect, with the one that a published table predicts."""
        return replace(self, rerun=rerun)

    def interval(self, tests: int = 1) -> tuple[float, float]:
        """Student's interval, widened so that this many of them hold together with 95% confidence."""
        variance = self.standard_error**2
        if math.isnan(self.mean) or math.isnan(variance):  # no graph, or a single run on one
            return -math.inf, math.inf
        if variance == 0:
            return self.mean, self.mean
        freedom = variance**2 / (self.samples.variance**2 / self.samples.freedom).sum()  # Satterthwaite's
        half = stats.t.ppf(1 - LEVEL / (2 * tests), freedom) * math.sqrt(variance)
        return self.mean - half, self.mean + half

    def with_runs(self, times: float) -> "Effect":
        """What this many times our runs would show, if the mean and the spread stayed the same."""
        factor = np.where(self.samples.ours, times, 1)
        samples = self.samples.assign(variance=self.samples.variance / factor, freedom=self.samples.freedom * factor)
        return replace(self, samples=samples)

    def amount(self) -> str:
        """The size in words, such as "0.52 colours more" or "2.1 times"."""
        if self.measure == FAILURES:
            return f"{100 * abs(self.mean):.0f} points {'less' if self.mean < 0 else 'more'} often"
        if self.measure != COLORS:
            return f"{_ratio(self.mean)} times"
        if abs(self.mean) < 1e-9:
            return "no more colours"
        return f"{abs(self.mean):.2f} colours {'fewer' if self.mean < 0 else 'more'}"

    def sentence(self, tests: int = 1) -> str:
        """The effect, with its unit and its interval."""
        low, high = self.interval(tests)
        if math.isnan(self.mean):
            return f"No graph here has results of both {self.first} and {self.second}."
        if self.measure not in _MARGINS:
            phrase = self.measure if "{}" in self.measure else f"takes {{}} the {self.measure} of"
            span = f"interval {_ratio(low)} to {_ratio(high)}" if high < math.inf else _ONE_SEED
            return f"{self.first} {phrase.replace('{}', self.amount())} {self.second} ({span})."
        verb, scale, digits, less = _WORDS[self.measure]
        ends = [f"{scale * abs(end):.{digits}f}" for end in (low, high)]
        span = "interval " + " to ".join(sorted(ends, key=float))
        if high == math.inf:
            span = _ONE_SEED
        elif low == high:
            span = "the same with every seed"
        elif low < 0 < high:
            span = f"between {ends[0]} {less} and {ends[1]} more"
            return f"{self.first} does not differ clearly from {self.second}: it {verb} {span}."
        return f"{self.first} {verb} {self.amount()} than {self.second} ({span})."


def _ratio(logarithm: float) -> str:
    ratio = math.exp(min(logarithm, 700))
    return f"{ratio:,.0f}" if 100 <= ratio < 1e9 else f"{ratio:#.3g}"


def mean_effect(first: str, second: str, differences: pd.Series, measure: str = COLORS, hours: float = 0.0) -> Effect:
    """The effect from one difference for each run, indexed by its graph."""
    groups = differences.groupby(level=0)
    sizes = groups.size()
    samples = pd.DataFrame({"variance": groups.var() / sizes / len(sizes) ** 2, "freedom": sizes - 1, "ours": True})
    return Effect(first, second, measure, float(groups.mean().mean()), samples, hours)


def _scaled(values: Any, measure: str) -> Any:
    """On the scale where an effect is a difference."""
    values = values.astype(float)
    return values if measure in _MARGINS else values.map(math.log)


def paired(runs: pd.DataFrame, first: str, second: str, values: str = "num_colors", measure: str = COLORS) -> Effect:
    """One variant against another, on the graphs and seeds that they share.

    Args:
        runs: A row for each run, as `Study.runs` gives.
        first: The variant whose excess is measured.
        second: The variant that it is measured from.
        values: The column to compare.
        measure: ``colours`` for a difference, or the name of what the column counts, for a ratio.
    """
    both = runs[runs.variant.isin([first, second])]
    table = both.pivot(index=["instance", "seed"], columns="variant", values=values)
    table = _scaled(table.reindex(columns=[first, second]).dropna(), measure)
    return mean_effect(first, second, table[first] - table[second], measure, both.cpu_seconds.sum() / 3600)


def unpaired(runs: pd.DataFrame, first: str, second: str, values: str = "num_colors", measure: str = COLORS) -> Effect:
    """As `paired`, for variants that share their graphs but not their seeds."""
    both = runs[runs.variant.isin([first, second])]
    shared = both[both.groupby("instance").variant.transform("nunique") == 2].set_index("instance")
    column = _scaled(shared[values], measure)
    one, other = (mean_effect(first, second, column[shared.variant == name]) for name in (first, second))
    samples = pd.concat([one.samples, other.samples])
    return Effect(first, second, measure, one.mean - other.mean, samples, shared.cpu_seconds.sum() / 3600)


def against_paper(
    runs: pd.DataFrame, name: str, published: pd.DataFrame, source: str = "the paper", values: str = "num_colors"
) -> Effect:
    """Our colours against a published table.

    Args:
        runs: The runs of one variant.
        name: What to call them.
        published: Each graph's ``mean`` and, if it comes from several runs, their ``sd`` and the number of ``runs``.
        source: What to call the table.
        values: The column that holds our colours.
    """
    own = runs[runs.instance.isin(published["mean"].dropna().index)].set_index("instance")
    differences = own[values] - published["mean"].reindex(own.index)
    effect = mean_effect(name, source, differences, hours=own.cpu_seconds.sum() / 3600)
    rows = published.loc[effect.samples.index]
    spread = rows.get("sd", 0.0) ** 2 / max(len(rows), 1) ** 2  # a table that gives none is taken as exact
    count = rows.get("runs", 2)
    theirs = effect.samples.assign(variance=spread / count, freedom=count - 1, ours=False)
    again = effect.samples.assign(variance=spread / (effect.samples.freedom + 1))
    rerun = replace(effect, mean=0.0, samples=pd.concat([again, theirs]))
    return replace(effect, samples=pd.concat([effect.samples, theirs]), rerun=rerun)
