"""The kinds of claim, each with the rule that judges it. ``docs/verdicts.md`` gives the rules in words."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import reduce

import numpy as np
import pandas as pd
from scipy import stats

from gcp.study.effects import LEVEL, Effect
from gcp.wording import listed

REPRODUCED = "reproduced"
SMALL = "real, but below the margin"
BETTER = "not reproduced, as ours does better"
NOT_REPRODUCED = "not reproduced"
UNDECIDED = "undecided"
VERDICTS = (REPRODUCED, SMALL, BETTER, NOT_REPRODUCED, UNDECIDED)
ANSWERS = {REPRODUCED: "yes", SMALL: "yes, but below the margin", NOT_REPRODUCED: "no"}  # to a question of ours
FINDINGS = {REPRODUCED: "no counterexample", NOT_REPRODUCED: "counterexample"}  # of a spot check
FAIR = 0.9  # the least chance with which the authors' own results must pass a rule
_WORST_FIRST = (NOT_REPRODUCED, UNDECIDED, SMALL, REPRODUCED)
_NO_RUNS = UNDECIDED, "We have no runs yet that can test this."
_NO_CONTROL = "The control passes too, so no number of runs would decide it."


class Claim(ABC):
    """A statement, and the evidence on it."""

    text: str
    intervals = 0  # how many it rests on

    @abstractmethod
    def judge(self, tests: int) -> tuple[str, str]:
        """The verdict, and the evidence in words, where the report has this many intervals in all."""

    def chance(self, tests: int) -> float:
        """The chance that a rerun by the authors would pass the rule, or NaN if no published table says."""
        return math.nan

    def effect(self, tests: int) -> dict[str, str]:
        """Whether its effect exists, and whether that passes the margin. It is empty for a claim on counts."""
        return {}


class _OnEffects(Claim):
    """A claim that must hold for each of its effects. A control, if it has one, must fail the same test."""

    def __init__(self, text: str, *effects: Effect, control: Effect | None = None) -> None:
        self.text = text
        self.effects = effects
        self.control = control
        self.intervals = len(effects) + (control is not None)

    @staticmethod
    @abstractmethod
    def rule(low: float, high: float, margin: float) -> str:
        """The verdict on one interval."""

    def _doubt(self, effect: Effect) -> float:
        """Greater for an effect that does more to refute the claim."""
        return abs(effect.mean)

    def _verdict(self, effect: Effect, tests: int) -> str:
        return self.rule(*effect.interval(tests), effect.margin)

    def _weakest(self, tests: int) -> Effect:
        return min(
            self.effects, key=lambda effect: (_WORST_FIRST.index(self._verdict(effect, tests)), -self._doubt(effect))
        )

    def judge(self, tests: int) -> tuple[str, str]:
        if not self.effects or any(math.isnan(effect.mean) for effect in self.effects):
            return _NO_RUNS
        weakest = self._weakest(tests)
        verdict = self._verdict(weakest, tests)
        evidence = weakest.sentence(tests)
        if len(self.effects) > 1:
            holding = sum(self._verdict(effect, tests) in (REPRODUCED, SMALL) for effect in self.effects)
            evidence = f"This holds in {_share(holding, len(self.effects))} comparisons. In the weakest, {evidence}"
        evidence = evidence[0].upper() + evidence[1:]
        if verdict == UNDECIDED:
            return verdict, f"{evidence} {self._price(tests)}"
        if verdict == NOT_REPRODUCED and weakest.is_against_paper and weakest.mean < 0:
            return BETTER, evidence
        if verdict == REPRODUCED and self.control is not None:
            evidence += f" As a control, {self.control.sentence(tests)}"
            if self._verdict(self.control, tests) == REPRODUCED:
                return UNDECIDED, f"{evidence} {_NO_CONTROL}"
        return verdict, evidence

    def chance(self, tests: int) -> float:
        chance = 1.0 if self.effects else math.nan
        for effect in self.effects:
            if effect.rerun is None:
                return math.nan
            low, high = effect.rerun.interval(tests)
            errors = effect.rerun.standard_error * stats.norm.ppf(np.linspace(0.0005, 0.9995, 1000))
            verdicts = [self.rule(low + error, high + error, effect.margin) for error in errors]
            chance *= np.isin(verdicts, (REPRODUCED, SMALL)).mean()
        return chance

    def effect(self, tests: int) -> dict[str, str]:
        if not self.effects or math.isnan((weakest := self._weakest(tests)).mean):
            return {}
        low, high = weakest.interval(tests)
        least = max(low, -high)  # the smallest size that the interval allows
        most = max(high, -low)
        passes = "yes" if least >= weakest.margin else "no" if most < weakest.margin else "not known"
        return {"effect exists": self._existence(low, high), "passes the margin": passes}

    def _existence(self, low: float, high: float) -> str:
        return "not shown" if low <= 0 <= high else "yes"

    def _price(self, tests: int) -> str:
        if any(math.isnan(effect.standard_error) for effect in self.effects):
            return "It needs more than one seed."
        unsettled = [effect for effect in self.effects if self._verdict(effect, tests) == UNDECIDED]
        for times in (2**i for i in range(1, 11)):
            verdicts = {self._verdict(effect.with_runs(times), tests) for effect in unsettled}
            if NOT_REPRODUCED in verdicts or UNDECIDED not in verdicts:
                return _cost((times - 1) * sum(effect.hours for effect in unsettled))
        return "A thousand times the runs would probably not decide it."


class Beats(_OnEffects):
    """One method beats another, or a part helps. Each effect is a rival's excess over the method."""

    @staticmethod
    def rule(low: float, high: float, margin: float) -> str:
        if low > 0:
            return REPRODUCED if (low + high) / 2 >= margin else SMALL
        return NOT_REPRODUCED if high < margin else UNDECIDED

    def _doubt(self, effect: Effect) -> float:
        return -effect.mean

    def _existence(self, low: float, high: float) -> str:
        return "its opposite" if high < 0 else super()._existence(low, high)


