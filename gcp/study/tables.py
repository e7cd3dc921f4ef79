"""Tables of runs, as the papers print them."""

import re
from collections.abc import Hashable

import pandas as pd
from pandas.api.types import is_bool_dtype, is_numeric_dtype


def _needs_exponents(values: pd.Series) -> bool:
    return is_numeric_dtype(values) and any(x >= 1e8 or 0 < x < 1e-4 for x in values.dropna().abs())


def _with_exponent(x: float) -> str:
    return re.sub(r"e\+?(-?)0?", r"e\1", f"{x:.1e}") if x else "0"


def _with_decimals(x: float) -> str:
    return f"{x:.1g}" if 0 < abs(x) < 0.01 else f"{x:,.2f}"


def formatted(frame: pd.DataFrame) -> pd.DataFrame:
    """The table as text: blanks for missing values, and one style of number to a column.

    Columns of one name under several headings are there to be compared, so all or none have exponents.
    """

    def name(values: pd.Series) -> Hashable:
        return values.name[-1] if isinstance(values.name, tuple) else values.name

    with_exponents = {name(values) for _, values in frame.items() if _needs_exponents(values)}

    def column(values: pd.Series) -> pd.Series:
        if is_bool_dtype(values):
            return values.map({True: "yes", False: "no"})
        if is_numeric_dtype(values):
            is_whole = (values.dropna() % 1 == 0).all() or values.abs().median() >= 1000
            plain = "{:,.0f}".format if is_whole else _with_decimals
            values = values.map(_with_exponent if name(values) in with_exponents else plain, na_action="ignore")
        return values.astype(object).where(values.notna(), "")

    return frame.apply(column)


def by_variant(runs: pd.DataFrame, values: str = "num_colors", how: str = "mean") -> pd.DataFrame:
    """A row for each instance, and a column for each variant."""
    table = runs.pivot_table(values, "instance", "variant", aggfunc=how)
    return table.reindex(index=runs.instance.unique(), columns=runs.variant.unique()).rename_axis(
        index="instance", columns=None
    )


def by_run(runs: pd.DataFrame) -> pd.DataFrame:
    """The colours, with a row for each instance and seed, and a column for each variant."""
    return runs.pivot(index=["instance", "seed"], columns="variant", values="num_colors")[runs.variant.unique()]


def side_by_side(columns: dict[str, pd.DataFrame], rows: pd.Index) -> pd.DataFrame:
    """Tables under their own headings, on the given rows."""
    return pd.concat({title: table.reindex(rows) for title, table in columns.items()}, axis=1)


def spread(runs: pd.DataFrame) -> pd.DataFrame:
    """For each instance, the spread of the number of colours over the seeds, and the mean time."""
    groups = runs.groupby("instance", sort=False)
    table = groups.num_colors.agg(runs="size", min="min", max="max", mean="mean", sd="std")
    return table.assign(seconds=groups.cpu_seconds.mean())


def successes(runs: pd.DataFrame) -> pd.DataFrame:
    """For each instance: the target k, the runs that reached it, and all the runs' moves for each success."""
    groups = runs.groupby("instance", sort=False)
    table = groups.agg(k=("k", "first"), successes=("feasible", "sum"), runs=("feasible", "size"))
    return table.assign(**{"moves per success": groups.iterations.sum() / table.successes.where(table.successes > 0)})


def out_of(successes: pd.Series, runs: pd.Series | int) -> pd.Series:
    return successes.astype(int).astype(str) + "/" + pd.Series(runs, successes.index).astype(str)


def colors_after(runs: pd.DataFrame, iterations: float) -> pd.DataFrame:
    """The runs as they stood after this many iterations."""
    return runs.assign(num_colors=[min(c for i, _, c in trace if i <= iterations) for trace in runs.trace])


def fewest_colors(runs: pd.DataFrame) -> pd.DataFrame:
    """For each instance: the fewest colours k, the runs that reached it, and their mean cost for the step to k."""
    rows = {}
    for instance, group in runs.groupby("instance", sort=False):
        best = group[group.num_colors == group.num_colors.min()]
        costs = []
        for run in best.itertuples():
            before, after = run.trace[-2:] if len(run.trace) > 1 else run.trace * 2
            generations = run.details.get("generations", {}).get(str(before[2] - 1)) if after != before else None
            costs.append((generations, after[0] - before[0], (after[1] - before[1]) * run.cpu_seconds / run.seconds))
        means = pd.DataFrame(costs, columns=["generations", "moves", "seconds"], dtype=float).mean()
        means.generations = means.generations.round()
        rows[instance] = {"k": best.num_colors.min(), "successes": f"{len(best)}/{len(group)}", **means}
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("instance")
