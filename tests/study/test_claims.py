"""Each kind of rule reaches each outcome on made-up records, and the intervals agree with SciPy's."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from gcp.study.claims import ANSWERS, FINDINGS, Agrees, Always, AtLeast, Beats, Reaches, SuccessRates, judge
from gcp.study.effects import against_paper, paired, unpaired

YES, NO, OPEN = "reproduced", "not reproduced", "undecided"
SMALL, BETTER = "real, but below the margin", "not reproduced, as ours does better"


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
        (0.1, 0.1, SMALL, YES, YES),
        (0.26, 0.1, YES, OPEN, OPEN),
        (0.01, 0.1, NO, YES, YES),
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
    assert "x takes 1.60 times the moves of y" in times(1.6).sentence()
    assert "x gains 1.60 times as much as y" in replace(times(1.6), measure="gains {} as much as").sentence()
    assert [times(ratio).amount() for ratio in (2500, 1e200)] == ["2,500 times", "1.00e+200 times"]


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


@pytest.mark.slow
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


@pytest.mark.parametrize("kind", [Beats, Reaches, Agrees])
def test_a_narrower_interval_round_the_same_estimate_never_takes_a_pass_away(kind):
    for mean in np.linspace(-1, 1, 41):
        verdicts = [kind.rule(mean - half, mean + half, 0.25) for half in np.linspace(1, 0, 101)]
        first = next((i for i, found in enumerate(verdicts) if found in (YES, SMALL)), 100)
        assert len(set(verdicts[first:])) == 1


@pytest.mark.parametrize(
    "shift, noise, exists, passes",
    [
        (1, 0.1, "yes", "yes"),
        (0.1, 0.1, "yes", "no"),
        (0.3, 0.5, "yes", "not known"),
        (0, 0.1, "not shown", "no"),
        (-1, 0.1, "its opposite", "yes"),
    ],
)
def test_existence_and_size_are_reported_apart(shift, noise, exists, passes):
    row = judge([Beats("", effect(shift, noise))]).iloc[0]
    assert (row["effect exists"], row["passes the margin"]) == (exists, passes)


def test_questions_and_spot_checks_have_their_own_words():
    questions = [Beats(str(shift), effect(shift)) for shift in (1, 0.1, -1)]
    assert judge(questions, labels=ANSWERS).verdict.tolist() == ["yes", "yes, but below the margin", "no"]
    checks = [Always("a", [True], "cases"), Always("b", [False], "cases")]
    assert judge(checks, labels=FINDINGS).verdict.tolist() == ["no counterexample", "counterexample"]


def table(mean, sd):
    return pd.DataFrame({"mean": [10 + mean, 20 + mean], "sd": sd, "runs": 20}, list("ab"))


def test_a_claim_that_fails_because_ours_does_better_says_so():
    ours = records(0).query("variant == 'x'")
    assert [verdict(Agrees("", against_paper(ours, "", table(mean, 0.1)))) for mean in (1, -1)] == [BETTER, NO]
    assert verdict(AtLeast("", 1, pd.Series([False]), failing_is_better=True)) == BETTER


@pytest.mark.slow
def test_the_authors_chance_is_that_of_simulated_reruns_and_an_unfair_rule_refutes_nothing():
    rng, ours, passes = np.random.default_rng(0), records(0).query("variant == 'x'"), []
    for _ in range(200):
        theirs = pd.DataFrame(rng.normal([10, 20], 0.8, (20, 2)), columns=list("ab")).agg(["mean", "std"]).T
        rerun = ours.assign(num_colors=rng.normal(ours.num_colors.round(), 0.8))
        found = against_paper(rerun, "", theirs.assign(sd=theirs["std"], runs=20))
        passes.append(Agrees.rule(*found.interval(), 0.25) == YES)
    row = judge([Agrees("", against_paper(ours, "", table(-5, 0.8)))]).iloc[0]
    assert row["authors' chance"] == pytest.approx(np.mean(passes), abs=0.1) and row["authors' chance"] < 0.9
    assert row.verdict == OPEN


def test_a_count_allows_for_the_authors_own_luck():
    claim = AtLeast("", 20, pd.Series([True] * 16 + [False] * 4), chances=pd.Series([0.9] * 20))
    assert stats.binom.sf(16, 20, 0.9) < 0.9 <= stats.binom.sf(15, 20, 0.9) == pytest.approx(claim.chance(1))
    assert claim.needed == 16 and verdict(claim) == YES
    assert verdict(AtLeast("", 20, pd.Series([True] * 15 + [False] * 5), chances=pd.Series([0.9] * 20))) == NO
    assert verdict(AtLeast("", 1, pd.Series([False]), chances=pd.Series([0.5]))) == OPEN


def counts(*successes):
    return pd.DataFrame({"successes": [*successes, *[10] * (20 - len(successes))], "runs": 10}, range(20))


@pytest.mark.slow
def test_success_rates_are_tested_graph_by_graph():
    """A graph that is never reached may be no discrepancy, and one that is reached may be."""
    theirs, control = counts(1, 3, 8, 10, 10), counts(*[0] * 20)
    claim = SuccessRates("", counts(0, 0, 0, 1, 2), theirs, control)
    assert claim.p[:5].tolist() == pytest.approx([1, 0.21, 0.0007, 0.0001, 0.0007], rel=0.2)
    assert claim.worse == [2, 3, 4] and verdict(claim) == NO and 0.99 < claim.chance(1) < 1
    assert verdict(SuccessRates("", counts(0, 0, 0), theirs, control, short=[2])) == OPEN
    assert [verdict(SuccessRates("", counts(10, 0), theirs, other)) for other in (control, theirs)] == [YES, OPEN]


def test_an_unpaired_interval_is_welch_s():
    runs = records(0, graphs="a").assign(num_colors=np.random.default_rng(0).normal(size=40)).iloc[3:]
    x, y = (runs.num_colors[runs.variant == name] for name in "xy")
    expected = stats.ttest_ind(x, y, equal_var=False).confidence_interval()
    assert unpaired(runs, "x", "y").interval() == pytest.approx(tuple(expected))


def test_an_interval_that_spans_zero_names_both_directions():
    assert "clearly from y: it uses between 0.20 colours fewer and 0.12 more" in effect(-0.04, 0.5).sentence()
    assert "1.00 colours fewer than y (interval 0.84 to 1.16)" in effect(-1, 0.5).sentence()
    failures = paired(records(0.3, 0.5), "x", "y", measure="failures")
    assert failures.sentence() == "x fails 30 points more often than y (interval 14 to 46)." and failures.margin == 0.1
