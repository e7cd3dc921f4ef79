"""What a notebook sees of its study: the records as tables, and a place for its figures."""

import json
import os
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path
from typing import Annotated, Any

import matplotlib.pyplot as plt
import pandas as pd
from IPython.display import HTML, DisplayHandle, Image, Markdown, display
from matplotlib.figure import Figure

from gcp.convert import as_list
from gcp.errors import InputError
from gcp.instances import best_known
from gcp.parameters import Between, checked
from gcp.plotting.plots import STYLE, figure_bytes
from gcp.runtime.storage import write_atomically
from gcp.study import typeset
from gcp.study.claims import ANSWERS, FINDINGS, VERDICTS, Claim, judge, num_intervals
from gcp.study.ledger import Ledger, ledgers
from gcp.study.plan import PUBLISHING, Profile
from gcp.study.plan import nearby as nearby
from gcp.study.records import FIELDS
from gcp.study.runner import make_runs
from gcp.wording import listed as listed

_LEGENDS = {
    "claims": "The paper's claims. An effect is a mean over the graphs, and the report's intervals hold together "
    "with 95% confidence. The margin is the least effect that matters. The authors' chance is the probability that a "
    "rerun by them would pass our rule.",
    "questions": "Our own questions, which do not count as replications.",
    "theorems": "Spot checks of general statements. They are not proofs, and do not count as replications.",
}


def say(text: str) -> None:
    """Show a computed sentence."""
    display(Markdown(text))


def planned_runs(ledger: Ledger) -> pd.DataFrame:
    """One row for each planned run, in the plan's order."""
    rows = [vars(job) | ledger.records[key] for key, job in ledger.jobs.items()]
    runs = pd.DataFrame(rows, columns=None if rows else FIELDS)
    runs["best_known"] = pd.Series([best_known().get(key) for key in zip(runs.instance, runs.problem)], dtype=float)
    return runs


