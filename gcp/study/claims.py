"""The kinds of claim, each with the rule that judges it. ``docs/verdicts.md`` gives the rules in words."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence

import pandas as pd

from gcp.study.effects import Effect

REPRODUCED, NOT_REPRODUCED, UNDECIDED = "reproduced", "not reproduced", "undecided"


class Claim(ABC):
    """A statement, and the evidence on it."""

    text: str
    intervals = 0  # how many it rests on

    @abstractmethod
    def judge(self, tests: int) -> tuple[str, str]:
        """The verdict, and the evidence in words, where the report has this many intervals in all."""


class _OnEffects(Claim):
    """A claim that must hold for each of its effects. A control, if it has one, must fail the same test."""

    def __init__(self, text: str, *effects: Effect, control: Effect | None = None) -> None:
        self.text, self.effects, self.control = text, effects, control
        self.intervals = len(effects) + (control is not None)

    @staticmethod
    @abstractmethod
    def rule(low: float, high: float, margin: float) -> str:
        """The verdict on one interval."""

    def _verdict(self, effect: Effect, tests: int) -> str:
        return self.rule(*effect.interval(tests), effect.margin)

    def _doubt(self, effect: Effect) -> float:
        """Greater for an effect that does more to refute the claim."""
        return abs(effect.mean)

    def judge(self, tests: int) -> tuple[str, str]:
        if any(math.isnan(effect.mean) for effect in self.effects):
            return UNDECIDED, "Its runs have not been made."
        order = [NOT_REPRODUCED, UNDECIDED, REPRODUCED]
        weakest = min(self.effects, key=lambda e: (order.index(self._verdict(e, tests)), -self._doubt(e)))
        verdict, evidence = self._verdict(weakest, tests), weakest.sentence(tests)
        if len(self.effects) > 1:
            holding = sum(self._verdict(effect, tests) == REPRODUCED for effect in self.effects)
            evidence = f"It holds in {holding} of {len(self.effects)} comparisons. In the weakest, {evidence}"
        evidence = evidence[0].upper() + evidence[1:]
        if isinstance(self, Beats) and verdict != UNDECIDED and 0 < weakest.mean < weakest.margin:
            evidence += " That is too little to matter." if verdict == NOT_REPRODUCED else " It is real, but small."
        if verdict == UNDECIDED:
            return verdict, f"{evidence} {self._price(tests)}"
        if verdict == REPRODUCED and self.control is not None:
            evidence += f" As a control, {self.control.sentence(tests)}"
            if self._verdict(self.control, tests) == REPRODUCED:
                return UNDECIDED, f"{evidence} The control passes too, so no number of runs would decide it."
        return verdict, evidence

    def _price(self, tests: int) -> str:
        unsettled = [effect for effect in self.effects if self._verdict(effect, tests) == UNDECIDED]
        for times in (2**i for i in range(1, 11)):
            verdicts = {self._verdict(effect.with_runs(times), tests) for effect in unsettled}
            if NOT_REPRODUCED in verdicts or verdicts == {REPRODUCED}:
                return _cost((times - 1) * sum(effect.hours for effect in unsettled))
        return "A thousand times the runs would probably not decide it."


class Beats(_OnEffects):
    """One method beats another, or a part helps. Each effect is a rival's excess over the method."""

    @staticmethod
    def rule(low: float, high: float, margin: float) -> str:
        return NOT_REPRODUCED if high < margin else REPRODUCED if low > 0 else UNDECIDED

    def _doubt(self, effect: Effect) -> float:
        return -effect.mean


class Reaches(_OnEffects):
    """A method is as good as a published table. Each effect is its excess over the table."""

    @staticmethod
    def rule(low: float, high: float, margin: float) -> str:
        return REPRODUCED if high < margin else NOT_REPRODUCED if low > margin else UNDECIDED

    def _doubt(self, effect: Effect) -> float:
        return effect.mean


