"""Writes ``dvc.yaml``, so that each run stage names exactly the modules that it uses.

Run ``python -m gcp.study.pipeline`` after adding a study, or changing what a method imports.
"""

from pathlib import Path
from typing import Any

import yaml

from gcp.runtime.sources import ROOT, sources
from gcp.study.plan import Profile
from gcp.study.records import code_modules


def _committed(path: str, **flags: bool) -> dict[str, Any]:
    return {path: {"cache": False, **flags}}


def _code(*modules: str) -> list[str]:
    return ["gcp/instances/catalog.csv", *(file.relative_to(ROOT).as_posix() for file in sources(*modules))]


def pipeline(profile: Profile) -> str:
    stages = {
        "run-census": {
            "cmd": "python -m gcp.study.census",
            "deps": _code("gcp.study.census"),
            "outs": [_committed("data/census.csv", persist=True)],
        }
    }
    for study in profile.studies:
        used = {job.method for jobs in profile.jobs(study).values() for job in jobs}
        stages[f"run-{study}"] = {
            "cmd": f"python -m gcp run {study}",
            "deps": _code("gcp.study.records", *(module for method in used for module in code_modules(method))),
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
            "gcp/study/front.py",
            *(f"notebooks/{study}.ipynb" for study in profile.studies),
            *(f"reports/tables/{study}/claims.csv" for study in profile.studies),
        ],
        "outs": ["reports/index.html", _committed("reports/README.md")],
    }
    return "# Written by 'python -m gcp.study.pipeline'.\n" + yaml.dump({"stages": stages}, sort_keys=False)


if __name__ == "__main__":
    Path("dvc.yaml").write_text(pipeline(Profile.load()), newline="\n")