class Reaches(_OnEffects):
    """A method is as good as a published table. Each effect is its excess over the table."""

    @staticmethod
    def rule(low: float, high: float, margin: float) -> str:
        if (low + high) / 2 < margin and high < 2 * margin:
            return REPRODUCED
        return NOT_REPRODUCED if low > margin else UNDECIDED

    def _doubt(self, effect: Effect) -> float:
        return effect.mean


class Agrees(_OnEffects):
    """Two things are nearly the same: each `Reaches` the other."""

    @staticmethod
    def rule(low: float, high: float, margin: float) -> str:
        return min(Reaches.rule(low, high, margin), Reaches.rule(-high, -low, margin), key=_WORST_FIRST.index)


class SuccessRates(Claim):
    """A method succeeds as often as in a published table. Fisher's exact test compares them on each graph.

    Args:
        text: The claim.
        ours: Our ``successes`` and ``runs`` on each graph.
        theirs: The table's.
        control: Those of a control, which must fail the same test.
        short: The graphs on which our runs had less than the paper's budget. A gap there refutes nothing.
    """

    def __init__(
        self, text: str, ours: pd.DataFrame, theirs: pd.DataFrame, control: pd.DataFrame, short: Sequence[str] = ()
    ) -> None:
        self.text = text
        self.theirs = theirs[["successes", "runs"]].reindex(ours.index).dropna().astype(int)
        self.ours = ours.loc[self.theirs.index]
        self.control = control.loc[self.theirs.index]
        self.short = short
        self._rates = self.theirs.successes / self.theirs.runs

    def _p(self, graph: str, successes: int, runs: int) -> float:
        theirs, their_runs = self.theirs.loc[graph]
        return stats.fisher_exact([[successes, runs - successes], [theirs, their_runs - theirs]]).pvalue

    def _gap(self, graph: str, successes: int, runs: int) -> int:
        """The sign of a significant difference from the table, or 0."""
        if self._p(graph, successes, runs) >= LEVEL / len(self.theirs):
            return 0
        return np.sign(successes / runs - self._rates[graph])

    def _graphs(self, counts: pd.DataFrame, sign: int) -> list[str]:
        return [row.Index for row in counts.itertuples() if self._gap(row.Index, row.successes, row.runs) == sign]

    @property
    def p(self) -> pd.Series:
        """Each graph's two-sided p-value, before Bonferroni's correction."""
        return pd.Series({row.Index: self._p(row.Index, row.successes, row.runs) for row in self.ours.itertuples()})

    @property
    def worse(self) -> list[str]:
        """The graphs on which ours succeeds significantly less often."""
        return self._graphs(self.ours, -1)

    def judge(self, tests: int) -> tuple[str, str]:
        if self.theirs.empty:
            return _NO_RUNS
        evidence = (
            f"Our version succeeds significantly less often on {listed(self.worse, 'no graph')}, and more often on "
            f"{listed(self._graphs(self.ours, 1))}. Over all the graphs, {self.ours.successes.sum()} of our "
            f"{self.ours.runs.sum()} runs succeed, against {self.theirs.successes.sum()} of the paper's "
            f"{self.theirs.runs.sum()}."
        )
        if set(self.worse) - set(self.short):
            return NOT_REPRODUCED, evidence
        if self.worse:
            return UNDECIDED, f"{evidence} Where it is worse, our runs had less than the paper's budget."
        if failures := self._graphs(self.control, -1):
            return REPRODUCED, f"{evidence} The control fails on {len(failures)} of the graphs."
        return UNDECIDED, f"{evidence} {_NO_CONTROL}"

    def chance(self, tests: int) -> float:
        chance = 1.0
        for graph, runs in self.ours.runs.items():
            failing = [count for count in range(runs + 1) if self._gap(graph, count, runs) < 0]
            chance *= 1 - stats.binom.pmf(failing, runs, self._rates[graph]).sum()
        return chance