class Agrees(_OnEffects):
    """Two things are nearly the same."""

    @staticmethod
    def rule(low: float, high: float, margin: float) -> str:
        if -margin < low and high < margin:
            return REPRODUCED
        return NOT_REPRODUCED if low > margin or high < -margin else UNDECIDED


class AtLeast(Claim):
    """Something holds on at least so many graphs.

    Args:
        text: The claim.
        needed: On how many graphs it must hold.
        holds: Whether it does, for each graph.
        missing_hours: For each graph whose runs had less than the paper's effort, the CPU hours that would give it.
        detail: A sentence to add to the evidence.
        cases: What to call the graphs, if they are something else.
    """

    def __init__(
        self,
        text: str,
        needed: int,
        holds: pd.Series,
        missing_hours: pd.Series | None = None,
        detail: str = "",
        cases: str = "graphs",
    ) -> None:
        self.text, self.needed, self.holds, self.detail, self.cases = text, needed, holds.astype(bool), detail, cases
        hours = pd.Series(dtype=float) if missing_hours is None else missing_hours
        self.open = hours[(hours > 0) & hours.index.isin(self.holds.index[~self.holds])]

    def judge(self, tests: int) -> tuple[str, str]:
        count = int(self.holds.sum())
        evidence = f"It holds on {count} of {len(self.holds)} {self.cases}, and the claim needs {self.needed}."
        evidence = f"{evidence} {self.detail}".strip()
        if count >= self.needed:
            return REPRODUCED, evidence
        if len(self.holds) < self.needed:
            return UNDECIDED, f"{evidence} Too few were run."
        if count + len(self.open) < self.needed:
            return NOT_REPRODUCED, evidence
        short = f"On {len(self.open)} of the rest, our runs had less than the paper's effort."
        return UNDECIDED, f"{evidence} {short} {_cost(self.open.sum())}"


class Always(Claim):
    """Something holds in every case.

    Args:
        text: The claim.
        holds: Whether it does, for each case.
        cases: What the cases are, in the plural.
        detail: A sentence to add to the evidence.
        control: The same cases for a control, of which one must fail.
    """

    def __init__(
        self, text: str, holds: Sequence[bool], cases: str, detail: str = "", control: Sequence[bool] | None = None
    ) -> None:
        self.text, self.holds, self.cases, self.detail, self.control = text, list(holds), cases, detail, control

    def judge(self, tests: int) -> tuple[str, str]:
        failures, total = sum(not holds for holds in self.holds), len(self.holds)
        if not total:
            return UNDECIDED, "Its runs have not been made."
        outcome = f"It fails in {failures:,} of {total:,}" if failures else f"It holds in all {total:,}"
        evidence = f"{outcome} {self.cases}. {self.detail}".strip()
        if failures or self.control is None:
            return NOT_REPRODUCED if failures else REPRODUCED, evidence
        if all(self.control):
            return UNDECIDED, f"{evidence} The control passes too, so no number of runs would decide it."
        return REPRODUCED, f"{evidence} The control fails in {sum(not holds for holds in self.control):,}."


def _cost(hours: float) -> str:
    amount = "Under 0.1" if hours < 0.1 else f"About {hours:.1f}" if hours < 10 else f"About {hours:,.0f}"
    return f"{amount} more CPU hours would probably decide it."


def num_intervals(claims: Sequence[Claim]) -> int:
    """How many intervals these claims rest on, which is the divisor of Bonferroni's correction."""
    return max(sum(claim.intervals for claim in claims), 1)


def judge(claims: Sequence[Claim]) -> pd.DataFrame:
    """A row for each of a report's claims, with its verdict and the evidence."""
    rows = {claim.text: claim.judge(num_intervals(claims)) for claim in claims}
    return pd.DataFrame(list(rows.values()), pd.Index(list(rows), name="claim"), ["verdict", "evidence"])
