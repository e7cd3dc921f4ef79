"""Writes ``dvc.yaml``. Run ``python -m gcp.study.pipeline`` after adding a study.

Only the stage ``behavior`` and the reports depend on the source. A run stage depends on what the source does.
"""

from pathlib import Path
from typing import Any

import yaml

from gcp.study.plan import Profile

_CATALOG = "gcp/instances/catalog.csv"


def _committed(path: str, **flags: bool) -> dict[str, Any]:
    return {path: {"cache": False, **flags}}


def pipeline(profile: Profile) -> str:
    stages: dict[str, dict[str, Any]] = {
        "behavior": {
            "cmd": "python -m gcp.study.behavior",
            "deps": ["gcp"],
            "params": [profile.name],
            "outs": [_committed("data/behavior")],
        },
        "run-census": {
            "cmd": "python -m gcp.study.census",
            "deps": [_CATALOG, "data/behavior/census.txt"],
            "outs": [_committed("data/census.csv", persist=True)],
        },
    }
    for study, experiments in profile.studies.items():
        starts = {experiment["initial"] for experiment in experiments.values() if experiment.get("initial")}
        stages[f"run-{study}"] = {
            "cmd": f"python -m gcp run {study}",
            "deps": [_CATALOG, f"data/behavior/{study}.txt", *sorted(starts)],
            "params": [f"{profile.name}.{study}"],
            "outs": [_committed(f"data/runs/{study}", persist=True)],
        }
        stages[f"report-{study}"] = {
            "cmd": f"python -m gcp report {study}",
            "deps": [
                f"notebooks/{study}.ipynb",
                f"data/runs/{study}",
                "data/benchmarks",
                "data/census.csv",
                "data/colorings",
                "data/published",
                "gcp",
            ],
            "params": [f"{profile.name}.{study}"],
            "outs": [
                f"reports/{study}.html",  # not in git, so a fresh clone rebuilds the whole stage
                *map(_committed, [f"reports/{study}.ipynb", f"reports/tables/{study}", f"figures/{study}"]),
            ],
        }
    stages["report-tour"] = {
        "cmd": "python -m gcp report tour",
        "deps": ["notebooks/tour.ipynb", "gcp"],
        "outs": ["reports/tour.html", _committed("reports/tour.ipynb")],
    }
    stages["front-page"] = {
        "cmd": "python -m gcp.study.front",
        "deps": [
            "gcp/study",
            *(f"notebooks/{study}.ipynb" for study in profile.studies),
            *(f"reports/tables/{study}" for study in profile.studies),
        ],
        "outs": ["reports/index.html", _committed("reports/README.md"), _committed("reports/all.tex")],
    }
    return "# Written by 'python -m gcp.study.pipeline'.\n" + yaml.dump({"stages": stages}, sort_keys=False)


if __name__ == "__main__":
    Path("dvc.yaml").write_text(pipeline(Profile.load()), newline="\n")
