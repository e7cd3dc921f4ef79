"""Effect sizes and their intervals. The graphs are fixed, and the runs on each are the sample."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy import stats

COLORS = "colours"
MARGIN_COLORS, MARGIN_RATIO = 0.25, 1.5
LEVEL = 0.05


@dataclass(frozen=True)
class Effect:
    """By how much one thing exceeds another, on the average graph.

    Attributes:
        first: The name of the one.
        second: The name of the other.
        measure: ``colours``, for a difference. Any other measure is a ratio, which is kept as its logarithm.
        mean: The difference, averaged over the graphs.
        samples: For each graph, the ``variance`` that its runs add to the mean, their ``freedom``, and whether they
            are ``ours``. More runs shrink only ours.
        hours: The CPU hours of our runs.
    """

    first: str
    second: str
    measure: str
    mean: float
    samples: pd.DataFrame
    hours: float = 0.0

    @property
    def margin(self) -> float:
        """The least effect that matters."""
        return MARGIN_COLORS if self.measure == COLORS else math.log(MARGIN_RATIO)

    def interval(self, tests: int = 1) -> tuple[float, float]:
        """Student's interval, widened so that this many of them hold together with 95% confidence."""
        variance = self.samples["variance"].sum(skipna=False)
        if math.isnan(self.mean) or math.isnan(variance):  # no graph, or a single run on one
            return -math.inf, math.inf
        if variance == 0:
            return self.mean, self.mean
        freedom = variance**2 / (self.samples["variance"] ** 2 / self.samples["freedom"]).sum()  # Satterthwaite's
        half = stats.t.ppf(1 - LEVEL / (2 * tests), freedom) * math.sqrt(variance)
        return self.mean - half, self.mean + half

    def with_runs(self, times: int) -> "Effect":
        """What this many times our runs would show, if the mean and the spread stayed the same."""
        factor = np.where(self.samples["ours"], times, 1)
        samples = self.samples.assign(variance=self.samples["variance"] / factor, freedom=self.samples.freedom * factor)
        return replace(self, samples=samples)

    def amount(self) -> str:
        """The size in words, such as "0.52 colours more" or "2.1 times"."""
        if self.measure != COLORS:
            return f"{_ratio(self.mean)} times"
        if abs(self.mean) < 1e-9:
            return "no more colours"
        return f"{abs(self.mean):.2f} colours {'fewer' if self.mean < 0 else 'more'}"

    def sentence(self, tests: int = 1) -> str:
        """The effect, with its unit and its interval."""
        low, high = self.interval(tests)
        if self.measure != COLORS:
            span = f"{_ratio(low)} to {_ratio(high)}"
            return f"{self.first} has {self.amount()} the {self.measure} of {self.second} (interval {span})."
        low, high = (-high, -low) if self.mean < 0 else (low, high)
        span = "the same with every seed" if low == high else f"interval {low:z.2f} to {high:z.2f}"
        return f"{self.first} takes {self.amount()} than {self.second} ({span})."


def _ratio(logarithm: float) -> str:
    ratio = math.exp(min(logarithm, 700))
    return f"{ratio:,.0f}" if 100 <= ratio < 1e9 else f"{ratio:.3g}"


def mean_effect(first: str, second: str, differences: pd.Series, measure: str = COLORS, hours: float = 0.0) -> Effect:
    """The effect from one difference for each run, indexed by its graph."""
    groups = differences.groupby(level=0)
    sizes = groups.size()
    samples = pd.DataFrame({"variance": groups.var() / sizes / len(sizes) ** 2, "freedom": sizes - 1, "ours": True})
    return Effect(first, second, measure, float(groups.mean().mean()), samples, hours)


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
    table = table.reindex(columns=[first, second]).dropna().astype(float)
    table = table if measure == COLORS else table.map(math.log)
    return mean_effect(first, second, table[first] - table[second], measure, both.cpu_seconds.sum() / 3600)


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
    if "sd" not in published:
        return effect
    rows = published.loc[own.index.unique()]
    theirs = {"variance": rows["sd"] ** 2 / rows["runs"] / len(rows) ** 2, "freedom": rows["runs"] - 1, "ours": False}
    return replace(effect, samples=pd.concat([effect.samples, pd.DataFrame(theirs)]))