class Study:
    """One study under one profile.

    Args:
        name: The study, which is also the name of its notebook.
        profile: ``quick``, ``standard`` or ``paper``.
        params: The file that plans the runs.
        graphs: Names or files, in place of the plan's graphs.
        seeds: The runs on each graph, in place of the plan's number.
        budget: A factor on the plan's iterations and seconds.

    Attributes:
        output: The folder for its figures, tables and new runs. Only ``gcp report`` publishes, so that a notebook
            which a person runs changes no committed file.
        experiments: The names of its experiments.
        is_adjusted: Whether its runs are not the plan's own.
    """

    def __init__(
        self,
        name: str,
        profile: str = "standard",
        params: str | Path = "../params.yaml",
        graphs: Any = None,
        seeds: int | None = None,
        budget: float | None = None,
    ) -> None:
        self.name = name
        if graphs is not None:
            graphs = list(map(os.fspath, as_list(graphs))) or None
        budget = checked("budget", budget, Annotated[float, Between(1e-12)] | None)
        self.is_adjusted = (graphs, seeds, budget or 1) != (None, None, 1)
        self.profile = Profile.load(profile, nearby(params)).adjusted(name, graphs, seeds, budget)
        self.output = self.profile.root if os.environ.get(PUBLISHING) else self.profile.home / "scratch" / profile
        self._ledgers = ledgers(self.profile, name)
        self.experiments = list(self._ledgers)
        if self.output != self.profile.root:
            self._complete()
        elif missing := sum(len(ledger.missing()) for ledger in self._ledgers.values()):
            raise InputError(f"{missing} runs have no record; make them with 'gcp run {name} --profile {profile}'")
        self._opening: list[DisplayHandle] = []
        plt.rcParams.update(STYLE)

    def _complete(self) -> None:
        """Make the runs that the profile's own records lack, and keep them under ``output``."""
        scratch = replace(self.profile, root=self.output)
        extra = {
            name: Ledger(scratch.records_file(self.name, name), own.missing()) for name, own in self._ledgers.items()
        }
        make_runs([(own, job) for own in extra.values() for job in own.missing() + own.outdated()], scratch, self.name)
        for name, own in extra.items():
            self._ledgers[name].records |= {key: own.records[key] for key in own.jobs}

    def reserve_findings(self) -> None:
        """Keep a place here, at the top of the notebook, which `findings` fills at its end."""
        if self.profile.name == "quick":
            say("**This profile only exercises the pipeline, on built-in graphs. It says nothing of the paper.**")
        if self.is_adjusted:
            say(
                "**These runs have your graphs, seeds or budget, so their verdicts do not judge the paper.** "
                "The prose describes the plan's own runs. "
                "In a table, a blank under the paper's heading means that it has no number for that graph."
            )
        if self.output != self.profile.root:
            say(f"New runs, figures and tables go to `{self.output}`, which git ignores. Only `gcp report` publishes.")
        waiting = [Markdown("*Run all the cells, and the findings appear here.*"), *[Markdown("")] * 3]
        self._opening = [display(content, display_id=True) for content in waiting]

    def findings(
        self,
        summary: str,
        figure: Figure,
        name: str,
        caption: str,
        claims: Sequence[Claim] = (),
        questions: Sequence[Claim] = (),
        theorems: Sequence[Claim] = (),
    ) -> None:
        """Show the summary, the key figure with its name and caption, and the verdicts.

        The paper's ``claims``, our own ``questions`` and spot checks of ``theorems`` each have a table. Only the
        first count as replications.
        """
        summary = f"**What we found.** {summary}"
        tests = num_intervals([*claims, *questions])
        tables = {
            "claims": judge(claims, tests),
            "questions": judge(questions, tests, ANSWERS).rename(columns={"verdict": "answer"}).rename_axis("question"),
            "theorems": judge(theorems, tests, FINDINGS)
            .rename(columns={"verdict": "finding"})
            .rename_axis("statement"),
        }
        if claims:
            tally = Counter(tables["claims"].verdict)
            counts = listed(f"{tally[verdict]} *{verdict}*" for verdict in VERDICTS if verdict in tally)
            summary += f"\n\nOur verdicts on the paper's claims are {counts}."
        saved = [self._save_table(table, kind, _LEGENDS[kind]) for kind, table in tables.items() if len(table)]
        picture = f"![{caption}](../figures/{self.name}/{name}.svg)\n\n*{caption}*"
        write_atomically(self._tables / "summary.md", f"{summary}\n\n{picture}\n")
        contents = [Markdown(summary), *self._save_figure(figure, name, caption), HTML("\n".join(saved))]
        for place, content in zip_longest(self._opening, contents):
            (place.update if place else display)(content)

    def save_numbers(self, **numbers: Any) -> None:
        """Save these numbers beside the tables, as ``numbers.json``, for an article to quote."""
        write_atomically(self._tables / "numbers.json", pd.Series(numbers).to_json(double_precision=6, indent=1))

    def runs(self, experiment: str) -> pd.DataFrame:
        """One row for each planned run of an experiment, in the plan's order."""
        return planned_runs(self._ledgers[experiment])

    def published(self, table: str) -> pd.DataFrame:
        """One of the paper's tables, from ``data/published``."""
        return pd.read_csv(self.profile.home / "data" / "published" / f"{self.name}_{table}.csv")

    def benchmark(self, name: str) -> pd.DataFrame:
        """What ``benchmarks/NAME.py`` measured."""
        return pd.read_csv(self.profile.home / "data" / "benchmarks" / f"{name}.csv")

    def coloring(self, instance: str, problem: str) -> dict[str, Any]:
        """The best stored solution, with its colouring keyed by vertex name."""
        paths = (
            root / "data" / "colorings" / f"{instance}.{problem}.json" for root in (self.profile.root, self.output)
        )
        return json.loads(next(path for path in paths if path.exists()).read_text())

    def census(self) -> pd.DataFrame:
        """The size of each graph of the catalogue, as measured from its file."""
        return pd.read_csv(self.profile.home / "data" / "census.csv", index_col="instance")

    def overview(self) -> None:
        """Show what was run, at what budget and cost."""
        rows = {}
        for experiment, ledger in self._ledgers.items():
            runs = planned_runs(ledger)
            if runs.empty:
                continue
            seeds = runs.groupby(["instance", "variant"]).size()
            rows[experiment] = {
                "graphs": runs.instance.nunique(),
                "variants": runs.variant.nunique(),
                "fewest seeds": seeds.min(),
                "most seeds": seeds.max(),
                "most iterations": runs.max_iterations.astype(float).max(),
                "most seconds": runs.time_limit.astype(float).max(),
                "CPU minutes": runs.cpu_seconds.sum() / 60,
                "commit": _commits(ledger),
            }
        records = [record for ledger in self._ledgers.values() for record in ledger.records.values()]
        processors = sorted({r["cpu"] for r in records})
        older = any(r.get("adopted") for r in records)
        adopted = " Adopted runs are older, and we replayed a sample of them there." if older else ""
        say(
            f"These are the runs of the **{self.profile.name}** profile, made on {' and '.join(processors)}. "
            f"Each replays from its seed at the commit shown.{adopted}"
        )
        table = pd.DataFrame.from_dict(rows, orient="index").dropna(axis=1, how="all").rename_axis("experiment")
        self.table(table, "overview", "The experiments, with the budget of a run and the cost of them all.")

    def table(self, frame: pd.DataFrame, name: str, caption: str = "") -> None:
        """Show a table under its caption, and save it by this name as CSV and LaTeX."""
        display(HTML(self._save_table(frame, name, caption)))

    def figure(self, figure: Figure, name: str, caption: str = "") -> None:
        """Show a figure over its caption, and save it by this name as SVG, PDF and LaTeX."""
        display(*self._save_figure(figure, name, caption))

    @property
    def _tables(self) -> Path:
        return self.output / "reports" / "tables" / self.name

    def _save_table(self, frame: pd.DataFrame, name: str, caption: str) -> str:
        write_atomically(self._tables / f"{name}.csv", typeset.as_csv(frame))
        write_atomically(self._tables / f"{name}.tex", typeset.as_latex(frame, caption, f"tab:{self.name}:{name}"))
        return typeset.as_html(frame, caption)

    def _save_figure(self, figure: Figure, name: str, caption: str) -> tuple[Image, HTML]:
        folder = self.output / "figures" / self.name
        for kind in ("svg", "pdf"):
            write_atomically(folder / f"{name}.{kind}", figure_bytes(figure, kind, dpi=300))
        png = figure_bytes(figure, "png", dpi=170)
        label = f"fig:{self.name}:{name}"
        write_atomically(folder / f"{name}.tex", typeset.figure_as_latex(f"{self.name}/{name}.pdf", caption, label))
        plt.close(figure)
        image = Image(png, width=round(125 * figure.get_figwidth()), alt=caption or name)
        return image, HTML(typeset.caption_as_html(caption))

    def claims(self, rows: Sequence[tuple[str, str, str]]) -> None:
        """Show a table of (claim, verdict, evidence) ``rows`` that were judged elsewhere."""
        self.table(pd.DataFrame(rows, columns=["claim", "verdict", "evidence"]).set_index("claim"), "claims")


def _commits(ledger: Ledger) -> str:
    records = [ledger.records[key] for key in ledger.jobs]
    names = sorted({(r.get("commit") or "none")[:7] + " (adopted)" * r.get("adopted", False) for r in records})
    return ", ".join(names) if len(names) < 4 else f"{len(names)} commits"
