"""Each kind of rule reaches each outcome on made-up records, and the intervals agree with SciPy's."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from gcp.study.claims import Agrees, Always, AtLeast, Beats, Reaches, judge
from gcp.study.effects import against_paper, paired

YES, NO, OPEN = "reproduced", "not reproduced", "undecided"


def records(shift, noise=0.1, seeds=20, graphs="ab"):
    """Variant "x" takes exactly this many colours more than "y" on average, and each run takes six minutes."""
    wobble = noise * np.resize([1, -1], seeds)
    return pd.DataFrame(
        {"instance": name, "seed": seed, "variant": variant, "num_colors": 10 * level + extra, "cpu_seconds": 360}
        for level, name in enumerate(graphs, 1)
        for seed in range(seeds)
        for variant, extra in {"x": shift + wobble[seed], "y": 0}.items()
    )


def effect(*arguments, **options):
    return paired(records(*arguments, **options), "x", "y")


def verdict(claim):
    return judge([claim]).verdict.item()


@pytest.mark.parametrize(
    "shift, noise, beats, reaches, agrees",
    [
        (1, 0.1, YES, NO, NO),
        (-1, 0.1, NO, YES, NO),
        (0.1, 0.1, NO, YES, YES),  # real, and too small to matter
        (0.25, 0.1, YES, OPEN, OPEN),
        (0.2, 3, OPEN, OPEN, OPEN),
        (0, 0, NO, YES, YES),
    ],
)
def test_the_rules_on_effects(shift, noise, beats, reaches, agrees):
    assert [verdict(kind("", effect(shift, noise))) for kind in (Beats, Reaches, Agrees)] == [beats, reaches, agrees]


@pytest.mark.parametrize("kind", [Reaches, Agrees])
def test_a_control_that_passes_too_leaves_a_claim_undecided(kind):
    assert [verdict(kind("", effect(0), control=effect(shift))) for shift in (2, 0)] == [YES, OPEN]
    assert verdict(kind("", effect(2), control=effect(0))) == NO


def test_one_failure_refutes_a_claim_of_several_comparisons():
    cases = [effect(2), effect(-1), effect(0.2, 3)]
    assert [verdict(Beats("", effect(1), other)) for other in cases] == [YES, NO, OPEN]
    assert verdict(Beats("", *cases)) == NO


def test_a_ratio_is_judged_by_its_own_margin():
    def times(ratio):
        runs = records(0).assign(moves=lambda runs: np.where(runs.variant == "x", ratio, 1) * (1 + runs.seed))
        return paired(runs, "x", "y", "moves", "moves")

    assert [verdict(Agrees("", times(ratio))) for ratio in (1.4, 1.6, 1 / 1.6)] == [YES, NO, NO]
    assert "x has 1.6 times the moves of y" in times(1.6).sentence()
    assert [times(ratio).amount() for ratio in (2500, 1e200)] == ["2,500 times", "1e+200 times"]


def test_an_effect_is_put_in_words_by_its_sign():
    amounts = [effect(gap).amount() for gap in (-2, 0, 2)]
    assert amounts == ["2.00 colours fewer", "no more colours", "2.00 colours more"]


def test_a_single_run_or_none_decides_nothing():
    assert verdict(Beats("", effect(5, seeds=1))) == verdict(Beats("", paired(records(5), "z", "y"))) == OPEN


def test_the_hours_that_an_undecided_claim_names_would_decide_it():
    evidence = judge([Beats("", effect(0.5, 3))]).evidence.item()
    assert "About 24 more CPU hours" in evidence  # three more times the 80 runs of six minutes
    assert [verdict(Beats("", effect(0.5, 3, seeds))) for seeds in (40, 80)] == [OPEN, YES]


def test_more_claims_widen_every_interval():
    borderline = effect(0.8, 2)
    assert verdict(Beats("", borderline)) == YES
    assert set(judge([Beats(str(i), borderline) for i in range(10)]).verdict) == {OPEN}


@pytest.mark.parametrize(
    "holds, hours, expected", [("TTF", None, YES), ("TFF", None, NO), ("TFF", [9, 0, 0], NO), ("TFF", [0, 2, 0], OPEN)]
)
def test_at_least(holds, hours, expected):
    claim = AtLeast("", 2, pd.Series([flag == "T" for flag in holds]), hours and pd.Series(hours))
    assert verdict(claim) == expected
    assert ("About 2.0 more CPU hours" in judge([claim]).evidence.item()) == (expected == OPEN)


@pytest.mark.parametrize(
    "holds, control, expected",
    [([1, 1], None, YES), ([1, 0], None, NO), ([], None, OPEN), ([1], [1], OPEN), ([1], [0], YES)],
)
def test_always(holds, control, expected):
    assert verdict(Always("", holds, "cases", control=control)) == expected


def test_one_graph_s_intervals_are_student_s_and_welch_s():
    runs = records(0, graphs="a").assign(num_colors=np.random.default_rng(0).normal(size=40))
    x, y = (runs[runs.variant == name] for name in "xy")
    expected = stats.ttest_rel(x.num_colors, y.num_colors).confidence_interval(1 - 0.05 / 3)
    assert paired(runs, "x", "y").interval(3) == pytest.approx(tuple(expected))
    theirs = y.num_colors[:7]
    published = pd.DataFrame({"mean": theirs.mean(), "sd": theirs.std(), "runs": 7}, ["a"])
    expected = stats.ttest_ind(x.num_colors, theirs, equal_var=False).confidence_interval()
    assert against_paper(x, "ours", published).interval() == pytest.approx(tuple(expected))


def test_the_interval_covers_the_mean_over_fixed_graphs_as_often_as_it_says():
    rng, runs, covered = np.random.default_rng(0), records(0, seeds=4, graphs="abc"), 0
    runs = runs[(runs.instance != "c") | (runs.seed < 3)]
    shift, spread = (runs.instance.map(dict(zip("abc", values))) for values in ([0, 9, -3], [1, 2, 0.5]))
    for _ in range(300):
        low, high = paired(
            runs.assign(num_colors=(runs.variant == "x") * rng.normal(shift, spread)), "x", "y"
        ).interval()
        covered += low < 2 < high
    assert 275 <= covered <= 295
