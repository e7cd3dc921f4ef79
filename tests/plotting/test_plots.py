"""Plots of runs."""

from functools import partial

import matplotlib.pyplot as plt
import pandas as pd
import pytest

from gcp.plotting import plots


@pytest.mark.parametrize("plot", [plots.plot_run_lengths, partial(plots.plot_times_to_target, limit=2, first=0.1)])
def test_panels_that_share_a_legend_agree_whatever_the_order_of_their_runs(plot):
    runs = pd.DataFrame({"variant": ["a", "b", "c"], "feasible": [True, False, True]})
    runs = runs.assign(iterations=5, max_iterations=10, seconds=1.0)
    figure, axes = plots.panels(2, 2)
    plot(axes[0], runs)
    plot(axes[1], runs.iloc[[0, 2, 1]])
    left, right = (
        {line.get_label(): (line.get_color(), line.get_marker(), line.get_ydata()[-1]) for line in ax.lines}
        for ax in axes
    )
    plt.close(figure)
    assert left == right and [left[name][-1] for name in "abc"] == [1, 0, 1]


@pytest.mark.parametrize("budget", [86 * 10**6, 343 * 10**6, 1414 * 10**6])
def test_the_axis_of_runs_that_all_fail_has_two_labels_to_read_it_by(budget):
    runs = pd.DataFrame({"variant": ["a"], "feasible": False, "iterations": budget, "max_iterations": budget})
    figure, axes = plots.page(count=4, columns=4, height=1.35)
    plots.plot_run_lengths(axes[0], runs)
    figure.draw_without_rendering()
    low, high = axes[0].get_xlim()
    labelled = [tick for tick in axes[0].get_xticks() if low <= tick <= high]
    plt.close(figure)
    assert len(labelled) >= 2
