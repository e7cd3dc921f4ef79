"""Paired comparisons, and the verdicts that follow from them."""

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import stats

from gcp.study.claims import NOT_REPRODUCED, REPRODUCED
from gcp.study.effects import LEVEL

UNDECIDED = "undecided at this budget"


@dataclass(frozen=True)
class Comparison:
    """How one method fared against another, where lower is better."""

    better: int
    equal: int
    worse: int
    difference: float  # mean of the first minus the second
    p: float
    ahead: bool  # by signed ranks

    @property
    def verdict(self) -> str:
        """On the claim that the first is better."""
        if self.p >= LEVEL:
            return UNDECIDED
        return REPRODUCED if self.ahead else NOT_REPRODUCED

    def row(self) -> dict[str, float]:
        return {name: value for name, value in vars(self).items() if name != "ahead"}

    def __str__(self) -> str:
        return (
            f"better on {self.better}, equal on {self.equal}, worse on {self.worse}; "
            f"mean difference {self.difference:+.2f}; p = {self.p:.2g}"
        )


def compare(first: pd.Series, second: pd.Series) -> Comparison:
    """Two-sided Wilcoxon signed-rank test on pairs with the same index. Ties are counted, and then left out."""
    differences = (first - second).dropna().round(9)  # rounding error must not break a tie
    decided = differences[differences != 0]
    p = float(stats.wilcoxon(decided).pvalue) if len(decided) > 1 else 1.0
    signs = Counter(np.sign(differences))
    ahead = bool(decided.abs().rank() @ np.sign(decided) < 0)
    return Comparison(signs[-1], signs[0], signs[1], float(differences.mean()), p, ahead)


def comparisons(means: pd.DataFrame, first: str) -> pd.DataFrame:
    """One column against each of the others, with Holm's correction for their number."""
    rows = {name: compare(means[first], means[name]).row() for name in means if name != first}
    table = pd.DataFrame.from_dict(rows, orient="index").rename_axis(f"{first} against")
    return table.assign(**{"p (Holm)": holm(table.p)})


def holm(p: pd.Series) -> pd.Series:
    """The p-values, with Holm's correction for their number."""
    return (p.sort_values() * np.arange(len(p), 0, -1)).cummax().clip(upper=1)


def interval(differences: pd.Series) -> tuple[float, float]:
    """Student's 95% confidence interval for the mean."""
    half = stats.t.ppf(1 - LEVEL / 2, len(differences) - 1) * differences.sem()
    return differences.mean() - half, differences.mean() + half


def ranking(means: pd.DataFrame) -> tuple[pd.Series, float, float]:
    """Each column's mean rank over the rows, Friedman's p, and Nemenyi's least difference that is significant."""
    rows, columns = means.shape
    ranks = means.rank(axis=1)
    differ = columns > 2 and ranks.nunique(axis=1).max() > 1  # Friedman's test needs that
    critical = stats.studentized_range.ppf(1 - LEVEL, columns, math.inf) * math.sqrt(
        columns * (columns + 1) / (12 * rows)
    )
    return ranks.mean().sort_values(), stats.friedmanchisquare(*ranks.T.to_numpy()).pvalue if differ else 1.0, critical


def verdict(holds: bool, refuted: bool = False) -> str:
    """Reproduced if the claim holds; not reproduced if the evidence suffices against it; else undecided."""
    return REPRODUCED if holds else NOT_REPRODUCED if refuted else UNDECIDED