class AtLeast(Claim):
    """Something holds on at least so many graphs.

    Args:
        text: The claim.
        needed: On how many graphs the paper says that it holds.
        holds: Whether it does, for each graph.
        missing_hours: For each graph whose runs had less than the paper's effort, the CPU hours that would give it.
        detail: A sentence to add to the evidence.
        cases: What to call the graphs, if they are something else.
        chances: For each graph, the chance that it would hold in a rerun by the authors. The rule then asks for no
            more graphs than that rerun would reach nine times in ten.
        failing_is_better: Whether the claim is of a weakness, so that it fails if ours does better.
    """

    def __init__(
        self,
        text: str,
        needed: int,
        holds: pd.Series,
        missing_hours: pd.Series | None = None,
        detail: str = "",
        cases: str = "graphs",
        chances: pd.Series | None = None,
        failing_is_better: bool = False,
    ) -> None:
        self.text = text
        self.holds = holds.astype(bool)
        self.detail = detail
        self.cases = cases
        self.failure = BETTER if failing_is_better else NOT_REPRODUCED
        hours = pd.Series(dtype=float) if missing_hours is None else missing_hours
        self.open = hours[(hours > 0) & hours.index.isin(self.holds.index[~self.holds])]
        self.stated = self.needed = needed
        self._chance = math.nan
        if chances is not None:
            exactly = reduce(np.convolve, ([1 - chance, chance] for chance in chances), np.ones(1))
            at_least = np.cumsum(exactly[::-1])[::-1]
            self.needed = min(needed, int((at_least >= FAIR).sum()) - 1)
            self._chance = at_least[self.needed]

    def chance(self, tests: int) -> float:
        return self._chance

    def judge(self, tests: int) -> tuple[str, str]:
        if self.holds.empty:
            return _NO_RUNS
        count = self.holds.sum()
        evidence = f"This holds for {_share(count, len(self.holds))} {self.cases}"
        if len(self.holds) < self.stated:
            return UNDECIDED, f"{evidence}, but too few were run for a claim about {self.stated}."
        if count < len(self.holds):
            luck = f" (the paper's {self.stated}, less an allowance for luck)" if self.needed < self.stated else ""
            evidence += f", where the rule asks for {self.needed}{luck}"
        evidence = f"{evidence}. {self.detail}".strip()
        if self.needed == 0 < self.stated:
            return UNDECIDED, f"{evidence} So the rule could not fail."
        if count >= self.needed:
            return REPRODUCED, evidence
        if count + len(self.open) < self.needed:
            return self.failure, evidence
        short = f"Our runs had less than the paper's effort on {len(self.open)} of the graphs where it fails."
        return UNDECIDED, f"{evidence} {short} {_cost(self.open.sum())}"


class Always(Claim):
    """Something holds in every case.

    Args:
        text: The claim.
        holds: Whether it does, for each case.
        cases: What the cases are, in the plural.
        detail: A sentence to add to the evidence.
        control: The same cases for a control, of which one must fail.
        chances: For each case, the chance that it would hold in a rerun by the authors.
    """

    def __init__(
        self,
        text: str,
        holds: Sequence[bool],
        cases: str,
        detail: str = "",
        control: Sequence[bool] | None = None,
        chances: Sequence[float] | None = None,
    ) -> None:
        self.text = text
        self.holds = list(holds)
        self.cases = cases
        self.detail = detail
        self.control = control
        self.chances = chances

    def chance(self, tests: int) -> float:
        return math.nan if self.chances is None else math.prod(self.chances)

    def judge(self, tests: int) -> tuple[str, str]:
        if not self.holds:
            return _NO_RUNS
        failures = self.holds.count(False)
        share = _share(failures or len(self.holds), len(self.holds))
        evidence = f"This {'fails' if failures else 'holds'} for {share} {self.cases}. {self.detail}".strip()
        if failures or self.control is None:
            return NOT_REPRODUCED if failures else REPRODUCED, evidence
        if all(self.control):
            return UNDECIDED, f"{evidence} {_NO_CONTROL}"
        return REPRODUCED, f"{evidence} The control fails for {list(self.control).count(False):,}."


def _share(count: int, total: int) -> str:
    return f"all {total:,}" if count == total > 2 else f"{count or 'none'} of the {total:,}"


def _cost(hours: float) -> str:
    amount = "Under 0.1" if hours < 0.1 else f"About {hours:.1f}" if hours < 10 else f"About {hours:,.0f}"
    return f"{amount} more CPU hours would probably decide it."


def num_intervals(claims: Sequence[Claim]) -> int:
    """How many intervals these claims rest on, which is the divisor of Bonferroni's correction."""
    return max(sum(claim.intervals for claim in claims), 1)


def judge(claims: Sequence[Claim], tests: int | None = None, labels: Mapping[str, str] | None = None) -> pd.DataFrame:
    """A row for each claim, with its verdict and the evidence. A rule that is unfair to the authors refutes nothing.

    Args:
        claims: The claims of one table.
        tests: The intervals of the whole report, if it has other tables.
        labels: Other words for the verdicts: `ANSWERS` or `FINDINGS`.
    """
    tests = tests or num_intervals(claims)
    rows = []
    for claim in claims:
        verdict, evidence = claim.judge(tests)
        chance = claim.chance(tests)
        if chance < FAIR and verdict in (NOT_REPRODUCED, BETTER):
            verdict = UNDECIDED
            evidence += " That refutes nothing, as a rerun by the authors would fail this rule too often."
        row = {"verdict": (labels or {}).get(verdict, verdict), "authors' chance": chance, "evidence": evidence}
        rows.append(row | claim.effect(tests))
    columns = ["verdict", "effect exists", "passes the margin", "authors' chance", "evidence"]
    table = pd.DataFrame(rows, pd.Index([claim.text for claim in claims], name="claim"), columns)
    return table.dropna(axis=1, how="all")
